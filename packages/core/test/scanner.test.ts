import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { build, TARGET } from "../assembly/build.mjs";
import { ByteParser } from "../src/xml/byte-parser.js";
import { Element } from "../src/xml/element.js";
import { DEFAULT_PARSER_LIMITS, parseXml } from "../src/xml/parser.js";
import { SCAN_BYTES, scan } from "../src/xml/scanner.js";
import { ours, plain, read, reference, treeOf, wellFormed } from "./support/xml.js";

const scanText = (text) => scan(Buffer.from(text), null, DEFAULT_PARSER_LIMITS);
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function chunksOf(text, size) {
  const bytes = Buffer.from(text);
  return times(Math.ceil(bytes.length / size), (index) => bytes.subarray(index * size, (index + 1) * size));
}

test("the committed binary is what its source builds", async () => {
  expect(readFileSync(TARGET, "utf8")).toBe(await build());
});

test("takes plain XML itself, and builds what the tokenizer builds", () => {
  fc.assert(
    fc.property(plain, (text) => {
      const { stanzas, length } = scanText(text);
      expect(length).toBe(Buffer.byteLength(text));
      expect(stanzas.map(treeOf)).toEqual(reference(text).trees);
    }),
    { seed: 1, numRuns: 500 },
  );
  const text = "<message to='a' id='1'><body>é</body><x xmlns='b'/></message>";
  const [element] = scanText(text).stanzas;
  expect(element).toStrictEqual(parseXml(text));
  expect(Object.getPrototypeOf(element)).toBe(Element.prototype);
});

test("the start of a stanza waits for its rest, but a fault does not", () => {
  const text = "<message to='a' b=\"c\"><body>d&amp;</body><x /></message>";
  for (let end = 1; end < text.length; end++)
    expect(scanText(`<a/>${text.slice(0, end)}`)).toMatchObject({ length: 4, isCutShort: true });
  for (const fault of ["<a></b>", "<a>\0", "<a>\uffff", "<a b='\n", "<a:b ", "x"])
    expect(scanText(fault)).toMatchObject({ length: 0, isCutShort: false });
});

test("chunks may end at any byte", () => {
  const stream = fc.array(fc.oneof(plain, wellFormed), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(stream, fc.integer({ min: 1, max: 200 }), (elements, size) => {
      const text = elements.join("");
      expect(read(ByteParser, chunksOf(text, size)).elements.map(treeOf)).toEqual(reference(text).trees);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test.each([[[0xc3, 0x28]], [[0xed, 0xa0, 0x80]], [[0xc0, 0xbc]], [[0xe9]]])("%j is not UTF-8", (bytes) => {
  const text = Buffer.concat([Buffer.from("<a>"), Buffer.from(bytes), Buffer.from("</a>")]);
  for (const size of [1, 4, 100])
    expect(read(ByteParser, chunksOf(text, size)).error.condition).toBe("unsupported-encoding");
});

test.each([
  ["ever new names and addresses", times(30_000, (i) => `<n${i} from='é${i}' a${i}='${i}'/>`).join("")],
  ["the most symbols that fit", times(60_000, (i) => `<a${i.toString(36)}/>`).join("")],
  ["the longest tape", `<m>${"x<a/>".repeat((SCAN_BYTES - 7) / 5)}</m>`.repeat(3)],
  ["stanzas of about one scan", times(9, (i) => `<m>${"x".repeat(SCAN_BYTES - 11 + i)}</m>`).join("")],
  ["more depth than it takes", times(40, (i) => `${"<a>".repeat(i)}${"</a>".repeat(i)}`).join("")],
])("%s", (_, text) => {
  const expected = JSON.stringify(ours([text]).elements.map(treeOf));
  expect(JSON.stringify(read(ByteParser, chunksOf(text, 16_384)).elements.map(treeOf))).toBe(expected);
});

test("a handler may feed another stream, or stop its own", () => {
  const names = [];
  const onElement = ({ name }) => {
    names.push(name);
    read(ByteParser, ["<x>other", " stream</x>".padEnd(100)]);
    if (name === "c") parser.stop();
  };
  const parser = new ByteParser({ onElement }, DEFAULT_PARSER_LIMITS, new Element(""));
  for (const chunk of ["<a", "/><b><![CDATA[]]></b><c/><d/>", "<e/>"]) parser.write(chunk);
  expect(names).toEqual(["a", "b", "c"]);
});

test("without WebAssembly, the tokenizer reads everything", async ({ onTestFinished }) => {
  onTestFinished(() => vi.unstubAllGlobals());
  vi.resetModules();
  const fresh = await import("../src/xml/byte-parser.js");
  vi.stubGlobal("WebAssembly", undefined);
  const text = "<message><body>é</body></message><a/>";
  expect(read(fresh.ByteParser, chunksOf(text, 16)).elements.map(treeOf)).toEqual(reference(text).trees);
});

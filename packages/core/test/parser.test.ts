import { ParserError, parseXml } from "@anyxmpp/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cut, ours, plain, reference, treeOf, wellFormed } from "./support/xml.js";

const stream = fc
  .array(fc.oneof(wellFormed, plain), { minLength: 1, maxLength: 4 })
  .map((elements) => elements.join(" "));
const points = fc.array(fc.nat(), { maxLength: 12 });

test("reads what saxes reads, wherever the chunks end", () => {
  fc.assert(
    fc.property(stream, points, (text, at) => {
      const expected = reference(text);
      expect(expected.failed).toBe(false);
      for (const chunks of [[text], cut(text, at), [...text]]) {
        const { elements, refused, error } = ours(chunks);
        expect({ trees: elements.map(treeOf), refused, error }).toEqual({
          trees: expected.trees,
          refused: [],
        });
      }
    }),
    { seed: 1, numRuns: 600 },
  );
});

test("a mutated stream yields elements that saxes agrees with, or a typed error", () => {
  const junk = fc.constantFrom(
    "",
    ..."<>&;'\"/=:![]?- \0\ufffe1",
    "<!--",
    "]]>",
    "<![CDATA[",
    "&#0;",
    "<a>",
    "</a>",
    " id='1'",
    "x:",
  );
  const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(3), junk), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(stream, mutations, points, (original, edits, at) => {
      const chars = [...original];
      for (const [index, length, text] of edits) chars.splice(index % chars.length, length, text);
      const text = chars.join("");
      const whole = ours([text]);
      const chunked = ours(cut(text, at));
      for (const { error } of [whole, chunked]) if (error) expect(error).toBeInstanceOf(ParserError);
      const trees = whole.elements.map(treeOf);
      expect(chunked.elements.map(treeOf)).toEqual(trees);
      const expected = reference(text);
      // saxes stops at a namespace fault, where we skip one stanza.
      if (whole.refused.length > 0) expect(expected.failed).toBe(true);
      else expect(trees).toEqual(whole.error ? expected.trees.slice(0, trees.length) : expected.trees);
    }),
    { seed: 2, numRuns: 4000 },
  );
});

test("text joins across CDATA", () => {
  expect(parseXml("<body><![CDATA[a<b]]> tail</body>").children).toEqual(["a<b tail"]);
});

test.each([
  ["<a>&nbsp;</a>", "restricted-xml"],
  ["<a><!-- c --></a>", "restricted-xml"],
  ["<!DOCTYPE a>", "restricted-xml"],
  ["<a><?php ?></a>", "restricted-xml"],
  ["<?xml version='1.0' encoding='latin1'?>", "unsupported-encoding"],
  ["<a></b>", "not-well-formed"],
  ["<a>a & b</a>", "not-well-formed"],
  ["<a>&#xD800;</a>", "not-well-formed"],
  ["<a>]]></a>", "not-well-formed"],
  ["<a>\x1b</a>", "not-well-formed"],
  ["<a b='1' b='2'/>", "not-well-formed"],
  ["<a id='1' id='2'/>", "not-well-formed"],
  ["<a b=1/>", "not-well-formed"],
  ["<a b='1'c='2'/>", "not-well-formed"],
  ["<a b='<'/>", "not-well-formed"],
  ["<1a/>", "not-well-formed"],
  ["HTTP/1.1 400", "not-well-formed"],
])("%j is %s, after the stanza before it", (text, condition) => {
  for (const chunks of [[`<ok/>${text}`], [...`<ok/>${text}`]]) {
    const { elements, error } = ours(chunks);
    expect([elements.map(({ name }) => name), error.name, error.condition]).toEqual([
      ["ok"],
      "ParserError",
      condition,
    ]);
  }
});

test.each([
  ["too deep", `<message>${"<a>".repeat(5000)}${"</a>".repeat(5000)}</message>`, {}, /limits\.depth/],
  [
    "too large",
    `<message><body>${"é".repeat(600)}</body></message>`,
    { stanzaBytes: 1000 },
    /limits\.stanzaBytes/,
  ],
  ["with an undeclared prefix", "<message><x:a><b/></x:a></message>", {}, /"x" is not declared/],
])("a stanza that is %s is skipped, and the stream goes on", (_, text, limits, reason) => {
  for (const chunks of [[`${text}<ok/>`], `${text}<ok/>`.match(/.{1,7}/g)]) {
    const { elements, refused, error } = ours(chunks, limits);
    expect([elements.map(({ name }) => name), refused.length, error]).toEqual([["ok"], 1, undefined]);
    expect(refused[0].message).toMatch(reason);
  }
});

test("the size limit is exact, in bytes, and leaves out whitespace between stanzas", () => {
  const text = `<m>${"日".repeat(31)}</m>`;
  expect(ours([" ".repeat(500), text, text], { stanzaBytes: 100 }).elements).toHaveLength(2);
  expect(ours([text], { stanzaBytes: 99 }).refused).toHaveLength(1);
});

test.each(["<message><body>", "<message to='", "<message><![CDATA[", "<message></mess"])(
  "an endless %s ends the stream at the limit",
  (start) => {
    const { error } = ours([start, ...Array(12 * 1024).fill("x".repeat(1024))]);
    expect(error.condition).toBe("policy-violation");
  },
);

test("parseXml takes exactly one element", () => {
  for (const text of ["", "<a>", "<a/><b/>", "<a/>b", "</>"])
    expect(() => parseXml(text)).toThrow(ParserError);
});

test("a stream may declare an encoding that ASCII is part of", () => {
  const declared = (encoding) => parseXml(`<?xml version='1.0' encoding='${encoding}'?><a>b</a>`);
  for (const encoding of ["iso-8859-1", "US-ASCII", "windows-1252", "UTF8"])
    expect(declared(encoding).getText()).toBe("b");
  expect(() => declared("UTF-16")).toThrow("an encoding other than UTF-8");
});

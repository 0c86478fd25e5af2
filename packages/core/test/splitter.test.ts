import fc from "fast-check";
import { expect, test } from "vitest";
import { Splitter } from "../src/transport/splitter.js";

test("any chunks give the same text", () => {
  const part = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("</message>", "é".repeat(1500)));
  fc.assert(
    fc.property(
      fc.array(part, { maxLength: 40, size: "max" }),
      fc.constantFrom(1, 2, 3, 7, 8193, 16_384),
      (parts, size) => {
        const [bytes, texts] = [Buffer.from(parts.join("")), []];
        const splitter = new Splitter((pieces) => texts.push(...pieces));
        for (let at = 0; at < bytes.length; at += size) splitter.push(bytes.subarray(at, at + size));
        splitter.flush();
        expect(texts.join("")).toBe(parts.join(""));
      },
    ),
    { seed: 1 },
  );
});

test("what a burst ends with is passed on by itself", async () => {
  const burst = `${"<message></message>".repeat(500)}<iq/>`;
  const last = await new Promise((resolve) => {
    new Splitter((texts) => texts.at(-1).endsWith("<iq/>") && resolve(texts)).push(Buffer.from(burst));
  });
  expect(last).toEqual(["<iq/>"]);
});

test("bytes that are not UTF-8 are refused", () => {
  const passed = [];
  new Splitter((texts) => passed.push(texts)).push(Buffer.from([0x61, 0xc3, 0x28]));
  expect(passed).toEqual([undefined]);
});

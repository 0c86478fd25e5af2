import { meAction, parseStyling } from "@anyxmpp/im";
import fc from "fast-check";
import { expect, test } from "vitest";

/** Each span that is no directive, as `>…styles(text)`, or as its text if it is plain. */
const shown = (text) =>
  parseStyling(text)
    .filter(({ isDirective }) => !isDirective)
    .map(
      ({ text, styles, quoteDepth }) =>
        ">".repeat(quoteDepth) + (styles.length ? `${styles.join("+")}(${text})` : text),
    );

test.each([
  ["a *b c* _d_ ~e~f `g`", ["a ", "strong(b c)", " ", "emphasis(d)", " ", "strike(e)", "f ", "code(g)"]],
  ["*a* b*", ["strong(a)", " b*"]],
  ["* a *b*", ["* a ", "strong(b)"]],
  ["*a * b*", ["strong(a * b)"]],
  ["*_a_ b*", ["strong+emphasis(a)", "strong( b)"]],
  ["*a _b* c_", ["strong(a _b)", " c_"]],
  ["`*a*` *`b`*", ["code(*a*)", " ", "strong+code(b)"]],
  ["a\u3000*<b>*", ["a\u3000", "strong(<b>)"]],
  ["*a\nb*", ["*a\n", "b*"]],
  [">> *a*\n>  b\n>\nc", [">>strong(a)", ">>\n", "> b\n", ">\n", "c"]],
  ["```js\n> *a*\n``` \n```\n*b*", ["codeBlock(> *a*\n)", "codeBlock(``` \n)", "strong(b)"]],
  ["> ```\n> > a\n*b*", [">codeBlock(> a\n)", "strong(b)"]],
  ["```\na", ["codeBlock(a)"]],
  ["", []],
])("%j", (text, spans) => {
  expect(shown(text)).toEqual(spans);
});

test.each(["a*", "*a", "*a *b", "**", "***", "****", "snake_case_name", "2 * 3 * 4"])(
  "%j is plain",
  (text) => {
    expect(shown(text)).toEqual([text]);
  },
);

test("the spans are the whole text, and no style is nested in itself", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."*_~`> \na😀", "```"), maxLength: 30 }), (text) => {
      const spans = parseStyling(text);
      expect(spans.map((span) => span.text).join("")).toBe(text);
      for (const { styles } of spans) expect(new Set(styles).size).toBe(styles.length);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

// A quadratic or recursive parser would not get through these.
test.each(["*a _b ~c `d ", ">"])("a megabyte of %j", (unit) => {
  expect(parseStyling(unit.repeat(1_000_000 / unit.length))).toHaveLength(1);
});

test("/me", () => {
  const texts = ["/me waves", "/me's here", " /me waves", "/mewaves", undefined];
  expect(texts.map(meAction)).toEqual(["waves", undefined, undefined, undefined, undefined]);
});

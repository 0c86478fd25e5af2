import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect } from "vitest";
import { ByteParser } from "../../src/xml/byte-parser.js";
import { DEFAULT_PARSER_LIMITS, StreamParser } from "../../src/xml/parser.js";

export const HEADER = "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams'>";

export const treeOf = (node) =>
  typeof node === "string" ? node : [node.name, Object.entries(node.attrs), node.children.map(treeOf)];

/** What we make of a stream's chunks, which must be the same for text and for bytes. */
export function ours(chunks, limits = {}) {
  const results = [read(StreamParser, chunks, limits), read(ByteParser, chunks, limits)];
  // Not the errors: how soon a fault in an unfinished tag is noticed depends on the chunks.
  const [text, bytes] = results.map(({ elements, refused }) =>
    JSON.stringify([elements.map(treeOf), refused.length]),
  );
  expect(bytes).toBe(text);
  return results[1];
}

export function read(Parser, chunks, limits = {}) {
  const result = { elements: [], refused: [], error: undefined };
  const handler = {
    onFooter() {},
    onElement(element, refusal) {
      if (refusal) result.refused.push(refusal);
      else if (element.parent) result.elements.push(element);
    },
  };
  const parser = new Parser(handler, { ...DEFAULT_PARSER_LIMITS, ...limits });
  try {
    for (const chunk of [HEADER, ...chunks]) parser.write(chunk);
  } catch (error) {
    result.error = error;
  }
  return result;
}

/** The top-level trees that saxes reads before its first error. */
export function reference(text) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [];
  const trees = [];
  let finished;
  const addText = (value) => {
    const children = open.at(-1)[2];
    if (open.length === 1 || value === "") return;
    if (typeof children.at(-1) === "string") children.push(children.pop() + value);
    else children.push(value);
  };
  parser.on("opentag", ({ name, attributes }) => {
    const tree = [name, Object.values(attributes).map((attribute) => [attribute.name, attribute.value]), []];
    open.at(-1)?.[2].push(tree);
    open.push(tree);
  });
  parser.on("closetag", () => {
    const tree = open.pop();
    if (open.length === 1) finished = tree;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  try {
    // One character at a time, because saxes reports a mismatched end tag after closing the element.
    for (const char of HEADER + text) {
      parser.write(char);
      if (finished) trees.push(finished);
      finished = undefined;
    }
    return { trees, failed: false };
  } catch {
    return { trees, failed: true };
  }
}

/** Cuts text at the given points, never inside a character. */
export function cut(text, points) {
  const chars = [...text];
  const bounds = [
    0,
    ...points.map((point) => point % (chars.length + 1)).sort((a, b) => a - b),
    chars.length,
  ];
  return bounds.slice(1).map((end, i) => chars.slice(bounds[i], end).join(""));
}

const pieces = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
const PLAIN = [
  "a",
  " ",
  "é",
  "日",
  "😀",
  "\n",
  "\r",
  "\r\n",
  "\t",
  "/",
  "=",
  "&amp;",
  "&lt;",
  "&gt;",
  "&#13;",
  "&#x1F600;",
  "&quot;",
  "&apos;",
];
const space = fc.constantFrom("", "", " ", "\r\n\t");
const name = fc.constantFrom("message", "iq", "presence", "body", "m", "a-b.c", "_é", "stream:x", "p:q");
const attribute = fc
  .tuple(
    fc.constantFrom("id", "to", "from", "type", "xml:lang", "xmlns", "p:a", "constructor", "__proto__", "ü"),
    space,
    fc.boolean(),
    pieces(...PLAIN, ">", "]]>"),
  )
  .map(([key, gap, double, value]) => [key, ` ${key}${gap}=${gap}${double ? `"${value}'"` : `'${value}"'`}`]);

/** Well-formed XML, written in every way that XMPP allows. */
export const { element: wellFormed } = fc.letrec((tie) => ({
  content: fc.oneof(
    { maxDepth: 3 },
    pieces(...PLAIN, "]a", "a>", "'", '"'),
    pieces("<", "&", "]", "a>", "\r\n", "</message>", "😀").map((text) => `<![CDATA[${text}]]>`),
    tie("element"),
  ),
  element: fc
    .tuple(
      name,
      fc.uniqueArray(attribute, { selector: ([key]) => key, maxLength: 4 }),
      space,
      fc.option(fc.array(tie("content"), { maxLength: 4 })),
    )
    .map(([tag, attributes, gap, content]) => {
      const start = `<${tag} xmlns:p='urn:p'${attributes.map(([, text]) => text).join("")}${gap}`;
      return content ? `${start}>${content.join("")}</${tag}${gap}>` : `${start}/>`;
    }),
}));

const UNESCAPED = ["a", " ", "é", "日", "😀", "\ufeff", "\ufffd", "/", "=", "]a", "a>", "sixteen letters.."];
const plainText = (...more) => pieces(...UNESCAPED, "&amp;", "&lt;", "&gt;", "&quot;", "&apos;", ...more);
const plainAttribute = fc
  .tuple(
    fc.constantFrom("id", "to", "from", "type", "xml:lang", "xmlns", "constructor", "a-name.of_16_chr"),
    fc.constantFrom(" ", " ", "\r\n\t"),
    fc.boolean(),
    plainText(),
  )
  .map(([key, gap, double, value]) => [key, `${gap}${key}=${double ? `"${value}'"` : `'${value}'`}`]);

/** XML as servers write it, which the scanner must take. */
export const { element: plain } = fc.letrec((tie) => ({
  content: fc.oneof({ maxDepth: 3 }, plainText("\n", "\t", "'", '"'), tie("element")),
  element: fc
    .tuple(
      fc.constantFrom("message", "iq", "body", "m", "a-b.c", "exactly8", "a-name-that-is-longer-than-16"),
      fc.uniqueArray(plainAttribute, { selector: ([key]) => key, maxLength: 4 }),
      space,
      fc.option(fc.array(tie("content"), { maxLength: 4 })),
    )
    .map(([tag, attributes, gap, content]) => {
      const start = `<${tag}${attributes.map(([, text]) => text).join("")}${gap}`;
      return content ? `${start}>${content.join("")}</${tag}>` : `${start}/>`;
    }),
}));

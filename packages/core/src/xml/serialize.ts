import { SerializeError } from "../errors.js";
import { codePointName, excerpt } from "../util/text.js";
import { isQualifiedName } from "./characters.js";
import type { Element } from "./element.js";
import { isReservedNamespace, namespaceFault, prefixOf } from "./prefixes.js";

/** What to do with a character that XML cannot carry: refuse the send, or write U+FFFD instead. */
export type InvalidCharacters = "refuse" | "replace";

const MAX_DEPTH = 1000;
// biome-ignore-start lint/suspicious/noControlCharactersInRegex: finding them is the point
const NEEDS_CARE = /[\x00-\x1f&<>"\ud800-\udfff\ufffe\uffff]/;
const INVALID = /[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: finding them is the point
// A parser turns a literal CR into LF, and any whitespace in an attribute into a space.
const IN_TEXT = /[&<>\r]/g;
const IN_ATTRIBUTE = /[&<>"\t\n\r]/g;
const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

function escapeWith(special: RegExp, text: string, where: string, invalid: InvalidCharacters): string {
  const valid = text.replace(INVALID, (char, index: number) => {
    if (invalid === "replace") return "\ufffd";
    throw new SerializeError(
      "invalid-character",
      `XML cannot carry the character ${codePointName(char)}, at index ${index} of ${excerpt(where)}. ` +
        'Remove it, or set invalidCharacters: "replace".',
    );
  });
  return valid.replace(special, (char) => ESCAPES[char] ?? char);
}

/** Escapes the text of the element `where`. */
export function escapeText(text: string, where: string, invalid: InvalidCharacters): string {
  return NEEDS_CARE.test(text) ? escapeWith(IN_TEXT, text, where, invalid) : text;
}

/** Escapes the value of the attribute `where`, for double quotes. */
export function escapeAttribute(value: string, where: string, invalid: InvalidCharacters): string {
  return NEEDS_CARE.test(value) ? escapeWith(IN_ATTRIBUTE, value, where, invalid) : value;
}

function refuse(reason: string): never {
  throw new SerializeError("invalid-element", `The element cannot be written as XML: ${reason}.`);
}

function checkName(name: string): string {
  return typeof name === "string" && isQualifiedName(name)
    ? name
    : refuse(`"${excerpt(String(name))}" is not a valid name`);
}

/** Declares the prefixes that a tag uses but that are declared outside what is being written. */
function inheritedPrefixes(element: Element, scope: readonly Element[], invalid: InvalidCharacters): string {
  const lookUpInScope = (prefix: string) =>
    scope.findLast((open) => open.attrs[`xmlns:${prefix}`])?.attrs[`xmlns:${prefix}`];
  const fault = namespaceFault(element, (prefix) => lookUpInScope(prefix) ?? element.findNS(prefix));
  if (fault) refuse(fault);
  let text = "";
  for (const prefix of new Set([element.name, ...Object.keys(element.attrs)].map(prefixOf))) {
    if (prefix === undefined || prefix === "xml" || prefix === "xmlns" || lookUpInScope(prefix)) continue;
    const namespace = element.findNS(prefix);
    if (namespace) text += ` xmlns:${prefix}="${escapeAttribute(namespace, prefix, invalid)}"`;
  }
  return text;
}

function write(element: Element, scope: Element[], invalid: InvalidCharacters): string {
  if (scope.push(element) > MAX_DEPTH) refuse(`it is nested deeper than ${MAX_DEPTH}, or contains itself`);
  const { name, attrs, children } = element;
  let text = `<${checkName(name)}`;
  let hasPrefixes = name.includes(":");
  for (const key of Object.keys(attrs)) {
    const value = attrs[key];
    if (value === undefined || value === null) continue;
    text += ` ${checkName(key)}="${escapeAttribute(String(value), key, invalid)}"`;
    hasPrefixes ||= key.includes(":") && key !== "xml:lang";
  }
  if (isReservedNamespace(attrs.xmlns)) refuse("its default namespace is a reserved one");
  if (hasPrefixes) text += inheritedPrefixes(element, scope, invalid);
  let content = "";
  for (const child of children) {
    if (child === undefined || child === null) continue;
    content += isElement(child) ? write(child, scope, invalid) : escapeText(String(child), name, invalid);
  }
  scope.pop();
  return content === "" ? `${text}/>` : `${text}>${content}</${name}>`;
}

/** By shape, so that elements from another copy of ltx pass. */
export function isElement(value: unknown): value is Element {
  return typeof value === "object" && value !== null && "attrs" in value && "children" in value;
}

/** Writes an element so that any conforming parser reads the same back. Throws a {@link SerializeError}. */
export function serializeXml(element: Element, invalid: InvalidCharacters = "refuse"): string {
  return write(element, [], invalid);
}

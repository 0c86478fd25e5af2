import { type Element, embed, NS, xml } from "@anyxmpp/core";
import { isField, kindOf, NS_REPLY, xmlnsOf } from "./kinds.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const NOT_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const QUOTE = /^(?:>[^\n]*\n)+\n?$/;

/** The legacy version carries bare text, which may hold anything. */
export const fitForXml = (text: string): string => text.replace(NOT_XML, "\ufffd");

/** The stanza with the elements of its envelope. Of those outside, only routing and signals stay. */
export function withEnvelope(stanza: Element, inner: readonly Element[]): Element {
  const isInside = (child: Element) => inner.some((other) => xmlnsOf(other) === xmlnsOf(child));
  return rebuild(stanza, inner, (child) => isHarmless(child) && !isInside(child));
}

/** The stanza with its decrypted body. The legacy version carries references in clear, so those stay too. */
export function withBody(stanza: Element, plaintext: string): Element {
  const text = fitForXml(plaintext);
  const markers = stanza.getChildren("fallback");
  const quote = markers.find((marker) => marksQuote(marker, text));
  const isKept = (child: Element) =>
    markers.includes(child) ? child === quote : kindOf(child) === "reference";
  return rebuild(stanza, [xml("body", {}, text)], (child) => isHarmless(child) || isKept(child));
}

/** A receipt or a marker for another message would pass for part of this one, and so would an invitation. */
function isHarmless(child: Element): boolean {
  const kind = kindOf(child);
  return kind === "signal" ? child.attrs.id === undefined : kind === "routing" && !child.getChild("invite");
}

/** Anyone on the way can add a range. If any counted, they could cut the "not" out of a sentence. */
function marksQuote(marker: Element, text: string): boolean {
  const [range, ...more] = marker.getChildElements();
  const { start, end = "" } = range?.attrs ?? {};
  if (kindOf(marker) !== "reference" || marker.attrs.for !== NS_REPLY || more.length > 0) return false;
  return start === "0" && /^\d+$/.test(end) && QUOTE.test([...text].slice(0, Number(end)).join(""));
}

function rebuild(stanza: Element, inner: readonly Element[], isKept: (outer: Element) => boolean): Element {
  const children = [...inner, ...stanza.getChildElements().filter(isKept)].map((child) => embed(child));
  for (const child of children) if (isField(child, child.name)) delete child.attrs.xmlns;
  return xml("message", Object.assign({}, stanza.attrs, { xmlns: NS.client }), children);
}

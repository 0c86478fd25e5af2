import { type Element, xml } from "@anyxmpp/core";
import { kindOf } from "./children.js";

const NS_FALLBACK = "urn:xmpp:fallback:0";
/** The name under which clients first shipped ranges. */
const NS_FEATURE_FALLBACK = "urn:xmpp:feature-fallback:0";
const MAX_RANGES = 16;

/** Beside these payloads, the whole body is a stand-in for clients that lack them. */
const PAYLOADS = new Set([
  "urn:xmpp:message-retract:1",
  "urn:xmpp:message-retract:0",
  "urn:xmpp:fasten:0",
  "urn:xmpp:reactions:0",
]);
const CIPHERTEXTS = new Set([
  "urn:xmpp:eme:0",
  "eu.siacs.conversations.axolotl",
  "urn:xmpp:omemo:2",
  "urn:xmpp:openpgp:0",
  "jabber:x:encrypted",
]);

/** Marks `prefix`, or else the whole body, as text for clients that lack `feature` (XEP-0428). */
export function fallbackElement(feature: string, prefix?: string): Element {
  // Ranges count code points (XEP-0426), not UTF-16 units.
  const range = prefix !== undefined && xml("body", { start: 0, end: [...prefix].length });
  return xml("fallback", { xmlns: NS_FALLBACK, for: feature }, range);
}

/** What the person wrote: the body without its fallbacks, or nothing if it is all one. */
export function writtenText(message: Element, body: string, isDecrypted: boolean): string | undefined {
  let hasFallback = false;
  for (const child of message.children) {
    if (typeof child === "string") continue;
    const kind = kindOf(child);
    if (PAYLOADS.has(kind) || (!isDecrypted && CIPHERTEXTS.has(kind))) return undefined;
    hasFallback ||= kind === NS_FALLBACK || kind === NS_FEATURE_FALLBACK;
  }
  if (!hasFallback) return body;
  const { text, fallback } = splitFallback(message, body);
  return fallback && !text ? undefined : text;
}

/** Parts a body into its own text and the fallback for `feature`, or for any. Malformed ranges are ignored. */
export function splitFallback(
  message: Element,
  body: string,
  feature?: string,
): { text: string; fallback: string } {
  const ranges = message
    .getChildren("fallback")
    .filter((marker) => marker.getNS() === NS_FALLBACK || marker.getNS() === NS_FEATURE_FALLBACK)
    .filter(({ attrs }) => feature === undefined || attrs.for === feature)
    .flatMap((marker) => (marker.getChildElements().length === 0 ? xml("body") : marker.getChildren("body")));
  if (ranges.length === 0) return { text: body, fallback: "" };
  const points = [...body];
  const isFallback = new Uint8Array(points.length);
  for (const { attrs } of ranges.slice(0, MAX_RANGES)) {
    const { start = "0", end = String(points.length) } = attrs;
    if (/^\d+$/.test(start) && /^\d+$/.test(end) && Number(end) <= points.length)
      isFallback.fill(1, Number(start), Number(end));
  }
  return {
    text: points.filter((_, index) => !isFallback[index]).join(""),
    fallback: points.filter((_, index) => isFallback[index]).join(""),
  };
}

import { type Element, xml } from "@anyxmpp/core";

const NS_FALLBACK = "urn:xmpp:fallback:0";
const MAX_RANGES = 16;

/** Marks `prefix`, or else the whole body, as text for clients that lack `feature` (XEP-0428). */
export function fallbackElement(feature: string, prefix?: string): Element {
  // Ranges count code points (XEP-0426), not UTF-16 units.
  const range = prefix !== undefined && xml("body", { start: 0, end: [...prefix].length });
  return xml("fallback", { xmlns: NS_FALLBACK, for: feature }, range);
}

/** Parts a body into its own text and the fallback for `feature`. Malformed ranges are ignored. */
export function splitFallback(
  message: Element,
  body: string,
  feature: string,
): { text: string; fallback: string } {
  const marker = message.getChildren("fallback", NS_FALLBACK).find(({ attrs }) => attrs.for === feature);
  if (!marker) return { text: body, fallback: "" };
  const points = [...body];
  const ranges =
    marker.getChildElements().length === 0 ? [xml("body")] : marker.getChildren("body", NS_FALLBACK);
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

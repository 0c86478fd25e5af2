import { primitives } from "#primitives";

const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;
const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export const toBase64 = (bytes: Uint8Array): string => primitives.toBase64(bytes);
export const fromBase64 = (text: string): Uint8Array => primitives.fromBase64(text);
export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);

/** Throws unless the bytes are UTF-8. */
export const fromUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);

/** Reads base64 that a peer wrote, which may be wrapped. Returns nothing if it is absent or malformed. */
export function readBase64(text: string | null | undefined): Uint8Array | undefined {
  const compact = text?.replace(/\s+/g, "");
  return compact !== undefined && compact.length % 4 === 0 && BASE64.test(compact)
    ? fromBase64(compact)
    : undefined;
}

export function concat(...parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** From 0 to `limit` − 1. The limits in use are so small, or so near 2³¹, that the bias does not matter. */
export function randomBelow(limit: number): number {
  return primitives.randomBytes(4).reduce((sum, byte) => sum * 256 + byte, 0) % limit;
}

import { primitives } from "#primitives";

const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

export const toBase64 = (bytes: Uint8Array): string => primitives.toBase64(bytes);
export const fromBase64 = (text: string): Uint8Array => primitives.fromBase64(text);
export const toUtf8 = (text: string): Uint8Array => primitives.toUtf8(text);
export const toHex = (bytes: Uint8Array): string => primitives.toHex(bytes);

/** Throws unless the bytes are UTF-8. */
export const fromUtf8 = (bytes: Uint8Array): string => primitives.fromUtf8(bytes);

/** Reads base64 that a peer wrote, which may be wrapped. Returns nothing if it is absent or malformed. */
export function readBase64(text: string | null | undefined): Uint8Array | undefined {
  if (typeof text !== "string") return undefined;
  if (!BASE64.test(text)) return /\s/.test(text) ? readBase64(text.replace(/\s+/g, "")) : undefined;
  return text.length % 4 === 0 ? fromBase64(text) : undefined;
}

export function concat(...parts: readonly Uint8Array[]): Uint8Array {
  const whole = primitives.allocate(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export const randomBelow = (limit: number): number => primitives.randomBelow(limit);

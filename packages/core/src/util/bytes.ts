import { UsageError } from "../errors.js";

export type Bytes = Uint8Array<ArrayBuffer>;

export function toUtf8(text: string): Bytes {
  return new TextEncoder().encode(text);
}

/** Returns nothing if `bytes` are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    if (typeof TextDecoder === "function") return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    // React Native has no `TextDecoder`.
    return decodeURIComponent(toHex(bytes).replace(/../g, "%$&"));
  } catch {
    return undefined;
  }
}

/** Never fails: text that is not UTF-8 is read as Latin-1. */
export function fromUtf8(bytes: Uint8Array): string {
  return decodeUtf8(bytes) ?? toBinary(bytes);
}

/** One character a byte, which is what `btoa` takes. */
export function toBinary(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function fromBinary(text: string): Bytes {
  return Uint8Array.from(text, (char) => char.charCodeAt(0));
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(toBinary(bytes));
}

/** Returns nothing if `text` is not base64. */
export function fromBase64(text: string): Bytes | undefined {
  try {
    return fromBinary(atob(text));
  } catch {
    return undefined;
  }
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function checkRandomSource(): void {
  if (typeof globalThis.crypto?.getRandomValues === "function") return;
  throw new UsageError(
    'There is no crypto.getRandomValues. In React Native, import "react-native-get-random-values" first.',
  );
}

export function randomBytes(length: number): Bytes {
  return crypto.getRandomValues(new Uint8Array(length));
}

/** Random text that is safe in XML, URLs and SCRAM. */
export function randomToken(bytes: number): string {
  return toBase64(randomBytes(bytes)).replaceAll("+", "A").replaceAll("/", "B").replaceAll("=", "");
}

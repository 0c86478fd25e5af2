import { isAscii, isUtf8 } from "node:buffer";

/** Decodes UTF-8 across chunk boundaries. It is several times faster than a fatal `TextDecoder`. */
export class Utf8Decoder {
  #tail: Buffer | undefined;

  /** Returns nothing if the bytes are not UTF-8. */
  decode(chunk: Buffer): string | undefined {
    const bytes = this.#tail ? Buffer.concat([this.#tail, chunk]) : chunk;
    if (isAscii(bytes)) return bytes.toString("latin1");
    const end = completeLength(bytes);
    this.#tail = end < bytes.length ? Buffer.from(bytes.subarray(end)) : undefined;
    return isUtf8(bytes.subarray(0, end)) ? bytes.toString("utf8", 0, end) : undefined;
  }
}

/** The length without a last character that is cut short. */
function completeLength(bytes: Buffer): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return needed > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

import { isUtf8 } from "node:buffer";
import type { Element } from "./element.js";
import { type Parser, type ParserHandler, type ParserLimits, StreamParser } from "./parser.js";
import { notUtf8 } from "./references.js";
import { SCAN_BYTES, scan } from "./scanner.js";

/** Room for a socket's largest chunk, after the start of a stanza. It is absent while in use. */
let spare: Buffer | undefined;
const SPARE_BYTES = (64 << 10) + SCAN_BYTES;

/** Reads a stream of UTF-8. The scanner takes whole stanzas of plain XML, and the tokenizer all else. */
export class ByteParser implements Parser {
  readonly #handler: ParserHandler;
  readonly #limits: ParserLimits;
  readonly #textParser: StreamParser;
  /** The start of a stanza or a character, from the last chunk. */
  #held: Uint8Array | undefined;

  constructor(handler: ParserHandler, limits: ParserLimits, root?: Element) {
    this.#handler = handler;
    this.#limits = limits;
    this.#textParser = new StreamParser(handler, limits, root);
  }

  get idle(): boolean {
    return !this.#held && this.#textParser.idle;
  }

  stop(): void {
    this.#textParser.stop();
  }

  write(input: string | Uint8Array): void {
    const chunk = Buffer.isBuffer(input) ? input : Buffer.from(input);
    const held = this.#held;
    if (!held) {
      this.#read(chunk, 0);
      return;
    }
    const length = held.length + chunk.length;
    // A new buffer for each chunk would cost more than scanning it.
    const buffer =
      spare && spare.length >= length ? spare : Buffer.allocUnsafeSlow(Math.max(length, SPARE_BYTES));
    spare = undefined;
    buffer.set(held);
    buffer.set(chunk, held.length);
    this.#read(buffer.subarray(0, length), held.length);
    if (buffer.length === SPARE_BYTES) spare = buffer;
  }

  /** The first `heldLength` bytes are not held again, which keeps the time linear. */
  #read(bytes: Buffer, heldLength: number): void {
    const parser = this.#textParser;
    const whole = part(bytes, 0, completeLength(bytes));
    if (!isUtf8(whole)) throw notUtf8();
    let at = 0;
    while (at < whole.length && !parser.stopped) {
      const parent = parser.nextParent;
      const end = Math.min(at + SCAN_BYTES, whole.length);
      const found = parent && scan(part(whole, at, end), parent, this.#limits);
      if (found) {
        this.#deliver(found.stanzas);
        at += found.length;
        if (at === end || (found.isCutShort && found.length > 0 && end < whole.length)) continue;
        if (found.isCutShort && end === whole.length && at >= heldLength) break;
      }
      const marker = parser.likelyEnd;
      const index = whole.indexOf(marker, at);
      const pieceEnd = index < 0 ? whole.length : index + Buffer.byteLength(marker);
      parser.write(whole.toString(undefined, at, pieceEnd));
      at = pieceEnd;
    }
    this.#held = at < bytes.length && !parser.stopped ? Buffer.from(bytes.subarray(at)) : undefined;
  }

  #deliver(stanzas: readonly Element[]): void {
    for (let i = 0; i < stanzas.length && !this.#textParser.stopped; i++)
      this.#handler.onElement(stanzas[i] as Element);
  }
}

function part(bytes: Buffer, start: number, end: number): Buffer {
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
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

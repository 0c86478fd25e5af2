import { isUtf8 } from "node:buffer";
import type { Timer } from "../util/async.js";

const END_TAG = "</message>";
/** A chunk this long is part of a burst, so the next one is probably there already. */
const BURST_BYTES = 8192;
const MAX_HELD_BYTES = 4096;
const NOTHING = Buffer.alloc(0);

/**
 * Decodes a UTF-8 stream, and cuts it after each message. Any cut would be correct, but a whole message
 * in a string of its own is by far the quickest to decode and to parse.
 */
export class Splitter {
  readonly #pass: (texts: readonly string[] | undefined) => void;
  #rest: Buffer = NOTHING;
  #timer: Timer | undefined;

  /** `pass` gets nothing if the bytes are not UTF-8. */
  constructor(pass: (texts: readonly string[] | undefined) => void) {
    this.#pass = pass;
  }

  push(chunk: Buffer): void {
    const bytes = this.#rest.length > 0 ? Buffer.concat([this.#rest, chunk]) : chunk;
    const { texts, end } = messagesIn(bytes);
    // In a burst, the cut-off message waits for its other half, but no longer than a turn of the event loop.
    const isHeld = chunk.length >= BURST_BYTES && end > 0 && bytes.length - end <= MAX_HELD_BYTES;
    if (isHeld) this.#timer ??= setTimeout(() => this.flush(), 0);
    const decodable = isHeld ? end : completeLength(bytes);
    if (decodable > end) texts.push(bytes.toString("utf8", end, decodable));
    this.#rest = decodable < bytes.length ? bytes.subarray(decodable) : NOTHING;
    this.#pass(isUtf8(bytes.subarray(0, decodable)) ? texts : undefined);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#rest.length > 0) this.push(NOTHING);
  }

  clear(): void {
    this.#rest = NOTHING;
    this.flush();
  }
}

function messagesIn(bytes: Buffer): { texts: string[]; end: number } {
  // One character a byte, so that its indexes are offsets.
  const view = bytes.toString("latin1");
  const texts: string[] = [];
  let end = 0;
  for (let at = view.indexOf(END_TAG); at >= 0; at = view.indexOf(END_TAG, end)) {
    texts.push(bytes.toString(undefined, end, at + END_TAG.length));
    end = at + END_TAG.length;
  }
  return { texts, end };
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

import type { StoreChange } from "../store.js";
import { FIRST_PAIR, type Span, sealLine } from "./format.js";

const MIN_BYTES = 16 << 10;
const COMMA = 44;

/** Writes batches as lines, a pair at a time: a string or a buffer for each batch would cost fresh pages. */
export class Encoder {
  #spare: WeakRef<Buffer> | undefined;

  /** `data` is good until the next call. `spans` has each change's place, if `data` goes at `position`. */
  encode(batches: readonly (readonly StoreChange[])[], position: number): { data: Buffer; spans: Span[] } {
    let buffer = this.#spare?.deref() ?? Buffer.allocUnsafeSlow(MIN_BYTES);
    let end = 0;
    const reserve = (bytes: number) => {
      if (end + bytes <= buffer.length) return;
      const larger = Buffer.allocUnsafeSlow(2 * end + bytes);
      buffer.copy(larger, 0, 0, end);
      buffer = larger;
    };
    const spans: Span[] = [];
    for (const batch of batches) {
      const start = end;
      reserve(FIRST_PAIR + 2);
      end += FIRST_PAIR;
      for (const [index, change] of batch.entries()) {
        const json = JSON.stringify(change);
        // A character takes at most three bytes.
        reserve(3 * json.length + 3);
        if (index > 0) buffer[end++] = COMMA;
        const length = buffer.write(json, end);
        spans.push({ start: position + end, length });
        end += length;
      }
      end += 2;
      sealLine(buffer.subarray(start, end));
    }
    this.#spare = new WeakRef(buffer);
    return { data: buffer.subarray(0, end), spans };
  }
}

import { primitives } from "#primitives";
import { fail } from "../errors.js";

const VARINT = 0;
const FIXED64 = 1;
const BYTES = 2;
const FIXED32 = 5;
const MAX_UINT32 = 0xffff_ffff;

type Value = number | Uint8Array;

/** A tag, and a number or a length. */
const MAX_OVERHEAD = 1 + 5;

/** Writes a Protocol Buffers message whose fields, each a `uint32` or `bytes`, are numbered from 1. */
export function writeFields(...values: readonly Value[]): Uint8Array {
  const lengths = values.map((value) => (typeof value === "number" ? 0 : value.length));
  const data = primitives.allocate(lengths.reduce((sum, length) => sum + MAX_OVERHEAD + length, 0));
  let at = 0;
  values.forEach((value, index) => {
    const isNumber = typeof value === "number";
    data[at++] = ((index + 1) << 3) | (isNumber ? VARINT : BYTES);
    let rest = isNumber ? value : value.length;
    for (; rest >= 0x80; rest >>>= 7) data[at++] = (rest & 0x7f) | 0x80;
    data[at++] = rest;
    if (isNumber) return;
    data.set(value, at);
    at += value.length;
  });
  return data.subarray(0, at);
}

/** The fields of a Protocol Buffers message. Whatever is malformed, missing or of another type fails as `malformed`. */
export class Fields {
  readonly #values = new Map<number, Value>();
  readonly #data: Uint8Array;
  #at = 0;

  constructor(data: Uint8Array) {
    this.#data = data;
    while (this.#at < data.length) {
      const tag = this.#varint();
      this.#values.set(Math.floor(tag / 8), this.#value(tag % 8));
    }
  }

  uint32(field: number, absent?: number): number {
    const value = this.#values.get(field) ?? absent;
    return typeof value === "number" && value >= 0 && value <= MAX_UINT32 ? value : fail("malformed");
  }

  bytes(field: number, length?: number): Uint8Array {
    const value = this.#values.get(field);
    return typeof value === "object" && value.length === (length ?? value.length) ? value : fail("malformed");
  }

  #value(type: number): Value {
    if (type === VARINT) return this.#varint();
    if (type === BYTES) return this.#take(this.#varint());
    if (type !== FIXED32 && type !== FIXED64) fail("malformed");
    // No field of ours has these types, so it is skipped.
    this.#take(type === FIXED32 ? 4 : 8);
    return -1;
  }

  #varint(): number {
    let value = 0;
    for (let shift = 0; shift < 70; shift += 7) {
      const byte = this.#data[this.#at++] ?? fail("malformed");
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
    return fail("malformed");
  }

  #take(length: number): Uint8Array {
    if (length > this.#data.length - this.#at) fail("malformed");
    this.#at += length;
    return this.#data.subarray(this.#at - length, this.#at);
  }
}

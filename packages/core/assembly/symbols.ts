// Numbers the names and values that recur, so that JavaScript makes the string for each only once.
//
// symbol = length id next lastTag bytes, the bytes followed by 1 to 16 zeros, up to a multiple of 16

import { BUCKET_BITS, BUCKETS, SYMBOLS } from "./layout";

/** The attributes whose ids are below this have values that recur. */
export const RECURRING = 11;
/** So a stranger who makes hashes collide gains nothing but the tokenizer. */
const MAX_CHAIN = 12;
const NOT_A_NAME: u32 = 0xffffffff;
// biome-ignore-start lint/correctness/noPrecisionLoss: these have 64 bits
const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
const XML_LANG: u64 = 0x676e616c3a6c6d78;
// biome-ignore-end lint/correctness/noPrecisionLoss: these have 64 bits

export let symbolsEnd: usize = 0;
let count = 0;

export function clearSymbols(): void {
  memory.fill(BUCKETS, 0, SYMBOLS - BUCKETS);
  symbolsEnd = SYMBOLS;
  count = 0;
}

export function idOf(symbol: usize): i32 {
  return load<i32>(symbol, 4);
}

export function isName(symbol: usize): bool {
  return load<u32>(symbol, 12) !== NOT_A_NAME;
}

/** Whether the attribute was seen in this tag before. */
export function isRepeated(symbol: usize, tag: u32): bool {
  const last = load<u32>(symbol, 12);
  store<u32>(symbol, tag, 12);
  return last === tag;
}

/** The symbol for these bytes, which is added if it is new, or 0. */
export function find(start: usize, length: usize): usize {
  const whole = length & ~15;
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const last = v128.and(v128.load(start + whole), i8x16.lt_s(places, i8x16.splat((length & 15) as i8)));
  let hash = mix(0, last);
  for (let i: usize = 0; i < whole; i += 16) hash = mix(hash, v128.load(start + i));
  const bucket = BUCKETS + (((hash >>> (64 - BUCKET_BITS)) as usize) << 2);
  let chain = 0;
  for (let symbol = load<u32>(bucket) as usize; symbol; symbol = load<u32>(symbol, 8)) {
    if (load<usize>(symbol) === length) {
      let difference = v128.xor(v128.load(symbol + whole, 16), last);
      for (let i: usize = 0; i < whole; i += 16)
        difference = v128.or(difference, v128.xor(v128.load(symbol + i, 16), v128.load(start + i)));
      if (!v128.any_true(difference)) return symbol;
    }
    if (++chain === MAX_CHAIN) return 0;
  }
  return add(start, length, last, bucket);
}

function mix(hash: u64, bytes: v128): u64 {
  const half = (rotl(hash, 29) ^ (i64x2.extract_lane(bytes, 0) as u64)) * MULTIPLIER;
  return (rotl(half, 29) ^ (i64x2.extract_lane(bytes, 1) as u64)) * MULTIPLIER;
}

function add(start: usize, length: usize, last: v128, bucket: usize): usize {
  const symbol = symbolsEnd;
  const whole = length & ~15;
  symbolsEnd += 32 + whole;
  store<u32>(symbol, length);
  store<i32>(symbol, count++, 4);
  store<u32>(symbol, load<u32>(bucket), 8);
  store<u32>(symbol, isPlainName(start, length) ? 0 : NOT_A_NAME, 12);
  memory.copy(symbol + 16, start, whole);
  v128.store(symbol + whole, last, 16);
  store<u32>(bucket, symbol);
  return symbol;
}

/** A letter, then letters, digits, "-", "." and "_". Or else "xml:lang". */
function isPlainName(start: usize, length: usize): bool {
  if (length === 8 && load<u64>(start) === XML_LANG) return true;
  for (let i: usize = 0; i < length; i++) {
    const byte: u32 = load<u8>(start + i);
    const isLetter = (byte | 32) - 97 < 26;
    if (!isLetter && (i === 0 || !(byte - 48 < 10 || byte === 45 || byte === 46 || byte === 95)))
      return false;
  }
  return length > 0;
}

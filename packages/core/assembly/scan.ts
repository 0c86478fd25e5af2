// Checks whole stanzas of plain XML, and records them on a tape for src/xml/scanner.ts to build.
// It gives up at a prefix, CDATA, a numeric reference, a CR or any fault, which the tokenizer then reads.
//
// stanza  = textStart textEnd element
// element = symbol attributeCount childCount *(symbol value) *(element / TEXT_CHILD value)
// value   = start end  (ASCII)  /  start ~end  (UTF-8)  /  ~symbol 0

import { INPUT, MAX_DEPTH, TAPE, TEXT } from "./layout";
import { find, idOf, isName, isRepeated, RECURRING, symbolsEnd } from "./symbols";

export { INPUT, SYMBOLS, TAPE } from "./layout";
export { clearSymbols, find } from "./symbols";

const TEXT_CHILD = -1;
const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const AMPERSAND = 38;
const APOSTROPHE = 39;
const SLASH = 47;
const LT = 60;
const EQUALS = 61;
const GT = 62;
const BRACKET = 93;

/** What a scan reports, in the tape's first words. */
const STANZA_COUNT = TAPE;
const TEXT_END = TAPE + 4;
const IS_CUT_SHORT = TAPE + 8;
const SYMBOLS_END = TAPE + 12;

let tape: usize = 0;
let text: usize = 0;
let gaveUpAt: usize = 0;

/** The functions below return where they stopped reading, or else this 0. */
function giveUp(at: usize): usize {
  gaveUpAt = at;
  return 0;
}

function skipSpace(at: usize): usize {
  let byte = load<u8>(at);
  while (byte === SPACE || byte === LF || byte === TAB || byte === CR) byte = load<u8>(++at);
  return at;
}

function has(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte as i8));
}

/** Only finds the end. The symbol table says whether it is a name. */
function nameEnd(at: usize): usize {
  let found = 0;
  for (; !found; at += 16) {
    const bytes = v128.load(at);
    const ends = v128.or(v128.or(has(bytes, SLASH), has(bytes, GT)), has(bytes, EQUALS));
    found = i8x16.bitmask(v128.or(ends, i8x16.le_s(bytes, i8x16.splat(SPACE as i8))));
  }
  return at - 16 + ctz(found);
}

function entity(at: usize): usize {
  const word = load<u64>(at, 1);
  // "lt;", "gt;", "amp;", "quot;" and "apos;", as little-endian numbers.
  if ((word & 0xffffff) === 0x3b746c) return emit(LT, at + 4);
  if ((word & 0xffffff) === 0x3b7467) return emit(GT, at + 4);
  if ((word & 0xffffffff) === 0x3b706d61) return emit(AMPERSAND, at + 5);
  if ((word & 0xffffffffff) === 0x3b746f7571) return emit(QUOTE, at + 6);
  if ((word & 0xffffffffff) === 0x3b736f7061) return emit(APOSTROPHE, at + 6);
  // Past its letters, since it may only be cut short.
  do at++;
  while ((load<u8>(at) as u32) - 97 < 26);
  return giveUp(at);
}

function emit(byte: i32, next: usize): usize {
  store<u8>(text++, byte);
  return next;
}

/** Copies a value up to `delimiter`, with its entities resolved, and records it. */
function value(at: usize, delimiter: i32): usize {
  const start = text;
  let nonAscii = 0;
  while (true) {
    const bytes = v128.load(at);
    v128.store(text, bytes);
    const markup = v128.or(v128.or(has(bytes, delimiter), has(bytes, LT)), has(bytes, AMPERSAND));
    const suspect = v128.or(
      v128.or(has(bytes, BRACKET), has(bytes, 0xef)),
      i8x16.lt_u(bytes, i8x16.splat(SPACE as i8)),
    );
    const plain = ctz(i8x16.bitmask(v128.or(markup, suspect)) | 0x10000);
    nonAscii |= i8x16.bitmask(bytes) & ((1 << plain) - 1);
    at += plain;
    text += plain;
    if (plain === 16) continue;
    const byte: i32 = load<u8>(at);
    if (byte === delimiter) break;
    if (byte === AMPERSAND) {
      at = entity(at);
      if (!at) return 0;
      continue;
    }
    const three = load<u32>(at) & 0xffffff;
    if (byte === 0xef) {
      // U+FFFE and U+FFFF
      if ((three | 0x10000) === 0xbfbfef) return giveUp(at);
      nonAscii = 1;
    } else if (byte === BRACKET) {
      // ]]>
      if (three === 0x3e5d5d) return giveUp(at);
    } else if (delimiter !== LT || (byte !== LF && byte !== TAB)) return giveUp(at);
    at++;
    text++;
  }
  store<i32>(tape, start);
  store<i32>(tape, nonAscii ? ~text : text, 4);
  tape += 8;
  return at;
}

function attribute(at: usize, tag: u32): usize {
  const end = nameEnd(at);
  if (load<u8>(end) !== EQUALS) return giveUp(end);
  const quote: i32 = load<u8>(end, 1);
  if (quote !== APOSTROPHE && quote !== QUOTE) return giveUp(end + 1);
  const name = find(at, end - at);
  if (!name || !isName(name) || isRepeated(name, tag)) return giveUp(at);
  store<i32>(tape, idOf(name));
  tape += 4;
  const start = text;
  at = value(end + 2, quote);
  if (!at) return 0;
  const shared = idOf(name) < RECURRING ? find(start, text - start) : 0;
  if (shared) {
    store<i32>(tape - 8, ~idOf(shared));
    text = start;
  }
  return at + 1;
}

let tagCount: u32 = 0;

/** `start` is just after the "<". */
function element(start: usize, depth: i32): usize {
  let at = nameEnd(start);
  if (!load<u8>(at)) return giveUp(at);
  const length = at - start;
  const name = find(start, length);
  if (!name || !isName(name) || depth === 0) return giveUp(start);
  const record = tape;
  tape += 12;
  store<i32>(record, idOf(name));

  const tag = ++tagCount & 0x7fffffff;
  let count = 0;
  while (true) {
    const next = skipSpace(at);
    const byte = load<u8>(next);
    if (byte === GT || byte === SLASH) {
      at = next;
      break;
    }
    if (next === at) return giveUp(at);
    at = attribute(next, tag);
    if (!at) return 0;
    count++;
  }
  store<i32>(record, count, 4);
  store<i32>(record, 0, 8);
  if (load<u8>(at++) === SLASH) return load<u8>(at) === GT ? at + 1 : giveUp(at);

  for (count = 0; load<u16>(at) !== (LT | (SLASH << 8)); count++) {
    if (load<u8>(at) === LT) at = element(at + 1, depth - 1);
    else {
      store<i32>(tape, TEXT_CHILD);
      tape += 4;
      at = value(at, LT);
    }
    if (!at) return 0;
  }
  store<i32>(record, count, 8);
  const end = nameEnd(at + 2);
  return load<u8>(end) === GT && find(at + 2, end - at - 2) === name ? end + 1 : giveUp(end);
}

/** Reads stanzas from `length` bytes of valid UTF-8 at INPUT, and returns how many bytes they take. */
export function scan(length: usize, maxBytes: usize, maxDepth: i32): usize {
  const end = INPUT + length;
  // Every loop stops at a zero, which XML forbids.
  v128.store(end, i8x16.splat(0));
  tape = TAPE + 16;
  text = TEXT;
  gaveUpAt = 0;
  let count = 0;
  let at = skipSpace(INPUT);
  for (; load<u8>(at) === LT; count++) {
    const record = tape;
    tape += 8;
    store<i32>(record, text);
    const next = element(at + 1, min(maxDepth, MAX_DEPTH));
    if (!next || next - at > maxBytes) break;
    store<i32>(record, text, 4);
    at = skipSpace(next);
  }
  store<i32>(STANZA_COUNT, count);
  store<i32>(TEXT_END, text);
  store<i32>(IS_CUT_SHORT, i32(gaveUpAt >= end && end - at <= maxBytes));
  store<i32>(SYMBOLS_END, symbolsEnd);
  return at - INPUT;
}

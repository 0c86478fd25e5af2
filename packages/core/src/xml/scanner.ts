import { intern } from "../util/text.js";
import { Element } from "./element.js";
import type { ParserLimits } from "./parser.js";
import { RECURRING } from "./recurring.js";
import { SCANNER_BINARY } from "./scanner-binary.js";

/** The exports of assembly/scan.ts, which also describes the tape and the symbols. */
interface ScanModule extends Record<"INPUT" | "TAPE" | "SYMBOLS", { readonly value: number }> {
  readonly memory: { readonly buffer: ArrayBuffer };
  scan(length: number, maxBytes: number, maxDepth: number): number;
  find(start: number, length: number): number;
  clearSymbols(): void;
}

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: ScanModule };
};

/** The stanzas at the start of some bytes. */
export interface Scan {
  readonly stanzas: readonly Element[];
  /** How many bytes they take. */
  readonly length: number;
  /** Whether the rest is the faultless start of another. */
  readonly isCutShort: boolean;
}

/** The most bytes that one scan takes, as in assembly/layout.ts. */
export const SCAN_BYTES = 32 << 10;
/** One scan adds at most seven times its input, which the module's memory has room for after this. */
const MAX_SYMBOL_BYTES = 448 << 10;
/** Making a string costs more than slicing one, but a slice keeps it alive. So a few stanzas share one. */
const SHARED_TEXT_BYTES = 512;
/**
 * Pushing onto an empty array reserves 17 slots, and V8 gives `new Array(n)` another type than the arrays
 * of all other elements, which slows down whatever reads both.
 */
const BLANKS: readonly (Element | string)[] = [...".".repeat(32)];

// The state is the module's own: a scan runs to its end with no call out, so all streams can share it.
let wasm: ScanModule | null | undefined;
let memory: Buffer;
let words: Int32Array;
let input = 0;
let tape = 0;
let symbols: string[];
let symbolsStart = 0;
let symbolsEnd = 0;
let at = 0;
let text = "";
let textStart = 0;

/** Reads whole stanzas of plain XML from valid UTF-8. Returns nothing where WebAssembly cannot run. */
export function scan(bytes: Uint8Array, parent: Element, limits: ParserLimits): Scan | undefined {
  if (wasm === undefined) wasm = load();
  if (!wasm) return undefined;
  if (symbolsEnd - symbolsStart > MAX_SYMBOL_BYTES) clearSymbols(wasm);
  memory.set(bytes, input);
  const length = wasm.scan(
    bytes.length,
    Math.min(limits.stanzaBytes, SCAN_BYTES),
    Math.min(limits.depth, SCAN_BYTES),
  );
  at = tape;
  const count = next();
  const textEnd = next();
  const isCutShort = next() === 1;
  for (const end = next(); symbolsEnd < end; ) readSymbol();
  return { stanzas: readStanzas(count, textEnd, parent), length, isCutShort };
}

function load(): ScanModule | null {
  let module: ScanModule;
  try {
    module = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(SCANNER_BINARY, "base64"))).exports;
  } catch {
    // As with --jitless, a processor without SIMD, or a limit on address space.
    return null;
  }
  memory = Buffer.from(module.memory.buffer);
  words = new Int32Array(module.memory.buffer);
  input = module.INPUT.value;
  tape = module.TAPE.value >> 2;
  symbolsStart = module.SYMBOLS.value;
  clearSymbols(module);
  // WebAssembly's memory is little-endian, and an Int32Array follows the processor.
  return words[symbolsStart >> 2] === RECURRING[0]?.length ? module : null;
}

function clearSymbols(module: ScanModule): void {
  module.clearSymbols();
  symbols = [];
  symbolsEnd = symbolsStart;
  // The module knows them by their being the first symbols.
  for (const name of RECURRING) module.find(input, memory.write(name, input));
}

function readSymbol(): void {
  const length = words[symbolsEnd >> 2] as number;
  symbols.push(intern(memory.toString(undefined, symbolsEnd + 16, symbolsEnd + 16 + length)));
  symbolsEnd += 32 + (length & ~15);
}

function next(): number {
  return words[at++] as number;
}

function readStanzas(count: number, textEnd: number, parent: Element): Element[] {
  const stanzas: Element[] = new Array(count);
  for (let i = 0, sharedEnd = 0; i < count; i++) {
    const start = next();
    const end = next();
    if (end > sharedEnd) {
      textStart = start;
      sharedEnd = Math.max(end, Math.min(start + SHARED_TEXT_BYTES, textEnd));
      text = memory.toString("latin1", start, sharedEnd);
    }
    stanzas[i] = readElement(parent);
  }
  return stanzas;
}

function readElement(parent: Element): Element {
  const element = new Element(symbols[next()] as string);
  element.parent = parent;
  const attributeCount = next();
  const childCount = next();
  for (let i = 0; i < attributeCount; i++) element.attrs[symbols[next()] as string] = readValue();
  if (childCount === 0) return element;
  const children = BLANKS.slice(0, childCount);
  for (let i = 0; i < childCount; i++) {
    if ((words[at] as number) >= 0) children[i] = readElement(element);
    else {
      at++;
      children[i] = readValue();
    }
  }
  element.children = children;
  return element;
}

function readValue(): string {
  const start = next();
  const end = next();
  if (start < 0) return symbols[~start] as string;
  return end < 0 ? memory.toString(undefined, start, ~end) : text.slice(start - textStart, end - textStart);
}

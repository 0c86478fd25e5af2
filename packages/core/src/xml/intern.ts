// V8 keeps one copy of each property name, which it hashes once, compares by pointer, and which pins no chunk.
// Code that has only ever seen such strings is compiled for them, so the tokenizer must hand them out too.

/** The attributes whose values recur. assembly/symbols.ts has their number. */
export const RECURRING: readonly string[] = [
  "xmlns",
  "from",
  "to",
  "type",
  "xml:lang",
  "by",
  "hash",
  "node",
  "ver",
  "role",
  "affiliation",
];

const MAX_KNOWN = 8192;
const MAX_LENGTH = 256;
const known = new Map<string, string>();

export function intern(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0] as string;
}

/** Like {@link intern}, but quick for a string that was seen lately. */
export function internRecurring(text: string): string {
  let copy = known.get(text);
  if (copy !== undefined) return copy;
  if (text.length > MAX_LENGTH) return text;
  if (known.size >= MAX_KNOWN) known.clear();
  copy = intern(text);
  known.set(copy, copy);
  return copy;
}

import { intern } from "../util/text.js";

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

/**
 * Interns a name or a recurring value for the tokenizer, as the scanner does. V8 compiles code that has seen
 * only interned strings for those alone, and would compile all of it again at the first that is not.
 */
export function internRecurring(text: string): string {
  let copy = known.get(text);
  if (copy !== undefined) return copy;
  if (text.length > MAX_LENGTH) return text;
  if (known.size >= MAX_KNOWN) known.clear();
  copy = intern(text);
  known.set(copy, copy);
  return copy;
}

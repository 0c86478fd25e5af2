import { UsageError } from "../errors.js";

// SQL databases refuse or mangle NUL and half a surrogate pair. Such a code unit is stored as U+0001
// and four hex digits. In a key, so is every unit from U+D800 up: then a key's prefix is a prefix of
// its stored form too, and every stored character sorts before U+E000.

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are the characters to escape
const IN_KEY = /[\0\x01\ud800-\uffff]/g;
const IN_VALUE = /[\0\x01\p{Cs}\ufeff\ufffe\uffff]/gu;
const ESCAPED = /\x01([0-9a-f]{4})/g;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above

const escapeUnit = (unit: string) => `\x01${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

export const encodeKey = (key: string): string => key.replace(IN_KEY, escapeUnit);
export const encodeValue = (value: string): string => value.replace(IN_VALUE, escapeUnit);

/** Appended to a stored prefix, it sorts after every key with that prefix. */
export const AFTER_ALL = "\ue000";

function decode(text: string): string {
  return text.replace(ESCAPED, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

export function decodeRows(rows: readonly unknown[]): Map<string, string> {
  const entries = rows as { key: string; value: string }[];
  return new Map(entries.map(({ key, value }) => [decode(key), decode(value)]));
}

export function checkName(store: string, name: string | undefined): string {
  if (typeof name === "string" && name !== "") return name;
  throw new UsageError(`${store} needs a name for what it holds, such as { name: "bot@example.org" }.`);
}

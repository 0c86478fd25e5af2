import { StoreError } from "../errors.js";

/**
 * Reads a stored JSON record of the form `{ v: version, … }`.
 * Throws a {@link StoreError} if it is newer than `version`, or if `isValid` refuses it.
 */
export function parseRecord<T>(
  key: string,
  value: string,
  version: number,
  isValid: (record: { readonly [Field in keyof T]?: unknown }) => boolean,
): T {
  let record: ({ v?: unknown } & { [Field in keyof T]?: unknown }) | null = null;
  try {
    record = JSON.parse(value);
  } catch {
    // Reported below, without the parser's message, which quotes the value.
  }
  if (typeof record?.v === "number" && record.v > version) {
    throw new StoreError(
      "newer-version",
      `The stored record "${key}" has version ${record.v}, and this release reads up to ${version}. Upgrade anyxmpp.`,
    );
  }
  if (typeof record?.v !== "number" || !isValid(record)) {
    throw new StoreError(
      "damaged",
      `The stored record "${key}" is damaged. Restore the store, or start a new one.`,
    );
  }
  return record as T;
}

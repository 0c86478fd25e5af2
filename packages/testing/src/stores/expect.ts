/** The shape of anyxmpp's `Store`. */
export interface CheckedStore {
  read(prefix: string): Promise<Map<string, string>>;
  write(changes: readonly (readonly [key: string, value: string | undefined])[]): Promise<void>;
}

const show = (text: unknown) => (text === undefined ? "nothing" : JSON.stringify(text).slice(0, 60));

/** Reads `prefix`, and throws unless that gives exactly those of `entries` which start with it. */
export async function expectEntries(
  store: CheckedStore,
  prefix: string,
  entries: readonly (readonly [string, string | undefined])[],
): Promise<Map<string, string>> {
  const found = await store.read(prefix);
  if (!(found instanceof Map)) throw new Error("read() must resolve with a Map.");
  const expected = new Map(entries.filter(([key]) => key.startsWith(prefix)));
  for (const key of new Set([...expected.keys(), ...found.keys()])) {
    if (found.has(key) === expected.has(key) && found.get(key) === expected.get(key)) continue;
    const actual = found.has(key) ? `the value ${show(found.get(key))}` : "nothing";
    throw new Error(
      `read(${show(prefix)}) gave ${actual} for ${show(key)}. Expected ${show(expected.get(key))}.`,
    );
  }
  return found;
}

/** A key and its new value, or `undefined` to delete it. */
export type StoreChange = readonly [key: string, value: string | undefined];

/** Durable text by key. One store can serve several accounts: their keys never collide. */
export interface Store {
  /** Every entry whose key starts with `prefix`, in any order. */
  read(prefix: string): Promise<Map<string, string>>;
  /** Applies all changes or none, after those of earlier calls. Resolves once they are durable. */
  write(changes: readonly StoreChange[]): Promise<void>;
}

/** A store that lasts as long as the process. */
export class MemoryStore implements Store {
  readonly #entries = new Map<string, string>();

  async read(prefix: string): Promise<Map<string, string>> {
    return withPrefix(this.#entries, prefix);
  }

  async write(changes: readonly StoreChange[]): Promise<void> {
    for (const [key, value] of changes) {
      if (value === undefined) this.#entries.delete(key);
      else this.#entries.set(key, value);
    }
  }
}

export function withPrefix(entries: Map<string, string>, prefix: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const [key, value] of entries) if (key.startsWith(prefix)) found.set(key, value);
  return found;
}

import { UsageError } from "../errors.js";
import { SortedMap } from "./sorted-map.js";

/** A key and its new value, or `undefined` to delete it. */
export type StoreChange = readonly [key: string, value: string | undefined];

/** Durable text by key. One store can serve several accounts: their keys never collide. */
export interface Store {
  /** Every entry whose key starts with `prefix`, in any order, as the earlier writes leave it. */
  read(prefix: string): Promise<Map<string, string>>;
  /** Applies all changes or none, after those of earlier calls. Resolves once they are durable. */
  write(changes: readonly StoreChange[]): Promise<void>;
}

/** A store that lasts as long as the process. */
export class MemoryStore implements Store {
  readonly #entries = new SortedMap<{ value: string; order: number }>();
  #added = 0;

  async read(prefix: string): Promise<Map<string, string>> {
    // The order in which the keys were added, as a Map has it.
    const found = [...this.#entries.withPrefix(checkPrefix(prefix))].sort((a, b) => a[1].order - b[1].order);
    return new Map(found.map(([key, { value }]) => [key, value]));
  }

  async write(changes: readonly StoreChange[]): Promise<void> {
    for (const [key, value] of checkChanges(changes)) {
      if (value === undefined) this.#entries.delete(key);
      else this.#entries.set(key, { value, order: this.#entries.get(key)?.order ?? this.#added++ });
    }
  }
}

export function checkPrefix(prefix: string): string {
  if (typeof prefix === "string") return prefix;
  throw new UsageError('read() needs the start of the keys as a string, or "" for all of them.');
}

export function checkChanges(changes: readonly StoreChange[]): readonly StoreChange[] {
  if (Array.isArray(changes) && changes.every(isChange)) return changes;
  throw new UsageError(
    "write() needs [[key, value], …], where each value is a string, or undefined to delete.",
  );
}

function isChange(change: unknown): boolean {
  if (!Array.isArray(change) || typeof change[0] !== "string") return false;
  return change[1] === undefined || typeof change[1] === "string";
}

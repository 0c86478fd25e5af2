import { throwIfAborted } from "./async.js";
import { SharedCall } from "./shared-call.js";

const MAX_ENTRIES = 64;

interface Entry<T> {
  readonly call: SharedCall<T>;
  fresh?: { value: T; until: number };
}

/** Reuses answers until they expire. Failures are not kept, and each caller gets a copy of its own. */
export class Cache<T> {
  readonly #entries = new Map<string, Entry<T>>();
  readonly #ttlMs: (value: T) => number;

  constructor(ttlMs: (value: T) => number) {
    this.#ttlMs = ttlMs;
  }

  async get(
    key: string,
    signal: AbortSignal | undefined,
    load: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    throwIfAborted(signal);
    const entry = this.#entries.get(key) ?? { call: new SharedCall<T>() };
    this.#entries.set(key, entry);
    dropOldest(this.#entries, MAX_ENTRIES);
    if (entry.fresh && Date.now() < entry.fresh.until) return structuredClone(entry.fresh.value);
    const value = await entry.call.join(signal, load);
    entry.fresh = { value, until: Date.now() + this.#ttlMs(value) };
    return structuredClone(value);
  }

  clear(): void {
    this.#entries.clear();
  }
}

export function dropOldest(entries: Map<string, unknown> | Set<string>, maxSize: number): void {
  if (entries.size <= maxSize) return;
  for (const key of entries.keys()) {
    entries.delete(key);
    if (entries.size <= maxSize) return;
  }
}

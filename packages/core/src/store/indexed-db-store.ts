/// <reference lib="esnext.disposable" preserve="true" />
import { type IDBPDatabase, openDB } from "idb";
import { AbortError, StoreError, UsageError } from "../errors.js";
import { abortable, deferred, ignore, withDeadline } from "../util/async.js";
import { checkChanges, checkPrefix, type Store, type StoreChange } from "./store.js";
import { Turns } from "./turns.js";

const VERSION = 1;
const ENTRIES = "entries";
/** A page that is being reloaded or closed frees its lock a moment after the next one has started. */
const HANDOVER_MS = 2000;

type Database = IDBPDatabase<{ entries: { key: string; value: string } }>;

/** A store in the browser's IndexedDB, for one tab at a time. It opens on first use. */
export class IndexedDbStore implements Store {
  readonly #name: string;
  readonly #subject: string;
  readonly #turns: Turns;
  #closing = new AbortController();
  #unlock: (() => Promise<unknown>) | undefined;
  #database: Database | undefined;

  /** `name` is that of the database. Tabs that use different names do not wait for each other. */
  constructor(name = "anyxmpp") {
    if (typeof name !== "string" || name === "")
      throw new UsageError("IndexedDbStore needs a name as a string.");
    this.#name = name;
    this.#subject = `The IndexedDB store "${name}"`;
    this.#turns = new Turns(this.#subject);
  }

  /** Waits until no other tab has the store, and takes it. Without this, a second tab's use rejects with `locked`. */
  acquire({ signal }: { signal?: AbortSignal | undefined } = {}): Promise<void> {
    const stop = signal ? AbortSignal.any([signal, this.#closing.signal]) : this.#closing.signal;
    return this.#turns.take(() => this.#lock(stop));
  }

  async read(prefix: string): Promise<Map<string, string>> {
    checkPrefix(prefix);
    return this.#turns.take(async () => {
      const { store, done } = (await this.#open()).transaction(ENTRIES);
      const range = rangeOf(prefix);
      const [keys, values] = await Promise.all([store.getAllKeys(range), store.getAll(range), done]);
      return new Map(keys.map((key, i) => [key, values[i] as string]));
    });
  }

  async write(changes: readonly StoreChange[]): Promise<void> {
    const latest = new Map(checkChanges(changes));
    return this.#turns.take(async () => {
      const transaction = (await this.#open()).transaction(ENTRIES, "readwrite", { durability: "strict" });
      const { store, done } = transaction;
      // A request that fails aborts the transaction, whose error names the cause.
      for (const [key, value] of latest) {
        (value === undefined ? store.delete(key) : store.put(value, key)).catch(ignore);
      }
      await done;
    });
  }

  /** Finishes the writes under way, and frees the store for other tabs. Closing the tab does too. */
  close(): Promise<void> {
    this.#closing.abort(new AbortError("The store was closed."));
    this.#closing = new AbortController();
    return this.#turns.take(async () => {
      this.#disconnect();
      await this.#unlock?.();
      this.#unlock = undefined;
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #lock(signal: AbortSignal): Promise<void> {
    if (this.#unlock) return;
    if (!globalThis.indexedDB || !globalThis.navigator?.locks) {
      const needs =
        "It needs IndexedDB and Web Locks, which a browser gives to pages on https: or localhost.";
      throw new StoreError("io", `${this.#subject} cannot be used here. ${needs}`);
    }
    const [granted, finished] = [deferred(), deferred()];
    const released = navigator.locks.request(`anyxmpp-store/${this.#name}`, { signal }, () => {
      granted.resolve();
      return finished.promise;
    });
    released.catch(granted.reject);
    await abortable(granted.promise, signal).catch((error) => {
      finished.resolve();
      throw error;
    });
    this.#unlock = () => {
      finished.resolve();
      return released;
    };
  }

  async #open(): Promise<Database> {
    if (this.#database) return this.#database;
    // Reading is locked too: a second tab would resume the first one's session, and reuse its keys.
    const inUse = () =>
      new StoreError(
        "locked",
        `${this.#subject} is in use in another tab. Close that, or wait with acquire().`,
      );
    await withDeadline(undefined, HANDOVER_MS, inUse, (signal) => this.#lock(signal));
    try {
      this.#database = await openDB(this.#name, VERSION, {
        upgrade: (database) => void database.createObjectStore(ENTRIES),
        blocking: () => this.#disconnect(),
        terminated: () => this.#disconnect(),
      });
      return this.#database;
    } catch (error) {
      if ((error as Error).name !== "VersionError") throw error;
      throw new StoreError("newer-version", `${this.#subject} has a newer format. Upgrade anyxmpp.`, error);
    }
  }

  #disconnect(): void {
    this.#database?.close();
    this.#database = undefined;
  }
}

/** Keys compare by UTF-16 code unit, so the range ends where the last unit that can be raised is one higher. */
function rangeOf(prefix: string): IDBKeyRange {
  let last = prefix.length - 1;
  while (prefix.charCodeAt(last) === 0xffff) last--;
  if (last < 0) return IDBKeyRange.lowerBound(prefix);
  const end = prefix.slice(0, last) + String.fromCharCode(prefix.charCodeAt(last) + 1);
  return IDBKeyRange.bound(prefix, end, false, true);
}

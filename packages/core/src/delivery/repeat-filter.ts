import { parseRecord } from "../store/record.js";
import type { StoreChange } from "../store/store.js";
import type { Origin } from "./origin.js";
import type { Received } from "./received.js";
import { type Hash, RecentIds } from "./recent-ids.js";
import type { Numbered } from "./stored-outbox.js";

const VERSION = 1;
/** A message may be known by its origin-id, and by its ids in two archives. */
const KEYS_PER_MESSAGE = 3;
/** The last record is written again until it has this many keys, so that slow traffic makes few records. */
const KEYS_PER_RECORD = 16;

interface SeenRecord {
  seed: readonly number[];
  /** Both halves of each hash, oldest first. */
  hashes: number[];
}

/** Knows the latest messages from every source, and with a store goes on knowing them after a restart. */
export class RepeatFilter {
  readonly #limits: { readonly repeatWindow: number };
  readonly #received: Received;
  #ids: RecentIds | undefined;
  /** With a store, three numbers for each key that it lacks: its stanza's position, and its hash. */
  #unstored: number[] | undefined;
  /** The stored records, oldest first. */
  #records: { number: number; keys: number }[] = [];
  #storedKeys = 0;
  #lastHashes: number[] = [];

  constructor(limits: { readonly repeatWindow: number }, received: Received) {
    this.#limits = limits;
    this.#received = received;
  }

  get isOn(): boolean {
    return this.#limits.repeatWindow > 0;
  }

  get #window(): number {
    return this.#limits.repeatWindow * KEYS_PER_MESSAGE;
  }

  /** Notes a message, and returns whether it was known. */
  isRepeat({ sender, recipient, id, content }: Origin): boolean {
    this.#ids ??= new RecentIds();
    return !this.#add(this.#ids, this.#ids.hash(sender, id, recipient, content));
  }

  /** Notes any other key, and returns whether it is new. */
  firstSight(scope: string, id: string): boolean {
    if (!this.isOn) return true;
    this.#ids ??= new RecentIds();
    // No address has a NUL, so this is never the key of a message.
    return this.#add(this.#ids, this.#ids.hash(scope, id, "\0"));
  }

  /** Takes back the stored records. */
  restore(records: Numbered): void {
    this.#unstored ??= [];
    this.#records = [];
    this.#storedKeys = 0;
    this.#lastHashes = [];
    for (const [number, key, value] of records) {
      const { seed, hashes } = parseRecord<SeenRecord>(key, value, VERSION, isSeenRecord);
      if (!this.#ids || String(this.#ids.seed) !== String(seed)) {
        this.#ids = new RecentIds(seed);
        this.#unstored = [];
      }
      const all = Int32Array.from(hashes);
      for (let at = 0; at < all.length && this.isOn; at += 2) this.#ids.add(all.subarray(at), this.#window);
      this.#records.push({ number, keys: hashes.length / 2 });
      this.#storedKeys += hashes.length / 2;
      this.#lastHashes = hashes;
    }
  }

  /** Adds to `changes` the keys that are new, but for those of a stanza that is held. */
  save(prefix: string, changes: StoreChange[]): void {
    const fresh = this.#takeUnstored();
    if (fresh.length === 0) return;
    let last = this.#records.at(-1);
    if (!last || last.keys >= KEYS_PER_RECORD) {
      last = { number: (last?.number ?? -1) + 1, keys: 0 };
      this.#records.push(last);
      this.#lastHashes = [];
    }
    last.keys += fresh.length / 2;
    this.#storedKeys += fresh.length / 2;
    const hashes = this.#lastHashes.concat(fresh);
    this.#lastHashes = last.keys < KEYS_PER_RECORD ? hashes : [];
    changes.push([prefix + last.number, JSON.stringify({ v: VERSION, seed: this.#ids?.seed, hashes })]);
    for (let first = this.#records[0]; first && first !== last; first = this.#records[0]) {
      if (this.#storedKeys - first.keys < this.#window) break;
      this.#storedKeys -= first.keys;
      this.#records.shift();
      changes.push([prefix + first.number, undefined]);
    }
  }

  #add(ids: RecentIds, hash: Hash): boolean {
    if (!ids.add(hash, this.#window)) return false;
    this.#unstored?.push(this.#received.current ?? -1, hash[0] as number, hash[1] as number);
    return true;
  }

  #takeUnstored(): number[] {
    const all = this.#unstored;
    if (!all?.length) return [];
    const [held, hashes]: [number[], number[]] = [[], []];
    for (let at = 0; at < all.length; at += 3) {
      if (this.#received.isHeld(all[at] as number)) held.push(...all.slice(at, at + 3));
      else hashes.push(all[at + 1] as number, all[at + 2] as number);
    }
    this.#unstored = held;
    return hashes;
  }
}

function isSeenRecord({ seed, hashes }: { seed?: unknown; hashes?: unknown }): boolean {
  const isPairs = (list: unknown) =>
    Array.isArray(list) && list.length % 2 === 0 && list.every(Number.isInteger);
  return isPairs(seed) && isPairs(hashes) && (seed as number[]).length === 2;
}

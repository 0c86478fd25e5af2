import { messageOf, StoreError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import { parseRecord } from "../store/record.js";
import type { Store, StoreChange } from "../store/store.js";
import type { Resumption } from "../stream/established.js";
import { ignore } from "../util/async.js";
import type { Entry } from "./entry.js";

const VERSION = 1;

interface SessionRecord {
  id: string;
  jid: string;
  received: number;
}

export interface MessageRecord {
  id: string;
  xml: string;
  /** Its number in the stored session's count, if it may have been sent. */
  sequence?: number;
}

export interface Recovered {
  resumption: Resumption | undefined;
  messages: (MessageRecord & { key: number })[];
}

const claims = new WeakMap<Store, Set<string>>();

/** Mirrors one account's unsettled messages and resumption state in a store, a batch at a time. */
export class Journal {
  readonly #store: Store;
  readonly #prefix: string;
  readonly #resumption: () => Resumption | undefined;
  readonly #dirty = new Set<Entry>();
  #nextKey = 0;
  /** The keys below this one have reached the store. */
  #storedKeys = 0;
  #storedSession: string | undefined;
  #tail: Promise<unknown> = Promise.resolve();
  #queued: Promise<void> | undefined;
  #claimed: Set<string> | undefined;

  constructor(store: Store, account: Jid, resumption: () => Resumption | undefined) {
    this.#store = store;
    this.#prefix = `stream/${account.bare}/`;
    this.#resumption = resumption;
  }

  /** Reads the store and passes it to `restore`. Commits wait for this, and fail if it did. */
  open(restore: (recovered: Recovered) => void): Promise<void> {
    const opened = this.#read().then(restore);
    this.#tail = opened;
    return opened;
  }

  note(entry: Entry): void {
    if (entry.kind === "message" && !entry.sessionBound) this.#dirty.add(entry);
  }

  /** Whether an unsettled entry is in the store, even if a later write failed. */
  holds({ key }: Entry): boolean {
    return key !== undefined && key < this.#storedKeys;
  }

  /** Resolves when everything noted so far is durable. Calls made during a write share the next one. */
  commit(): Promise<void> {
    if (!this.#queued) {
      this.#queued = this.#tail.then(() => {
        this.#queued = undefined;
        return this.#write();
      });
      this.#tail = this.#queued;
    }
    return this.#queued;
  }

  /** Lets another connection open this account. */
  async close(): Promise<void> {
    await this.#tail.catch(ignore);
    this.#claimed?.delete(this.#prefix);
  }

  async #read(): Promise<Recovered> {
    const claimed = claims.get(this.#store) ?? new Set();
    if (claimed.has(this.#prefix)) {
      throw new StoreError(
        "locked",
        "Another connection of this account uses this store. Give each its own.",
      );
    }
    claims.set(this.#store, claimed.add(this.#prefix));
    this.#claimed = claimed;

    const records = await asStoreError("read", () => this.#store.read(this.#prefix));
    const recovered: Recovered = { resumption: undefined, messages: [] };
    for (const [key, value] of records) {
      const name = key.slice(this.#prefix.length);
      if (name === "session") {
        const { id, jid, received } = parseRecord<SessionRecord>(key, value, VERSION, isSessionRecord);
        recovered.resumption = { id, jid: Jid.tryParse(jid) as Jid, received };
        this.#storedSession = value;
      } else if (/^outbox\/\d+$/.test(name)) {
        const record = parseRecord<MessageRecord>(key, value, VERSION, isMessageRecord);
        recovered.messages.push({ ...record, key: Number(name.slice("outbox/".length)) });
      }
    }
    recovered.messages.sort((a, b) => a.key - b.key);
    this.#nextKey = (recovered.messages.at(-1)?.key ?? -1) + 1;
    this.#storedKeys = this.#nextKey;
    return recovered;
  }

  async #write(): Promise<void> {
    const changes: StoreChange[] = [];
    for (const entry of this.#dirty) {
      if (entry.settled && entry.key === undefined) continue;
      entry.key ??= this.#nextKey++;
      const { id, xml, sequence } = entry;
      const value = entry.settled ? undefined : JSON.stringify({ v: VERSION, id, xml, sequence });
      changes.push([`${this.#prefix}outbox/${entry.key}`, value]);
    }
    this.#dirty.clear();
    // In the same batch: a sequence number means nothing without its session.
    const resumption = this.#resumption();
    const session = resumption && JSON.stringify({ v: VERSION, ...resumption });
    if (session !== this.#storedSession) changes.push([`${this.#prefix}session`, session]);
    this.#storedSession = session;
    if (changes.length > 0) await asStoreError("written", () => this.#store.write(changes));
    this.#storedKeys = this.#nextKey;
  }
}

function isSessionRecord({
  id,
  jid,
  received,
}: {
  id?: unknown;
  jid?: unknown;
  received?: unknown;
}): boolean {
  return (
    typeof id === "string" && typeof jid === "string" && !!Jid.tryParse(jid) && Number.isInteger(received)
  );
}

function isMessageRecord({
  id,
  xml,
  sequence,
}: {
  id?: unknown;
  xml?: unknown;
  sequence?: unknown;
}): boolean {
  return (
    typeof id === "string" &&
    typeof xml === "string" &&
    (sequence === undefined || Number.isInteger(sequence))
  );
}

async function asStoreError<T>(verb: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw cause instanceof StoreError
      ? cause
      : new StoreError("io", `The store cannot be ${verb}: ${messageOf(cause)}`, cause);
  }
}

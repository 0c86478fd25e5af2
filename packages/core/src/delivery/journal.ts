import { messageOf, StoreError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import { parseRecord } from "../store/record.js";
import type { Store, StoreChange } from "../store/store.js";
import type { Resumption } from "../stream/established.js";
import { ignore } from "../util/async.js";
import type { Entry } from "./entry.js";
import type { Received } from "./received.js";
import type { RepeatFilter } from "./repeat-filter.js";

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

/** Mirrors one account's unsettled messages, resumption state and repeat filter in a store, a batch at a time. */
export class Journal {
  readonly #store: Store;
  readonly #prefix: string;
  readonly #resumption: () => Resumption | undefined;
  readonly #filter: RepeatFilter;
  readonly #received: Received;
  #isOpen = false;
  /** The changes of others that go with the next batch. */
  #joined: StoreChange[] = [];
  #isWritingJoined = false;
  #durableCount = 0;
  #sessions = 0;
  readonly #dirty = new Set<Entry>();
  #nextKey = 0;
  /** The keys below this one have reached the store. */
  #storedKeys = 0;
  #storedSession: string | undefined;
  #tail: Promise<unknown> = Promise.resolve();
  #queued: Promise<void> | undefined;
  #claimed: Set<string> | undefined;

  constructor(
    store: Store,
    account: Jid,
    received: Received,
    filter: RepeatFilter,
    resumption: () => Resumption | undefined,
  ) {
    this.#received = received;
    this.#filter = filter;
    this.#store = store;
    this.#prefix = `stream/${account.bare}/`;
    this.#resumption = resumption;
  }

  /** Reads the store and passes it to `restore`. Commits wait for this, and fail if it did. */
  open(restore: (recovered: Recovered) => void): Promise<void> {
    this.#isOpen = true;
    const opened = this.#tail.then(() => this.#read()).then(restore);
    this.#tail = opened;
    return opened;
  }

  note(entry: Entry): void {
    if (this.#isOpen && entry.kind === "message" && !entry.sessionBound) this.#dirty.add(entry);
  }

  /** Has `changes` written with the next batch. */
  persist(changes: readonly StoreChange[]): Promise<void> {
    if (!this.#isOpen) {
      const copy = [...changes];
      const written = this.#tail.then(() => asStoreError("written", () => this.#store.write(copy)));
      this.#tail = written.catch(ignore);
      return written;
    }
    for (const change of changes) this.#joined.push(change);
    return this.commit();
  }

  /** A new session counts from 0. */
  restartCount(): void {
    this.#durableCount = 0;
    this.#sessions++;
  }

  /** The most that the server may be told without waiting for the store, if there is a limit. */
  get countLimit(): number | undefined {
    if (this.#joined.length === 0 && !this.#isWritingJoined) return undefined;
    return this.#durableCount;
  }

  /** Whether an unsettled entry is in the store, even if a later write failed. */
  holds({ key }: Entry): boolean {
    return key !== undefined && key < this.#storedKeys;
  }

  /** Resolves when everything noted so far is durable. Calls made during a write share the next one. */
  commit(): Promise<void> {
    if (!this.#isOpen) return Promise.resolve();
    if (!this.#queued) {
      this.#queued = this.#tail.then(() => {
        this.#queued = undefined;
        return this.#write();
      });
      this.#tail = this.#queued;
    }
    return this.#queued;
  }

  /** Writes a last batch, and lets another connection open this account. */
  async close(): Promise<void> {
    this.commit();
    this.#isOpen = false;
    this.#tail = this.#tail.catch(ignore);
    await this.#tail;
    this.#claimed?.delete(this.#prefix);
    this.#claimed = undefined;
    this.#queued = undefined;
    this.#storedSession = undefined;
    this.#joined = [];
    this.#isWritingJoined = false;
    this.#dirty.clear();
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
    const seen: [number, string, string][] = [];
    for (const [key, value] of records) {
      const name = key.slice(this.#prefix.length);
      if (name === "session") {
        const { id, jid, received } = parseRecord<SessionRecord>(key, value, VERSION, isSessionRecord);
        recovered.resumption = { id, jid: Jid.tryParse(jid) as Jid, received };
        this.#storedSession = value;
      } else if (/^outbox\/\d+$/.test(name)) {
        const record = parseRecord<MessageRecord>(key, value, VERSION, isMessageRecord);
        recovered.messages.push({ ...record, key: Number(name.slice("outbox/".length)) });
      } else if (/^seen\/\d+$/.test(name)) seen.push([Number(name.slice("seen/".length)), key, value]);
    }
    this.#filter.restore(seen.sort(([a], [b]) => a - b));
    recovered.messages.sort((a, b) => a.key - b.key);
    this.#nextKey = (recovered.messages.at(-1)?.key ?? -1) + 1;
    this.#storedKeys = this.#nextKey;
    return recovered;
  }

  async #write(): Promise<void> {
    const changes = this.#joined;
    const [{ handled }, sessions] = [this.#received, this.#sessions];
    this.#isWritingJoined = changes.length > 0;
    this.#joined = [];
    this.#filter.save(`${this.#prefix}seen/`, changes);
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
    this.#isWritingJoined = false;
    if (sessions === this.#sessions) this.#durableCount = handled;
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

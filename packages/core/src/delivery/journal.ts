import { platform } from "#platform";
import { messageOf, StoreError, type XmppError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import { parseRecord } from "../store/record.js";
import type { Store, StoreChange } from "../store/store.js";
import type { Resumption } from "../stream/established.js";
import { after, deferred, ignore, onAbort, type Timer } from "../util/async.js";
import type { Entry, Receiver } from "./entry.js";
import type { RepeatFilter } from "./repeat-filter.js";
import { type Numbered, StoredOutbox } from "./stored-outbox.js";

const VERSION = 1;
/** Losing the news of an ack does no harm, so it waits this long for a batch to join. */
const ACKNOWLEDGED_DELAY_MS = 20;
/** How long a connection that is stopping waits for the store to open, if it has something to put in it. */
const OPEN_GRACE_MS = 1000;

interface SessionRecord {
  id: string;
  jid: string;
  received: number;
}

export interface JournalParts {
  readonly filter: RepeatFilter;
  readonly resumption: Resumption | undefined;
  readonly received: { readonly handledPosition: number };
  storeFailed(error: XmppError): void;
}

const claims = new WeakMap<Store, Set<string>>();

/** Mirrors one account's unsettled messages, resumption state and repeat filter in a store, a batch at a time. */
export class Journal {
  readonly outbox: StoredOutbox;
  readonly #store: Store;
  readonly #prefix: string;
  readonly #parts: JournalParts;
  #isOpen = false;
  #claimed: Set<string> | undefined;
  #tail: Promise<unknown> = Promise.resolve();
  #queued: Promise<void> | undefined;
  #isDeferred = false;
  #timer: Timer | undefined;
  #storedSession: string | undefined;
  /** The changes of others that go with the next batch. */
  #joined: StoreChange[] = [];
  #isWritingJoined = false;
  #durablePosition = 0;

  constructor(store: Store, account: Jid, parts: JournalParts) {
    this.#store = store;
    this.#prefix = `stream/${account.bare}/`;
    this.#parts = parts;
    this.outbox = new StoredOutbox(this.#prefix);
  }

  /** The position of the last stanza that may be acknowledged without waiting for the store. */
  get safePosition(): number {
    return this.#joined.length > 0 || this.#isWritingJoined ? this.#durablePosition : Infinity;
  }

  /** Reads the store and passes it to `restore`. Commits wait for this, and fail if it did. */
  open(
    receiver: Receiver,
    restore: (resumption: Resumption | undefined, entries: Entry[]) => void,
    signal: AbortSignal,
  ): Promise<void> {
    this.#isOpen = true;
    const opened = this.#tail.then(async () => {
      const records = await this.#read(signal);
      const recordsOf = (kind: string) => numbered(records, `${this.#prefix}${kind}/`);
      const resumption = this.#readSession(records);
      this.#parts.filter.restore(recordsOf("seen"));
      restore(resumption, this.outbox.restore(recordsOf, receiver));
    });
    this.#tail = opened;
    return opened;
  }

  /** Has `changes` written with the next batch, or by themselves while the journal is closed. */
  persist(changes: readonly StoreChange[]): Promise<void> {
    const copy = [...changes];
    if (this.#isOpen) {
      for (const change of copy) this.#joined.push(change);
      this.commitSoon();
      return this.commit();
    }
    const written = this.#tail.then(() => asStoreError("written", () => this.#store.write(copy)));
    this.#tail = written.catch(ignore);
    return written;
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

  /** Commits, and stops the connection if that fails. */
  whenStored(then: () => void): void {
    this.commit().then(then, (error) => this.#parts.storeFailed(error));
  }

  commitSoon(): void {
    if (this.#isDeferred) return;
    this.#isDeferred = true;
    platform.defer(() => {
      this.#isDeferred = false;
      this.whenStored(ignore);
    });
  }

  commitLater(): void {
    if (this.#isOpen) this.#timer ??= after(ACKNOWLEDGED_DELAY_MS, () => this.whenStored(ignore));
  }

  /** Writes a last batch, and lets another connection open this account. */
  async close(): Promise<void> {
    this.commit();
    this.#isOpen = false;
    this.#tail = this.#tail.catch(ignore);
    await this.#tail;
    this.#cancelTimer();
    this.#claimed?.delete(this.#prefix);
    this.#claimed = undefined;
    this.#queued = undefined;
    this.#joined = [];
    this.#isWritingJoined = false;
  }

  async #read(signal: AbortSignal): Promise<Map<string, string>> {
    const claimed = claims.get(this.#store) ?? new Set();
    if (claimed.has(this.#prefix))
      throw new StoreError(
        "locked",
        "Another connection of this account uses this store. Give each its own.",
      );
    claims.set(this.#store, claimed.add(this.#prefix));
    this.#claimed = claimed;

    // A standby's store may wait for its lock without end.
    const read = deferred<Map<string, string>>();
    const unwatch = onAbort(signal, (reason) => {
      const hasChanges = this.outbox.hasUnsaved || this.#joined.length > 0;
      this.#timer = after(hasChanges ? OPEN_GRACE_MS : 0, () => read.reject(reason));
    });
    asStoreError("read", () => this.#store.read(this.#prefix)).then(read.resolve, read.reject);
    return read.promise.finally(unwatch);
  }

  #readSession(records: Map<string, string>): Resumption | undefined {
    const key = `${this.#prefix}session`;
    this.#storedSession = records.get(key);
    if (this.#storedSession === undefined) return undefined;
    const { id, jid, received } = parseRecord<SessionRecord>(
      key,
      this.#storedSession,
      VERSION,
      isSessionRecord,
    );
    return { id, jid: Jid.tryParse(jid) as Jid, received };
  }

  async #write(): Promise<void> {
    const { filter, received, resumption } = this.#parts;
    const position = received.handledPosition;
    const changes = this.#joined;
    this.#joined = [];
    this.#isWritingJoined = changes.length > 0;
    this.#cancelTimer();
    filter.save(`${this.#prefix}seen/`, changes);
    this.outbox.save(changes);
    // In the same batch: a sequence number means nothing without its session.
    const session = resumption && JSON.stringify({ v: VERSION, ...resumption });
    if (session !== this.#storedSession) changes.push([`${this.#prefix}session`, session]);
    this.#storedSession = session;
    if (changes.length > 0) await asStoreError("written", () => this.#store.write(changes));
    this.outbox.saved();
    this.#isWritingJoined = false;
    this.#durablePosition = position;
  }

  #cancelTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

function numbered(records: Map<string, string>, prefix: string): Numbered {
  return [...records]
    .filter(([key]) => key.startsWith(prefix) && /^\d+$/.test(key.slice(prefix.length)))
    .map(([key, value]) => [Number(key.slice(prefix.length)), key, value] as const)
    .sort(([a], [b]) => a - b);
}

function isSessionRecord({ id, jid, received }: { [Field in keyof SessionRecord]?: unknown }): boolean {
  return (
    typeof id === "string" && typeof jid === "string" && !!Jid.tryParse(jid) && Number.isInteger(received)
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

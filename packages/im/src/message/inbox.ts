import type { Connection, Jid, StoreChange } from "@anyxmpp/core";
import type { Message } from "./message.js";
import { type Progress, readRecord, type StoredMessage, writeRecord } from "./records.js";

type State =
  /** New messages wait until the stored ones, which are older, have been read. */
  { readonly name: "closed" | "loading"; readonly waiting: (() => void)[] } | { readonly name: "open" };

/** Takes a stored message up again. Returns false if its room is not joined yet. */
type Resume = (stored: StoredMessage, key: string) => boolean;

/** Incoming messages that the server has been told we have, kept in the store until someone is done with them. */
export class Inbox {
  readonly #connection: Connection;
  readonly #name: string;
  readonly #resume: Resume;
  /** The stored messages that are also in memory, and so must not be taken up again. */
  readonly #inUse = new Set<string>();
  readonly #parked = new Map<string, StoredMessage>();
  /** The rooms that those wait for. */
  readonly #awaited = new Set<string>();
  #state: State = { name: "closed", waiting: [] };
  #lastNumber = 0;

  constructor(connection: Connection, name: string, resume: Resume) {
    this.#connection = connection;
    this.#name = name;
    this.#resume = resume;
    connection.on("offline", () => {
      const before = this.#state;
      this.#state = { name: "closed", waiting: [] };
      this.#parked.clear();
      if (before.name !== "open") for (const job of before.waiting) job();
    });
  }

  get isOpen(): boolean {
    return this.#state.name === "open";
  }

  /** It is open, or will be once the store has been read. */
  get isStarted(): boolean {
    return this.#state.name !== "closed";
  }

  get prefix(): string {
    return `inbox/${this.#connection.jid.bare}/${this.#name}/`;
  }

  /** Takes up what an earlier process or `connect()` left. Safe to repeat. */
  async open(): Promise<void> {
    if (this.#state.name !== "closed") return;
    const loading = { name: "loading" as const, waiting: this.#state.waiting };
    const wasInUse = new Set(this.#inUse);
    this.#state = loading;
    const records = await this.#connection.store
      ?.read(this.prefix)
      .catch((error) => this.#connection.reportError(error));
    if (this.#state !== loading) return;
    for (const [key, value] of [...(records ?? [])].sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (wasInUse.has(key) || this.#inUse.has(key)) continue;
      // A clock that was set back must not give new messages the keys of old ones.
      this.#lastNumber = Math.max(this.#lastNumber, Number(key.slice(this.prefix.length)) || 0);
      try {
        this.#parked.set(key, readRecord(key, value));
      } catch (error) {
        this.#connection.reportError(error);
      }
    }
    this.#state = { name: "open" };
    this.retry();
    for (const job of loading.waiting) job();
  }

  /** Offers the messages again that waited for their room: with `chat`, only if some wait for its room. */
  retry(chat?: Jid): void {
    if (chat && !this.#awaited.has(chat.bare.key)) return;
    this.#awaited.clear();
    for (const [key, stored] of this.#parked) {
      if (this.#inUse.has(key)) continue;
      this.#inUse.add(key);
      if (this.#resume(stored, key)) this.#parked.delete(key);
      else {
        this.#inUse.delete(key);
        this.#awaited.add(stored.from.bare.key);
      }
    }
  }

  whenOpen(job: () => void): void {
    if (this.#state.name === "open") job();
    else this.#state.waiting.push(job);
  }

  /** Keys sort by time. */
  newKey(): string {
    this.#lastNumber = Math.max(this.#lastNumber + 1, Date.now() * 1000);
    return this.prefix + String(this.#lastNumber).padStart(16, "0");
  }

  /** Resolves with whether it is durable. The server hears of nothing newer before that. */
  save(
    key: string,
    message: Message,
    progress: Progress,
    changes: readonly StoreChange[] = [],
  ): Promise<boolean> {
    this.#inUse.add(key);
    return persist(this.#connection, [[key, writeRecord(message, progress)], ...changes]);
  }

  remove(key: string, changes: readonly StoreChange[] = []): void {
    persist(this.#connection, [[key, undefined], ...changes]).then(() => this.forget(key));
  }

  /** Leaves a message in the store, for the next `open()`. */
  forget(key: string): void {
    this.#inUse.delete(key);
  }
}

/** Never rejects. An open connection reports a failed write by itself. */
export function persist(connection: Connection, changes: readonly StoreChange[]): Promise<boolean> {
  const isReported = connection.store !== undefined && connection.state !== "offline";
  return connection.persist(changes).then(
    () => true,
    (error) => {
      if (!isReported) connection.reportError(error);
      return false;
    },
  );
}

import { type Connection, Jid } from "@anyxmpp/core";
import type { Arrivals } from "../merge/placement.js";
import { isEvent } from "./groups.js";
import { ChatLog, type LogHost, SUMMARIES } from "./log.js";
import { type RecordChange, Records } from "./records.js";
import { isSummary, type Summary } from "./summary.js";

const ARRIVED = "arrived/";

interface ArrivedRecord extends Arrivals {
  readonly chat: string;
}

const isArrived = ({ chat, events }: { chat?: unknown; events?: unknown }) =>
  typeof chat === "string" && !!Jid.tryParse(chat) && Array.isArray(events) && events.every(isEvent);

/** All chats of an account in the store. */
export class ChatLogs {
  readonly records: Records;
  readonly #connection: Connection;
  readonly #host: LogHost;
  readonly #logs = new Map<string, ChatLog>();
  readonly #working = new Set<Promise<unknown>>();
  readonly #restored: () => void;
  /** The records of arrivals that this process is merging. */
  readonly #merging = new Set<string>();
  #loading: Promise<void> | undefined;
  #lastNumber = 0;

  constructor(connection: Connection, changed: LogHost["changed"], restored: () => void) {
    this.#connection = connection;
    this.#restored = restored;
    this.records = new Records(connection);
    this.#host = {
      records: this.records,
      newId: () => connection.nextId(),
      loaded: () => this.load(),
      track: (work) => this.#working.add(work) && work.then(() => this.#working.delete(work)),
      changed,
    };
  }

  get size(): number {
    return this.#logs.size;
  }

  [Symbol.iterator](): IterableIterator<ChatLog> {
    return this.#logs.values();
  }

  find(jid: Jid): ChatLog | undefined {
    return this.#logs.get(jid.key);
  }

  get(jid: Jid): ChatLog {
    const log = this.find(jid) ?? new ChatLog(this.#host, jid);
    this.#logs.set(jid.key, log);
    return log;
  }

  /** Reads the summaries, once. After a failure, the next call tries again. */
  load(): Promise<void> {
    this.#loading ??= this.#restore().catch((error) => {
      this.#loading = undefined;
      throw error;
    });
    return this.#loading;
  }

  /** Resolves when the reads and updates that are under way have ended. */
  idle(): Promise<unknown> {
    return Promise.all(this.#working);
  }

  /**
   * Stores events that the server will not send again. Merging them takes reads, so they are first written as
   * they are, in the same step as our acknowledgement.
   */
  accept(chat: Jid, arrivals: Arrivals, alongside: readonly RecordChange[] = []): Promise<void> {
    if (!this.#connection.store) return this.get(chat).update({ arrivals, changes: alongside });
    this.#lastNumber = Math.max(this.#lastNumber + 1, Date.now() * 1000);
    const key = `${ARRIVED}${this.#lastNumber}-${this.#connection.nextId().slice(0, 4)}`;
    // The merge fails too if this does, and reports it.
    this.records.write([[key, { chat, ...arrivals }], ...alongside]).catch(() => {});
    return this.#merge(key, chat, arrivals);
  }

  #merge(key: string, chat: Jid, arrivals: Arrivals): Promise<void> {
    this.#merging.add(key);
    return this.get(chat)
      .update({ arrivals, changes: [[key, undefined]] })
      .finally(() => this.#merging.delete(key));
  }

  async #restore(): Promise<void> {
    const summaries = await this.records.list<Summary>(SUMMARIES, isSummary);
    const arrived = await this.records.list<ArrivedRecord>(ARRIVED, isArrived);
    for (const summary of summaries.values()) this.get(Jid.parseLenient(summary.jid)).summary = summary;
    for (const key of [...arrived.keys()].sort()) {
      const record = arrived.get(key) as ArrivedRecord;
      if (!this.#merging.has(key))
        this.#connection.track(this.#merge(key, Jid.parseLenient(record.chat), record));
    }
    this.#restored();
  }
}

import type { Connection } from "@anyxmpp/core";
import { compareText } from "./merge/events.js";
import { type ChatSummary, messageOf, NONE, statusOf } from "./snapshots.js";
import type { ChatLog } from "./storage/log.js";
import { bisect } from "./storage/pages.js";
import type { Summary } from "./storage/summary.js";

interface Entry {
  readonly at: number;
  readonly summary: Summary;
  readonly shown: ChatSummary;
}

const compare = (a: Entry, b: Entry) => b.at - a.at || compareText(a.summary.jid, b.summary.jid);

/** The chats that have a message, and the rooms that we joined, by their last activity. */
export class ChatList {
  readonly #connection: Connection;
  readonly #entries: Entry[] = [];
  /** One for each entry. */
  readonly #shown: ChatSummary[] = [];
  readonly #byLog = new Map<ChatLog, Entry>();
  #snapshot: readonly ChatSummary[] | undefined = NONE;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get snapshot(): readonly ChatSummary[] {
    this.#snapshot ??= Object.freeze(this.#shown.slice());
    return this.#snapshot;
  }

  /** Returns whether the list has changed. */
  update(log: ChatLog): boolean {
    const { summary, jid } = log;
    const { lastRow, joinedMs, unread, seenAt } = summary;
    const old = this.#byLog.get(log);
    const at = lastRow?.at ?? (joinedMs && joinedMs * 1000);
    if (old ? looksOf(old.summary) === looksOf(summary) : at === undefined) return false;
    if (old) {
      const index = this.#indexOf(old);
      this.#entries.splice(index, 1);
      this.#shown.splice(index, 1);
      this.#byLog.delete(log);
    }
    if (at !== undefined) {
      const lastMessage = lastRow && messageOf(this.#connection, lastRow, seenAt);
      const shown = Object.freeze({ jid, isRoom: joinedMs !== undefined, unread, lastMessage });
      const entry = { at, summary, shown };
      const index = this.#indexOf(entry);
      this.#entries.splice(index, 0, entry);
      this.#shown.splice(index, 0, shown);
      this.#byLog.set(log, entry);
    }
    this.#snapshot = undefined;
    return true;
  }

  #indexOf(entry: Entry): number {
    return bisect(this.#entries, (other) => compare(other, entry) >= 0);
  }
}

function looksOf({ lastRow, joinedMs, unread, seenAt }: Summary): string {
  return JSON.stringify([lastRow, lastRow && statusOf(lastRow, seenAt), joinedMs, unread]);
}

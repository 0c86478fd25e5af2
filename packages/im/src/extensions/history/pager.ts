import {
  AbortError,
  type Connection,
  defineExtension,
  type Element,
  type Jid,
  type JidLike,
  ProtocolError,
  TimeoutError,
  UsageError,
  XmppError,
} from "@anyxmpp/core";
import { messages } from "../../message/messages.js";
import { queryElement, readEntry, readFin } from "../../recovery/elements.js";
import { NS_MAM } from "../namespaces.js";
import { roomAddress } from "../rooms/elements.js";
import { type HistoryQuery, pageOf } from "./elements.js";
import { ArchivedMessage } from "./message.js";

/** How far a page may exceed the size that we asked for. */
const PAGE_SLACK = 1000;

interface OpenPage {
  readonly archive: Jid;
  readonly messages: ArchivedMessage[];
  room: number;
}

/** Reads archives a page at a time (XEP-0313, XEP-0059). */
export class Pager {
  readonly #connection: Connection;
  readonly #open = new Map<string, OpenPage>();

  constructor(connection: Connection) {
    this.#connection = connection;
    messages(connection).inbound.envelopes.set(NS_MAM, (result, sender) => this.#take(result, sender));
  }

  archiveOf(room: JidLike | undefined): Jid {
    return room === undefined ? this.#connection.jid.bare : roomAddress(room);
  }

  /** With `raw`, the messages are as the archive has them, and have passed no stage. */
  async *read(query: HistoryQuery, { raw = false } = {}): AsyncGenerator<ArchivedMessage, void, undefined> {
    const { pageSize = 100, limit = Number.POSITIVE_INFINITY, signal } = query;
    const isBackward = query.newestFirst || query.before !== undefined;
    check(query, pageSize, limit, isBackward);
    let edge = isBackward ? (query.before ?? "") : query.after;
    for (let left = limit; left > 0; ) {
      const page = isBackward ? { ...query, before: edge } : { ...query, after: edge };
      const { found, complete, first, last } = await this.#fetch(page, Math.min(pageSize, left));
      const wanted = isBackward ? found.slice(-left) : found.slice(0, left);
      // Oldest first, as a stage may depend on what came before.
      const opened = raw ? wanted : await messages(this.#connection).inbound.open(wanted);
      for (const message of isBackward ? opened.reverse() : opened) {
        if (signal?.aborted) throw new AbortError(signal.reason);
        yield message;
      }
      left -= opened.length;
      const next = (isBackward ? first : last) ?? found.at(isBackward ? 0 : -1)?.archiveId;
      if (complete || next === undefined) return;
      if (next === edge) throw new ProtocolError("bad-reply", "The archive sent the same page again.");
      edge = next;
    }
  }

  /** A query changes nothing, so one that an outage swallowed is simply repeated. */
  async #fetch(query: HistoryQuery, max: number) {
    const { room, signal, timeoutMs } = query;
    const connection = this.#connection;
    for (;;) {
      const queryId = connection.nextId();
      const page: OpenPage = { archive: this.archiveOf(room), messages: [], room: max + PAGE_SLACK };
      this.#open.set(queryId, page);
      try {
        const to = room === undefined ? undefined : page.archive;
        const payload = queryElement(queryId, pageOf(query, max));
        const reply = await connection.sendIq({ type: "set", to, payload, signal, timeoutMs });
        if (page.room < 0) throw new ProtocolError("bad-reply", `${page.archive} ignored the page size.`);
        return { found: page.messages, ...readFin(reply) };
      } catch (error) {
        const isLost = error instanceof XmppError && error.condition === "session-lost";
        const isWaiting = error instanceof TimeoutError && timeoutMs === undefined && !connection.isConnected;
        if (!isLost && !isWaiting) throw error;
      } finally {
        this.#open.delete(queryId);
      }
    }
  }

  /** Takes every result, and keeps those that come from the archive that was asked. */
  #take(result: Element, sender: Jid): boolean {
    if (!result.is("result")) return false;
    const page = this.#open.get(result.attrs.queryid ?? "");
    if (page?.archive.key !== sender.key || --page.room < 0) return true;
    const entry = readEntry(result, page.archive, this.#connection.jid);
    if (entry) page.messages.push(new ArchivedMessage(this.#connection, entry.element, entry.from, entry));
    return true;
  }
}

export const pager = /* @__PURE__ */ defineExtension((connection: Connection) => new Pager(connection));

function check({ after, before }: HistoryQuery, pageSize: number, limit: number, isBackward: boolean): void {
  if (!Number.isSafeInteger(pageSize) || pageSize < 1)
    throw new UsageError("pageSize must be a whole number from 1 up.");
  if (!(limit >= 0) || Math.floor(limit) !== limit)
    throw new UsageError("limit must be a whole number from 0 up.");
  if ([after, before].some((id) => id !== undefined && (typeof id !== "string" || id === "")))
    throw new UsageError("after and before take a message's archiveId. For times, use start and end.");
  if (isBackward && after !== undefined)
    throw new UsageError("after cannot go with before or newestFirst. Limit that end with start.");
}

import { ConnectionError, type Jid, StanzaError } from "@anyxmpp/core";
import type { HistoryQuery } from "../extensions/history/elements.js";
import { history } from "../extensions/history/history.js";
import type { ArchivedMessage } from "../extensions/history/message.js";
import { NS_MAM } from "../extensions/namespaces.js";
import { hasCondition } from "../extensions/request.js";
import type { Room } from "../extensions/rooms/room.js";
import { rooms } from "../extensions/rooms/rooms.js";
import type { ImConnection } from "../im-connection.js";
import type { Message } from "../message/message.js";
import type { ChatEvent } from "./merge/events.js";
import type { EventReader } from "./read.js";
import type { ChatLog } from "./storage/log.js";
import type { ChatLogs } from "./storage/logs.js";
import { type RecordChange, segment } from "./storage/records.js";

/** How much a device's first look at an archive fetches. The account's has to fill the list of chats. */
const FIRST_LOOK = { account: 200, room: 50 };
const PAGE = 50;
/** Some archives stamp whole seconds. */
const OVERLAP_MS = 1000;

/** The part of an archive that we have: from `sinceMs` up to the entry `id`, which has the time `timeMs`. */
interface Cursor {
  readonly sinceMs: number;
  readonly id?: string | undefined;
  readonly timeMs?: number | undefined;
}

const isCursor = ({ sinceMs, id = "" }: { sinceMs?: unknown; id?: unknown }) =>
  typeof sinceMs === "number" && typeof id === "string";
const keyOf = (archive: Jid) => `archive/${segment(archive.key)}`;
/** The server has no archive, or will not show it to us. */
const isRefusal = (error: unknown) => error instanceof StanzaError && error.type !== "wait";

/** Fills the chats from our account's archive and those of our rooms. */
export class Archives {
  readonly #im: ImConnection;
  readonly #logs: ChatLogs;
  readonly #reader: EventReader;
  readonly #admits: (message: Message) => boolean;
  /** By archive. A `cursor` is set once we have caught up, and live messages then keep it current. */
  readonly #followed = new Map<string, { readonly stop: AbortController; cursor?: Cursor }>();

  constructor(im: ImConnection, logs: ChatLogs, reader: EventReader, admits: (message: Message) => boolean) {
    this.#im = im;
    this.#logs = logs;
    this.#reader = reader;
    this.#admits = admits;
  }

  /** Fetches what an archive has got since we last followed it, unless we still do. */
  async follow(room?: Room): Promise<void> {
    const archive = room?.jid ?? this.#im.jid.bare;
    if (this.#followed.has(archive.key) || room?.features.has(NS_MAM) === false) return;
    const state: { stop: AbortController; cursor?: Cursor } = { stop: new AbortController() };
    this.#followed.set(archive.key, state);
    const { signal } = state.stop;
    try {
      const cursor = await this.#logs.records.get<Cursor>(keyOf(archive), isCursor);
      const query = { room: room?.jid, signal };
      state.cursor = await (cursor ? this.#catchUp(archive, cursor, query) : this.#firstLook(archive, query));
    } catch (error) {
      if (signal.aborted || isRefusal(error)) return;
      this.#followed.delete(archive.key);
      if (!(error instanceof ConnectionError)) this.#im.reportError(error);
    }
  }

  /** From now on we may miss messages of that room, or of all archives. */
  unfollow(room?: Room): void {
    for (const key of room ? [room.jid.key] : [...this.#followed.keys()]) {
      this.#followed.get(key)?.stop.abort();
      this.#followed.delete(key);
    }
  }

  /** Moves the cursor past a live message. The result is to be stored with it. */
  pass({ source, type, chat, stanzaId, time }: Message): RecordChange[] {
    const archive = type === "groupchat" ? chat : this.#im.jid.bare;
    const cursor = this.#followed.get(archive.key)?.cursor;
    if (!cursor || !stanzaId || (source !== "live" && source !== "carbon")) return [];
    return [[keyOf(archive), { sinceMs: cursor.sinceMs, id: stanzaId, timeMs: time.getTime() }]];
  }

  /** Stores one more page of a chat. `unavailable` is for now, and `none` is for as long as the server stays as it is. */
  async older(log: ChatLog, signal: AbortSignal | undefined): Promise<"page" | "unavailable" | "none"> {
    const room = log.jid.isBare ? rooms(this.#im).get(log.jid) : undefined;
    const isRoom = room !== undefined || log.summary.joinedMs !== undefined;
    // Only from inside a room do we know what it vouches for.
    if (!this.#im.isConnected || (isRoom && room?.state !== "joined")) return "unavailable";
    const { oldest } = log.summary;
    const cursor = await this.#logs.records.get<Cursor>(keyOf(room?.jid ?? this.#im.jid.bare), isCursor);
    const query = {
      ...(room ? { room: room.jid } : { with: log.jid }),
      // Another chat's entry will not do as an edge, since some servers look for it only among the matches.
      ...(oldest ? { before: oldest.archiveId } : { end: cursor && new Date(cursor.sinceMs + OVERLAP_MS) }),
      signal,
    };
    let page: ArchivedMessage[] = [];
    try {
      page = await this.#newest(query, PAGE);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      // An archive that has dropped our oldest entry has dropped the older ones too.
      if (!oldest || !hasCondition(error, "item-not-found")) return "none";
    }
    const events = this.#eventsByChat(page, false).get(log) ?? [];
    await log.update({
      arrivals: { events, timing: "older", before: oldest?.at },
      note: (_, at = oldest?.at) => ({
        oldest: page[0] ? { archiveId: page[0].archiveId, at } : oldest,
        isComplete: page.length < PAGE || undefined,
      }),
    });
    return "page";
  }

  async #firstLook(archive: Jid, query: HistoryQuery): Promise<Cursor> {
    const askedMs = Date.now();
    const page = await this.#newest(query, query.room ? FIRST_LOOK.room : FIRST_LOOK.account);
    return this.#store(archive, page, { sinceMs: page[0]?.time.getTime() ?? askedMs }, false);
  }

  async #catchUp(archive: Jid, from: Cursor, query: HistoryQuery): Promise<Cursor> {
    let cursor = from;
    const read = async (edge: HistoryQuery) => {
      let page: ArchivedMessage[] = [];
      for await (const message of history(this.#im).query({ ...query, ...edge })) {
        if (page.push(message) < 2 * PAGE) continue;
        cursor = await this.#store(archive, page, cursor, true);
        page = [];
      }
      return this.#store(archive, page, cursor, true);
    };
    return read({ after: cursor.id }).catch((error) => {
      if (!hasCondition(error, "item-not-found")) throw error;
      return read({ start: new Date((cursor.timeMs ?? cursor.sinceMs) - OVERLAP_MS) });
    });
  }

  /** Oldest first. */
  async #newest(query: HistoryQuery, limit: number): Promise<ArchivedMessage[]> {
    const page: ArchivedMessage[] = [];
    for await (const message of history(this.#im).query({ ...query, newestFirst: true, limit }))
      page.push(message);
    return page.reverse();
  }

  /** The cursor is written last, so after a crash the page is only read again. */
  async #store(archive: Jid, page: ArchivedMessage[], cursor: Cursor, isNews: boolean): Promise<Cursor> {
    await Promise.all(
      Array.from(this.#eventsByChat(page, isNews), ([log, events]) =>
        log.update({ arrivals: { events, timing: "stamped" } }),
      ),
    );
    const last = page.at(-1);
    const next = last ? { ...cursor, id: last.archiveId, timeMs: last.time.getTime() } : cursor;
    // After disconnect(), the store may be closed.
    if (this.#im.state !== "offline") await this.#logs.records.write([[keyOf(archive), next]]);
    return next;
  }

  #eventsByChat(page: readonly ArchivedMessage[], isNews: boolean): Map<ChatLog, ChatEvent[]> {
    const byChat = new Map<ChatLog, ChatEvent[]>();
    for (const message of page) {
      // What our own archive has of a room's traffic lacks the room's word on who wrote it.
      const isPublic = message.type === "groupchat";
      if (message.type === "error" || isPublic !== (message.archive.key !== this.#im.jid.bare.key)) continue;
      const events = this.#reader.read(message, isNews);
      if (events.length === 0 || !this.#admits(message)) continue;
      const log = this.#logs.get(message.chat);
      byChat.set(log, [...(byChat.get(log) ?? []), ...events]);
    }
    return byChat;
  }
}

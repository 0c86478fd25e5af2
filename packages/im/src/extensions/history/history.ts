import {
  type Connection,
  ConnectionError,
  defineExtension,
  MemoryStore,
  type RequestOptions,
  type Store,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { NS_MAM } from "../namespaces.js";
import { request } from "../request.js";
import { CatchUp, type CatchUpOptions } from "./catch-up.js";
import { Cursor } from "./cursor.js";
import type { HistoryQuery } from "./elements.js";
import type { ArchivedMessage } from "./message.js";
import { type Pager, pager } from "./pager.js";
import { Watch } from "./watch.js";

/** The archives of our account and of rooms (XEP-0313). Nothing is asked until a loop starts. */
export class History {
  readonly #connection: Connection;
  readonly #pager: Pager;
  readonly #store: Store;
  readonly #cursorsInUse = new Set<string>();

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    this.#pager = pager(connection);
    this.#store = connection.store ?? new MemoryStore();
  }

  /** Yields matching messages, and fetches each page when the loop reaches it. */
  query(query: HistoryQuery = {}): AsyncIterableIterator<ArchivedMessage> {
    return this.#pager.read(query);
  }

  /** Yields what came after the stored cursor, and ends. The cursor passes a message when the loop asks for the next. */
  catchUp(options: CatchUpOptions = {}): AsyncIterableIterator<ArchivedMessage> {
    return this.#readOn(options, false);
  }

  /** Like `catchUp`, but goes on with new messages, across reconnects, until `disconnect()`. */
  follow(options: CatchUpOptions = {}): AsyncIterableIterator<ArchivedMessage> {
    return this.#readOn(options, true);
  }

  /** Says whose messages our server archives by default (XEP-0441). Exceptions for single addresses stay. */
  setArchiving(mode: "always" | "roster" | "never", options?: RequestOptions): Promise<void> {
    return this.#connection.track(async () => {
      if (!["always", "roster", "never"].includes(mode))
        throw new UsageError("The mode must be always, roster or never.");
      const { children } = await request(this.#connection, "get", undefined, xml("prefs", NS_MAM), options);
      const prefs = xml("prefs", { xmlns: NS_MAM, default: mode }, children);
      await request(this.#connection, "set", undefined, prefs, options);
    });
  }

  async *#readOn(
    options: CatchUpOptions,
    follows: boolean,
  ): AsyncGenerator<ArchivedMessage, void, undefined> {
    const connection = this.#connection;
    const archive = this.#pager.archiveOf(options.room);
    const cursor = new Cursor(this.#store, connection.jid, archive, options.cursor ?? "default");
    if (this.#cursorsInUse.has(cursor.key))
      throw new UsageError(
        `Another loop is reading ${archive} with this cursor. Give each its own cursor name.`,
      );
    this.#cursorsInUse.add(cursor.key);
    const watch = follows ? new Watch(connection, archive) : undefined;
    const wasOpen = connection.state !== "offline";
    try {
      yield* new CatchUp(this.#pager, cursor, options).run(watch);
    } catch (error) {
      const isClosed =
        error instanceof ConnectionError && ["closed", "not-connected"].includes(error.condition);
      if (!(follows && wasOpen && isClosed)) throw error;
    } finally {
      watch?.stop();
      this.#cursorsInUse.delete(cursor.key);
    }
  }
}

/** Message archives on a connection. */
export const history = /* @__PURE__ */ defineExtension((connection: Connection) => new History(connection));

import {
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  type RequestOptions,
} from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { isEstablished } from "../../util/state.js";
import { inBackground } from "../background.js";
import type { PubsubNotice } from "../pubsub/events.js";
import { pubsub } from "../pubsub/pubsub.js";
import { roomAddress } from "../rooms/elements.js";
import { type Rooms, rooms } from "../rooms/rooms.js";
import { type Bookmark, bookmarkElement, NS_BOOKMARKS, readBookmark } from "./elements.js";
import { NS_LEGACY } from "./legacy.js";
import { BookmarkStorage } from "./storage.js";

/** What to change in a bookmark. The rest stays, and an empty text removes that field. */
export interface BookmarkUpdate extends RequestOptions {
  name?: string | undefined;
  autoJoin?: boolean | undefined;
  nick?: string | undefined;
  password?: string | undefined;
  extensions?: readonly Element[] | undefined;
}

interface BookmarksEvents {
  /** A bookmark was loaded, added or changed, on any device. */
  update: [bookmark: Bookmark];
  remove: [bookmark: Bookmark];
}

/** The account's bookmarks (XEP-0402, XEP-0048), kept in step with the server and with the rooms that we are in. */
export class Bookmarks extends Emitter<BookmarksEvents> {
  /** Whether to join and leave rooms as their bookmarks say. */
  autoJoin = true;
  readonly #connection: ImConnection;
  readonly #storage: BookmarkStorage;
  readonly #rooms: Rooms;
  readonly #known = new Map<string, Bookmark>();
  /** For each load under way, the rooms that changed since it was asked for. Its answer may be older. */
  readonly #loads = new Set<Set<string>>();
  /** Rooms that we left or were thrown out of, which only a change of their bookmark makes us enter again. */
  readonly #left = new Set<string>();

  /** @internal */
  constructor(connection: ImConnection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    this.#rooms = rooms(connection);
    this.#storage = new BookmarkStorage(connection);
    for (const node of [NS_BOOKMARKS, NS_LEGACY]) pubsub(connection).notify(node);
    const reload = () => inBackground(connection, this.list());
    const isOurs = ({ isOwn, node }: PubsubNotice) => isOwn && node === NS_BOOKMARKS;
    pubsub(connection)
      .on("item", ({ isOwn, node }) => isOwn && node === NS_LEGACY && reload())
      .on("item", (event) => isOurs(event) && this.#put(readBookmark(event)))
      .on("retract", (event) => isOurs(event) && this.#drop(Jid.tryParse(event.id)?.bare.key ?? ""))
      .on("purge", (event) => isOurs(event) && this.#replace([], new Set()))
      .on("delete", (event) => isOurs(event) && this.#replace([], new Set()));
    this.#rooms
      .on("left", ({ room }) => this.#known.has(room.jid.key) && this.#left.add(room.jid.key))
      .on("joined", (room) => this.#left.delete(room.jid.key));
    connection.on("sessionReady", reload);
    connection.on("offline", () => this.endIterators());
    if (isEstablished(connection)) reload();
  }

  /** Fetches all bookmarks. */
  list({ signal, timeoutMs }: RequestOptions = {}): Promise<Bookmark[]> {
    return this.#connection.track(async () => {
      const changed = new Set<string>();
      this.#loads.add(changed);
      const stored = await this.#storage
        .load({ signal, timeoutMs })
        .finally(() => this.#loads.delete(changed));
      this.#replace(stored, changed);
      return [...this.#known.values()];
    });
  }

  /** Adds a bookmark, or changes it. */
  set(address: JidLike, update: BookmarkUpdate = {}): Promise<Bookmark> {
    return this.#connection.track(async () => {
      const room = roomAddress(address);
      const request = { signal: update.signal, timeoutMs: update.timeoutMs };
      if (update.nick) room.withResource(update.nick);
      const change = (before: Bookmark | undefined): Bookmark => ({
        room,
        name: (update.name ?? before?.name) || undefined,
        autoJoin: update.autoJoin ?? before?.autoJoin ?? false,
        nick: (update.nick ?? before?.nick) || undefined,
        password: (update.password ?? before?.password) || undefined,
        extensions: update.extensions ?? before?.extensions ?? [],
      });
      const bookmark = await this.#storage.update(room, change, request);
      this.#put(bookmark);
      return bookmark;
    });
  }

  /** Removes a bookmark, if there is one. */
  remove(address: JidLike, { signal, timeoutMs }: RequestOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      const room = roomAddress(address);
      // ejabberd 23.01 tells our other devices of a change but not of a removal, and they should leave too.
      if (this.#known.get(room.key)?.autoJoin) await this.set(room, { autoJoin: false, signal, timeoutMs });
      await this.#storage.remove(room, { signal, timeoutMs });
      this.#drop(room.key);
    });
  }

  #replace(bookmarks: Bookmark[], except: Set<string>): void {
    const listed = new Map(bookmarks.map((bookmark) => [bookmark.room.key, bookmark]));
    for (const key of [...this.#known.keys()]) if (!listed.has(key) && !except.has(key)) this.#drop(key);
    for (const [key, bookmark] of listed) {
      if (except.has(key)) continue;
      // An unchanged one may be a room that we failed to enter on an earlier session.
      if (!this.#put(bookmark) && !this.#left.has(key)) this.#join(bookmark);
    }
  }

  /** Returns whether it is news. */
  #put(bookmark: Bookmark | undefined): boolean {
    if (!bookmark) return false;
    const key = bookmark.room.key;
    const before = this.#known.get(key);
    if (before && String(bookmarkElement(before)) === String(bookmarkElement(bookmark))) return false;
    this.#known.set(key, bookmark);
    this.#changed(key);
    if (bookmark.autoJoin) this.#join(bookmark);
    else this.#leave(before);
    this.emit("update", bookmark);
    return true;
  }

  #drop(key: string): void {
    const before = this.#known.get(key);
    this.#known.delete(key);
    this.#changed(key);
    this.#leave(before);
    if (before) this.emit("remove", before);
  }

  #changed(key: string): void {
    this.#left.delete(key);
    for (const changed of this.#loads) changed.add(key);
  }

  #join({ room, autoJoin, nick, password }: Bookmark): void {
    // A rejoin reports its own failure.
    if (this.autoJoin && autoJoin && this.#rooms.get(room)?.state !== "rejoining")
      inBackground(this.#connection, this.#rooms.join(room, { nick, password }));
  }

  /** A room that was never set to auto-join is one that the program entered by itself. */
  #leave(before: Bookmark | undefined): void {
    if (this.autoJoin && before?.autoJoin) this.#rooms.get(before.room)?.leave();
  }
}

/** Bookmarks on a connection. From the first call on, each session loads them and joins their rooms. */
export const bookmarks = /* @__PURE__ */ defineExtension(
  (connection: ImConnection) => new Bookmarks(connection),
);

import { type Connection, type Element, type Jid, type RequestOptions, xml } from "@anyxmpp/core";
import { accountInfo } from "../account-info.js";
import { privateXml } from "../private-xml.js";
import type { PubsubItem } from "../pubsub/elements.js";
import { pubsub } from "../pubsub/pubsub.js";
import { hasCondition, ignoreMissing } from "../request.js";
import { type Bookmark, bookmarkElement, isUnchangedCopy, NS_BOOKMARKS, readBookmark } from "./elements.js";
import { NS_LEGACY, readLegacy, updatedLegacy } from "./legacy.js";

const NODE_SETTINGS = {
  persist_items: true,
  max_items: "max",
  send_last_published_item: "never",
  access_model: "whitelist",
};

/** Each is absent if it is not in use on this server. */
interface Stored {
  readonly items: PubsubItem[] | undefined;
  readonly legacy: Element | undefined;
}

/** An item that is only our copy of an entry in the old list follows that entry, which an older client may change. */
function merged({ items = [], legacy }: Stored): Map<string, Bookmark> {
  const all = new Map((legacy ? readLegacy(legacy) : []).map((bookmark) => [bookmark.room.key, bookmark]));
  for (const item of items) {
    const bookmark = readBookmark(item);
    if (!bookmark) continue;
    const entry = legacy && isUnchangedCopy(item) ? all.get(bookmark.room.key) : bookmark;
    if (entry) all.set(bookmark.room.key, { ...entry, extensions: bookmark.extensions });
  }
  return all;
}

/** Other clients may have spelled the room's address differently. */
function itemIds({ items = [] }: Stored, room: Jid): string[] {
  return items.flatMap((item) => (item.id && readBookmark(item)?.room.key === room.key ? item.id : []));
}

/** Bookmarks on the server: in PEP (XEP-0402), and also in the old list (XEP-0048) unless the server converts. */
export class BookmarkStorage {
  readonly #connection: Connection;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async load(options: RequestOptions): Promise<Bookmark[]> {
    return [...merged(await this.#read(options)).values()];
  }

  update(
    room: Jid,
    change: (before: Bookmark | undefined) => Bookmark,
    options: RequestOptions,
  ): Promise<Bookmark> {
    return this.#inTurn(options, async (stored) => {
      const { items, legacy } = stored;
      const bookmark = change(merged(stored).get(room.key));
      // The old list goes first, since a copy without its entry counts as removed.
      if (legacy) await privateXml(this.#connection).set(updatedLegacy(legacy, room, bookmark), options);
      if (!items) return bookmark;
      await pubsub(this.#connection).publish(NS_BOOKMARKS, bookmarkElement(bookmark, legacy !== undefined), {
        ...options,
        id: itemIds(stored, room).at(-1) ?? String(room),
        options: NODE_SETTINGS,
        reconfigure: true,
      });
      return bookmark;
    });
  }

  remove(room: Jid, options: RequestOptions): Promise<void> {
    return this.#inTurn(options, async (stored) => {
      const { legacy } = stored;
      if (legacy && readLegacy(legacy).some((entry) => entry.room.key === room.key))
        await privateXml(this.#connection).set(updatedLegacy(legacy, room, undefined), options);
      for (const id of itemIds(stored, room))
        await pubsub(this.#connection).retract(NS_BOOKMARKS, id, options).catch(ignoreMissing);
    });
  }

  /** Each write builds on what is stored, so two at once would undo each other. */
  #inTurn<Result>(options: RequestOptions, write: (stored: Stored) => Promise<Result>): Promise<Result> {
    const done = this.#lastWrite.then(async () => write(await this.#read(options)));
    this.#lastWrite = done.catch(() => {});
    return done;
  }

  async #read(options: RequestOptions): Promise<Stored> {
    const { hasPep, features } = await accountInfo(this.#connection, options);
    const readItems = async () =>
      (await pubsub(this.#connection).items(NS_BOOKMARKS, options).catch(ignoreMissing)) ?? [];
    const readList = async () => {
      try {
        return (
          (await privateXml(this.#connection).get("storage", NS_LEGACY, options)) ?? xml("storage", NS_LEGACY)
        );
      } catch (error) {
        if (hasPep && hasCondition(error, "service-unavailable", "feature-not-implemented")) return undefined;
        throw error;
      }
    };
    // In the reverse order of a write, so that no copy is seen without its entry.
    const items = hasPep ? await readItems() : undefined;
    return { items, legacy: features.includes(`${NS_BOOKMARKS}#compat`) ? undefined : await readList() };
  }
}

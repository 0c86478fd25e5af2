import {
  type Connection,
  type Element,
  type IqRequest,
  type Jid,
  NS,
  type RequestOptions,
  type Sender,
  StanzaError,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { RosterCache } from "./cache.js";
import type { Contact, ContactUpdate } from "./contact.js";
import { ContactBook, type PresenceUpdate } from "./contact-book.js";
import { emptyItem, type RosterItem, readItems, writeItem } from "./item.js";

export interface RosterEvents {
  rosterUpdate(contacts: Contact[]): void;
  presenceUpdate(update: PresenceUpdate): void;
}

/** Keeps the contact book in step with the server's roster (RFC 6121 §2), and with the store. */
export class RosterSync {
  readonly book: ContactBook;
  version: string | undefined;
  isRetrieved = false;
  readonly #connection: Connection;
  readonly #events: RosterEvents;
  /** For each request under way, the pushes since it left. Its reply is read later than they are, and may be older. */
  readonly #watches = new Set<Element[]>();
  /** The last edit of each address, which the next one builds on. */
  readonly #edits = new Map<string, Promise<void>>();
  #cache: RosterCache | undefined;
  #cacheRead: Promise<void> | undefined;
  #account: Jid | undefined;
  #writing: Promise<void> | undefined;

  constructor(connection: Connection, maxUnlisted: number, events: RosterEvents) {
    this.#connection = connection;
    this.#events = events;
    this.book = new ContactBook(
      { connection, edit: (...args) => this.edit(...args) },
      maxUnlisted,
      events.presenceUpdate,
    );
    connection.handleIq({ type: "set", name: "query", xmlns: NS.roster }, (request) => this.#onPush(request));
  }

  /** Resolves when the store has every change so far. */
  async flushed(): Promise<void> {
    await this.#writing;
  }

  async retrieve(sender: Sender, options: RequestOptions = {}): Promise<void> {
    await this.#useAccount(this.#connection.jid.bare);
    const hasVersions = this.#connection.features?.getChild("ver", "urn:xmpp:features:rosterver");
    const payload = xml("query", { xmlns: NS.roster, ver: hasVersions ? (this.version ?? "") : undefined });
    const { reply, pushes } = await this.#request(sender, "get", payload, options);
    const query = reply.getChild("query", NS.roster);
    const isFirst = !this.isRetrieved;
    this.isRetrieved = true;
    // An empty result says that our version stands.
    let changed: Contact[] = [];
    if (query) {
      const items = new Map([...this.book.listed].map(([key, { jid }]) => [key, emptyItem(jid, "remove")]));
      for (const item of [query, ...pushes].flatMap(readItems)) items.set(String(item.jid), item);
      changed = this.#apply([...items.values()], (pushes.at(-1) ?? query).attrs.ver);
    }
    if (isFirst) this.#events.rosterUpdate([...this.book.listed.values()]);
    else if (changed.length > 0) this.#events.rosterUpdate(changed);
  }

  /** Changes an item, or with no `update` removes it. The book shows the change when this resolves. */
  edit(jid: Jid, update: ContactUpdate | undefined, options: RequestOptions): Promise<void> {
    const key = String(jid);
    const start = () => this.#edit(jid, update, options);
    const edit = (this.#edits.get(key)?.then(start, start) ?? start()).finally(() => {
      if (this.#edits.get(key) === edit) this.#edits.delete(key);
    });
    this.#edits.set(key, edit);
    return edit;
  }

  async #edit(jid: Jid, update: ContactUpdate | undefined, options: RequestOptions): Promise<void> {
    const item = update
      ? updated(this.book.listed.get(String(jid))?.item ?? emptyItem(jid), update)
      : emptyItem(jid, "remove");
    const { pushes } = await this.#request(this.#connection, "set", writeItem(item), options);
    if (pushes.flatMap(readItems).some((pushed) => pushed.jid.equals(jid))) return;
    const changed = this.#apply([item], this.version);
    if (changed.length > 0) this.#events.rosterUpdate(changed);
  }

  async #request(
    sender: Sender,
    type: "get" | "set",
    payload: Element,
    { signal, timeoutMs }: RequestOptions,
  ) {
    const pushes: Element[] = [];
    this.#watches.add(pushes);
    try {
      return { reply: await sender.sendIq({ type, payload, signal, timeoutMs }), pushes };
    } finally {
      this.#watches.delete(pushes);
    }
  }

  #onPush({ from, payload }: IqRequest): void {
    // RFC 6121 §2.1.6: only our own account may change our roster.
    if (from && !from.equals(this.#connection.jid.bare)) throw new StanzaError("service-unavailable");
    for (const pushes of this.#watches) pushes.push(payload);
    // A version vouches for the whole roster, so it is of no use without one.
    const changed = this.#apply(
      readItems(payload),
      this.version === undefined ? undefined : payload.attrs.ver,
    );
    if (changed.length > 0) this.#events.rosterUpdate(changed);
  }

  #apply(items: readonly RosterItem[], version: string | undefined): Contact[] {
    const changed = items.flatMap((item) => this.book.apply(item) ?? []);
    if (this.#cache && (changed.length > 0 || version !== this.version)) {
      // Not only what changed: the book may have learnt of an item before the cache was open.
      this.#writing = this.#cache.write(version, items).catch((error) => this.#dropCache(error));
    }
    this.version = version;
    return changed;
  }

  /** An anonymous login gets another account each time. */
  #useAccount(account: Jid): Promise<void> | undefined {
    const { store } = this.#connection;
    if (!account.equals(this.#account)) {
      this.#account = account;
      this.version = undefined;
      this.#cache = undefined;
      this.#cacheRead = store && this.#readCache(new RosterCache(store, account));
    }
    return this.#cacheRead;
  }

  async #readCache(cache: RosterCache): Promise<void> {
    try {
      const { version, items } = await cache.read();
      for (const item of items) this.book.apply(item);
      this.version = version;
      this.#cache = cache;
    } catch (error) {
      this.#dropCache(error);
    }
  }

  /** The server has the roster, so we can do without. Writing on would store a version with a gap behind it. */
  #dropCache(error: unknown): void {
    this.#cache = undefined;
    this.#connection.reportError(error);
  }
}

function updated(item: RosterItem, update: ContactUpdate): RosterItem {
  const { name = item.name, groups = item.groups, addGroups = [], removeGroups = [] } = update;
  if (![groups, addGroups, removeGroups].every(Array.isArray))
    throw new UsageError("groups must be an array of names.");
  const kept = [...new Set([...groups, ...addGroups])].filter((group) => !removeGroups.includes(group));
  return { ...item, name: name || undefined, groups: kept };
}

import {
  type Connection,
  type Element,
  type IqRequest,
  type Jid,
  NS,
  type RequestOptions,
  type Sender,
  TimeoutError,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { Wait } from "../util/wait.js";
import { RosterCache } from "./cache.js";
import type { Contact, ContactUpdate } from "./contact.js";
import { ContactBook, type PresenceUpdate } from "./contact-book.js";
import { emptyItem, type RosterItem, readItems, writeItem } from "./item.js";
import { checkPush } from "./push.js";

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
  readonly #edits = new Map<string, Promise<Contact>>();
  /** Only a session that has asked for the roster gets pushes (RFC 6121 §2.1.6), and so knows the items. */
  #retrieval: "none" | Promise<void> | "done" = "none";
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
    connection.on("sessionEnd", () => {
      this.#retrieval = "none";
    });
  }

  /** Resolves when the store has every change so far. */
  async flushed(): Promise<void> {
    await this.#writing;
  }

  async retrieve(sender: Sender, options: RequestOptions = {}): Promise<void> {
    await this.#useAccount(this.#connection.jid.bare);
    const hasVersions = this.#connection.features?.getChild("ver", "urn:xmpp:features:rosterver");
    // Prosody gives a new, empty roster the version that it still has after its first change.
    const known = this.book.listed.size > 0 ? this.version : undefined;
    const payload = xml("query", { xmlns: NS.roster, ver: hasVersions ? (known ?? "") : undefined });
    const { reply, pushes } = await this.#request(sender, "get", payload, options).catch(nameTheRoster);
    const query = reply.getChild("query", NS.roster);
    const isFirst = !this.isRetrieved;
    this.isRetrieved = true;
    this.#retrieval = "done";
    // An empty result says that our version stands.
    let changed: Contact[] = [];
    if (query) {
      const items = new Map([...this.book.listed].map(([key, { jid }]) => [key, emptyItem(jid, "remove")]));
      for (const item of [query, ...pushes].flatMap(readItems)) items.set(item.jid.key, item);
      changed = this.#apply([...items.values()], (pushes.at(-1) ?? query).attrs.ver);
    }
    if (isFirst) this.#events.rosterUpdate([...this.book.listed.values()]);
    else this.#announce(changed);
  }

  /** Changes an item, or with no `update` removes it. The book shows the change when this resolves. */
  edit(jid: Jid, update: ContactUpdate | undefined, options: RequestOptions): Promise<Contact> {
    const { key } = jid.bare;
    const start = () => this.#edit(jid, update, options);
    const edit = (this.#edits.get(key)?.then(start, start) ?? start()).finally(() => {
      if (this.#edits.get(key) === edit) this.#edits.delete(key);
    });
    this.#edits.set(key, edit);
    return edit;
  }

  async #edit(address: Jid, update: ContactUpdate | undefined, options: RequestOptions): Promise<Contact> {
    // A roster set replaces the whole item, so what is left out must be known.
    const isWhole = address.isBare && (!update || (update.name !== undefined && update.groups !== undefined));
    if (!isWhole && this.#retrieval !== "done") await this.#retrieveOnce(options);
    const jid = this.book.itemAddress(address);
    const item = update
      ? updated(this.book.listed.get(jid.key)?.item ?? emptyItem(jid), update)
      : emptyItem(jid, "remove");
    const { pushes } = await this.#request(this.#connection, "set", writeItem(item), options);
    const isPushed = pushes.flatMap(readItems).some((pushed) => pushed.jid.key === jid.key);
    if (!isPushed) this.#announce(this.#apply([item], this.version));
    return this.book.peek(jid);
  }

  /** Edits share one request, so each applies its own signal and timeout. */
  #retrieveOnce(options: RequestOptions): Promise<void> {
    const wait = new Wait(options, options.timeoutMs ? this.#connection.jid.bare : undefined);
    if (this.#retrieval === "none") {
      this.#retrieval = this.retrieve(this.#connection).catch((error) => {
        this.#retrieval = "none";
        throw error;
      });
    }
    Promise.resolve(this.#retrieval).then(() => wait.resolve(), wait.reject);
    return wait.promise;
  }

  #announce(changed: Contact[]): void {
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
    checkPush(from, this.#connection.jid);
    for (const pushes of this.#watches) pushes.push(payload);
    // A version vouches for the whole roster, so it is of no use without one.
    const version = this.version === undefined ? undefined : payload.attrs.ver;
    this.#announce(this.#apply(readItems(payload), version));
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
    if (account.key !== this.#account?.key) {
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
      this.version = items.length > 0 ? version : undefined;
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

function nameTheRoster(error: unknown): never {
  if (!(error instanceof TimeoutError)) throw error;
  const advice = "Raise iqTimeoutMs, or set retrieveRoster: false to connect without it.";
  throw new TimeoutError(`The roster was not loaded. ${error.message} ${advice}`);
}

function updated(item: RosterItem, update: ContactUpdate): RosterItem {
  const { name = item.name, groups = item.groups, addGroups = [], removeGroups = [] } = update;
  if (![groups, addGroups, removeGroups].every(Array.isArray))
    throw new UsageError("groups must be an array of names.");
  const kept = [...new Set([...groups, ...addGroups])].filter((group) => !removeGroups.includes(group));
  return { ...item, name: name || undefined, groups: kept };
}

import { type Connection, Jid, type JidLike, type RequestOptions } from "@anyxmpp/core";
import type { Contact } from "./contact.js";
import type { RosterSync } from "./sync.js";

/** The account's contacts, kept live. Iterating gives those on the roster. */
export class Roster {
  readonly #connection: Connection;
  readonly #sync: RosterSync;

  /** @internal */
  constructor(connection: Connection, sync: RosterSync) {
    this.#connection = connection;
    this.#sync = sync;
  }

  get size(): number {
    return this.#sync.book.listed.size;
  }

  get contacts(): Contact[] {
    return [...this];
  }

  /** Those who are not on the roster, but have sent presence or asked for ours. */
  get contactsOffRoster(): Contact[] {
    return [...this.#sync.book.unlisted.values()];
  }

  /** Our own account, with the presence of its resources. */
  get me(): Contact {
    return this.#sync.book.me;
  }

  /** The contacts of each group. */
  get groups(): Map<string, Contact[]> {
    const groups = new Map<string, Contact[]>();
    for (const contact of this) {
      for (const name of contact.groups) groups.get(name)?.push(contact) ?? groups.set(name, [contact]);
    }
    return groups;
  }

  /** The server's version of the roster, if it keeps one. */
  get version(): string | undefined {
    return this.#sync.version;
  }

  get isRetrieved(): boolean {
    return this.#sync.isRetrieved;
  }

  /** A contact on or off the roster. A resource is ignored, unless the roster lists that full address. */
  get(jid: JidLike): Contact | undefined {
    const { book } = this.#sync;
    return book.find(book.itemAddress(Jid.parseLenient(jid)));
  }

  /** Adds a contact, or updates it and keeps what is left out. It does not subscribe. */
  add(
    jid: JidLike,
    options: RequestOptions & { name?: string; groups?: readonly string[] } = {},
  ): Promise<Contact> {
    return this.#connection.track(() => this.#sync.edit(Jid.parseLenient(jid), options, options));
  }

  /** Removes a contact, which ends both subscriptions. */
  remove(jid: JidLike, options: RequestOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      await this.#sync.edit(Jid.parseLenient(jid), undefined, options);
    });
  }

  [Symbol.iterator](): IterableIterator<Contact> {
    return this.#sync.book.listed.values();
  }
}

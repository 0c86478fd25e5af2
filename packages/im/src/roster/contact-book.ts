import type { Jid } from "@anyxmpp/core";
import type { Presence } from "../presence/presence.js";
import { Contact, type ContactHost, type Resource } from "./contact.js";
import { type RosterItem, sameItem, seesPresence } from "./item.js";

/** One resource's presence changed. `previous` is absent if it came online, and `current` if it left. */
export interface PresenceUpdate {
  readonly contact: Contact;
  /** The resource's full address. */
  readonly jid: Jid;
  readonly previous: Presence | undefined;
  readonly current: Presence | undefined;
}

const MAX_RESOURCES = 256;

/** The contacts and their presence, with no I/O. Strangers can add to it, so their share is bounded. */
export class ContactBook {
  readonly listed = new Map<string, Contact>();
  /** The least recently heard from comes first. */
  readonly unlisted = new Map<string, Contact>();
  readonly #host: ContactHost;
  readonly #maxUnlisted: number;
  readonly #updated: (update: PresenceUpdate) => void;
  /** By full address, so that a change of presence takes one lookup and changes no collection. */
  readonly #resources = new Map<string, Resource>();
  #order = 0;
  #me: Contact | undefined;

  constructor(host: ContactHost, maxUnlisted: number, updated: (update: PresenceUpdate) => void) {
    this.#host = host;
    this.#maxUnlisted = maxUnlisted;
    this.#updated = updated;
  }

  get me(): Contact {
    const { bare } = this.#host.connection.jid;
    if (this.#me?.jid.key !== bare.key) this.#me = this.listed.get(bare.key) ?? new Contact(this.#host, bare);
    return this.#me;
  }

  find({ key }: Jid): Contact | undefined {
    return this.listed.get(key) ?? this.unlisted.get(key) ?? (this.me.jid.key === key ? this.me : undefined);
  }

  /** The address of the item that `jid` means: its bare form, unless the roster lists the full one. */
  itemAddress(jid: Jid): Jid {
    return this.listed.get(jid.key)?.jid ?? this.listed.get(jid.bare.key)?.jid ?? jid.bare;
  }

  /** The known contact, or one that is not kept. */
  peek(jid: Jid): Contact {
    return this.find(jid) ?? new Contact(this.#host, jid);
  }

  /** The contact, which is kept from now on. */
  keep(jid: Jid): Contact {
    const contact = this.peek(jid);
    if (contact.listed || contact === this.me) return contact;
    this.unlisted.delete(jid.key);
    this.unlisted.set(jid.key, contact);
    for (const [key, oldest] of this.unlisted) {
      if (this.unlisted.size <= this.#maxUnlisted) break;
      this.unlisted.delete(key);
      this.#clearPresence(oldest);
    }
    return contact;
  }

  /** Returns the contact if the item changed it. */
  apply(item: RosterItem): Contact | undefined {
    const key = item.jid.key;
    const contact = this.peek(item.jid);
    const listed = item.subscription !== "remove";
    if (contact.listed === listed && (!listed || sameItem(contact.item, item))) return undefined;
    // Prosody sends no unavailable presence for a contact that we unsubscribe from.
    const isOutOfSight = !listed || (seesPresence(contact) && !seesPresence(item));
    contact.item = item;
    contact.listed = listed;
    this.unlisted.delete(key);
    if (listed) this.listed.set(key, contact);
    else this.listed.delete(key);
    if (isOutOfSight && contact !== this.me) this.#clearPresence(contact);
    return contact;
  }

  setPresence(current: Presence): void {
    const { jid } = current;
    const known = this.#resources.get(jid.key);
    const contact = known?.contact.listed ? known.contact : this.keep(jid.bare);
    const previous = known?.presence;
    if (known) {
      known.presence = current;
      known.order = ++this.#order;
    } else {
      const resource = { contact, presence: current, order: ++this.#order };
      // With no room for strangers, nothing would ever remove it.
      if (this.find(jid.bare)) this.#resources.set(jid.key, resource);
      contact.resources = [...contact.resources, resource];
      if (contact.resources.length > MAX_RESOURCES) this.#drop(contact, contact.presences[0]);
    }
    this.#updated({ contact, jid, previous, current });
  }

  /** A bare address takes all its resources with it. */
  removePresence(jid: Jid): void {
    const contact = this.find(jid.bare);
    if (!contact) return;
    if (jid.resource === undefined) this.#clearPresence(contact);
    else this.#drop(contact, contact.getPresence(jid));
    if (contact.resources.length === 0) this.unlisted.delete(contact.jid.key);
  }

  /** Nothing that an old session said is known to hold. */
  forgetPresence(): void {
    this.unlisted.clear();
    for (const { contact, presence } of [...this.#resources.values()]) this.#drop(contact, presence);
  }

  #clearPresence(contact: Contact): void {
    for (const presence of contact.presences) this.#drop(contact, presence);
  }

  #drop(contact: Contact, previous: Presence | undefined): void {
    if (!previous) return;
    this.#resources.delete(previous.jid.key);
    contact.resources = contact.resources.filter(({ presence }) => presence !== previous);
    this.#updated({ contact, jid: previous.jid, previous, current: undefined });
  }
}

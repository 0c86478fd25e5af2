import type { Element, Jid } from "@anyxmpp/core";
import { occupantIdOf } from "../../message/identify.js";
import { Presence } from "../../presence/presence.js";
import { type Item, itemOf } from "./elements.js";
import type { Affiliation, Role } from "./types.js";

/** Someone in a room. It is live: the same object follows them through changes of nick and role. */
export class Occupant {
  readonly #features: ReadonlySet<string>;
  #presence: Presence;
  #item: Item;

  /** @internal */
  constructor(jid: Jid, presence: Element, features: ReadonlySet<string>) {
    this.#features = features;
    this.#presence = new Presence(jid, presence);
    this.#item = itemOf(presence);
  }

  /** Their address in the room: `room@service/nick`. */
  get jid(): Jid {
    return this.#presence.jid;
  }

  get nick(): string {
    return this.jid.resource ?? "";
  }

  /** Their own address, if the room shows it to us. It is only the room's word: go by a message's `author`. */
  get realJid(): Jid | undefined {
    return this.#item.realJid;
  }

  /** The same for one account on every visit (XEP-0421). Absent unless the room vouches for it. */
  get id(): string | undefined {
    return occupantIdOf(this.#presence.element, this.#features);
  }

  get role(): Role {
    return this.#item.role;
  }

  get affiliation(): Affiliation {
    return this.#item.affiliation;
  }

  get presence(): Presence {
    return this.#presence;
  }

  /** @internal */
  update(jid: Jid, presence: Element, realJid = this.realJid): void {
    const item = itemOf(presence);
    this.#presence = new Presence(jid, presence);
    this.#item = item.realJid ? item : { ...item, realJid };
  }

  toJSON(): object {
    const { nick, jid, realJid, id, role, affiliation } = this;
    return { nick, jid, realJid, id, role, affiliation };
  }
}

import { type Connection, type Element, Jid, NS } from "@anyxmpp/core";
import { NS_CHAT_STATES } from "../extensions/namespaces.js";
import { delayOf } from "../message/delay.js";
import { BoundedMap } from "../util/bounded-map.js";

const MAX_CONVERSATIONS = 10_000;

/** Follows which resource each contact is chatting from (XEP-0296). */
export class Destinations {
  /** By bare address. An unlocked conversation holds that address itself. */
  readonly #destinations = new BoundedMap<string, Jid>(MAX_CONVERSATIONS);
  readonly #changed: (destination: Jid) => void;

  constructor(connection: Connection, changed: (destination: Jid) => void) {
    this.#changed = changed;
    connection.on("messageXml", (message) => this.#onMessage(message));
    connection.on("presenceXml", (presence) => this.#unlock(Jid.tryParse(presence.attrs.from)));
    connection.on("sessionEnd", () => {
      for (const destination of [...this.#destinations.values()]) this.#unlock(destination);
    });
  }

  /** Where messages to a contact go, if that contact has written to us. */
  get(jid: Jid): Jid | undefined {
    return this.#destinations.get(String(jid.bare));
  }

  #onMessage(message: Element): void {
    const { type } = message.attrs;
    const from = Jid.tryParse(message.attrs.from);
    if (type === "error" || message.getChild("gone", NS_CHAT_STATES)) this.#unlock(from);
    // Every device sends receipts, so only a body says where the person is. In a room, a resource is someone else.
    else if (from && type === "chat" && message.getChild("body") && !message.getChild("x", NS.mucUser)) {
      if (this.get(from) !== from) this.#move(delayOf(message) ? from.bare : from);
    }
  }

  #unlock(from: Jid | undefined): void {
    if (from && this.get(from)) this.#move(from.bare);
  }

  #move(destination: Jid): void {
    const previous = this.get(destination) ?? destination.bare;
    this.#destinations.set(String(destination.bare), destination);
    if (!previous.equals(destination)) this.#changed(destination);
  }
}

import { type Connection, Jid } from "@anyxmpp/core";
import { NS_CHAT_STATES } from "../extensions/namespaces.js";
import type { Message } from "../message/message.js";
import { messages } from "../message/messages.js";
import { BoundedMap } from "../util/bounded-map.js";

const MAX_CONVERSATIONS = 10_000;

/** Follows which resource each contact is chatting from (XEP-0296). */
export class Destinations {
  /** By bare address. An unlocked conversation holds that address itself. */
  readonly #destinations = new BoundedMap<string, Jid>(MAX_CONVERSATIONS);
  readonly #changed: (destination: Jid) => void;

  constructor(connection: Connection, changed: (destination: Jid) => void) {
    this.#changed = changed;
    // Every device sends receipts, so only a body says where the person is.
    messages(connection).onElement("body", (message) => this.#onBody(message));
    messages(connection).onElement(
      NS_CHAT_STATES,
      ({ from }, state) => state.is("gone") && this.#unlock(from),
    );
    connection.on(
      "messageXml",
      ({ attrs }) => attrs.type === "error" && this.#unlock(Jid.tryParse(attrs.from)),
    );
    connection.on("presenceXml", (presence) => this.#unlock(Jid.tryParse(presence.attrs.from)));
    connection.on("sessionEnd", () => {
      for (const destination of [...this.#destinations.values()]) this.#unlock(destination);
    });
  }

  /** Where messages to a contact go, if that contact has written to us. */
  get(jid: Jid): Jid | undefined {
    return this.#destinations.get(jid.bare.key);
  }

  #onBody({ from, type, chat, source, delay, element }: Message): void {
    // In a room, a resource is someone else.
    if (type !== "chat" || !chat.isBare || element.getChild("gone", NS_CHAT_STATES)) return;
    if (this.get(from) !== from) this.#move(source === "live" && !delay ? from : from.bare);
  }

  #unlock(from: Jid | undefined): void {
    if (from && this.get(from)) this.#move(from.bare);
  }

  #move(destination: Jid): void {
    const previous = this.get(destination) ?? destination.bare;
    this.#destinations.set(destination.bare.key, destination);
    if (!previous.equals(destination)) this.#changed(destination);
  }
}

import { type Connection, Jid } from "@anyxmpp/core";
import { NS_CARBONS, NS_MAM } from "../extensions/namespaces.js";
import { RoomMessage } from "../extensions/rooms/room.js";
import type { Message } from "../message/message.js";
import { BoundedMap } from "../util/bounded-map.js";
import type { BotInput } from "./context.js";
import { Mentions } from "./words.js";

/** They wrap another message. */
const ENVELOPES = [
  ["sent", NS_CARBONS],
  ["received", NS_CARBONS],
  ["result", NS_MAM],
] as const;

/** Reads messages as a bot does. */
export class InputReader {
  readonly #connection: Connection;
  readonly #mentions = new BoundedMap<string, Mentions>(100);

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Returns nothing for a message that a bot must not answer. */
  read(message: Message): BotInput | undefined {
    const { from, type, element, author, attachments } = message;
    const self = this.#connection.jid;
    const text = message.text?.trim() ?? "";
    if ((!text && attachments.length === 0) || message.isOwn || type === "error" || type === "headline")
      return undefined;
    if (ENVELOPES.some(([name, xmlns]) => element.getChild(name, xmlns))) return undefined;
    const room = message instanceof RoomMessage ? message.room : undefined;
    if (room ? author.nick === undefined : type === "groupchat") return undefined;
    const sender = author.account ?? (room ? from : from.bare);
    if (sender.key === self.bare.key || sender.key === self.domain) return undefined;
    const ownName = room?.nick ?? Jid.unescapeLocal(self.local ?? self.domain);
    if (!this.#mentions.has(ownName)) this.#mentions.set(ownName, new Mentions(ownName));
    const mentions = this.#mentions.get(ownName) as Mentions;
    return {
      message,
      text,
      prompt: mentions.rest(text) ?? text,
      isMentioned: mentions.isIn(text, message),
      attachments,
      sender,
      name: (room && author.nick) ?? from.local ?? from.domain,
      room,
      conversation: String(message.chat),
    };
  }
}

import { defineExtension, type Jid } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { childOf } from "../../message/children.js";
import type { Message } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import { BoundedMap } from "../../util/bounded-map.js";
import { detach } from "../../util/detach.js";
import { NS_CORRECT } from "../namespaces.js";
import type { Occupant } from "../rooms/occupant.js";
import { type Room, RoomMessage } from "../rooms/room.js";
import { Backlog } from "./backlog.js";
import { referenceId } from "./reference.js";

export { NS_CORRECT };

const MAX_IDS = 20_000;
const MAX_ID_LENGTH = 256;

/** Names an earlier message. Look it up by both fields: ids are unique only for one sender. */
export interface MessageReference {
  /** Its `from`. */
  readonly from: Jid;
  /** Its `referenceId()`. */
  readonly id: string;
}

/** Remembers who wrote recent messages, so that nobody else can correct or retract them. */
class Authorship {
  /** By author and any of the message's ids. */
  readonly #originals = new BoundedMap<string, MessageReference>(MAX_IDS);
  readonly #backlog = new Backlog();
  /** The author of each reference in a room, where a nick can change hands. */
  readonly #claims = new BoundedMap<string, string | undefined>(MAX_IDS);
  readonly #visits = new WeakMap<Room, WeakMap<Occupant, string>>();
  #visitCount = 0;

  constructor(connection: ImConnection) {
    messages(connection).onElement("body", (message) => this.note(message));
  }

  /** Safe to repeat. */
  note(message: Message): void {
    const id = referenceId(message);
    if (!id || id.length > MAX_ID_LENGTH || message.body === undefined) return;
    const { from, author } = message;
    const replaced = childOf(message.element, "replace", NS_CORRECT);
    if (author.nick !== undefined || replaced || message.type === "groupchat")
      this.#index(message, id, replaced?.attrs.id);
    else if (author.account) {
      const alias = message.id ?? id;
      this.#backlog.add(from, id, alias !== id && alias.length <= MAX_ID_LENGTH ? alias : "");
    }
  }

  /** The message of that id that the author of `message` wrote in the same conversation. */
  find(message: Message, id: string | undefined): MessageReference | undefined {
    const author = id && this.#authorOf(message);
    if (!author) return undefined;
    const { nick, account } = message.author;
    for (const noted of nick === undefined && account ? this.#backlog.take(account) : [])
      this.#set(author, [noted.id, noted.alias], { from: noted.from, id: detach(noted.id) });
    return this.#originals.get(`${author}\n${id}`);
  }

  /** A message of ours that a room echoed. */
  findOwn(room: Jid, id: string): MessageReference | undefined {
    return this.#originals.get(`own ${room.key}\n${id}`);
  }

  #index(message: Message, id: string, replacedId: string | undefined): void {
    const author = this.#authorOf(message);
    if (message.author.nick !== undefined && !this.#claim(`${message.from}\n${id}`, author)) return;
    if (author === undefined) return;
    // Some clients name the latest correction instead of the first message.
    const original = this.find(message, replacedId) ?? { from: message.from, id: detach(id) };
    const aliases = [id, message.id, message.originId];
    this.#set(author, aliases, original);
    if (message instanceof RoomMessage && message.isOwn)
      this.#set(`own ${message.room.jid.key}`, aliases, original);
  }

  #set(author: string, aliases: readonly (string | undefined)[], original: MessageReference): void {
    for (const alias of new Set(aliases))
      if (alias && alias.length <= MAX_ID_LENGTH)
        this.#originals.set(detach(`${author}\n${alias}`), original);
  }

  #claim(key: string, author: string | undefined): boolean {
    if (!this.#claims.has(key)) this.#claims.set(key, author);
    return this.#claims.get(key) === author;
  }

  #authorOf(message: Message): string | undefined {
    const { author, chat, type } = message;
    if (author.nick === undefined) return author.account && `account ${author.account.key}`;
    const visit =
      message instanceof RoomMessage && message.occupant && this.#visitOf(message.room, message.occupant);
    const who = author.occupantId ? `id ${author.occupantId.slice(0, MAX_ID_LENGTH)}` : visit;
    return who ? `${type === "groupchat" ? "room" : "private"} ${chat.bare.key} ${who}` : undefined;
  }

  /** A name for an occupant that lasts while we see them stay. */
  #visitOf(room: Room, occupant: Occupant): string {
    let visits = this.#visits.get(room);
    if (!visits) {
      visits = new WeakMap();
      this.#visits.set(room, visits);
      room.once("rejoining", () => this.#visits.delete(room));
    }
    const visit = visits.get(occupant) ?? `visit ${this.#visitCount++}`;
    visits.set(occupant, visit);
    return visit;
  }
}

export const authorship = /* @__PURE__ */ defineExtension(
  (connection: ImConnection) => new Authorship(connection),
);

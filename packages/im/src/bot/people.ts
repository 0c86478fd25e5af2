import type { Connection } from "@anyxmpp/core";
import type { Occupant } from "../extensions/rooms/occupant.js";
import { RoomMessage } from "../extensions/rooms/room.js";
import type { Message } from "../message/message.js";

/** One author within one chat. */
export interface Person {
  readonly name: string;
  /** False if only this visit to a room tells them from others. */
  readonly isLasting: boolean;
}

/** Tells authors apart, for their questions and sessions. It never goes by nick. */
export class People {
  readonly #connection: Connection;
  /** Such a name holds for the whole visit, even if the room shows us the account meanwhile. */
  readonly #visitors = new WeakMap<Occupant, string>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  authorOf(message: Message): Person {
    const { author, chat, type } = message;
    if (author.nick === undefined) return { name: chat.key, isLasting: true };
    const place = `${chat.bare.key} ${type === "groupchat" ? "public" : "private"}`;
    const occupant = message instanceof RoomMessage ? message.occupant : undefined;
    const known = occupant && this.#visitors.get(occupant);
    const lasting = author.occupantId ?? author.account?.key;
    if (known === undefined && lasting !== undefined) return { name: `${place} ${lasting}`, isLasting: true };
    const visitor = known ?? this.#connection.nextId();
    if (occupant) this.#visitors.set(occupant, visitor);
    return { name: `${place} ${visitor}`, isLasting: false };
  }
}

import type { Connection, Element, Jid } from "@anyxmpp/core";
import type { Identity } from "../../message/identify.js";
import { contentOptions, Message, type MessageContent } from "../../message/message.js";
import type { Occupant } from "./occupant.js";

/** What a message needs of its room. */
interface Answerable {
  send(content: MessageContent): Promise<string>;
  /** @internal */
  answerInPrivate(
    message: Message & { readonly occupant: Occupant | undefined },
    content: MessageContent,
  ): Promise<string>;
  readonly jid: Jid;
}

/** The members of a `RoomMessage`. */
export class MessageInRoom<Room extends Answerable> extends Message {
  readonly room: Room;
  /** The sender. Absent for the room itself, and wherever the nick may have changed hands, as in history. */
  readonly occupant: Occupant | undefined;

  /** @internal */
  constructor(
    connection: Connection,
    element: Element,
    from: Jid,
    identity: Identity,
    room: Room,
    occupant: Occupant | undefined,
  ) {
    super(connection, element, from, identity);
    this.room = room;
    this.occupant = occupant;
  }

  get isHistory(): boolean {
    return this.source === "roomHistory";
  }

  /** Absent if the room itself speaks. */
  get nick(): string | undefined {
    return this.from.resource;
  }

  get isPrivate(): boolean {
    return this.element.attrs.type !== "groupchat";
  }

  /** The sender's own address, if a room that we trust shows it to us. */
  get realJid(): Jid | undefined {
    const { account } = this.author;
    return account && (this.occupant?.realJid ?? account);
  }

  /** The sender's lasting id in this room (XEP-0421). Absent unless the room vouches for it. */
  get occupantId(): string | undefined {
    return this.author.occupantId;
  }

  /** Answers in the room, or in private if this was private. A private answer rejects if its asker has gone. */
  override reply(content: MessageContent): Promise<string> {
    const options = { thread: this.thread, answers: this, ...contentOptions(content) };
    return this.isPrivate && this.nick !== undefined
      ? this.room.answerInPrivate(this, options)
      : this.room.send(options);
  }

  override toJSON(): object {
    const { nick, realJid, occupantId, stanzaId, isHistory } = this;
    return { ...super.toJSON(), nick, realJid, occupantId, stanzaId, isHistory };
  }
}

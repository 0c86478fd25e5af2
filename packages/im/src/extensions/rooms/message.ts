import { type Connection, type Element, type Jid, NS } from "@anyxmpp/core";
import { contentOptions, Message, type MessageContent } from "../../message/message.js";
import { NS_MAM } from "../namespaces.js";
import { stanzaIdOf } from "../stamps.js";
import { type Occupant, occupantIdOf } from "./occupant.js";
import type { Room } from "./room.js";

/** A message in a room: to everyone, or to us alone. */
export class RoomMessage extends Message {
  readonly room: Room;
  /** The sender. Absent for the room itself, and in history, as the nick may have changed hands. */
  readonly occupant: Occupant | undefined;
  /** The room's echo of a message from our nick. */
  readonly isOwn: boolean;
  readonly isHistory: boolean;

  /** @internal */
  constructor(connection: Connection, element: Element, from: Jid, room: Room, isHistory: boolean) {
    super(connection, element, from);
    const nick = from.resource;
    this.room = room;
    this.occupant = isHistory || nick === undefined ? undefined : room.occupants.get(nick);
    this.isOwn = nick === room.nick;
    this.isHistory = isHistory;
  }

  /** Absent if the room itself speaks. */
  get nick(): string | undefined {
    return this.from.resource;
  }

  get isPrivate(): boolean {
    return this.element.attrs.type !== "groupchat";
  }

  /** The sender's own address, if the room shows it to us. */
  get realJid(): Jid | undefined {
    return this.occupant?.realJid;
  }

  /** The sender's lasting id in this room (XEP-0421). Absent unless the room vouches for it. */
  get occupantId(): string | undefined {
    return occupantIdOf(this.element, this.room.features) ?? this.occupant?.id;
  }

  /** The room's own id for the message (XEP-0359), as used in its archive. Absent unless it vouches for it. */
  get stanzaId(): string | undefined {
    const { features, jid } = this.room;
    const isTrusted = !this.isPrivate && (features.has(NS.sid) || features.has(NS_MAM));
    return isTrusted ? stanzaIdOf(this.element, jid) : undefined;
  }

  /** Answers in the room, or in private if this was private. */
  override reply(content: MessageContent): Promise<string> {
    const options = { thread: this.thread, ...contentOptions(content) };
    const nick = this.occupant?.nick ?? this.nick;
    return this.isPrivate && nick !== undefined
      ? this.room.sendPrivate(nick, options)
      : this.room.send(options);
  }

  override toJSON(): object {
    const { nick, realJid, occupantId, stanzaId, isOwn, isHistory } = this;
    return { ...super.toJSON(), nick, realJid, occupantId, stanzaId, isOwn, isHistory };
  }
}

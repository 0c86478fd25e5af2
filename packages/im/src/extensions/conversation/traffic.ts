import { Emitter, type EventMap, Jid } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { Message } from "../../message/message.js";
import { disco } from "../disco/disco.js";
import { RoomMessage } from "../rooms/message.js";
import { rooms } from "../rooms/rooms.js";

/** What every event of a conversation says. */
export interface ConversationNotice {
  /** In a room, the occupant's address. */
  readonly from: Jid;
  /** It comes from our own account, or is a room's echo of what we sent. */
  readonly isOwn: boolean;
  /** The message that carried it. In a room, a `RoomMessage`. */
  readonly message: Message;
}

/** The base of the extensions that add a payload to messages, in direct chats and in rooms alike. */
export abstract class ConversationExtension<Events extends EventMap<Events>> extends Emitter<Events> {
  /** @internal */
  protected readonly connection: ImConnection;

  /** @internal */
  constructor(connection: ImConnection, xmlns: string) {
    super((error) => connection.reportError(error));
    this.connection = connection;
    disco(connection).addFeature(xmlns);
    connection.on("offline", () => this.endIterators());
  }
}

/** Calls `listener` for each live message, direct or in a room. */
export function onLiveMessage(connection: ImConnection, listener: (message: Message) => void): void {
  // A `message` listener here would end the holding of messages that come before the application listens.
  connection.on("messageXml", (element) => {
    const { from, type } = element.attrs;
    const sender = from === undefined ? connection.jid.bare : Jid.tryParse(from);
    if (sender && type !== "error") listener(new Message(connection, element, sender));
  });
  rooms(connection).on("message", listener).on("privateMessage", listener).on("notification", listener);
}

export function noticeOf(connection: ImConnection, message: Message): ConversationNotice {
  const { from } = message;
  return {
    from,
    isOwn: message instanceof RoomMessage ? message.isOwn : from.bare.equals(connection.jid.bare),
    message,
  };
}

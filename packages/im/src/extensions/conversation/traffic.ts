import {
  type Element,
  Emitter,
  type EventMap,
  Jid,
  type JidLike,
  type MessageOptions,
  UsageError,
  xml,
} from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { Message } from "../../message/message.js";
import { disco } from "../disco/disco.js";
import { RoomMessage } from "../rooms/message.js";
import { Room } from "../rooms/room.js";
import { rooms } from "../rooms/rooms.js";

/** A contact's address, a joined room or its address, or an occupant's address for a private message. */
export type Recipient = JidLike | Room;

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

export function addressOf(to: Recipient): Jid {
  return to instanceof Room ? to.jid : Jid.parse(to);
}

export function roomOf(connection: ImConnection, to: Recipient): Room | undefined {
  return to instanceof Room ? to : rooms(connection).get(to);
}

export function sendTo(
  connection: ImConnection,
  to: Recipient,
  content: Omit<MessageOptions, "to">,
): Promise<string> {
  const address = addressOf(to);
  const room = roomOf(connection, to);
  if (!room) return connection.sendMessage({ ...content, to: address });
  return address.resource === undefined ? room.send(content) : room.sendPrivate(address.resource, content);
}

/** Sends into the conversation of `message`, which may be a copy of one that we sent. */
export function answer(
  connection: ImConnection,
  message: Message,
  content: Omit<MessageOptions, "to">,
): Promise<string> {
  if (message instanceof RoomMessage || message.type === "groupchat") return message.reply(content);
  const to = noticeOf(connection, message).isOwn ? message.to : message.from;
  return sendTo(connection, to, { thread: message.thread, ...content });
}

/** Asks servers to archive a message that has no body, or not to keep one at all (XEP-0334). */
export function hint(name: "store" | "no-store"): Element {
  return xml(name, "urn:xmpp:hints");
}

export function checkMessage(message: Message): Message {
  if (message instanceof Message) return message;
  throw new UsageError("Pass the Message itself, as an event or the archive gave it.");
}

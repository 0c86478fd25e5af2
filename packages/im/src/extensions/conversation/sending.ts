import { Jid, type JidLike, UsageError } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { type ImMessageOptions, Message } from "../../message/message.js";
import { Room } from "../rooms/room.js";
import { rooms } from "../rooms/rooms.js";

/** A contact's address, a joined room or its address, or an occupant's address for a private message. */
export type Recipient = JidLike | Room;

export function addressOf(to: Recipient): Jid {
  return to instanceof Room ? to.jid : Jid.parseLenient(to);
}

export function roomOf(connection: ImConnection, to: Recipient): Room | undefined {
  return to instanceof Room ? to : rooms(connection).get(to);
}

export function sendTo(
  connection: ImConnection,
  to: Recipient,
  content: Omit<ImMessageOptions, "to">,
): Promise<string> {
  const address = addressOf(to);
  const room = roomOf(connection, to);
  if (!room) return connection.sendMessage({ ...content, to: address });
  return address.resource === undefined ? room.send(content) : room.sendPrivate(address.resource, content);
}

/** Sends into the conversation of `message`, which may be a copy of one that we sent. */
export function answer(message: Message, content: Omit<ImMessageOptions, "to">): Promise<string> {
  return message.reply({ type: message.type === "groupchat" ? "groupchat" : "chat", ...content });
}

export function checkMessage(message: Message): Message {
  if (message instanceof Message) return message;
  throw new UsageError("Pass the Message itself, as an event or the archive gave it.");
}

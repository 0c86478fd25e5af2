import { type Connection, Jid, type JidLike } from "@anyxmpp/core";
import { messages } from "../../message/messages.js";
import type { RoomInbox } from "./inbox.js";
import type { Room } from "./room.js";

/** Like `rooms(im).get(address)`, for an extension that must not turn rooms on, or pull them into a bundle. */
export function findRoom(connection: Connection, address: JidLike): Room | undefined {
  return (messages(connection).inbound.rooms?.find(Jid.parseLenient(address)) as RoomInbox | undefined)?.room;
}

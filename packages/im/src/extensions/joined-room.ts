import type { Connection, Jid } from "@anyxmpp/core";
import { ImConnection } from "../im-connection.js";
import { findRoom } from "./rooms/find.js";

/** Whether the address is a room that we are in, or an occupant's, whose bare form is then not the person's. */
export function isInJoinedRoom(connection: Connection, jid: Jid): boolean {
  return connection instanceof ImConnection && findRoom(connection, jid.bare) !== undefined;
}

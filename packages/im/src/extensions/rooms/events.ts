import type { Invitation, InvitationDecline } from "./invitation.js";
import type { RoomMessage } from "./message.js";
import type { Occupant } from "./occupant.js";
import type { Room } from "./room.js";
import type { Departure } from "./types.js";

/** The live messages of rooms. Our own come back too, with `isOwn`. */
interface RoomMessageEvents {
  /** A message to everyone, with a body. */
  message: [message: RoomMessage];
  /** A message to us alone, with a body. */
  privateMessage: [message: RoomMessage];
  /** Either kind without a body, such as a chat state. */
  notification: [message: RoomMessage];
}

/** The events of a {@link Room}, with their listeners' arguments. */
export interface RoomEvents extends RoomMessageEvents {
  /** A message that the room replayed. */
  history: [message: RoomMessage];
  /** The subject changed after we joined. */
  subject: [change: { subject: string | undefined; nick: string | undefined }];
  /** Someone came after us. */
  occupantJoin: [occupant: Occupant];
  /** An occupant's presence, role or affiliation may have changed. */
  occupantUpdate: [occupant: Occupant];
  occupantRename: [change: { occupant: Occupant; previousNick: string }];
  occupantLeave: [departure: Departure & { occupant: Occupant }];
  /** We dropped out, and are getting back in. */
  rejoining: [room: Room];
  rejoined: [room: Room];
  /** We are out for good. */
  left: [departure: Departure];
}

/** The events of `rooms(im)`, with their listeners' arguments. */
export interface RoomsEvents extends RoomMessageEvents {
  /** We entered a room. A rejoin does not count. */
  joined: [room: Room];
  left: [departure: Departure & { room: Room }];
  invitation: [invitation: Invitation];
  invitationDeclined: [decline: InvitationDecline];
}

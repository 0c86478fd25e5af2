import type { Occupant } from "./occupant.js";
import type { Departure } from "./types.js";

/** The live messages of rooms. Our own come back too, with `isOwn`. */
interface RoomMessageEvents<RoomMessage> {
  /** A message to everyone, with a body. */
  message: [message: RoomMessage];
  /** A message to us alone, with a body. */
  privateMessage: [message: RoomMessage];
  /** Either kind without a body, such as a chat state. */
  notification: [message: RoomMessage];
}

/** How the list of occupants changes after we joined. */
export interface OccupantEvents {
  /** Someone came after us. */
  occupantJoin: [occupant: Occupant];
  /** An occupant's presence, role or affiliation may have changed. */
  occupantUpdate: [occupant: Occupant];
  occupantRename: [change: { occupant: Occupant; previousNick: string }];
  occupantLeave: [departure: Departure & { occupant: Occupant }];
}

/** The members of `RoomEvents`. */
export interface RoomEventsOf<Room, RoomMessage> extends RoomMessageEvents<RoomMessage>, OccupantEvents {
  /** A message that the room replayed. */
  history: [message: RoomMessage];
  /** The subject changed after we joined. */
  subject: [change: { subject: string | undefined; nick: string | undefined }];
  /** We dropped out, and are getting back in. */
  rejoining: [room: Room];
  rejoined: [room: Room];
  /** We are out for good. */
  left: [departure: Departure];
}

/** The members of `RoomsEvents`. */
export interface RoomsEventsOf<Room, RoomMessage> extends RoomMessageEvents<RoomMessage> {
  /** We entered a room. A rejoin does not count. */
  joined: [room: Room];
  left: [departure: Departure & { room: Room }];
}

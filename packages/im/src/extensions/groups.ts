export type { RoomMember } from "./rooms/admin-wire.js";
export type { RoomConfig } from "./rooms/config.js";
export type { RoomEvents, RoomsEvents } from "./rooms/events.js";
export type { Invitation, InvitationDecline } from "./rooms/invitation.js";
export { RoomMessage } from "./rooms/message.js";
export type { Occupant } from "./rooms/occupant.js";
export type { Room } from "./rooms/room.js";
export { type Rooms, rooms } from "./rooms/rooms.js";
export type { Affiliation, Departure, HistoryLimits, JoinOptions, Role, RoomState } from "./rooms/types.js";

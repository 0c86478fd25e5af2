export { Bot, type BotEvents } from "../bot/bot.js";
export type {
  BotContext,
  BotHandler,
  BotMiddleware,
  CommandContext,
  PatternContext,
} from "../bot/context.js";
export type { BotOptions, RateLimit, SubscriptionPolicy } from "../bot/options.js";
export {
  type Bookmarks,
  type BookmarksEvents,
  type BookmarkUpdate,
  bookmarks,
} from "./bookmarks/bookmarks.js";
export type { Bookmark } from "./bookmarks/wire.js";
export { type Carbons, type CarbonsEvents, carbons } from "./carbons.js";
export type { ForwardedMessage } from "./forwarded.js";
export type { CatchUpOptions } from "./history/catch-up.js";
export { type History, history } from "./history/history.js";
export type { ArchivedMessage } from "./history/message.js";
export type { ArchiveOptions, HistoryQuery } from "./history/wire.js";
export type { RoomMember } from "./rooms/admin-wire.js";
export type { RoomConfig } from "./rooms/config.js";
export type { RoomEvents, RoomsEvents } from "./rooms/events.js";
export type { Invitation, InvitationDecline } from "./rooms/invitation.js";
export { RoomMessage } from "./rooms/message.js";
export type { Occupant } from "./rooms/occupant.js";
export type { Room } from "./rooms/room.js";
export { type Rooms, rooms } from "./rooms/rooms.js";
export type { Affiliation, Departure, HistoryLimits, JoinOptions, Role, RoomState } from "./rooms/types.js";

export { Bot, type BotEvents } from "./bot/bot.js";
export type {
  AskOptions,
  BotAnswer,
  BotContext,
  BotHandler,
  BotMiddleware,
  CommandContext,
  PatternContext,
  StreamReplyOptions,
} from "./bot/context.js";
export type { BotOptions, CommandOptions, RateLimit, SubscriptionPolicy } from "./bot/options.js";
export { QuestionError } from "./bot/questions.js";
export * from "./chats/index.js";
export type { Account } from "./client/account.js";
export { Client, type ClientOptions } from "./client/client.js";
export type { ClientMessageOptions } from "./client/dispatcher.js";
export type { ClientEvents } from "./client/events.js";
export { type Avatar, type AvatarOptions, type Avatars, avatars } from "./extensions/avatars/avatars.js";
export type { AvatarInfo } from "./extensions/avatars/elements.js";
export { type Blocking, blocking } from "./extensions/blocking.js";
export { type Bookmarks, type BookmarkUpdate, bookmarks } from "./extensions/bookmarks/bookmarks.js";
export type { Bookmark } from "./extensions/bookmarks/elements.js";
export { type Carbons, carbons } from "./extensions/carbons.js";
export { type ClientState, clientState } from "./extensions/client-state.js";
export { type AdHocCommands, adHocCommands } from "./extensions/commands/commands.js";
export type { AdHocAction, AdHocNote } from "./extensions/commands/elements.js";
export type { AdHocDefinition } from "./extensions/commands/provider.js";
export type { AdHocHandler, AdHocRun } from "./extensions/commands/run.js";
export type { AdHocStep } from "./extensions/commands/step.js";
export type { MessageReference } from "./extensions/conversation/authorship.js";
export {
  type ChatState,
  type ChatStateNotice,
  type ChatStates,
  chatStates,
} from "./extensions/conversation/chat-states.js";
export { type Correction, type Corrections, corrections } from "./extensions/conversation/corrections.js";
export { type Marker, type Markers, markers } from "./extensions/conversation/markers.js";
export { type ReactionSet, type Reactions, reactions } from "./extensions/conversation/reactions.js";
export { referenceId } from "./extensions/conversation/reference.js";
export { type Replies, type Reply, replies } from "./extensions/conversation/replies.js";
export { type Retraction, type Retractions, retractions } from "./extensions/conversation/retractions.js";
export type { Recipient } from "./extensions/conversation/sending.js";
export type { ConversationNotice } from "./extensions/conversation/traffic.js";
export { type Disco, type DiscoOptions, disco } from "./extensions/disco/disco.js";
export type { DiscoIdentity, DiscoInfo, DiscoItem } from "./extensions/disco/info.js";
export type { DiscoProvider } from "./extensions/disco/responder.js";
export type {
  FormField,
  FormFieldInit,
  FormFieldType,
  FormOption,
  FormValue,
  FormValues,
} from "./extensions/forms/field.js";
export { DataForm, type DataFormInit, type DataFormType } from "./extensions/forms/form.js";
export type { ForwardedMessage } from "./extensions/forwarded.js";
export type { CatchUpOptions } from "./extensions/history/catch-up.js";
export type { HistoryQuery } from "./extensions/history/elements.js";
export { type History, history } from "./extensions/history/history.js";
export type { ArchivedMessage } from "./extensions/history/message.js";
export * from "./extensions/jingle/index.js";
export { type OutOfBand, type OutOfBandHandler, outOfBand } from "./extensions/out-of-band/out-of-band.js";
export { type Ping, ping } from "./extensions/ping.js";
export * from "./extensions/profile.js";
export type {
  PubsubAffiliation,
  PubsubItem,
  PubsubSubscription,
  PubsubSubscriptionState,
} from "./extensions/pubsub/elements.js";
export type { PubsubEvents, PubsubNotice } from "./extensions/pubsub/events.js";
export type {
  PublishOptions,
  PubsubItemsOptions,
  PubsubOptions,
  PubsubSubscribeOptions,
} from "./extensions/pubsub/options.js";
export { type Pubsub, pubsub } from "./extensions/pubsub/pubsub.js";
export { type DeliverOptions, type Receipt, type Receipts, receipts } from "./extensions/receipts.js";
export type { RegistrationForm } from "./extensions/registration/form.js";
export {
  type Registration,
  type RegistrationOptions,
  registration,
} from "./extensions/registration/registration.js";
export { type SignUpOptions, signUp } from "./extensions/registration/sign-up.js";
export type { RoomMember } from "./extensions/rooms/admin-elements.js";
export type { RoomConfig } from "./extensions/rooms/config.js";
export {
  type ListedRoom,
  type ListRoomsOptions,
  type RoomDirectory,
  roomDirectory,
} from "./extensions/rooms/directory.js";
export { findRoom } from "./extensions/rooms/find.js";
export type { InvitationDecline } from "./extensions/rooms/invitation.js";
export { type Moderated, type Moderation, moderation } from "./extensions/rooms/moderation.js";
export type { Occupant } from "./extensions/rooms/occupant.js";
export { type Room, type RoomEvents, RoomMessage } from "./extensions/rooms/room.js";
export { type Invitation, type Rooms, type RoomsEvents, rooms } from "./extensions/rooms/rooms.js";
export type {
  Affiliation,
  Departure,
  HistoryLimits,
  JoinOptions,
  Role,
  RoomState,
} from "./extensions/rooms/types.js";
export { type Voice, type VoiceRequest, voice } from "./extensions/rooms/voice.js";
export { type Software, type SoftwareVersion, softwareVersion } from "./extensions/software-version.js";
export type { FileEncryption } from "./extensions/upload/encryption.js";
export { UploadError } from "./extensions/upload/error.js";
export type { UploadData } from "./extensions/upload/source.js";
export {
  type FileSendOptions,
  type UploadedFile,
  type UploadOptions,
  type UploadService,
  type Uploads,
  uploads,
} from "./extensions/upload/uploads.js";
export type { VCard } from "./extensions/vcard/card.js";
export { type VCardOptions, type VCards, vcard } from "./extensions/vcard/vcard.js";
export { ImConnection, type ImConnectionEvents, type ImConnectionOptions } from "./im-connection.js";
export type { Attachment } from "./message/attachments.js";
export type { Delay } from "./message/delay.js";
export { DownloadError, type DownloadOptions } from "./message/download/options.js";
export {
  type HandlerOptions,
  handleMessages,
  type MessageHandler,
  type MessageHandling,
} from "./message/handlers.js";
export type { Author, MessageSource } from "./message/identify.js";
export type { OutOfBandLink } from "./message/link.js";
export { type Encryption, type ImMessageOptions, Message, type MessageContent } from "./message/message.js";
export { type Messages, type MessagesEvents, messages } from "./message/messages.js";
export {
  type IncomingMessage,
  type MessageStage,
  type OutgoingMessage,
  ProcessingError,
} from "./message/stage.js";
export { readAddress } from "./notify/addresses.js";
export { NotifyError, type NotifyOptions, notify } from "./notify/notify.js";
export type { OwnPresenceOptions } from "./presence/own-presence.js";
export type { Presence } from "./presence/presence.js";
export type { SubscriptionNotice, SubscriptionRequest } from "./presence/subscription.js";
export type { Gap, RecoveryOptions } from "./recovery/types.js";
export type { Contact, ContactUpdate, SubscriptionOptions } from "./roster/contact.js";
export type { PresenceUpdate } from "./roster/contact-book.js";
export type { Subscription } from "./roster/item.js";
export type { Roster } from "./roster/roster.js";

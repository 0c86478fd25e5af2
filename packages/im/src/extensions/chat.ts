export {
  type Avatar,
  type AvatarEvents,
  type AvatarOptions,
  type Avatars,
  avatars,
} from "./avatars/avatars.js";
export type { AvatarInfo } from "./avatars/elements.js";
export { type Blocking, type BlockingEvents, blocking } from "./blocking.js";
export { type ClientState, clientState } from "./client-state.js";
export { type AdHocCommands, adHocCommands } from "./commands/commands.js";
export type { AdHocNote } from "./commands/elements.js";
export type { AdHocDefinition } from "./commands/provider.js";
export type { AdHocHandler, AdHocRun } from "./commands/run.js";
export type { AdHocStep } from "./commands/step.js";
export type { MessageReference } from "./conversation/authorship.js";
export {
  type ChatState,
  type ChatStateNotice,
  type ChatStates,
  chatStates,
} from "./conversation/chat-states.js";
export { type Correction, type Corrections, corrections } from "./conversation/corrections.js";
export { type Marker, type Markers, markers } from "./conversation/markers.js";
export { type ReactionSet, type Reactions, reactions } from "./conversation/reactions.js";
export { referenceId } from "./conversation/reference.js";
export { type Replies, type Reply, replies } from "./conversation/replies.js";
export { type Retraction, type Retractions, retractions } from "./conversation/retractions.js";
export type { ConversationNotice, Recipient } from "./conversation/traffic.js";
export { UploadError } from "./upload/error.js";
export type { UploadData } from "./upload/source.js";
export {
  type UploadedFile,
  type UploadOptions,
  type UploadService,
  type Uploads,
  uploads,
} from "./upload/uploads.js";

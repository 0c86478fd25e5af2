export type { Chat, ChatSendOptions } from "./chat.js";
export { type Chats, chats } from "./chats.js";
export type { ChatMessage, ChatMessageStatus, ChatReaction, ChatSnapshot, ChatSummary } from "./snapshots.js";

import { type Connection, Jid, xml } from "@anyxmpp/core";
import { type Attachment, attachmentsOf } from "../message/attachments.js";
import type { Author } from "../message/identify.js";
import { linkElement, NS_OOB_X } from "../message/link.js";
import type { Encryption } from "../message/message.js";
import type { Sender, Step } from "./merge/events.js";
import type { Row } from "./merge/row.js";

/**
 * How far a message of ours has got. `sent` is to our server or the room, `delivered` is to a device of theirs,
 * and `read` in a room is by anyone.
 */
export type ChatMessageStatus = "sending" | "sent" | "delivered" | "read" | "failed";

/** Everyone who reacted to a message with one emoji. */
export interface ChatReaction {
  readonly emoji: string;
  readonly count: number;
  readonly authors: readonly Author[];
  /** We are one of them. */
  readonly isOwn: boolean;
}

/** A message in a timeline, with every change to it applied. It is frozen: a change makes a new one. */
export interface ChatMessage {
  /** Unique in its chat. For one of ours, it is what the send resolved with. */
  readonly id: string;
  /** Absent if it is retracted, has only attachments, or is encrypted in a way that we cannot read. */
  readonly text: string | undefined;
  readonly author: Author;
  readonly isOwn: boolean;
  readonly time: Date;
  /** Set on our own messages. */
  readonly status: ChatMessageStatus | undefined;
  readonly isEdited: boolean;
  /** Its author or a moderator has taken it back. */
  readonly isRetracted: boolean;
  /** Someone with its author's nick has retracted it, and the room cannot show that it was the author. */
  readonly mayBeRetracted: boolean;
  /** Set if a moderator removed it. `by` is their nick. */
  readonly moderation: { readonly by?: string | undefined; readonly reason?: string | undefined } | undefined;
  readonly reactions: readonly ChatReaction[];
  /** Names the message that it answers, for `chat.find()`. */
  readonly replyTo: string | undefined;
  readonly attachments: readonly Attachment[];
  /** How the text that it has now was encrypted. */
  readonly encryption: Encryption | undefined;
}

/** An open chat at one moment. */
export interface ChatSnapshot {
  /** Oldest first. */
  readonly messages: readonly ChatMessage[];
  readonly unread: number;
  /** Who is writing now. */
  readonly typing: readonly Author[];
  /** Whether `loadOlder()` may find more. */
  readonly hasOlder: boolean;
}

/** A chat as the list shows it. */
export interface ChatSummary {
  readonly jid: Jid;
  readonly isRoom: boolean;
  readonly unread: number;
  readonly lastMessage: ChatMessage | undefined;
}

export const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

const STATUSES: Record<Step, ChatMessageStatus> = {
  sending: "sending",
  queued: "sending",
  failed: "failed",
  sent: "sent",
  bounced: "failed",
  delivered: "delivered",
};

/** `seenAt` is the position up to which someone else has read. */
export function statusOf({ step, at }: Row, seenAt: number): ChatMessageStatus | undefined {
  const status = step && STATUSES[step];
  return at <= seenAt && (status === "sent" || status === "delivered") ? "read" : status;
}

export function messageOf(connection: Connection, row: Row, seenAt: number): ChatMessage {
  const { content, sender } = row;
  const links = content?.links?.map((link) => linkElement("x", NS_OOB_X, link));
  return Object.freeze({
    id: row.key,
    text: content?.text,
    author: authorOf(sender),
    isOwn: sender.isOwn === true,
    time: new Date(row.timeMs),
    status: statusOf(row, seenAt),
    isEdited: row.isEdited === true,
    isRetracted: content === undefined,
    mayBeRetracted: row.mayBeRetracted === true,
    moderation: row.moderation && Object.freeze({ ...row.moderation }),
    reactions: row.reactions ? reactionsOf(row.reactions) : NONE,
    replyTo: content?.replyTo,
    attachments: links ? Object.freeze(attachmentsOf(xml("message", {}, links), "", connection)) : NONE,
    encryption: row.encryption && Object.freeze({ ...row.encryption }),
  });
}

function authorOf({ account, nick, occupantId }: Sender): Author {
  return Object.freeze({ account: Jid.tryParse(account), nick, occupantId });
}

function reactionsOf(sets: NonNullable<Row["reactions"]>): readonly ChatReaction[] {
  const emojis = [...new Set(sets.flatMap((set) => set.emojis))];
  return Object.freeze(
    emojis.map((emoji) => {
      const senders = sets.filter((set) => set.emojis.includes(emoji)).map(({ sender }) => sender);
      const authors = Object.freeze(senders.map(authorOf));
      return Object.freeze({
        emoji,
        count: authors.length,
        authors,
        isOwn: senders.some(({ isOwn }) => isOwn),
      });
    }),
  );
}

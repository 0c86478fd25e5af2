import type { Jid } from "@anyxmpp/core";
import { NS_CARBONS, NS_MAM } from "../extensions/namespaces.js";
import { type Room, RoomMessage } from "../extensions/rooms/room.js";
import type { Message, MessageContent } from "../message/message.js";

/** One message to a bot. */
export interface BotContext {
  readonly message: Message;
  /** What the person wrote, without quotes and the white space around it. */
  readonly text: string;
  /** The sender's bare address. In a room that hides it, or that we do not trust, `room@service/nick`. */
  readonly sender: Jid;
  /** The nick in a room, else the user name. */
  readonly name: string;
  /** Set in a room, and for a private message through one. */
  readonly room: Room | undefined;
  /** The same for all messages of one chat or room. They are handled one at a time. */
  readonly conversation: string;
  /** Answers where the message came from. */
  reply(content: MessageContent): Promise<string>;
}

/** The context of a command's handler. */
export interface CommandContext extends BotContext {
  /** The name, in lower case and without the prefix. */
  readonly command: string;
  /** Everything after the name. */
  readonly rest: string;
  /** The same, split at white space. */
  readonly args: readonly string[];
}

/** The context of a pattern's handler. */
export interface PatternContext extends BotContext {
  readonly match: RegExpExecArray;
}

/** The conversation's next message waits for the promise that it returns. */
export type BotHandler<Context = BotContext> = (context: Context) => unknown;

/** Runs around the handlers. If it does not call `next`, they do not run. */
export type BotMiddleware = (context: BotContext, next: () => Promise<void>) => unknown;

/** They wrap another message. */
const ENVELOPES = [
  ["sent", NS_CARBONS],
  ["received", NS_CARBONS],
  ["result", NS_MAM],
] as const;

/** The context of a message, unless it is one that a bot must not answer. */
export function contextOf(message: Message, self: Jid): BotContext | undefined {
  const { from, type, element, author } = message;
  const text = message.text?.trim();
  if (!text || message.isOwn || type === "error" || type === "headline") return undefined;
  if (ENVELOPES.some(([name, xmlns]) => element.getChild(name, xmlns))) return undefined;
  const inRoom = message instanceof RoomMessage ? message : undefined;
  if (inRoom ? author.nick === undefined : type === "groupchat") return undefined;
  const sender = author.account ?? (inRoom ? from : from.bare);
  if (sender.equals(self.bare) || sender.equals(self.domain)) return undefined;
  return {
    message,
    text,
    sender,
    name: inRoom?.nick ?? from.local ?? from.domain,
    room: inRoom?.room,
    conversation: String(message.chat),
    reply: (content) => message.reply(content),
  };
}

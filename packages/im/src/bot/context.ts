import { type Jid, NS } from "@anyxmpp/core";
import { NS_CARBONS, NS_MAM, NS_REACTIONS, NS_RETRACT } from "../extensions/namespaces.js";
import { RoomMessage } from "../extensions/rooms/message.js";
import type { Room } from "../extensions/rooms/room.js";
import type { Message, MessageContent } from "../message/message.js";

/** One message to a bot. */
export interface BotContext {
  readonly message: Message;
  /** The body, without the white space around it. */
  readonly text: string;
  /** The sender's bare address. In a room that hides it, `room@service/nick`. */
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

/** Their bodies are only a fallback for other clients, or wrap another message. */
const NOT_SPOKEN = [
  ["sent", NS_CARBONS],
  ["received", NS_CARBONS],
  ["result", NS_MAM],
  ["retract", NS_RETRACT],
  ["reactions", NS_REACTIONS],
] as const;

/** The context of a message, unless it is one that a bot must not answer. */
export function contextOf(message: Message, self: Jid): BotContext | undefined {
  const { from, type, element } = message;
  const text = message.body?.trim();
  if (!text || type === "error" || type === "headline") return undefined;
  if (NOT_SPOKEN.some(([name, xmlns]) => element.getChild(name, xmlns))) return undefined;
  const inRoom = message instanceof RoomMessage ? message : undefined;
  if (inRoom ? inRoom.isOwn || inRoom.nick === undefined : type === "groupchat") return undefined;
  const sender = inRoom ? (inRoom.realJid?.bare ?? from) : from.bare;
  if (sender.equals(self.bare) || sender.equals(self.domain)) return undefined;
  // Occupants share their room's bare address.
  const isOccupant = inRoom ? inRoom.isPrivate : !!element.getChild("x", NS.mucUser);
  return {
    message,
    text,
    sender,
    name: inRoom?.nick ?? from.local ?? from.domain,
    room: inRoom?.room,
    conversation: String(isOccupant ? from : from.bare),
    reply: (content) => message.reply(content),
  };
}

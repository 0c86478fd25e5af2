import type { Jid, SendOptions } from "@anyxmpp/core";
import type { Room } from "../extensions/rooms/room.js";
import type { UploadData } from "../extensions/upload/source.js";
import type { UploadedFile, UploadOptions } from "../extensions/upload/uploads.js";
import type { Attachment } from "../message/attachments.js";
import type { Message, MessageContent } from "../message/message.js";

/** The default type of `ctx.session`. */
export type BotSession = Record<string, unknown>;

/** What a bot reads in a message. */
export interface BotInput {
  readonly message: Message;
  /** What the person wrote, without quotes and the white space around it. */
  readonly text: string;
  /** The same without a leading `Bot:` or `@bot`. */
  readonly prompt: string;
  /** The text names the bot, or replies to a message of its in a room. */
  readonly isMentioned: boolean;
  readonly attachments: readonly Attachment[];
  /** The sender's bare address. In a room that hides it, or that we do not trust, `room@service/nick`. */
  readonly sender: Jid;
  /** The nick in a room, else the user name. */
  readonly name: string;
  /** Set in a room, and for a private message through one. */
  readonly room: Room | undefined;
  /** The same for all messages of one chat or room. They are handled one at a time. */
  readonly conversation: string;
}

/** Options for `ctx.ask()`. */
export interface AskOptions extends SendOptions {
  /** How long the person has. Default 5 minutes, and 0 for ever. */
  timeoutMs?: number | undefined;
  /** They are listed under the question, and it is repeated until the answer is one of them or its number. */
  choices?: readonly string[] | undefined;
  /** The answers that cancel the question, in any case. Default: `cancel`, with or without the prefix. */
  cancelOn?: readonly string[] | undefined;
}

/** The answer to a question. With `choices`, its `text` is the choice as you spelled it. */
export interface BotAnswer extends BotInput {
  reply(content: MessageContent): Promise<string>;
}

/** Options for `ctx.stream()`. */
export interface StreamReplyOptions extends SendOptions {
  /** The least time between two edits. Default 1,000. */
  intervalMs?: number | undefined;
  /** The most text in one message. Default 6,000, which every server takes, even encrypted. */
  maxBytes?: number | undefined;
}

/** One message to a bot, and the ways to answer it. Each answer is encrypted if the message was. */
export interface BotContext<Session = BotSession> extends BotInput {
  /** The chat's state. It starts as `{}`, holds JSON, and is kept in the store. */
  session: Partial<Session>;
  /** Answers where the message came from. */
  reply(content: MessageContent): Promise<string>;
  /** Asks, and resolves with the same person's next message in this chat. Other messages are handled meanwhile. */
  ask(question: MessageContent, options?: AskOptions): Promise<BotAnswer>;
  /** Answers with a text that is still being made, as one message that is edited as it grows. Resolves with the whole text. */
  stream(pieces: AsyncIterable<string> | Iterable<string>, options?: StreamReplyOptions): Promise<string>;
  /** Shows that the bot is typing, until its next answer or the handler's end. It never rejects. */
  typing(): Promise<void>;
  /** Sets the bot's reactions to the message. */
  react(emojis: string | readonly string[]): Promise<string>;
  /** Replaces an answer, by the id that `reply` resolved with. */
  edit(id: string, content: MessageContent): Promise<string>;
  /** Uploads a file, and answers with it. */
  replyWithFile(data: UploadData, options?: UploadOptions): Promise<UploadedFile>;
}

/** The context of a command's handler. */
export interface CommandContext<Session = BotSession> extends BotContext<Session> {
  /** The name, in lower case and without the prefix. */
  readonly command: string;
  /** Everything after the name. */
  readonly rest: string;
  /** The same, split at white space. Quotes keep words together. */
  readonly args: readonly string[];
}

/** The context of a pattern's handler. */
export interface PatternContext<Session = BotSession> extends BotContext<Session> {
  readonly match: RegExpExecArray;
}

/** The conversation's next message waits for the promise that it returns. */
export type BotHandler<Context = BotContext> = (context: Context) => unknown;

/** Runs around the handlers. If it does not call `next`, they do not run. */
export type BotMiddleware<Session = BotSession> = (
  context: BotContext<Session>,
  next: () => Promise<void>,
) => unknown;

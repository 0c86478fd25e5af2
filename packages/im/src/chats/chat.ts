import { type Jid, type SendOptions, UsageError } from "@anyxmpp/core";
import { chatStates } from "../extensions/conversation/chat-states.js";
import { reactions } from "../extensions/conversation/reactions.js";
import { rooms } from "../extensions/rooms/rooms.js";
import type { UploadData } from "../extensions/upload/source.js";
import { type UploadOptions, uploads } from "../extensions/upload/uploads.js";
import type { ImConnection } from "../im-connection.js";
import type { Author } from "../message/identify.js";
import { type Content, type Post, SELF } from "./merge/events.js";
import type { Row } from "./merge/row.js";
import { correctionOf, encryptFor, markerFor, messageWith, retractionFor, sharedIdOf } from "./outgoing.js";
import { timed } from "./read.js";
import type { ReadPositions } from "./read-positions.js";
import type { Outgoing, Sends } from "./sends.js";
import { type ChatMessage, type ChatSnapshot, statusOf } from "./snapshots.js";
import type { ChatLog } from "./storage/log.js";
import type { ChatView } from "./view.js";

/** Options for `chat.send()`. */
export interface ChatSendOptions extends SendOptions {
  /** The message that it answers, or that message's `id`. */
  replyTo?: ChatMessage | string | undefined;
  /** With true, the send fails unless it is encrypted. Default: true in answer to an encrypted message, else the stages decide. */
  encrypt?: boolean | undefined;
}

/** @internal */
export interface ChatParts {
  readonly im: ImConnection;
  readonly log: ChatLog;
  readonly view: ChatView;
  readonly sends: Sends;
  readonly positions: ReadPositions;
}

/** A conversation with a contact, a room or an occupant. Its methods take one of `messages`, or its `id`. */
export class Chat {
  readonly jid: Jid;
  readonly #parts: ChatParts;

  /** @internal */
  constructor(parts: ChatParts) {
    this.#parts = parts;
    this.jid = parts.log.jid;
  }

  /** Calls `listener` after each change, and returns the function that undoes it. It needs no `this`. */
  readonly subscribe = (listener: () => unknown): (() => void) => this.#parts.view.subscribe(listener);

  /** The same frozen object until something changes. It needs no `this`. */
  readonly getSnapshot = (): ChatSnapshot => this.#parts.view.snapshot;

  /** The loaded messages, oldest first. It is the same frozen array until one of them changes. */
  get messages(): readonly ChatMessage[] {
    return this.#parts.view.timeline.messages;
  }

  get unread(): number {
    return this.#parts.log.summary.unread;
  }

  /** Who is writing now. */
  get typing(): readonly Author[] {
    return this.#parts.view.typing.authors;
  }

  /** Whether `loadOlder()` may find more. */
  get hasOlder(): boolean {
    return this.getSnapshot().hasOlder;
  }

  /** It is a room that we are in, or have been in. */
  get isRoom(): boolean {
    const { im, log } = this.#parts;
    return log.summary.joinedMs !== undefined || (this.jid.isBare && rooms(im).get(this.jid) !== undefined);
  }

  /** Resolves when `messages` has the latest stored ones. It needs no link. */
  ready(): Promise<void> {
    return this.#parts.im.track(this.#parts.view.open());
  }

  /** The loaded message that an `id` or a `replyTo` names. */
  find(id: string | undefined): ChatMessage | undefined {
    return id === undefined ? undefined : this.#parts.view.timeline.find(id);
  }

  /** Adds a page of older messages, from the store and then the archive, and resolves with how many it added. */
  loadOlder({ signal }: SendOptions = {}): Promise<number> {
    return this.#parts.im.track(this.#parts.view.loadOlder(signal));
  }

  /** Shows the message at once, and resolves with its `id` when it is sent. If that fails, it rejects, and the message stays as `failed`. */
  send(text: string, { replyTo, encrypt, signal }: ChatSendOptions = {}): Promise<string> {
    const { im, log, view, sends } = this.#parts;
    return im.track(() => {
      const answered = replyTo === undefined ? undefined : this.#loaded(replyTo);
      const content = {
        text: checkText(text),
        replyTo: answered && sharedIdOf(answered, this.isRoom),
        encrypt: encrypt ?? (answered && encryptFor(answered)),
      };
      const id = im.nextId();
      const sender = { account: im.jid.bare.key, visit: SELF, isOwn: true } as const;
      const shared = { ...timed(), sender, id, originId: id, content };
      const post: Post = {
        type: "post",
        ...shared,
        stanzaIds: [],
        inRoom: this.isRoom || undefined,
        isLocal: true,
      };
      this.ready();
      const sent = sends.attempt(log, id, { ...this.#outgoing(content), signal }, [post]);
      view.timeline.echo({ key: id, ...shared, step: "sending" });
      view.publish();
      return sent;
    });
  }

  /** Uploads a file and sends its link. The message appears when the upload is done. */
  sendFile(
    data: UploadData,
    options: UploadOptions & Pick<ChatSendOptions, "encrypt"> = {},
  ): Promise<string> {
    const { im, log, sends } = this.#parts;
    return im.track(async () => {
      sends.checkJoined(log);
      const room = this.isRoom ? rooms(im).get(this.jid) : undefined;
      const { messageId } = await uploads(im).send(room ?? this.jid, data, options);
      await log.idle();
      return messageId;
    });
  }

  /** Sends a `failed` message again. It keeps its ids, so that receivers can drop a repeat. */
  retry(message: ChatMessage | string, { signal }: SendOptions = {}): Promise<void> {
    return this.#change(message, (row) => {
      if (statusOf(row, 0) !== "failed" || !row.content)
        throw new UsageError("Only a failed message can be retried.");
      const content = { ...row.content, encrypt: encryptFor(row) ?? row.content.encrypt };
      return this.#parts.sends.attempt(this.#parts.log, row.key, { ...this.#outgoing(content), signal }, []);
    });
  }

  /** Replaces the text of a message of ours. */
  edit(message: ChatMessage | string, text: string, { signal }: SendOptions = {}): Promise<void> {
    return this.#change(message, (row) => {
      if (!checkOwn(row).content || statusOf(row, 0) === "failed")
        throw new UsageError("A retracted or failed message cannot be edited. Send a new one.");
      const encrypt = encryptFor(row) ?? row.content?.encrypt;
      const edited = this.#outgoing({ text: checkText(text), replyTo: row.content?.replyTo, encrypt });
      return this.#parts.sends.transmit(this.#parts.log, { ...correctionOf(row, edited), signal });
    });
  }

  /** Takes a message of ours back. One that failed is only removed here. */
  retract(message: ChatMessage | string, { signal }: SendOptions = {}): Promise<void> {
    const { log, sends } = this.#parts;
    return this.#change(message, (row) => {
      if (statusOf(checkOwn(row), 0) !== "failed")
        return sends.transmit(log, { ...retractionFor(row, this.isRoom), signal });
      const event = {
        type: "retraction",
        ...timed(),
        target: row.key,
        sender: row.sender,
        isEncrypted: true,
      } as const;
      return log.update({ arrivals: { events: [event], timing: "live" } });
    });
  }

  /** Sets all of our reactions to a message. `[]` removes them. */
  react(
    message: ChatMessage | string,
    emojis: string | readonly string[],
    options?: SendOptions,
  ): Promise<void> {
    const { im, log, sends } = this.#parts;
    return this.#change(message, (row) => {
      sends.checkJoined(log);
      return reactions(im).send({ to: this.jid, id: sharedIdOf(row, this.isRoom) }, emojis, options);
    });
  }

  /** Tells the other side whether we are writing. It sends only a change, so call it on every keystroke. */
  setTyping(isTyping: boolean): Promise<void> {
    const { im } = this.#parts;
    if (this.isRoom && !rooms(im).get(this.jid)) return Promise.resolve();
    return chatStates(im).send(this.jid, isTyping ? "composing" : "active");
  }

  /** Marks all as read, and tells our other devices. Unless `tellSender` is false, a sender who asked is told too. */
  markRead({ tellSender = true }: { tellSender?: boolean } = {}): Promise<void> {
    const { im, log, view, sends, positions } = this.#parts;
    return im.track(async () => {
      await view.open();
      await log.idle();
      const { readAt, lastRow, unread } = log.summary;
      const row =
        view.timeline.rows.findLast(({ sender }) => !sender.isOwn) ?? (unread > 0 ? lastRow : undefined);
      if (!row || row.at <= readAt) return;
      const unshared = row.stanzaId === undefined ? undefined : { id: row.stanzaId, at: row.at };
      await log.update({ note: () => ({ readAt: row.at, unshared }) });
      const canTell = im.isConnected && (!this.isRoom || rooms(im).get(this.jid)?.state === "joined");
      const marker = tellSender && canTell && markerFor(row, this.isRoom);
      // A marker that is refused, as in a room where we have no voice, leaves the chat no less read.
      await Promise.all([positions.share(log), marker && sends.transmit(log, marker).catch(() => {})]);
    });
  }

  /** Frees the loaded messages. The chat stays in the list, and `open()` loads them again. */
  close(): void {
    this.#parts.view.close();
  }

  /** Deletes what this device has stored of the chat. It leaves the list, unless it is a room that we are in. Archives and other devices keep theirs. */
  clear(): Promise<void> {
    const { im, log } = this.#parts;
    return im.track(log.clear({ staysListed: rooms(im).get(this.jid) !== undefined }));
  }

  #outgoing(content: Content): Outgoing {
    const answered =
      content.replyTo === undefined ? undefined : this.#parts.view.timeline.withId(content.replyTo);
    return messageWith(content, this.jid, answered);
  }

  /** Acts on the message as the store has it, and resolves when the timeline shows the result. */
  #change(message: ChatMessage | string, act: (row: Row) => Promise<unknown>): Promise<void> {
    const { im, log } = this.#parts;
    return im.track(async () => {
      await log.idle();
      await act(this.#loaded(message));
      await log.idle();
    });
  }

  #loaded(message: ChatMessage | string): Row {
    const row = this.#parts.view.timeline.withKey(typeof message === "string" ? message : message?.id);
    if (row) return row;
    throw new UsageError(
      `That is not a loaded message of the chat with ${this.jid}. Pass one of chat.messages.`,
    );
  }
}

function checkText(text: string): string {
  if (typeof text === "string" && text !== "") return text;
  throw new UsageError('A message needs its text as a string, as in chat.send("hi").');
}

function checkOwn(row: Row): Row {
  if (row.sender.isOwn) return row;
  throw new UsageError("Only your own messages can be edited or retracted.");
}

import { type Connection, type Element, Jid, type MessageOptions, type MessageType, NS } from "@anyxmpp/core";
import { type Attachment, attachmentsOf } from "./attachments.js";
import { childOf } from "./children.js";
import { type Delay, delayOf } from "./delay.js";
import { writtenText } from "./fallback.js";
import { type Author, type Identity, identify, type MessageSource, peerOf } from "./identify.js";
import { anyText, fieldText, textIn, textsOf } from "./texts.js";

/** A message to send through an `ImConnection`. */
export interface ImMessageOptions extends MessageOptions {
  /** With true, the send rejects unless a stage encrypts it. With false, none is asked to. Default: the stage decides. */
  encrypt?: boolean | undefined;
  /** The message that this one answers, which stages may follow. `reply()` sets it. */
  answers?: Message | undefined;
}

/** A body, or everything of a message but its address. */
export type MessageContent = string | Omit<ImMessageOptions, "to">;

/** How a message was encrypted. It is stored with the message, so it holds only JSON. */
export interface Encryption {
  /** Such as `omemo`. */
  readonly kind: string;
  /** The key of the device that wrote it. */
  readonly fingerprint?: string | undefined;
  /** How far we trusted that key when the message arrived. */
  readonly trust?: string | undefined;
}

export function contentOptions(content: MessageContent): Omit<ImMessageOptions, "to"> {
  return typeof content === "object" && content !== null ? content : { body: content };
}

/** A message, from any source. Its content is read from `element` on demand. `String(message)` gives the body. */
export class Message {
  /** Our own bare address if the server sent it for our account. */
  readonly from: Jid;
  /** The stanza, as the stages left it. */
  readonly element: Element;
  /** Set if a stage decrypted it. */
  readonly encryption: Encryption | undefined;
  readonly #connection: Connection;
  readonly #arrivedMs = Date.now();
  #known: Identity | undefined;
  #body: string | undefined;

  constructor(connection: Connection, element: Element, from?: Jid);
  /** @internal */
  constructor(connection: Connection, element: Element, from: Jid, identity: Identity);
  constructor(
    connection: Connection,
    element: Element,
    from = Jid.tryParse(element.attrs.from) ?? connection.jid.bare,
    identity?: Identity,
  ) {
    this.from = from;
    this.element = element;
    this.#connection = connection;
    this.#known = identity;
  }

  /**
   * A direct message's identity follows from its stanza alone, so it can wait until someone asks.
   * @internal
   */
  get identity(): Identity {
    this.#known ??= identify(this.#connection.jid, this.element, this.from, {}, this.#arrivedMs);
    return this.#known;
  }

  /**
   * Its source, unless it came direct and nobody has asked yet.
   * @internal
   */
  get knownSource(): MessageSource | undefined {
    return this.#known?.source;
  }

  /** The contact's or the room's bare address, or the occupant's for a private chat in a room. */
  get chat(): Jid {
    return this.identity.chat;
  }

  get author(): Author {
    return this.identity.author;
  }

  /** Our account wrote it, on this device or another. */
  get isOwn(): boolean {
    return this.identity.isOwn;
  }

  get source(): MessageSource {
    return this.identity.source;
  }

  /** Its id in our account's archive or, for a message to a whole room, in the room's (XEP-0359). */
  get stanzaId(): string | undefined {
    return this.identity.stanzaId;
  }

  /** When it arrived, or, if a server held or archived it, when that server got it. */
  get time(): Date {
    return new Date(this.identity.timeMs);
  }

  /** What the person wrote: the body without quotes and other fallbacks. Absent if the body is only a stand-in. */
  get text(): string | undefined {
    const { body } = this;
    return body && writtenText(this.element, body, this.encryption !== undefined);
  }

  get attachments(): Attachment[] {
    return attachmentsOf(this.element, this.body, this.#connection);
  }

  get to(): Jid {
    return Jid.tryParse(this.element.attrs.to) ?? this.#connection.jid;
  }

  get id(): string | undefined {
    return this.element.attrs.id;
  }

  /** The id that stays the same when the sender sends it again (XEP-0359). */
  get originId(): string | undefined {
    return childOf(this.element, "origin-id", NS.sid)?.attrs.id;
  }

  /** An absent or unknown type is `normal` (RFC 6121 §5.2.2). */
  get type(): MessageType {
    const { type } = this.element.attrs;
    return type === "chat" || type === "groupchat" || type === "headline" || type === "error"
      ? type
      : "normal";
  }

  get lang(): string | undefined {
    return this.element.attrs["xml:lang"];
  }

  get thread(): string | undefined {
    return fieldText(this.element, "thread");
  }

  get delay(): Delay | undefined {
    return delayOf(this.element);
  }

  /** The same as `anyBody()`. */
  get body(): string | undefined {
    this.#body ??= anyText(this.element, "body");
    return this.#body;
  }

  get subject(): string | undefined {
    return anyText(this.element, "subject");
  }

  /** By language tag. `""` holds the one without a tag. */
  get bodies(): Record<string, string> {
    return textsOf(this.element, "body");
  }

  get subjects(): Record<string, string> {
    return textsOf(this.element, "subject");
  }

  /** The body in exactly that language. */
  bodyIn(lang: string): string | undefined {
    return textIn(this.element, "body", lang);
  }

  subjectIn(lang: string): string | undefined {
    return textIn(this.element, "subject", lang);
  }

  /** The body in `lang`, else in the message's language, else the untagged one, else English, else any. */
  anyBody(lang?: string): string | undefined {
    return anyText(this.element, "body", lang);
  }

  anySubject(lang?: string): string | undefined {
    return anyText(this.element, "subject", lang);
  }

  /** Answers in the same chat, with the same type and thread. The answer to an encrypted message is encrypted. */
  reply(content: MessageContent): Promise<string> {
    const { type, element } = this;
    const isComponent = element.getNS() === NS.component;
    const peer = isComponent ? this.from : peerOf(this.#connection.jid, element, this.from);
    const options: ImMessageOptions = {
      type: type === "error" ? "normal" : type,
      thread: this.thread,
      from: isComponent ? this.to : undefined,
      answers: this,
      ...contentOptions(content),
      to: type === "groupchat" ? peer.bare : peer,
    };
    return this.#connection.sendMessage(options);
  }

  /**
   * Gives it the content that a stage made. Its identity stays that of the stanza that arrived.
   * @internal
   */
  rewrite(element: Element, encryption: Encryption | undefined): void {
    this.#known = this.identity;
    this.#body = undefined;
    Object.assign(this, { element, encryption });
  }

  toString(): string {
    return this.body ?? "";
  }

  /** The element has a link to its parent, which JSON cannot hold. */
  toJSON(): object {
    const { id, from, to, type, subject, body, thread, delay, chat, author, isOwn, source, encryption } =
      this;
    return { id, from, to, type, subject, body, thread, delay, chat, author, isOwn, source, encryption };
  }
}

/** Whether it is a `message` to listeners, rather than a `notification`. */
export function hasText(message: Message): boolean {
  return message.body !== undefined || message.subject !== undefined;
}

import { type Connection, type Element, Jid, type MessageOptions, type MessageType, NS } from "@anyxmpp/core";
import { type Delay, delayOf } from "./delay.js";
import { anyText, fieldText, textIn, textsOf } from "./texts.js";

/** A body, or everything of a message but its address. */
export type MessageContent = string | Omit<MessageOptions, "to">;

export function contentOptions(content: MessageContent): Omit<MessageOptions, "to"> {
  return typeof content === "object" && content !== null ? content : { body: content };
}

/** A received message. Its fields are read from `element` on demand. `String(message)` gives the body. */
export class Message {
  /** Our own bare address if the server sent it for our account. */
  readonly from: Jid;
  readonly element: Element;
  readonly #connection: Connection;
  #body: string | undefined;

  constructor(
    connection: Connection,
    element: Element,
    from = Jid.tryParse(element.attrs.from) ?? connection.jid.bare,
  ) {
    this.from = from;
    this.element = element;
    this.#connection = connection;
  }

  get to(): Jid {
    return Jid.tryParse(this.element.attrs.to) ?? this.#connection.jid;
  }

  get id(): string | undefined {
    return this.element.attrs.id;
  }

  /** The id that stays the same when the sender sends it again (XEP-0359). */
  get originId(): string | undefined {
    return this.element.getChild("origin-id", NS.sid)?.attrs.id;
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

  /** Answers the sender, or the room for a `groupchat`, with the same type and thread. */
  reply(content: MessageContent): Promise<string> {
    const { type } = this;
    return this.#connection.sendMessage({
      type: type === "error" ? "normal" : type,
      thread: this.thread,
      from: this.element.getNS() === NS.component ? this.to : undefined,
      ...contentOptions(content),
      to: type === "groupchat" ? this.from.bare : this.from,
    });
  }

  toString(): string {
    return this.body ?? "";
  }

  /** The element has a link to its parent, which JSON cannot hold. */
  toJSON(): object {
    const { id, from, to, type, subject, body, thread, delay } = this;
    return { id, from, to, type, subject, body, thread, delay };
  }
}

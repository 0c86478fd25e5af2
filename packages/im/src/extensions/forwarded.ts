import type { Connection, Element, Jid } from "@anyxmpp/core";
import { contentOptions, Message, type MessageContent } from "../message/message.js";

/** The `<message/>` that a carbon or an archive result wraps (XEP-0297). */
export function unwrap(wrapper: Element): { forwarded: Element; message: Element } | undefined {
  const forwarded = wrapper.getChild("forwarded", "urn:xmpp:forward:0");
  const message = forwarded?.getChild("message");
  return forwarded && message && { forwarded, message };
}

/** A copy of a message, which our account either sent or received. */
export class ForwardedMessage extends Message {
  readonly direction: "sent" | "received";
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection, element: Element, from: Jid, direction: "sent" | "received") {
    super(connection, element, from);
    this.direction = direction;
    this.#connection = connection;
  }

  /** The other party. */
  get peer(): Jid {
    return this.direction === "sent" ? this.to : this.from;
  }

  /** Writes to the other party. */
  override reply(content: MessageContent): Promise<string> {
    if (this.direction === "received") return super.reply(content);
    const { type, thread, to } = this;
    return this.#connection.sendMessage({ type, thread, ...contentOptions(content), to });
  }

  override toJSON(): object {
    return { ...super.toJSON(), direction: this.direction };
  }
}

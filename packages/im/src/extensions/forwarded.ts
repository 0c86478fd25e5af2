import type { Element, Jid } from "@anyxmpp/core";
import { Message } from "../message/message.js";

/** The `<message/>` that a carbon or an archive result wraps (XEP-0297). */
export function unwrap(wrapper: Element): { forwarded: Element; message: Element } | undefined {
  const forwarded = wrapper.getChild("forwarded", "urn:xmpp:forward:0");
  const message = forwarded?.getChild("message");
  return forwarded && message && { forwarded, message };
}

/** A copy of a message, which our account either sent or received. */
export class ForwardedMessage extends Message {
  /** What came through a room is `received`, even our own. */
  get direction(): "sent" | "received" {
    return this.isOwn && this.author.nick === undefined ? "sent" : "received";
  }

  /** The other party. */
  get peer(): Jid {
    return this.direction === "sent" ? this.to : this.from;
  }

  override toJSON(): object {
    return { ...super.toJSON(), direction: this.direction };
  }
}

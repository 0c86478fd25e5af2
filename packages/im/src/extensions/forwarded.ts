import type { Jid } from "@anyxmpp/core";
import { Message } from "../message/message.js";

export { unwrap } from "../recovery/elements.js";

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

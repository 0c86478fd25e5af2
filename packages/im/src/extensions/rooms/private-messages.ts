import { type Connection, type Jid, XmppError } from "@anyxmpp/core";
import type { ImMessageOptions } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import type { Outbound } from "../../message/outbound.js";
import type { Occupant } from "./occupant.js";

/** The error for something meant for a person whom we can no longer find behind their nick. */
export function occupantGone(room: Jid, nick: string | undefined): XmppError {
  return new XmppError(
    "occupant-gone",
    `"${nick}" has left ${room}, or we were out and cannot tell who has that nick now.`,
  );
}

/** Sends private messages to a person, and not to whoever has their nick by the time that the message leaves. */
export class PrivateMessages {
  readonly #outbound: Outbound;
  readonly #unsent = new Map<AbortController, Occupant>();

  constructor(connection: Connection) {
    this.#outbound = messages(connection).outbound as Outbound;
  }

  async send(occupant: Occupant, content: Omit<ImMessageOptions, "to">): Promise<string> {
    const withdrawal = new AbortController();
    const signal = content.signal ? AbortSignal.any([content.signal, withdrawal.signal]) : withdrawal.signal;
    this.#unsent.set(withdrawal, occupant);
    try {
      return await this.#outbound.send(
        { ...content, type: "chat", to: occupant.jid, signal },
        this.#outbound.outbox.send,
      );
    } finally {
      this.#unsent.delete(withdrawal);
    }
  }

  /** Call when that occupant, or any, may no longer have their nick. */
  withdraw(occupant?: Occupant): void {
    for (const [withdrawal, to] of this.#unsent)
      if (!occupant || to === occupant) withdrawal.abort(occupantGone(to.jid.bare, to.nick));
  }
}

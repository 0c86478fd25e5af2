import type { Connection, Jid } from "@anyxmpp/core";
import type { Author } from "../../message/identify.js";
import type { ImMessageOptions } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import type { Outbound } from "../../message/outbound.js";
import { checkOpen } from "../../util/state.js";
import { Wait } from "../../util/wait.js";
import type { Membership } from "./membership.js";
import type { Occupant } from "./occupant.js";
import type { Occupants } from "./occupants.js";
import { occupantGone } from "./refusal.js";
import type { SelfPing } from "./self-ping.js";

/** Who a private answer is for. */
export interface Asker {
  readonly author: Author;
  readonly occupant: Occupant | undefined;
}

interface Parts {
  readonly jid: Jid;
  readonly membership: Membership;
  readonly occupants: Occupants;
  readonly selfPing: SelfPing;
  whenIn(): Promise<unknown>;
}

type Content = Omit<ImMessageOptions, "to">;

/** Sends private messages to a person, and not to whoever has their nick by the time that the message leaves. */
export class PrivateMessages {
  readonly #connection: Connection;
  readonly #outbound: Outbound;
  readonly #unsent = new Map<AbortController, Occupant>();

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#outbound = messages(connection).outbound as Outbound;
  }

  async answer(room: Parts, { occupant, author }: Asker, content: Content): Promise<string> {
    const { occupants, membership } = room;
    if (!this.#connection.isConnected || membership.state !== "joined") {
      const current = new Wait({ signal: content.signal });
      this.#whenCurrent(room, author).then(current.resolve, current.reject);
      await current.promise;
    }
    const asker = occupant && occupants.has(occupant) ? occupant : occupants.find(author);
    if (!asker) throw occupantGone(room.jid, author.nick);
    return this.#send(asker, content);
  }

  /** Call when that occupant, or any, may no longer have their nick. */
  withdraw(occupant?: Occupant): void {
    for (const [withdrawal, to] of this.#unsent)
      if (!occupant || to === occupant) withdrawal.abort(occupantGone(to.jid.bare, to.nick));
  }

  /** While the link is down, our list of occupants is not to be believed. The ping's answer follows what we missed. */
  async #whenCurrent(room: Parts, { nick }: Author): Promise<void> {
    if (!this.#connection.isConnected) await room.selfPing.check();
    checkOpen(this.#connection);
    if (room.membership.state !== "joined") await room.whenIn();
    else if (!this.#connection.isConnected) throw occupantGone(room.jid, nick);
  }

  async #send(occupant: Occupant, content: Content): Promise<string> {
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
}

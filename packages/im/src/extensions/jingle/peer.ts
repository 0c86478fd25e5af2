import { Component, type Connection, type Element, type Jid } from "@anyxmpp/core";
import { MAX_DELAY_MS } from "../../util/wait.js";

/** The other party, and the address by which it knows us. */
export class Peer {
  constructor(
    readonly connection: Connection,
    readonly jid: Jid,
    readonly self: Jid = connection.jid,
  ) {}

  /** Sends an IQ-set, by default to the peer. With a signal, the signal alone limits the time. */
  set(payload: Element, signal?: AbortSignal, to = this.jid): Promise<Element> {
    const from = this.connection instanceof Component ? this.self : undefined;
    return this.connection.sendIq({
      type: "set",
      to,
      from,
      payload,
      signal,
      timeoutMs: signal && MAX_DELAY_MS,
    });
  }
}

/** An id means something only together with who uses it, so nobody can reach another's session or stream. */
export const keyOf = (jid: Jid | undefined, sid: string | undefined): string =>
  JSON.stringify([jid?.key, sid]);

import { Component, type Connection, type Element, type Jid, xml } from "@anyxmpp/core";
import { MAX_DELAY_MS } from "../../util/wait.js";
import { isInJoinedRoom } from "../joined-room.js";
import { findRoom } from "../rooms/find.js";

/** The other party. */
export class Peer {
  /** The address by which it knows us. */
  readonly self: Jid;
  /** It knows us through a room, so it must not learn our account or our server. */
  readonly isOccupant: boolean;
  readonly #from: Jid | undefined;

  /** `addressed` is where its request was sent, which matters to a component. */
  constructor(
    readonly connection: Connection,
    readonly jid: Jid,
    addressed: Jid = connection.jid,
  ) {
    const room = isInJoinedRoom(connection, jid) ? findRoom(connection, jid.bare) : undefined;
    this.isOccupant = room !== undefined;
    this.self = room ? room.jid.withResource(room.nick) : addressed;
    this.#from = connection instanceof Component ? addressed : undefined;
  }

  /** Sends an IQ-set, by default to the peer. With a signal, the signal alone limits the time. */
  set(payload: Element, signal?: AbortSignal, to = this.jid): Promise<Element> {
    const timeoutMs = signal && MAX_DELAY_MS;
    return this.connection.sendIq({ type: "set", to, from: this.#from, payload, signal, timeoutMs });
  }

  /** Sends an IQ-set whose answer changes nothing, so a peer that withholds answers makes us keep nothing. */
  post(payload: Element): void {
    const attrs = { type: "set", id: this.connection.nextId(), to: this.jid, from: this.#from };
    this.connection.send(xml("iq", attrs, payload)).catch(() => {});
  }
}

/** An id means something only together with who uses it, so nobody can reach another's session or stream. */
export const keyOf = (jid: Jid | undefined, sid: string | undefined): string =>
  JSON.stringify([jid?.key, sid]);

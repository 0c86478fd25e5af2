import {
  AbortError,
  ConnectionError,
  type Element,
  type PresenceOptions,
  type Sender,
  type XmppError,
} from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { Presence } from "../../presence/presence.js";

/** Sends our presence to rooms, with the show and status that our contacts see. */
export class RoomPresence {
  #version = 0;
  readonly #connection: ImConnection;
  #session: Sender | undefined;
  #own: Presence | undefined;

  constructor(connection: ImConnection) {
    this.#connection = connection;
    this.#own = connection.roster.me.getPresence(connection.jid);
    connection.onSession((session) => {
      this.#session = session;
    });
    connection.on("sessionEnd", () => {
      this.#session = undefined;
    });
  }

  /** Counts the changes of our show and status. */
  get version(): number {
    return this.#version;
  }

  /** Notes a broadcast presence, and returns whether rooms should hear of it. */
  note(presence: Element): boolean {
    const before = this.#own;
    const now = new Presence(this.#connection.jid, presence);
    this.#own = now;
    const isSame =
      before?.show === now.show && JSON.stringify(before?.statuses ?? {}) === JSON.stringify(now.statuses);
    if (!isSame) this.#version++;
    return !isSame;
  }

  /** Through the session where we have it, so that a rejoin goes ahead of queued messages. */
  send(options: PresenceOptions, failed = (error: XmppError) => this.#connection.reportError(error)): void {
    const own = options.type ? {} : { show: this.#own?.show, status: this.#own?.statuses };
    (this.#session ?? this.#connection).sendPresence({ ...own, ...options }).catch((error) => {
      // The end of a session has its own handling.
      if (!(error instanceof AbortError || error instanceof ConnectionError)) failed(error);
    });
  }
}

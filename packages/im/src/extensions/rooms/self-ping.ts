import { type Connection, type Jid, NS, StanzaError, xml } from "@anyxmpp/core";
import type { Timer } from "../../util/wait.js";

/** These come from a client of ours that does not know pings, so the room did pass the ping on. */
const STILL_IN = ["service-unavailable", "feature-not-implemented"];
const UNREACHABLE = ["remote-server-not-found", "remote-server-timeout"];

/** Resolves with the failure, or with nothing for a result. */
export function pingOccupant(connection: Connection, to: Jid, signal: AbortSignal): Promise<unknown> {
  return connection.sendIq({ type: "get", to, payload: xml("ping", NS.ping), signal }).then(
    () => undefined,
    (error: unknown) => error,
  );
}

/** Finds out that a room has forgotten us (XEP-0410). */
export class SelfPing {
  /** Set for each stanza from the room. */
  heard = false;
  readonly #connection: Connection;
  readonly #intervalMs: number;
  readonly #address: () => Jid;
  readonly #lost: () => void;
  #timer: Timer | undefined;
  #stay: AbortController | undefined;
  #check: Promise<void> | undefined;

  constructor(connection: Connection, intervalMs: number, address: () => Jid, lost: () => void) {
    this.#connection = connection;
    this.#intervalMs = intervalMs;
    this.#address = address;
    this.#lost = lost;
  }

  start(): void {
    this.#stay = new AbortController();
    if (this.#intervalMs === 0) return;
    this.#timer = setInterval(() => {
      if (!this.heard && this.#connection.isConnected) this.check();
      this.heard = false;
    }, this.#intervalMs);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#stay?.abort();
    this.#stay = undefined;
    this.#check = undefined;
  }

  /** Resolves after the answer, having called `lost` if we are out. No answer proves nothing. */
  check(): Promise<void> {
    if (this.#stay) this.#check ??= this.#ping(this.#stay.signal);
    return this.#check ?? Promise.resolve();
  }

  async #ping(signal: AbortSignal): Promise<void> {
    const to = this.#address();
    const failure = await pingOccupant(this.#connection, to, signal);
    if (signal.aborted) return;
    this.#check = undefined;
    if (!(failure instanceof StanzaError) || [...STILL_IN, ...UNREACHABLE].includes(failure.condition))
      return;
    // XEP-0410 reads item-not-found as a changed nick, but ejabberd also says it of a room that is gone.
    if (to.equals(this.#address())) this.#lost();
  }
}

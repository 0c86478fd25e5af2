import { type Connection, type Jid, NS, StanzaError, xml } from "@anyxmpp/core";
import { hasCondition } from "../request.js";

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
  readonly #connection: Connection;
  readonly #intervalMs: number;
  readonly #membership: { readonly address: Jid; rejoin(): void };
  /** Set while we are in the room. */
  #visit: { readonly signal: AbortSignal; isQuiet: boolean; check: Promise<void> | undefined } | undefined;

  constructor(
    connection: Connection,
    intervalMs: number,
    membership: { readonly address: Jid; rejoin(): void },
  ) {
    this.#connection = connection;
    this.#intervalMs = intervalMs;
    this.#membership = membership;
  }

  /** Watches a silent room until `signal` aborts. */
  start(signal: AbortSignal): void {
    const visit = { signal, isQuiet: false, check: undefined };
    const tick = () => {
      if (visit.isQuiet && this.#connection.isConnected) this.check();
      visit.isQuiet = true;
    };
    const timer = this.#intervalMs > 0 ? setInterval(tick, this.#intervalMs) : undefined;
    this.#visit = visit;
    signal.addEventListener("abort", () => {
      clearInterval(timer);
      this.#visit = undefined;
    });
  }

  noteTraffic(): void {
    if (this.#visit) this.#visit.isQuiet = false;
  }

  /** Resolves after the answer, having begun a rejoin if we are out. No answer proves nothing. */
  check(): Promise<void> {
    const visit = this.#visit;
    if (!visit) return Promise.resolve();
    const to = this.#membership.address;
    visit.check ??= pingOccupant(this.#connection, to, visit.signal).then((failure) => {
      visit.check = undefined;
      // XEP-0410 reads item-not-found as a changed nick, but ejabberd also says it of a room that is gone.
      if (saysOut(failure) && !visit.signal.aborted && to.key === this.#membership.address.key)
        this.#membership.rejoin();
    });
    return visit.check;
  }

  /** Resolves with whether the room has us, and so has handled all that we sent before. */
  async confirm(): Promise<boolean> {
    if (!this.#visit) return false;
    const failure = await pingOccupant(this.#connection, this.#membership.address, this.#visit.signal);
    return failure === undefined || hasCondition(failure, ...STILL_IN);
  }
}

function saysOut(failure: unknown): boolean {
  return failure instanceof StanzaError && !hasCondition(failure, ...STILL_IN, ...UNREACHABLE);
}

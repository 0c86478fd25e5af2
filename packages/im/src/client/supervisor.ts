import { type Connection, type ConnectionOptions, StreamError, type XmppError } from "@anyxmpp/core";
import { isEstablished } from "../util/state.js";
import { MAX_DELAY_MS, type Timer } from "../util/wait.js";

/** Servers ban an address after some failed logins, which would take the other accounts with it. */
const MAX_PERMANENT_FACTOR = 256;

/** Doubles each time, less up to half at random, so that accounts which failed together spread out. */
function backoff(failures: number, leastMs: number, mostMs: number): number {
  const fullMs = Math.min(mostMs, (leastMs || 1) * 2 ** failures);
  return Math.max(leastMs, fullMs * (1 - Math.random() / 2));
}

export interface SupervisorEvents {
  failed(error: XmppError): void;
  /** One of the supervisor's getters may have changed. */
  changed(): void;
}

/** Connects again where a connection gives up by itself: after a failed first attempt, or a permanent error. */
export class Supervisor {
  readonly #connection: Connection;
  readonly #reconnect: ConnectionOptions["reconnect"];
  readonly #events: SupervisorEvents;
  #attempt: Promise<void> | undefined;
  #timer: Timer | undefined;
  #isWanted = false;
  #failures = 0;
  #permanentFailures = 0;

  constructor(connection: Connection, reconnect: ConnectionOptions["reconnect"], events: SupervisorEvents) {
    this.#connection = connection;
    this.#reconnect = reconnect;
    this.#events = events;
    connection.on("streamReady", () => {
      this.#failures = 0;
      this.#permanentFailures = 0;
      events.changed();
    });
    connection.on("offline", (error) => {
      if (error && !this.#attempt) this.#retry(error);
      events.changed();
    });
  }

  /** The connection queues sends by itself. */
  get takesSends(): boolean {
    return isEstablished(this.#connection);
  }

  /** It is not connected yet, but an attempt is under way or due. */
  get isTrying(): boolean {
    return this.#attempt !== undefined || this.#timer !== undefined;
  }

  get isOnFirstAttempt(): boolean {
    return this.#attempt !== undefined && this.#failures === 0 && !this.takesSends;
  }

  /** Tries now, or once `after` is done. Resolves when that attempt is over, whatever came of it. */
  start(after?: Promise<void>): Promise<void> {
    this.#isWanted = true;
    this.#cancelTimer();
    if (this.#attempt || this.takesSends) return this.#attempt ?? Promise.resolve();
    const finish = (error?: XmppError) => {
      if (this.#attempt !== attempt) return;
      this.#attempt = undefined;
      if (error && error.condition !== "closed") {
        this.#retry(error);
        this.#events.failed(error);
      }
      this.#events.changed();
    };
    const attempt: Promise<void> = Promise.resolve(after)
      .then(() => (this.#attempt === attempt ? this.#connection.connect() : undefined))
      .then(() => finish(), finish);
    this.#attempt = attempt;
    return attempt;
  }

  stop(): Promise<void> {
    this.#isWanted = false;
    this.#attempt = undefined;
    this.#failures = 0;
    this.#cancelTimer();
    const closed = this.#connection.disconnect();
    this.#events.changed();
    return closed;
  }

  #retry(error: XmppError): void {
    // After a conflict, two processes would throw each other out for ever.
    const isReplaced = error instanceof StreamError && error.condition === "conflict";
    if (!this.#isWanted || this.#reconnect === false || isReplaced) return;
    const given = typeof this.#reconnect === "object" ? this.#reconnect : {};
    const minDelayMs = given.minDelayMs ?? Math.min(250, given.maxDelayMs ?? 250);
    const maxDelayMs = given.maxDelayMs ?? Math.max(30_000, minDelayMs);
    this.#failures++;
    const delayMs = error.permanent
      ? backoff(++this.#permanentFailures, maxDelayMs, maxDelayMs * MAX_PERMANENT_FACTOR)
      : backoff(this.#failures, minDelayMs, maxDelayMs);
    this.#cancelTimer();
    this.#timer = setTimeout(() => this.start(), Math.min(delayMs, MAX_DELAY_MS));
  }

  #cancelTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

import { Queue } from "../util/queue.js";

/** How long what we write may wait to be read. A ping, an ack or an urgent send waits as long. */
const TARGET_DELAY_MS = 1000;
const INITIAL_BYTES = 24 << 10;
/** Rate limits let a burst of about this much through at full speed, so prompt acks for it prove nothing. */
const BURST_BYTES = 32 << 10;
/** The window that follows the first, until the server has shown its rate. */
const PROBING_BYTES = 8 << 10;
const MIN_BYTES = 2 << 10;

interface Write {
  /** How much had been sent, with it. */
  readonly end: number;
  readonly at: number;
  /** How much had been acknowledged when it was made. */
  readonly acknowledged: number;
}

/**
 * How many bytes may be unacknowledged. A server that limits our rate just stops reading, so whatever we
 * write beyond that rate only delays what follows. The window doubles with each round trip while acks are
 * prompt, and otherwise becomes what the server acknowledges in `TARGET_DELAY_MS`.
 */
export class SendWindow {
  bytes = INITIAL_BYTES;
  /** How long the latest acknowledged write waited for that. */
  delayMs: number | undefined = undefined;
  readonly #writes = new Queue<Write>();
  #acknowledged = 0;
  #bytesPerMs = Infinity;
  /** The quickest ack, which is the network's part of a delay. */
  #roundTripMs = TARGET_DELAY_MS;
  /** How much of the present backlog has been acknowledged. */
  #backlogBytes = 0;
  #slowSince = Infinity;

  /** The server's rate in bytes a millisecond, if it has been slow for longer than a hiccup. */
  limitedRate(now: number): number | undefined {
    return now - this.#slowSince >= TARGET_DELAY_MS ? this.#bytesPerMs : undefined;
  }

  /** A new link. What was learnt of the server still holds. */
  restart(acknowledged: number): void {
    this.#writes.drain();
    this.#acknowledged = acknowledged;
    this.#backlogBytes = 0;
  }

  /** Both of these take totals of bytes, which never fall. */
  wrote(end: number, now: number): void {
    this.#writes.push({ end, at: now, acknowledged: this.#acknowledged });
  }

  acknowledge(total: number, hasBacklog: boolean, now: number): void {
    const fresh = total - this.#acknowledged;
    this.#acknowledged = total;
    this.#backlogBytes = hasBacklog ? this.#backlogBytes + fresh : 0;
    let write: Write | undefined;
    while ((this.#writes.peek()?.end ?? Infinity) <= total) write = this.#writes.shift();
    if (!write) return;
    const delayMs = now - write.at;
    this.delayMs = delayMs;
    this.#roundTripMs = Math.min(this.#roundTripMs, delayMs);
    this.#bytesPerMs = (total - write.acknowledged) / Math.max(delayMs, 1);
    const targetMs = TARGET_DELAY_MS + 2 * this.#roundTripMs;
    const fitting = Math.max(MIN_BYTES, this.#bytesPerMs * targetMs);
    if (delayMs < targetMs / 4) this.#slowSince = Infinity;
    else if (delayMs > targetMs / 2) this.#slowSince = Math.min(this.#slowSince, now);

    if (delayMs > targetMs) this.bytes = Math.min(this.bytes, fitting);
    else if (this.#backlogBytes > BURST_BYTES)
      this.bytes = Math.max(this.bytes, Math.min(this.bytes + fresh, fitting));
    else if (hasBacklog && this.bytes === INITIAL_BYTES) this.bytes = PROBING_BYTES;
  }
}

import { QueueFullError, UsageError, type XmppError } from "../errors.js";
import { abortable, type Deferred, deferred } from "../util/async.js";

/** The bound on the outbox's size, and the callers who wait for it to shrink. */
export class Capacity {
  readonly #limits: { readonly sendQueueBytes: number };
  readonly #outbox: { readonly bytes: number };
  #waiters: { maxBytes: number; done: Deferred<void> }[] = [];
  #threshold = -1;

  constructor(limits: { readonly sendQueueBytes: number }, outbox: { readonly bytes: number }) {
    this.#limits = limits;
    this.#outbox = outbox;
  }

  fits(bytes: number): boolean {
    return this.#outbox.bytes + bytes <= this.#limits.sendQueueBytes;
  }

  /** Throws unless `bytes` more fit. */
  check(bytes: number): void {
    if (this.fits(bytes)) return;
    const limit = this.#limits.sendQueueBytes;
    throw new QueueFullError(
      `The send queue has no room for ${bytes} more bytes. Await waitForRoom(), or raise limits.sendQueueBytes (${limit}).`,
    );
  }

  /** Resolves when `bytes` more would fit. */
  async room(bytes: number, signal: AbortSignal | undefined): Promise<void> {
    const limit = this.#limits.sendQueueBytes;
    if (!(bytes <= limit)) throw new UsageError(`${bytes} bytes can never fit. Raise limits.sendQueueBytes.`);
    if (!this.fits(bytes)) await this.wait(limit - bytes, signal);
  }

  /** Resolves once the outbox has shrunk to at most `maxBytes`. */
  wait(maxBytes: number, signal: AbortSignal | undefined): Promise<void> {
    const waiter = { maxBytes, done: deferred() };
    this.#waiters.push(waiter);
    this.#threshold = Math.max(this.#threshold, maxBytes);
    return abortable(waiter.done.promise, signal).catch((error) => {
      if (signal?.aborted) this.#waiters = this.#waiters.filter((other) => other !== waiter);
      throw error;
    });
  }

  update(): void {
    const { bytes } = this.#outbox;
    if (bytes > this.#threshold) return;
    for (const { maxBytes, done } of this.#waiters) if (bytes <= maxBytes) done.resolve();
    this.#waiters = this.#waiters.filter(({ maxBytes }) => bytes > maxBytes);
    this.#threshold = this.#waiters.reduce((most, { maxBytes }) => Math.max(most, maxBytes), -1);
  }

  fail(error: XmppError): void {
    for (const { done } of this.#waiters.splice(0)) done.reject(error);
    this.#threshold = -1;
  }
}

import type { XmppError } from "../errors.js";
import { abortable, type Deferred, deferred } from "../util/async.js";

/** Callers who wait for the outbox to shrink. */
export class CapacityWaiters {
  #waiters: { maxBytes: number; done: Deferred<void> }[] = [];
  #threshold = -1;

  /** Resolves once the outbox holds at most `maxBytes`. */
  wait(maxBytes: number, signal: AbortSignal | undefined): Promise<void> {
    const waiter = { maxBytes, done: deferred() };
    this.#waiters.push(waiter);
    this.#threshold = Math.max(this.#threshold, maxBytes);
    return abortable(waiter.done.promise, signal).catch((error) => {
      if (signal?.aborted) this.#waiters = this.#waiters.filter((other) => other !== waiter);
      throw error;
    });
  }

  update(bytes: number): void {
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

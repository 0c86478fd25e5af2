import { AbortError, XmppError } from "@anyxmpp/core";
import { RestError } from "../errors.js";
import { backOff, throwIfAborted } from "../util/async.js";

const MIN_RETRY_MS = 250;
const MAX_RETRY_MS = 30_000;

/** Background work on the REST service. It runs one at a time, and again after a passing failure. */
export class Job {
  readonly #work: (signal: AbortSignal) => Promise<void>;
  readonly #report: (error: unknown) => void;
  #controller = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;
  /** Passing failures in a row. */
  #failures = 0;

  constructor(work: (signal: AbortSignal) => Promise<void>, report: (error: unknown) => void) {
    this.#work = work;
    this.#report = report;
  }

  /** Runs after any run in progress, which may have missed what the caller just changed. */
  run(): Promise<void> {
    const { signal } = this.#controller;
    this.#next ??= this.#last.then(() => this.#attempt(signal));
    this.#last = this.#next.catch(() => {});
    return this.#next;
  }

  /** Runs in the background. An outage is reported once, not for each attempt. */
  start(): Promise<void> {
    return this.run().catch((error) => {
      if (!(error instanceof AbortError) && this.#failures <= 1) this.#report(error);
    });
  }

  /** Runs in the background after `delayMs`, unless a run is already planned. */
  startAfter(delayMs: number): void {
    if (this.#controller.signal.aborted) return;
    this.#timer ??= setTimeout(() => this.start(), Math.min(delayMs, 2 ** 31 - 1));
  }

  /** Aborts the present run and drops the planned ones. */
  cancel(): void {
    if (this.#controller.signal.aborted) return;
    this.stop();
    this.#controller = new AbortController();
  }

  /** Cancels for good. */
  stop(): void {
    this.#controller.abort();
    this.#next = undefined;
    this.#clearTimer();
  }

  async #attempt(signal: AbortSignal): Promise<void> {
    throwIfAborted(signal);
    this.#next = undefined;
    this.#clearTimer();
    try {
      await this.#work(signal);
      this.#failures = 0;
    } catch (error) {
      if (error instanceof XmppError && !error.permanent && !signal.aborted) this.#retry(error);
      else this.#failures = 0;
      throw error;
    }
  }

  #retry(error: XmppError): void {
    const askedMs = (error instanceof RestError && error.retryAfterMs) || 0;
    this.#clearTimer();
    this.startAfter(Math.max(askedMs, backOff(this.#failures++, MIN_RETRY_MS, MAX_RETRY_MS)));
    // The service keeps what we have not confirmed, so a retry is no reason to keep the process alive.
    this.#timer?.unref?.();
  }

  #clearTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

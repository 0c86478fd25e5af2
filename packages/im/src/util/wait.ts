import { AbortError, TimeoutError, UsageError, XmppError } from "@anyxmpp/core";

export const MAX_DELAY_MS = 2 ** 31 - 1;
export const DEFAULT_TIMEOUT_MS = 60_000;

export type Timer = ReturnType<typeof setTimeout>;

/** A delay that `setTimeout` can take. As on a connection, 0 means that there is no timer. */
export function duration(name: string, value: number | undefined, fallback: number): number {
  if (value === undefined) return fallback;
  if (typeof value === "number" && value >= 0) return Math.min(value, MAX_DELAY_MS);
  throw new UsageError(`${name} must be a number of milliseconds, 0 or more.`);
}

/** Waits for an answer that is no IQ reply. It is never an unhandled rejection. */
export class Wait<T = void> {
  readonly promise: Promise<T>;
  resolve!: (value: T) => void;
  reject!: (error: unknown) => void;

  /** Only times out if it is told `who` should answer. */
  constructor(
    { signal, timeoutMs }: { signal?: AbortSignal | undefined; timeoutMs?: number | undefined },
    who?: object,
  ) {
    const delayMs = duration("timeoutMs", timeoutMs, DEFAULT_TIMEOUT_MS);
    if (signal?.aborted) throw abortReason(signal);
    this.promise = new Promise<T>((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    const timeOut = () =>
      this.reject(
        new TimeoutError(`${who} did not answer within ${delayMs} ms. To wait longer, raise timeoutMs.`),
      );
    const timer = who && delayMs > 0 ? setTimeout(timeOut, delayMs) : undefined;
    const unwatch = onAbort(signal, this.reject);
    const cleanUp = () => {
      clearTimeout(timer);
      unwatch();
    };
    this.promise.then(cleanUp, cleanUp);
  }
}

/** Resolves when `work` has settled, or after `delayMs`, and leaves no timer behind. */
export function atMost(delayMs: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const done = () => resolve(clearTimeout(timer));
    const timer = setTimeout(done, delayMs);
    work.then(done, done);
  });
}

const watchers = new WeakMap<AbortSignal, Set<(error: XmppError) => void>>();

/** Returns the function that stops watching. All watchers of a signal share one listener, since Node warns past ten. */
export function onAbort(signal: AbortSignal | undefined, callback: (error: XmppError) => void): () => void {
  if (!signal) return () => {};
  const callbacks = watchers.get(signal) ?? new Set();
  if (!watchers.has(signal)) {
    signal.addEventListener("abort", () => {
      for (const each of callbacks) each(abortReason(signal));
    });
  }
  watchers.set(signal, callbacks.add(callback));
  return () => callbacks.delete(callback);
}

/** Our own signals carry their typed error as the reason. */
export function abortReason({ reason }: AbortSignal): XmppError {
  return reason instanceof XmppError ? reason : new AbortError(reason);
}

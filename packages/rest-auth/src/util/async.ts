import { AbortError, XmppError } from "@anyxmpp/core";

function abortError({ reason }: AbortSignal): XmppError {
  return reason instanceof XmppError ? reason : new AbortError(reason);
}

/** Stops waiting for `work` when `signal` aborts. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const stop = () => reject(abortError(signal));
    if (signal.aborted) stop();
    else signal.addEventListener("abort", stop, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}

export function sleep(delayMs: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const elapsed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, Math.min(delayMs, 2 ** 31 - 1));
  });
  return abortable(elapsed, signal).finally(() => clearTimeout(timer));
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

/** Doubles with each attempt, with jitter so that clients do not return together. */
export function backOff(attempt: number, minDelayMs: number, maxDelayMs: number): number {
  return Math.min(maxDelayMs, minDelayMs * 2 ** attempt * (1 + Math.random() / 2));
}

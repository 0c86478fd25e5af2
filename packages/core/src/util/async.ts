import { AbortError, XmppError } from "../errors.js";

export type Timer = ReturnType<typeof setTimeout>;

const MAX_DELAY_MS = 2 ** 31 - 1;

/** `setTimeout`, except that a huge delay waits instead of firing at once. */
export function after(delayMs: number, callback: () => void): Timer {
  return setTimeout(callback, Math.min(delayMs, MAX_DELAY_MS));
}

export function ignore(): void {}

export interface Deferred<T> {
  readonly promise: Promise<T>;
  resolve(value: T): void;
  reject(error: unknown): void;
}

/** A promise with its settling functions. It is never an unhandled rejection. */
export function deferred<T = void>(): Deferred<T> {
  let resolve!: (value: T) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise<T>((onValue, onError) => {
    resolve = onValue;
    reject = onError;
  });
  promise.catch(ignore);
  return { promise, resolve, reject };
}

/** The typed error for an aborted signal. Our own signals carry theirs as the reason. */
export function abortReason(signal: AbortSignal): XmppError {
  return signal.reason instanceof XmppError ? signal.reason : new AbortError(signal.reason);
}

/** Calls `callback` when `signal` aborts, or now if it has. Returns the function that stops watching. */
export function onAbort(signal: AbortSignal | undefined, callback: (error: XmppError) => void): () => void {
  if (!signal) return ignore;
  const listener = () => callback(abortReason(signal));
  if (signal.aborted) listener();
  else signal.addEventListener("abort", listener, { once: true });
  return () => signal.removeEventListener("abort", listener);
}

interface Watchers {
  readonly callbacks: Set<(error: XmppError) => void>;
  unwatch(): void;
}

const watchers = new WeakMap<AbortSignal, Watchers>();

/** `onAbort` for a signal that many sends may share. Node warns past ten listeners, and adds each in linear time. */
export function onSharedAbort(
  signal: AbortSignal | undefined,
  callback: (error: XmppError) => void,
): () => void {
  if (!signal || signal.aborted) return onAbort(signal, callback);
  const shared: Watchers = watchers.get(signal) ?? {
    callbacks: new Set(),
    unwatch: onAbort(signal, (error) => {
      for (const each of shared.callbacks) each(error);
    }),
  };
  watchers.set(signal, shared);
  shared.callbacks.add(callback);
  return () => {
    if (!shared.callbacks.delete(callback) || shared.callbacks.size > 0) return;
    watchers.delete(signal);
    shared.unwatch();
  };
}

/** Stops waiting for `work` when `signal` aborts. */
export function abortable<T>(work: PromiseLike<T> | T, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const unwatch = onAbort(signal, reject);
    Promise.resolve(work).then(resolve, reject).finally(unwatch);
  });
}

export function sleep(delayMs: number, signal: AbortSignal): Promise<void> {
  const { promise, resolve } = deferred();
  const timer = after(delayMs, resolve);
  return abortable(promise, signal).finally(() => clearTimeout(timer));
}

/** Runs `work` with a signal that aborts when `parent` does, or with `timeout()` after `timeoutMs`. */
export async function withDeadline<T>(
  parent: AbortSignal | undefined,
  timeoutMs: number,
  timeout: () => XmppError,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const unwatch = onAbort(parent, (error) => controller.abort(error));
  const timer = after(timeoutMs, () => controller.abort(timeout()));
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    unwatch();
  }
}

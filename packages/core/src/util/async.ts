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

/** React Native's `AbortController` drops the reason. */
const reasons = new WeakMap<AbortSignal, XmppError>();

/** Aborts one of our own controllers. */
export function abortWith(controller: AbortController, reason: XmppError): void {
  if (!controller.signal.aborted) reasons.set(controller.signal, reason);
  controller.abort(reason);
}

/** The typed error for an aborted signal. Our own signals carry theirs as the reason. */
export function abortReason(signal: AbortSignal): XmppError {
  const reason = reasons.get(signal) ?? signal.reason;
  return reason instanceof XmppError ? reason : new AbortError(reason);
}

interface Watchers {
  readonly callbacks: Set<{ callback(error: XmppError): void }>;
  listener(): void;
}

const watchers = new WeakMap<AbortSignal, Watchers>();

/**
 * Calls `callback` when `signal` aborts, or now if it has. Returns the function that stops watching.
 * All callbacks share one listener, since Node warns past ten, and adds each in linear time.
 */
export function onAbort(signal: AbortSignal | undefined, callback: (error: XmppError) => void): () => void {
  if (!signal) return ignore;
  if (signal.aborted) {
    callback(abortReason(signal));
    return ignore;
  }
  const { callbacks, listener } = watchers.get(signal) ?? watch(signal);
  const watcher = { callback };
  callbacks.add(watcher);
  return () => {
    if (!callbacks.delete(watcher) || callbacks.size > 0) return;
    watchers.delete(signal);
    signal.removeEventListener("abort", listener);
  };
}

function watch(signal: AbortSignal): Watchers {
  const shared: Watchers = {
    callbacks: new Set(),
    listener() {
      const error = abortReason(signal);
      for (const { callback } of shared.callbacks) callback(error);
    },
  };
  signal.addEventListener("abort", shared.listener, { once: true });
  watchers.set(signal, shared);
  return shared;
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
  const unwatch = onAbort(parent, (error) => abortWith(controller, error));
  const timer = after(timeoutMs, () => abortWith(controller, timeout()));
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    unwatch();
  }
}

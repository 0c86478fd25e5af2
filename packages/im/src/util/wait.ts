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
    const timeOut = () => this.reject(new TimeoutError(`${who} did not answer within ${delayMs} ms.`));
    const timer = who && delayMs > 0 ? setTimeout(timeOut, delayMs) : undefined;
    const waits = signal && waitsOn(signal).add(this.reject);
    const cleanUp = () => {
      clearTimeout(timer);
      waits?.delete(this.reject);
    };
    this.promise.then(cleanUp, cleanUp);
  }
}

const waitsBySignal = new WeakMap<AbortSignal, Set<(error: unknown) => void>>();

/** All waits on a signal share one listener, since Node warns past ten. */
function waitsOn(signal: AbortSignal): Set<(error: unknown) => void> {
  const waits = waitsBySignal.get(signal) ?? new Set();
  if (!waitsBySignal.has(signal)) {
    signal.addEventListener("abort", () => {
      for (const reject of waits) reject(abortReason(signal));
    });
  }
  waitsBySignal.set(signal, waits);
  return waits;
}

/** Our own signals carry their typed error as the reason. */
export function abortReason({ reason }: AbortSignal): XmppError {
  return reason instanceof XmppError ? reason : new AbortError(reason);
}

import { ignore } from "../util/async.js";

/**
 * `await`, `then`, `catch` and the `Promise` combinators all read a promise's `constructor`.
 * Noting that read tells whether anyone is waiting, and answering `Promise` keeps them on their native path.
 */
class WatchedPromise<T> extends Promise<T> {
  #watched = false;

  // React Native's promises adopt one that has their own `then`, and read nothing of it.
  // biome-ignore lint/suspicious/noThenProperty: it is a promise
  override then<A = T, B = never>(
    fulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    rejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return super.then(fulfilled, rejected);
  }

  static noteWatched(promise: object): void {
    if (#watched in promise) promise.#watched = true;
  }

  static isWatched(promise: WatchedPromise<unknown>): boolean {
    return promise.#watched;
  }

  /** Keeps a rejection from the process, and calls `unclaimed` if nobody has looked by the next turn. */
  static whenUnclaimed(promise: WatchedPromise<unknown>, unclaimed: () => void): void {
    if (promise.#watched) return;
    promise.catch(ignore);
    promise.#watched = false;
    setTimeout(() => promise.#watched || unclaimed(), 0);
  }
}

Object.defineProperty(WatchedPromise.prototype, "constructor", {
  get(this: object) {
    WatchedPromise.noteWatched(this);
    return Promise;
  },
});

/** Whether a promise reports its own failure if nobody awaits it. */
export function reportsItself(promise: Promise<unknown>): boolean {
  return promise instanceof WatchedPromise;
}

/** The result of a send. Its failure goes to whoever awaits it, or else to `report`. */
export class Outcome<T> {
  readonly promise: Promise<T>;
  resolve!: (value: T) => void;
  #reject!: (error: unknown) => void;
  readonly #report: (error: unknown) => void;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
    this.promise = new WatchedPromise<T>((resolve, reject) => {
      this.resolve = resolve;
      this.#reject = reject;
    });
    // Babel's classes take their prototype from `constructor`, which answers `Promise`.
    if (!reportsItself(this.promise)) Object.setPrototypeOf(this.promise, WatchedPromise.prototype);
  }

  get isAwaited(): boolean {
    return WatchedPromise.isWatched(this.promise as WatchedPromise<T>);
  }

  reject(error: unknown): void {
    WatchedPromise.whenUnclaimed(this.promise as WatchedPromise<T>, () => this.#report(error));
    this.#reject(error);
  }
}

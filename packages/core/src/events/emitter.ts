import { EventEmitter } from "eventemitter3";
import { ListenerError, TimeoutError, XmppError } from "../errors.js";
import { after, onAbort, type Timer } from "../util/async.js";
import { EventStream, type EventsOptions } from "./event-stream.js";
import { Outcome, reportsItself } from "./outcome.js";

/** Maps each event's name to its listener's arguments. */
export type EventMap<Events> = { [Name in keyof Events]: unknown[] };

/** Options for {@link Emitter.waitFor}. */
export interface WaitOptions<Args extends unknown[]> {
  filter?: (...args: Args) => unknown;
  timeoutMs?: number;
  signal?: AbortSignal | undefined;
}

type Listener = (...args: unknown[]) => unknown;

/** Typed events. A listener that throws or rejects is reported, and the other listeners still run. */
export class Emitter<Events extends EventMap<Events>> {
  readonly #events = new EventEmitter();
  readonly #guard: (this: Listener, ...args: unknown[]) => void;
  readonly #onError: ((error: XmppError) => void) | undefined;
  #streams: Set<{ end(): void }> | undefined;

  /** Failures go to `onError` if given, else to this emitter's `error` event. */
  constructor(onError?: (error: XmppError) => void) {
    this.#onError = onError;
    const report = (thrown: unknown) => this.reportError(thrown);
    // Each listener is registered as the context of this one function, so `off` needs no lookup table.
    this.#guard = function (...args) {
      call(this, args, report);
    };
  }

  on<Name extends keyof Events & string>(event: Name, listener: (...args: Events[Name]) => unknown): this {
    this.#events.on(event, this.#guardFor(event), listener);
    this.listenersChanged(event);
    return this;
  }

  once<Name extends keyof Events & string>(event: Name, listener: (...args: Events[Name]) => unknown): this {
    this.#events.once(event, this.#guardFor(event), listener);
    this.listenersChanged(event);
    return this;
  }

  off<Name extends keyof Events & string>(event: Name, listener: (...args: Events[Name]) => unknown): this {
    this.#events.off(event, this.#guardFor(event), listener);
    this.listenersChanged(event);
    return this;
  }

  listenerCount(event: keyof Events & string): number {
    return this.#events.listenerCount(event);
  }

  /** Resolves with the first argument of the next `event` that passes `filter`. */
  waitFor<Name extends keyof Events & string>(
    event: Name,
    { filter, timeoutMs, signal }: WaitOptions<Events[Name]> = {},
  ): Promise<Events[Name][0]> {
    let cleanUp = () => {};
    const heard = new Promise<Events[Name][0]>((resolve, reject) => {
      const listener = (...args: Events[Name]) => {
        try {
          if (!filter || filter(...args)) resolve(args[0]);
        } catch (thrown) {
          reject(thrown);
        }
      };
      this.on(event, listener);
      const unwatch = onAbort(signal, reject);
      let timer: Timer | undefined;
      if (timeoutMs !== undefined) {
        timer = after(timeoutMs, () =>
          reject(new TimeoutError(`No "${event}" event within ${timeoutMs} ms (timeoutMs).`)),
        );
      }
      cleanUp = () => {
        this.off(event, listener);
        unwatch();
        clearTimeout(timer);
      };
    });
    return this.track(heard.finally(() => cleanUp()));
  }

  /** Yields the first argument of each `event` from now on, for `for await`. */
  events<Name extends keyof Events & string>(
    event: Name,
    options: EventsOptions = {},
  ): AsyncIterableIterator<Events[Name][0]> {
    const listener = (...args: Events[Name]) => stream.push(args[0]);
    const stream = new EventStream<Events[Name][0]>(event, options, () => {
      this.off(event, listener);
      this.#streams?.delete(stream);
    });
    this.on(event, listener);
    this.#streams ??= new Set();
    this.#streams.add(stream);
    stream.watch(options.signal);
    return stream;
  }

  /** Delivers a failure that no promise carries: to `error`, or as a warning if nobody listens. */
  reportError(thrown: unknown): void {
    const error = thrown instanceof XmppError ? thrown : new ListenerError("A listener", thrown);
    if (this.#onError) this.#onError(error);
    else if (!this.#events.emit("error", error)) warn(error, 'Listen for "error" to handle this.');
  }

  /** Gives a promise the manners of a send: if nobody awaits it, its failure goes to `error`. */
  track<T>(work: PromiseLike<T> | (() => T | PromiseLike<T>)): Promise<T> {
    const outcome = new Outcome<T>((error) => this.reportError(error));
    const started = typeof work === "function" ? (async () => work())() : work;
    started.then(outcome.resolve, (error) => outcome.reject(error));
    return outcome.promise;
  }

  /** Returns whether anyone listened. */
  protected emit<Name extends keyof Events & string>(event: Name, ...args: Events[Name]): boolean {
    return this.#events.emit(event, ...args);
  }

  /** Called after `on`, `once` and `off`, for subclasses whose events cost something to produce. */
  protected listenersChanged(_event: keyof Events & string): void {}

  /** Ends every `for await` loop over this emitter, once it has read what is buffered. */
  protected endIterators(): void {
    for (const stream of this.#streams ?? []) stream.end();
  }

  #guardFor(event: string): (this: Listener, ...args: unknown[]) => void {
    return event === "error" ? guardErrorListener : this.#guard;
  }
}

function call(listener: Listener, args: unknown[], report: (thrown: unknown) => void): void {
  try {
    const result = listener(...args);
    if (result instanceof Promise && !reportsItself(result)) result.then(undefined, report);
  } catch (thrown) {
    report(thrown);
  }
}

/** Reporting this failure as an `error` event would loop. */
function guardErrorListener(this: Listener, ...args: unknown[]): void {
  call(this, args, (thrown) => warn(new ListenerError('The "error" listener', thrown), ""));
}

function warn(error: XmppError, advice: string): void {
  const frames =
    error instanceof ListenerError && error.cause instanceof Error ? error.cause.stack : undefined;
  const trace = frames?.match(/^ +at .*$/gm)?.join("\n");
  console.warn(`anyxmpp: ${error.name}: ${error.message} ${advice}${trace ? `\n${trace}` : ""}`);
}

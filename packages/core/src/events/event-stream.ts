import { QueueFullError } from "../errors.js";
import { type Deferred, deferred, ignore, onAbort } from "../util/async.js";
import { Queue } from "../util/queue.js";

/** Options for iterating over an event. */
export interface EventsOptions {
  /** How many events may wait for the loop. Default 1,000. */
  bufferSize?: number;
  /** On a full buffer, `"throw"` (the default) ends the loop with an error after what is buffered. */
  overflow?: "throw" | "dropOldest";
  signal?: AbortSignal | undefined;
}

/** A bounded buffer between an event and a `for await` loop. */
export class EventStream<T> implements AsyncIterableIterator<T> {
  readonly #values = new Queue<T>();
  readonly #readers = new Queue<Deferred<IteratorResult<T>>>();
  readonly #event: string;
  readonly #options: EventsOptions;
  readonly #unsubscribe: () => void;
  #unwatch = ignore;
  #ended = false;
  #error: Error | undefined;

  constructor(event: string, options: EventsOptions, unsubscribe: () => void) {
    this.#event = event;
    this.#options = options;
    this.#unsubscribe = unsubscribe;
  }

  watch(signal: AbortSignal | undefined): void {
    this.#unwatch = onAbort(signal, (error) => this.end(error));
  }

  push(value: T): void {
    const { bufferSize = 1000, overflow } = this.#options;
    const reader = this.#readers.shift();
    if (reader) reader.resolve({ value, done: false });
    else if (this.#values.length < bufferSize) this.#values.push(value);
    else if (overflow === "dropOldest") {
      this.#values.push(value);
      this.#values.shift();
    } else {
      this.end(
        new QueueFullError(
          `More than ${bufferSize} "${this.#event}" events waited for the loop. Raise bufferSize.`,
        ),
      );
    }
  }

  end(error?: Error): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#error = error;
    this.#unsubscribe();
    this.#unwatch();
    for (const reader of this.#readers.drain()) this.next().then(reader.resolve, reader.reject);
  }

  async next(): Promise<IteratorResult<T>> {
    if (this.#values.length > 0) return { value: this.#values.shift() as T, done: false };
    if (!this.#ended) {
      const reader = deferred<IteratorResult<T>>();
      this.#readers.push(reader);
      return reader.promise;
    }
    const error = this.#error;
    this.#error = undefined;
    if (error) throw error;
    return { value: undefined, done: true };
  }

  async return(): Promise<IteratorResult<T>> {
    this.#values.drain();
    this.end();
    return { value: undefined, done: true };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

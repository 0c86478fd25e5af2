import { abortable, throwIfAborted } from "./async.js";

interface Flight<T> {
  readonly result: Promise<T>;
  readonly controller: AbortController;
  waiting: number;
}

/** Lets concurrent callers share one piece of work, which is aborted only when all of them have left. */
export class SharedCall<T> {
  #flight: Flight<T> | undefined;

  async join(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    throwIfAborted(signal);
    this.#flight ??= this.#start(work);
    const flight = this.#flight;
    flight.waiting++;
    try {
      return await abortable(flight.result, signal);
    } finally {
      if (--flight.waiting === 0) {
        this.#land(flight);
        flight.controller.abort();
      }
    }
  }

  #start(work: (signal: AbortSignal) => Promise<T>): Flight<T> {
    const controller = new AbortController();
    const result = work(controller.signal).finally(() => this.#land(flight));
    const flight: Flight<T> = { result, controller, waiting: 0 };
    return flight;
  }

  #land(flight: Flight<T>): void {
    if (this.#flight === flight) this.#flight = undefined;
  }
}

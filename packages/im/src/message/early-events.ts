import type { Connection } from "@anyxmpp/core";

const MAX_WAITING = 100_000;

/**
 * Stored messages and requests arrive while `connect()` is still pending. A program that adds its
 * listener right after awaiting it would miss them, so those that nobody hears wait for that moment.
 */
export class EarlyEvents {
  readonly #connection: Connection;
  readonly #waiting = new Map<string, (() => void)[]>();
  #extensions = 0;

  constructor(connection: Connection) {
    this.#connection = connection;
    connection.on("streamReady", () => this.#releaseSoon()).on("offline", () => this.#release());
  }

  /** Whether an event of that name must wait: to keep the order, or because it would go unheard. */
  applies(name: string, isHeard: boolean): boolean {
    if (this.#waiting.size > 0 && this.#waiting.has(name)) return true;
    return !isHeard && (this.#extensions > 0 || this.#connection.state === "connecting");
  }

  hold(name: string, emit: () => void): void {
    const waiting = this.#waiting.get(name) ?? [];
    this.#waiting.set(name, waiting);
    if (waiting.push(emit) >= MAX_WAITING) this.#flush(name);
  }

  /** Makes events wait for `work` too, for a caller who awaits more than this connection. */
  extend(work: Promise<unknown>): void {
    this.#extensions++;
    work.then(() =>
      setTimeout(() => {
        this.#extensions--;
        this.#release();
      }),
    );
  }

  /** Call when an event has got a listener. */
  heard(name: string): void {
    if (this.#waiting.has(name)) queueMicrotask(() => this.#flush(name));
  }

  #releaseSoon(): void {
    if (this.#waiting.size > 0) setTimeout(() => this.#release());
  }

  #release(): void {
    if (this.#extensions === 0) for (const name of [...this.#waiting.keys()]) this.#flush(name);
  }

  #flush(name: string): void {
    const waiting = this.#waiting.get(name) ?? [];
    this.#waiting.delete(name);
    for (const emit of waiting) emit();
  }
}

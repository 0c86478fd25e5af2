import type { Connection } from "@anyxmpp/core";

/**
 * Stored messages and requests arrive while `connect()` is still pending. A program that adds its
 * listener right after awaiting it would miss them, so those that nobody hears wait for that moment.
 */
export class EarlyEvents {
  readonly #connection: Connection;
  #waiting: (() => void)[] = [];

  constructor(connection: Connection) {
    this.#connection = connection;
    const releaseSoon = () => this.#waiting.length > 0 && setTimeout(() => this.#release(), 0);
    connection.on("streamReady", releaseSoon).on("offline", () => this.#release());
  }

  /** Whether an event must wait: to keep the order, or because it would go unheard. */
  applies(isHeard: () => boolean): boolean {
    return this.#waiting.length > 0 || (this.#connection.state === "connecting" && !isHeard());
  }

  hold(emit: () => void): void {
    this.#waiting.push(emit);
  }

  #release(): void {
    for (const emit of this.#waiting.splice(0)) emit();
  }
}

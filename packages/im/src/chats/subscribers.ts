import { type Connection, UsageError } from "@anyxmpp/core";

/** The listeners of something that has snapshots. */
export class Subscribers {
  readonly #connection: Connection;
  readonly #subscriptions = new Set<{ readonly listener: () => unknown }>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get size(): number {
    return this.#subscriptions.size;
  }

  add(listener: () => unknown): () => void {
    if (typeof listener !== "function") throw new UsageError("subscribe() needs a function.");
    const subscription = { listener };
    this.#subscriptions.add(subscription);
    return () => void this.#subscriptions.delete(subscription);
  }

  notify(): void {
    const report = (error: unknown) => this.#connection.reportError(error);
    for (const subscription of [...this.#subscriptions]) {
      try {
        const result = this.#subscriptions.has(subscription) && subscription.listener();
        if (result instanceof Promise) result.catch(report);
      } catch (error) {
        report(error);
      }
    }
  }
}

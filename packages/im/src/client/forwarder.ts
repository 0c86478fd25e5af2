import type { ImConnectionEvents } from "../im-connection.js";
import type { Account } from "./account.js";

type Name = keyof ImConnectionEvents;
type Listener = (...args: unknown[]) => void;

interface ForwarderOutlet {
  listens(event: string): boolean;
  emit(event: string, ...args: unknown[]): void;
}

/**
 * Passes the accounts' events on, each only while someone listens: a listener on a connection has effects,
 * such as turning on the debug tap or keeping a bounce from `error`.
 */
export class Forwarder {
  readonly #outlet: ForwarderOutlet;
  readonly #taps = new Map<Account, Map<Name, Listener>>();
  readonly #events = new Set<Name>();

  constructor(outlet: ForwarderOutlet) {
    this.#outlet = outlet;
  }

  add(account: Account): void {
    this.#taps.set(account, new Map());
    for (const event of this.#events) this.update(event);
  }

  remove(account: Account): void {
    for (const [event, tap] of this.#taps.get(account) ?? []) account.connection.off(event, tap);
    this.#taps.delete(account);
  }

  /** Call when an event's listeners have changed. A name that connections never emit does no harm. */
  update(name: string): void {
    const event = name as Name;
    const isWanted = this.#outlet.listens(event);
    this.#events.add(event);
    for (const [account, taps] of this.#taps) {
      const tap = taps.get(event);
      if (isWanted && !tap) {
        const listener: Listener = (...args) => this.#forward(event, [...args, account]);
        taps.set(event, listener);
        account.connection.on(event, listener);
      } else if (!isWanted && tap) {
        taps.delete(event);
        account.connection.off(event, tap);
      }
    }
  }

  #forward(event: Name, args: unknown[]): void {
    this.#outlet.emit(event, ...args);
    // That may have been a `once` listener.
    if (!this.#outlet.listens(event)) this.update(event);
  }
}

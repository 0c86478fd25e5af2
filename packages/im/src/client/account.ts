import { Jid, type JidLike } from "@anyxmpp/core";
import { ImConnection, type ImConnectionOptions } from "../im-connection.js";
import { Destinations } from "./destinations.js";
import { Supervisor, type SupervisorEvents } from "./supervisor.js";

/** @internal */
interface AccountEvents extends SupervisorEvents {
  moved(destination: Jid): void;
}

/** One of a client's accounts. */
export class Account {
  /** The bare address that it was added with. */
  readonly jid: Jid;
  /** It stays the same across reconnects, so extensions and listeners need adding only once. */
  readonly connection: ImConnection;
  /** @internal */
  readonly supervisor: Supervisor;
  /** @internal */
  readonly destinations: Destinations;
  readonly #options: ImConnectionOptions;

  /** @internal */
  constructor(options: ImConnectionOptions, events: AccountEvents) {
    this.#options = options;
    this.connection = new ImConnection(options);
    this.jid = this.connection.jid.bare;
    this.supervisor = new Supervisor(this.connection, options.reconnect, events);
    this.destinations = new Destinations(this.connection, events.moved);
  }

  get isConnected(): boolean {
    return this.connection.isConnected;
  }

  /** Where a chat message to `jid` goes: a bare address follows the conversation's resource. */
  destinationFor(jid: JidLike): Jid {
    const address = Jid.parseLenient(jid);
    return (address.isBare && this.destinations.get(address)) || address;
  }

  /** @internal */
  hasOptionsOf(other: Account): boolean {
    return isSame(this.#options, other.#options);
  }

  toJSON(): object {
    return { jid: this.jid, isConnected: this.isConnected };
  }
}

/** Compares plain data by value, and anything else, such as a store or a function, by identity. */
function isSame(a: unknown, b: unknown): boolean {
  if (a instanceof Jid || b instanceof Jid) return String(a) === String(b);
  if (!isData(a) || !isData(b)) return Object.is(a, b);
  return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
}

function isData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || value instanceof Uint8Array || value?.constructor === Object;
}

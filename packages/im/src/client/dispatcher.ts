import { AbortError, ConnectionError, Jid, type JidLike, QueueFullError, UsageError } from "@anyxmpp/core";
import { findRoom } from "../extensions/rooms/find.js";
import type { ImMessageOptions } from "../message/message.js";
import { onAbort } from "../util/wait.js";
import type { Account } from "./account.js";

const MAX_WAITING = 10_000;

/** A message, and the account to send it from. */
export interface ClientMessageOptions extends Omit<ImMessageOptions, "from"> {
  /** Default: the one that `findAccountForDestJid` picks. */
  from?: JidLike | Account | undefined;
}

/** Picks the account for each message, and holds those whose account has yet to connect. */
export class Dispatcher {
  readonly #accounts: ReadonlyMap<string, Account>;
  /** Each sends or fails its message and returns true, or returns false to go on waiting. */
  readonly #waiting = new Set<() => boolean>();
  #isPaused = false;

  constructor(accounts: ReadonlyMap<string, Account>) {
    this.#accounts = accounts;
  }

  /** An account that knows the recipient, even if it is reconnecting, or else any that is online. */
  find(to: Jid): Account | undefined {
    return this.#acquainted(to) ?? [...this.#accounts.values()].find((account) => account.isConnected);
  }

  send(options: ClientMessageOptions): Promise<string> {
    const account = this.#choose(options);
    if (account) return transmit(account, options);
    if (this.#waiting.size >= MAX_WAITING)
      throw new QueueFullError(`${MAX_WAITING} messages already wait for an account to connect.`);
    return new Promise((resolve, reject) => {
      const attempt = () => {
        try {
          const chosen = this.#choose(options);
          if (!chosen) return false;
          resolve(transmit(chosen, options));
        } catch (error) {
          reject(error);
        }
        unwatch();
        return this.#waiting.delete(attempt);
      };
      this.#waiting.add(attempt);
      const unwatch = onAbort(options.signal, attempt);
    });
  }

  /** Call when an account's state has changed. */
  flush(): void {
    if (!this.#isPaused) for (const attempt of this.#waiting) attempt();
  }

  /** Makes several changes count as one. */
  withoutFlushing<T>(change: () => T): T {
    this.#isPaused = true;
    try {
      return change();
    } finally {
      this.#isPaused = false;
      this.flush();
    }
  }

  #acquainted(to: Jid): Account | undefined {
    const usable = [...this.#accounts.values()].filter(({ supervisor }) => supervisor.takesSends);
    const inRoom = usable.filter(({ connection }) => findRoom(connection, to));
    const listing =
      inRoom.length > 0 ? inRoom : usable.filter(({ connection }) => connection.roster.get(to)?.isOnRoster);
    const candidates = listing.length > 0 ? listing : usable;
    return (
      candidates.find(({ destinations }) => destinations.get(to)) ??
      listing.find((account) => account.isConnected) ??
      listing[0]
    );
  }

  /** Returns nothing if the message should wait, and throws if waiting cannot help. */
  #choose({ to, from, signal }: ClientMessageOptions): Account | undefined {
    if (signal?.aborted) throw new AbortError(signal.reason);
    const recipient = Jid.parseLenient(to);
    const all = from === undefined ? [...this.#accounts.values()] : [this.#named(from)];
    let chosen = from === undefined ? this.#acquainted(recipient) : undefined;
    // The roster that is still loading may be the one that lists the recipient.
    if (!chosen && all.some(({ supervisor }) => supervisor.isOnFirstAttempt)) return undefined;
    chosen ??=
      all.find((account) => account.isConnected) ?? all.find(({ supervisor }) => supervisor.takesSends);
    if (chosen || all.some(({ supervisor }) => supervisor.isTrying)) return chosen;
    const subject = from === undefined ? "No account is" : `${all[0]?.jid} is not`;
    throw new ConnectionError("not-connected", `${subject} connected. Call start() before sending.`);
  }

  #named(from: JidLike | Account): Account {
    const jid = Jid.parseLenient(
      typeof from === "object" && from !== null && "connection" in from ? from.jid : from,
    ).bare;
    const account = this.#accounts.get(jid.key);
    if (!account) throw new UsageError(`${jid} is not one of the client's accounts.`);
    return account;
  }
}

function transmit(account: Account, options: ClientMessageOptions): Promise<string> {
  const to = (options.type ?? "chat") === "chat" ? account.destinationFor(options.to) : options.to;
  return account.connection.sendMessage({ ...options, to, from: undefined });
}

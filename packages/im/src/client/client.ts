/// <reference lib="esnext.disposable" preserve="true" />
import { Emitter, Jid, type JidLike, type SendOptions, SerializeError, UsageError } from "@anyxmpp/core";
import type { ImConnectionOptions } from "../im-connection.js";
import { messages } from "../message/messages.js";
import type { OwnPresenceOptions } from "../presence/own-presence.js";
import type { Presence } from "../presence/presence.js";
import type { Contact } from "../roster/contact.js";
import { Account } from "./account.js";
import { type ClientMessageOptions, Dispatcher } from "./dispatcher.js";
import type { ClientEvents } from "./events.js";
import { Forwarder } from "./forwarder.js";

/** Defaults for every account of a {@link Client}. */
export type ClientOptions = Omit<
  ImConnectionOptions,
  "jid" | "username" | "password" | "credentials" | "store"
>;

const isRefusal = (error: unknown) => error instanceof UsageError || error instanceof SerializeError;

/** Keeps many accounts connected, and presents them as one. */
export class Client extends Emitter<ClientEvents> {
  readonly #defaults: ClientOptions;
  readonly #accounts = new Map<string, Account>();
  /** A successor waits for these, since it may need the same store and resource. */
  readonly #leaving = new Map<string, Promise<void>>();
  readonly #dispatcher = new Dispatcher(this.#accounts);
  readonly #forwarder = new Forwarder({
    listens: (event) => this.listenerCount(event as keyof ClientEvents) > 0,
    emit: this.emit.bind(this) as (event: string, ...args: unknown[]) => void,
  });
  #presence: OwnPresenceOptions | undefined;
  #isStarted = false;

  constructor(defaults: ClientOptions = {}) {
    super();
    this.#defaults = defaults;
  }

  /** Adds an account, and connects it if the client is started. Throws if its bare address is already there. */
  addAccount(options: ImConnectionOptions): Account {
    const account = this.#create(options);
    if (this.getAccount(account.jid))
      throw new UsageError(`${account.jid} is already an account. Remove it first.`);
    this.#adopt(account);
    return account;
  }

  /** Removes and disconnects an account, if it is there. */
  removeAccount(account: Account | JidLike): Promise<void> {
    return this.track(async () => {
      const found = this.getAccount(account instanceof Account ? account.jid : account);
      if (!found) return;
      this.#accounts.delete(found.jid.key);
      await this.#retire(found);
    });
  }

  removeAccounts(): Promise<void> {
    return this.setAccounts([]);
  }

  /** Makes these the accounts. One whose options are unchanged stays connected. If any is invalid, nothing changes. */
  setAccounts(accounts: readonly ImConnectionOptions[]): Promise<void> {
    return this.track(async () => {
      const wanted = new Map(
        accounts.map((options) => this.#create(options)).map((one) => [one.jid.key, one]),
      );
      if (wanted.size < accounts.length)
        throw new UsageError("Two of the accounts have the same bare address.");
      const stale = this.getAccounts().filter((old) => !wanted.get(old.jid.key)?.hasOptionsOf(old));
      for (const old of stale) this.#accounts.delete(old.jid.key);
      // Waiting messages must not see the gap between an account and its successor.
      const closed = this.#dispatcher.withoutFlushing(() => {
        const retired = stale.map((old) => this.#retire(old));
        for (const account of wanted.values()) if (!this.getAccount(account.jid)) this.#adopt(account);
        return retired;
      });
      await Promise.all(closed);
    });
  }

  getAccount(jid: JidLike): Account | undefined {
    return this.#accounts.get(Jid.parseLenient(jid).bare.key);
  }

  getAccounts(): Account[] {
    return [...this.#accounts.values()];
  }

  getConnectedAccounts(): Account[] {
    return this.getAccounts().filter((account) => account.isConnected);
  }

  /** Connects every account. Resolves when each has connected or failed once, and never rejects. */
  start(): Promise<void> {
    this.#isStarted = true;
    const attempts = Promise.all(this.getAccounts().map((account) => this.#connect(account)));
    // One account is online while another still connects, so unheard messages wait for listeners added after all of them.
    for (const { connection } of this.getAccounts()) messages(connection).early.extend(attempts);
    return attempts.then(() => {});
  }

  /** Tries the accounts that are offline now, instead of when their backoff ends. The same as `start()`. */
  updateConnections(): Promise<void> {
    return this.start();
  }

  /** Disconnects every account and stops retrying. `start()` may follow. */
  async disconnect(): Promise<void> {
    this.#isStarted = false;
    const closing = this.#dispatcher.withoutFlushing(() =>
      this.getAccounts().map(({ supervisor }) => supervisor.stop()),
    );
    await Promise.all([...closing, ...this.#leaving.values()]);
    if (!this.#isStarted) this.endIterators();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.disconnect();
  }

  /** Sends a message, once its account is connected. A chat to a bare address follows the conversation's resource. */
  sendMessage(options: ClientMessageOptions): Promise<string> {
    return this.track(() => this.#dispatcher.send(options));
  }

  /** Sets the presence of every account, and of those added later. It waits only for those that are online. */
  setPresence({ signal, ...presence }: OwnPresenceOptions & SendOptions = {}): Promise<void> {
    return this.track(async () => {
      const previous = this.#presence;
      this.#presence = presence;
      const updates = this.getAccounts().map(({ connection, isConnected }) => {
        const update = connection.setPresence({ ...presence, signal });
        if (isConnected || connection.state === "offline") return update;
        // Wait only for a refusal of the options. It is remembered for the next session, even if this attempt fails.
        const checked = update.catch((error) => {
          if (isRefusal(error) || signal?.aborted) throw error;
        });
        return Promise.race([checked, new Promise((resolve) => setTimeout(resolve))]);
      });
      await Promise.all(updates).catch((error) => {
        if (isRefusal(error) && this.#presence === presence) this.#presence = previous;
        throw error;
      });
    });
  }

  /** The account that is in the room `jid` or has it on its roster, else one that `jid` has written to, else any that is online. */
  findAccountForDestJid(jid: JidLike): Account | undefined {
    return this.#dispatcher.find(Jid.parseLenient(jid));
  }

  /** The contact as each connected account knows it. */
  getContactsForJid(jid: JidLike): Contact[] {
    const address = Jid.parseLenient(jid);
    return this.getConnectedAccounts().flatMap(({ connection }) => connection.roster.get(address) ?? []);
  }

  /** The contact's presence with the highest priority, across all accounts. */
  getPriorityPresenceForJid(jid: JidLike): Presence | undefined {
    const presences = this.getContactsForJid(jid).flatMap((contact) => contact.priorityPresence ?? []);
    return presences.sort((a, b) => b.priority - a.priority)[0];
  }

  protected override listenersChanged(event: keyof ClientEvents): void {
    this.#forwarder.update(event);
  }

  #create(options: ImConnectionOptions): Account {
    const account: Account = new Account(
      { ...this.#defaults, ...options },
      {
        changed: () => this.#dispatcher.flush(),
        failed: (error) => this.emit("connectError", error, account) || account.connection.reportError(error),
        moved: (destination) => this.emit("trackedMessageDestination", destination, account),
      },
    );
    account.connection.on("sessionReady", () => this.emit("connected", account));
    return account;
  }

  #adopt(account: Account): void {
    this.#accounts.set(account.jid.key, account);
    this.#forwarder.add(account);
    if (this.#presence) account.connection.setPresence(this.#presence);
    if (this.#isStarted) this.#connect(account);
    this.emit("addedAccount", account);
  }

  #connect(account: Account): Promise<void> {
    return account.supervisor.start(this.#leaving.get(account.jid.key));
  }

  #retire(account: Account): Promise<void> {
    const key = account.jid.key;
    const closed = Promise.all([this.#leaving.get(key), account.supervisor.stop()]).then(() => {
      this.#forwarder.remove(account);
      if (this.#leaving.get(key) === closed) this.#leaving.delete(key);
    });
    this.#leaving.set(key, closed);
    this.emit("removedAccount", account);
    return closed;
  }
}

import {
  type Connection,
  ConnectionError,
  type Element,
  type Jid,
  type MessageOptions,
  NS,
  QueueFullError,
  type StanzaError,
  stanzaErrorOf,
  TimeoutError,
  UsageError,
  type XmppError,
} from "@anyxmpp/core";
import { DEFAULT_TIMEOUT_MS, type Timer, Wait } from "../../util/wait.js";

const MAX_PENDING = 50_000;
const MAX_TRIES = 3;
/** How rooms refuse someone who is not in them. They also use the first for other refusals. */
const MAYBE_NOT_IN = ["not-acceptable", "item-not-found"];

interface Pending {
  readonly options: MessageOptions & { id: string };
  readonly wait: Wait<string>;
  /** `acknowledged` is by our server. `orphaned` is that, in a session that has ended. */
  stage: "held" | "sent" | "acknowledged" | "orphaned";
  tries: number;
  /** The room's refusal, until we know whether we were in it. */
  refusal: StanzaError | undefined;
  timer: Timer | undefined;
}

interface OutboxHost {
  isJoined(): boolean;
  /** Resolves when it is known whether we are still in the room. */
  check(): Promise<void>;
}

/** Follows each message to a room until the room has echoed or refused it. */
export class RoomOutbox {
  readonly #connection: Connection;
  readonly #room: Jid;
  readonly #host: OutboxHost;
  readonly #pending = new Map<string, Pending>();
  #holding = false;
  #checking = false;

  constructor(connection: Connection, room: Jid, host: OutboxHost) {
    this.#connection = connection;
    this.#room = room;
    this.#host = host;
  }

  send(content: Omit<MessageOptions, "to">): Promise<string> {
    const fresh = this.#connection.nextId();
    const id = content.id ?? fresh;
    if (this.#pending.has(id)) throw new UsageError(`A message with the id "${id}" is still pending.`);
    if (this.#pending.size >= MAX_PENDING)
      throw new QueueFullError(`${MAX_PENDING} messages are waiting for ${this.#room}. Await them first.`);
    const originId = content.originId ?? fresh;
    const options = { ...content, id, originId, to: this.#room, type: "groupchat" as const };
    const wait = new Wait<string>({ signal: content.signal });
    const entry: Pending = { options, wait, stage: "held", tries: 0, refusal: undefined, timer: undefined };
    this.#pending.set(id, entry);
    wait.promise.catch(() => this.#forget(entry));
    // While the link is down the connection keeps it, in its store too, and sends it after our rejoin.
    if (this.#connection.isConnected && !this.#host.isJoined()) this.#holding = true;
    if (!this.#holding) this.#dispatch(entry);
    return wait.promise;
  }

  /** Resolves when everything sent so far has settled. */
  async settled(): Promise<void> {
    await Promise.allSettled([...this.#pending.values()].map(({ wait }) => wait.promise));
  }

  /** Some rooms rewrite the id, but leave the origin-id. */
  echoed(message: Element): boolean {
    if (this.#pending.size === 0) return false;
    const entry =
      this.#pending.get(message.attrs.id ?? "") ??
      this.#pending.get(message.getChild("origin-id", NS.sid)?.attrs.id ?? "");
    if (entry) this.#settle(entry);
    return entry !== undefined;
  }

  /** Returns whether the error is about a message of ours. */
  bounced(message: Element): boolean {
    const entry = this.#pending.get(message.attrs.id ?? "");
    if (!entry) return false;
    const error = stanzaErrorOf(message);
    const isJoined = this.#host.isJoined();
    if (entry.tries >= MAX_TRIES || (isJoined && !MAYBE_NOT_IN.includes(error.condition))) {
      this.#settle(entry, error);
      return true;
    }
    clearTimeout(entry.timer);
    entry.stage = "held";
    entry.refusal = error;
    this.#holding = true;
    if (isJoined && !this.#checking) this.#check();
    return true;
  }

  /** Sends what waited for us to be in the room. */
  release(): void {
    this.#holding = false;
    for (const entry of this.#pending.values()) if (entry.stage === "held") this.#dispatch(entry);
  }

  sessionEnded(): void {
    for (const entry of this.#pending.values()) if (entry.stage === "acknowledged") entry.stage = "orphaned";
  }

  get hasOrphans(): boolean {
    for (const { stage } of this.#pending.values()) if (stage === "orphaned") return true;
    return false;
  }

  failOrphans(): void {
    const text = `The session was lost before ${this.#room} confirmed the message. It may or may not have arrived.`;
    for (const entry of this.#pending.values())
      if (entry.stage === "orphaned") this.#settle(entry, new ConnectionError("session-lost", text));
  }

  /** No echo can come any more. After `disconnect()`, our server's acknowledgement is the last word. */
  connectionClosed(error: XmppError | undefined): void {
    this.#holding = false;
    const closed = new ConnectionError(
      "closed",
      `The connection closed before ${this.#room} took the message.`,
    );
    for (const entry of this.#pending.values()) {
      if (entry.stage === "held") this.#settle(entry, entry.refusal ?? error ?? closed);
      else if (entry.stage !== "sent") this.#settle(entry, error);
    }
  }

  fail(error: XmppError): void {
    for (const entry of this.#pending.values()) this.#settle(entry, error);
  }

  async #check(): Promise<void> {
    this.#checking = true;
    await this.#host.check();
    this.#checking = false;
    if (!this.#host.isJoined()) return;
    for (const entry of this.#pending.values()) if (entry.refusal) this.#settle(entry, entry.refusal);
    this.release();
  }

  #dispatch(entry: Pending): void {
    const attempt = ++entry.tries;
    entry.stage = "sent";
    entry.refusal = undefined;
    this.#connection.sendMessage(entry.options).then(
      () => {
        if (entry.stage !== "sent" || entry.tries !== attempt || !this.#has(entry)) return;
        entry.stage = "acknowledged";
        entry.timer = setInterval(() => this.#timeOut(entry), DEFAULT_TIMEOUT_MS);
      },
      (error) => this.#settle(entry, error),
    );
  }

  #timeOut(entry: Pending): void {
    if (!this.#connection.isConnected) return;
    const text = `${this.#room} did not echo the message within ${DEFAULT_TIMEOUT_MS} ms. It may or may not have arrived.`;
    this.#settle(entry, new TimeoutError(text));
  }

  #settle(entry: Pending, error?: XmppError): void {
    this.#forget(entry);
    if (error) entry.wait.reject(error);
    else entry.wait.resolve(entry.options.id);
  }

  #has(entry: Pending): boolean {
    return this.#pending.get(entry.options.id) === entry;
  }

  #forget(entry: Pending): void {
    clearTimeout(entry.timer);
    if (this.#has(entry)) this.#pending.delete(entry.options.id);
  }
}

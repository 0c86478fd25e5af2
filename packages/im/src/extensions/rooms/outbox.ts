import {
  type Connection,
  ConnectionError,
  type Element,
  type Jid,
  QueueFullError,
  type SendOptions,
  type StanzaError,
  stanzaErrorOf,
  TimeoutError,
  UsageError,
  type XmppError,
} from "@anyxmpp/core";
import type { ImMessageOptions } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import type { Outbound } from "../../message/outbound.js";
import { DEFAULT_TIMEOUT_MS, type Timer, Wait } from "../../util/wait.js";
import { pager } from "../history/pager.js";
import { originIdOf, saysTheSame } from "./echo.js";
import type { Membership } from "./membership.js";
import { notIn } from "./refusal.js";
import type { SelfPing } from "./self-ping.js";

const MAX_PENDING = 50_000;
const MAX_TRIES = 3;
/** How long a message with no body, which a room need not echo, waits before a ping settles it. */
const ECHO_PATIENCE_MS = 250;
const ORPHAN_SEARCH = { newestFirst: true, limit: 5000, timeoutMs: 10_000 };
/** How rooms refuse someone who is not in them. They also use the first for other refusals. */
const MAYBE_NOT_IN = ["not-acceptable", "item-not-found"];

interface Pending {
  readonly id: string;
  readonly element: Element;
  readonly options: SendOptions;
  readonly wait: Wait<string>;
  /** `acknowledged` is by our server. `orphaned` is that, in a session that has ended. */
  stage: "held" | "sent" | "acknowledged" | "orphaned";
  tries: number;
  /** The room's refusal, until we know whether we were in it. */
  refusal?: StanzaError | undefined;
  timer?: Timer;
}

/** Follows each message to a room until the room has echoed or refused it. */
export class RoomOutbox {
  readonly #connection: Connection;
  readonly #room: Jid;
  readonly #outbound: Outbound;
  readonly #membership: Membership;
  readonly #selfPing: SelfPing;
  readonly #pending = new Map<string, Pending>();
  /** `holding` keeps new messages behind those that wait for us to be in, and `checking` is that while a ping finds out. */
  #flow: "open" | "holding" | "checking" = "open";

  constructor(connection: Connection, room: Jid, membership: Membership, selfPing: SelfPing) {
    this.#connection = connection;
    this.#room = room;
    this.#outbound = messages(connection).outbound as Outbound;
    this.#membership = membership;
    this.#selfPing = selfPing;
  }

  send(content: Omit<ImMessageOptions, "to">): Promise<string> {
    return this.#outbound.send({ ...content, to: this.#room, type: "groupchat" }, (...staged) =>
      this.#add(...staged),
    );
  }

  /** Resolves when everything sent so far has settled. */
  async settled(): Promise<void> {
    await this.#outbound.idle(this.#room);
    await Promise.allSettled([...this.#pending.values()].map(({ wait }) => wait.promise));
  }

  /** Takes a message from our nick. A room may rewrite its id, drop its ids, or split its lines. */
  echoed(message: Element): void {
    if (this.#pending.size === 0) return;
    const entry = this.#byId(message) ?? this.#byContent(message);
    if (entry) this.#settle(entry);
  }

  /** Returns whether the error is about a message of ours. */
  bounced(message: Element): boolean {
    const entry = this.#pending.get(message.attrs.id ?? "");
    if (!entry) return false;
    const error = stanzaErrorOf(message);
    const isJoined = this.#membership.isIn;
    if (entry.tries >= MAX_TRIES || (isJoined && !MAYBE_NOT_IN.includes(error.condition))) {
      this.#settle(entry, error);
      return true;
    }
    clearTimeout(entry.timer);
    entry.stage = "held";
    entry.refusal = error;
    if (this.#flow !== "checking") this.#flow = "holding";
    if (isJoined && this.#flow === "holding") this.#check();
    return true;
  }

  /** Sends what waited for us to be in the room. */
  release(): void {
    this.#flow = "open";
    for (const entry of this.#pending.values()) if (entry.stage === "held") this.#dispatch(entry);
  }

  sessionEnded(): void {
    for (const entry of this.#pending.values()) if (entry.stage === "acknowledged") entry.stage = "orphaned";
  }

  /** Settles the messages whose echo was lost with a session, by the room's archive if it has one. */
  async settleOrphans(hasArchive: boolean, signal: AbortSignal): Promise<void> {
    const hasOrphans = () => [...this.#pending.values()].some(({ stage }) => stage === "orphaned");
    const query = { ...ORPHAN_SEARCH, room: this.#room, signal };
    const archived = hasArchive && hasOrphans() ? pager(this.#connection).read(query, { raw: true }) : [];
    try {
      for await (const { from, element } of archived) {
        if (!this.#membership.isOurs(from)) continue;
        // An older message may have the same text, so only an id counts here.
        const entry = this.#byId(element);
        if (entry) this.#settle(entry);
        if (entry && !hasOrphans()) break;
      }
    } catch {
      // They stay unconfirmed, and their senders are told so.
    }
    if (signal.aborted) return;
    const text = `The session was lost before ${this.#room} confirmed the message. It may or may not have arrived.`;
    for (const entry of this.#pending.values())
      if (entry.stage === "orphaned") this.#settle(entry, new ConnectionError("session-lost", text));
  }

  /** No echo can come any more. After `disconnect()`, our server's acknowledgement is the last word. */
  connectionClosed(error: XmppError | undefined): void {
    this.#flow = "open";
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

  #byId(message: Element): Pending | undefined {
    return this.#pending.get(message.attrs.id ?? "") ?? this.#pending.get(originIdOf(message) ?? "");
  }

  #byContent(message: Element): Pending | undefined {
    const originId = originIdOf(message);
    const fits = ({ element, stage }: Pending) =>
      originId === undefined
        ? (stage === "sent" || stage === "acknowledged") && saysTheSame(message, element)
        : originId === originIdOf(element);
    for (const entry of this.#pending.values()) if (fits(entry)) return entry;
    return undefined;
  }

  #add(element: Element, options: SendOptions): Promise<string> {
    const id = element.attrs.id as string;
    const { phase, isIn } = this.#membership;
    if (phase.name === "left") throw notIn(this.#room, phase.departure);
    if (this.#pending.has(id)) throw new UsageError(`A message with the id "${id}" is still pending.`);
    if (this.#pending.size >= MAX_PENDING)
      throw new QueueFullError(`${MAX_PENDING} messages are waiting for ${this.#room}. Await them first.`);
    const wait = new Wait<string>({ signal: options.signal });
    const entry: Pending = { id, element, options, wait, stage: "held", tries: 0 };
    this.#pending.set(id, entry);
    wait.promise.catch(() => this.#forget(entry));
    // While the link is down the connection keeps it, in its store too, and sends it after our rejoin.
    if (this.#flow === "open" && this.#connection.isConnected && !isIn) this.#flow = "holding";
    if (this.#flow === "open") this.#dispatch(entry);
    return wait.promise;
  }

  async #check(): Promise<void> {
    this.#flow = "checking";
    await this.#selfPing.check();
    if (this.#flow === "checking") this.#flow = "holding";
    if (!this.#membership.isIn) return;
    for (const entry of this.#pending.values()) if (entry.refusal) this.#settle(entry, entry.refusal);
    this.release();
  }

  #dispatch(entry: Pending): void {
    const attempt = ++entry.tries;
    entry.stage = "sent";
    entry.refusal = undefined;
    this.#outbound.outbox.send(entry.element, entry.options).then(
      () => {
        if (entry.stage !== "sent" || entry.tries !== attempt || !this.#has(entry)) return;
        entry.stage = "acknowledged";
        if (entry.element.getChild("body")) this.#awaitEcho(entry);
        else entry.timer = setTimeout(() => this.#confirm(entry), ECHO_PATIENCE_MS);
      },
      (error) => this.#settle(entry, error),
    );
  }

  /** A room that answers a later ping, and has not refused the message, has taken it. Prosody echoes no unchanged subject. */
  async #confirm(entry: Pending): Promise<void> {
    this.#awaitEcho(entry);
    const { tries } = entry;
    if ((await this.#selfPing.confirm()) && entry.stage === "acknowledged" && entry.tries === tries)
      this.#settle(entry);
  }

  #awaitEcho(entry: Pending): void {
    entry.timer = setInterval(() => this.#timeOut(entry), DEFAULT_TIMEOUT_MS);
  }

  #timeOut(entry: Pending): void {
    if (!this.#connection.isConnected) return;
    const text = `${this.#room} did not echo the message within ${DEFAULT_TIMEOUT_MS} ms. It may or may not have arrived.`;
    this.#settle(entry, new TimeoutError(text));
  }

  #settle(entry: Pending, error?: XmppError): void {
    this.#forget(entry);
    if (error) entry.wait.reject(error);
    else entry.wait.resolve(entry.id);
  }

  #has(entry: Pending): boolean {
    return this.#pending.get(entry.id) === entry;
  }

  #forget(entry: Pending): void {
    clearTimeout(entry.timer);
    if (this.#has(entry)) this.#pending.delete(entry.id);
  }
}

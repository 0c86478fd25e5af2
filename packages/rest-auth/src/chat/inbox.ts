import { ListenerError, QueueFullError, type XmppError } from "@anyxmpp/core";
import { dropOldest } from "../util/cache.js";
import type { ChatMessage } from "./message.js";

const MAX_REMEMBERED = 20_000;
const MAX_WAITING_CHARS = 16 << 20;

/** A message on its way to the handler. */
export interface Delivery {
  readonly message: ChatMessage;
  /** The id that a chat marker names, if the sender should get one. */
  readonly markerId: string | undefined;
  /** The length of a live message's body. Fetched messages have none: the reply size limit bounds them. */
  readonly size?: number;
}

interface InboxHooks {
  handle(message: ChatMessage): unknown;
  /** The handler has finished with this message, whose sender wants to know. */
  mark(profileId: string, markerId: string): void;
  /** No unhandled message has this id, so the service may drop it. */
  confirm(messageId: string): void;
  /** It is the turn of messages that were turned away. */
  refetch(): void;
  report(error: XmppError): void;
}

const keyOf = ({ from, messageId }: ChatMessage) => JSON.stringify([from, messageId]);

/** Gives messages to the handler one at a time, once each by sender and message id. */
export class Inbox {
  readonly #hooks: InboxHooks;
  readonly #maxWaiting: number;
  readonly #waitingKeys = new Set<string>();
  readonly #handledKeys = new Set<string>();
  /** Who sent the unhandled messages with each id. REST confirms by id alone, and senders choose ids. */
  readonly #unhandled = new Map<string, Set<string>>();
  #waiting: Delivery[] = [];
  #liveCount = 0;
  #liveChars = 0;
  /** After messages were turned away: how many that came before them are still waiting. */
  #beforeGap: number | undefined;
  #pause: Promise<unknown> | undefined;
  #running: Promise<void> | undefined;

  constructor(hooks: InboxHooks, maxWaiting: number) {
    this.#hooks = hooks;
    this.#maxWaiting = maxWaiting;
  }

  /** Resolves when no message is waiting or being handled. */
  get idle(): Promise<void> {
    return this.#running ?? Promise.resolve();
  }

  addLive(delivery: Delivery): void {
    if (this.#liveCount < this.#maxWaiting && this.#liveChars < MAX_WAITING_CHARS) {
      this.#add(delivery);
    } else if (this.#beforeGap === undefined) {
      this.#beforeGap = this.#waiting.length;
      const advice = "They stay unconfirmed and are fetched later. Speed up onMessage, or raise maxWaiting.";
      this.#hooks.report(new QueueFullError(`The chat bridge has no room for new messages. ${advice}`));
    }
  }

  /** Merges fetched messages with those that are waiting, oldest first. */
  addFetched(messages: readonly ChatMessage[]): void {
    const before = this.#waiting.length;
    for (const message of messages) this.#add({ message, markerId: message.messageId });
    if (this.#waiting.length === before) return;
    const now = Date.now();
    const time = ({ message }: Delivery) => message.timestamp?.getTime() ?? now;
    const places = new Map(messages.map((message, index) => [keyOf(message), index]));
    const place = ({ message }: Delivery) => places.get(keyOf(message)) ?? messages.length;
    this.#waiting.sort((a, b) => time(a) - time(b) || place(a) - place(b));
  }

  /** Holds messages back until `until` resolves. */
  pause(until: Promise<unknown>): void {
    this.#pause = until;
  }

  #add(delivery: Delivery): void {
    const { messageId, from } = delivery.message;
    if (messageId !== undefined) {
      const key = keyOf(delivery.message);
      // A repeat may mean that our confirmation was lost.
      if (this.#handledKeys.has(key)) this.#confirmIfDone(messageId);
      if (this.#handledKeys.has(key) || this.#waitingKeys.has(key)) return;
      this.#waitingKeys.add(key);
      this.#unhandled.set(messageId, (this.#unhandled.get(messageId) ?? new Set<string>()).add(from));
    }
    this.#count(delivery, 1);
    this.#waiting.push(delivery);
    this.#running ??= this.#run();
  }

  async #run(): Promise<void> {
    for (;;) {
      if (this.#beforeGap === 0) {
        this.#beforeGap = undefined;
        this.#hooks.refetch();
      }
      await this.#pause;
      const delivery = this.#waiting.shift();
      if (!delivery) break;
      this.#count(delivery, -1);
      if (this.#beforeGap) this.#beforeGap--;
      await this.#deliver(delivery);
    }
    this.#running = undefined;
  }

  async #deliver(delivery: Delivery): Promise<void> {
    const { messageId, from } = delivery.message;
    const key = keyOf(delivery.message);
    try {
      await this.#hooks.handle(delivery.message);
    } catch (thrown) {
      dropOldest(this.#unhandled, MAX_REMEMBERED + this.#waiting.length);
      this.#hooks.report(new ListenerError("The chat bridge's onMessage", thrown));
      return;
    } finally {
      this.#waitingKeys.delete(key);
    }
    if (delivery.markerId !== undefined) this.#hooks.mark(from, delivery.markerId);
    if (messageId === undefined) return;
    dropOldest(this.#handledKeys.add(key), MAX_REMEMBERED);
    const senders = this.#unhandled.get(messageId);
    senders?.delete(from);
    if (senders?.size === 0) this.#unhandled.delete(messageId);
    this.#confirmIfDone(messageId);
  }

  #confirmIfDone(messageId: string): void {
    if (!this.#unhandled.has(messageId)) this.#hooks.confirm(messageId);
  }

  #count({ size }: Delivery, sign: 1 | -1): void {
    if (size === undefined) return;
    this.#liveCount += sign;
    this.#liveChars += sign * size;
  }
}

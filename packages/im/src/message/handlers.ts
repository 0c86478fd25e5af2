import { type Connection, ListenerError, UsageError, XmppError } from "@anyxmpp/core";
import { ChatQueues } from "./chat-queues.js";
import { overloaded } from "./inbound.js";
import { Inbox } from "./inbox.js";
import { Message } from "./message.js";
import { type Messages, messages } from "./messages.js";
import { readRecord, type StoredMessage, writeRecord } from "./records.js";
import { ProcessingError } from "./stage.js";

const MAX_ATTEMPTS = 3;

/** Handles one message. The chat's next one waits for its promise, or until it calls `next`. */
export type MessageHandler = (message: Message, next: () => void) => unknown;

/** Options for {@link handleMessages}. */
export interface HandlerOptions {
  /** Names the handler's messages in the store. Default: its place among the connection's handlers. */
  name?: string | undefined;
  /** Runs on arrival. A message that it refuses is neither stored nor handled. */
  filter?: ((message: Message) => boolean) | undefined;
  /** Gets a message that is dropped as too many wait. By default that goes to `error`. */
  overloaded?: ((message: Message) => void) | undefined;
}

interface Job {
  readonly message: Message;
  /** Its place in the store, if there is one. */
  readonly key: string | undefined;
  readonly attempts: number;
  /** Set if it was stored with its first attempt already counted. */
  counted?: Promise<boolean> | undefined;
}

/** A handler of incoming messages, which with a store gets each of them even if the process dies. */
export class MessageHandling {
  readonly #connection: Connection;
  readonly #path: Messages;
  readonly #handler: MessageHandler;
  readonly #options: HandlerOptions;
  readonly #queues: ChatQueues;
  readonly #inbox: Inbox | undefined;
  readonly #asidePrefix: () => string;
  readonly #waiting = new Set<Job>();
  readonly #running = new Map<Job, Promise<void>>();
  /** Messages that were in hand at a crash run one at a time, so that only the one at fault is blamed again. */
  #suspects: Promise<unknown> = Promise.resolve();
  /** How often the connection has stopped. */
  #stops = 0;

  /** @internal */
  constructor(connection: Connection, handler: MessageHandler, options: HandlerOptions) {
    const path = messages(connection);
    const name = options.name ?? String(path.handlers.size);
    if (typeof handler !== "function") throw new UsageError("A handler must be a function.");
    if (!/^[\w.-]+$/.test(name) || path.handlers.has(name))
      throw new UsageError("A handler's name must be one word that no other handler has.");
    this.#connection = connection;
    this.#path = path;
    this.#handler = handler;
    this.#options = options;
    this.#queues = new ChatQueues({ chat: 10_000, total: 40_000 }, (error) => connection.reportError(error));
    this.#asidePrefix = () => `inbox/${connection.jid.bare}/aside/${name}/`;
    path.handlers.set(name, (message) => this.#accept(message));
    if (!path.host.storesMessages) return;
    const inbox = new Inbox(connection, `waiting/${name}`, (stored, key) => this.#resume(stored, key));
    this.#inbox = inbox;
    path.inbound.inboxes.add(inbox);
    connection.on("streamReady", () => inbox.open()).on("offline", () => this.#onOffline(inbox));
    if (connection.isConnected) inbox.open();
  }

  /** Resolves when no message is waiting or being handled. */
  async idle(): Promise<void> {
    if (this.#connection.isConnected) await new Promise<void>((resolve) => this.#whenOpen(resolve));
    do {
      await this.#path.inbound.idle();
      await this.#queues.idle();
      await Promise.all(this.#running.values());
    } while (this.#queues.isBusy() || this.#running.size > 0);
  }

  /** Removes the messages that were set aside from the store, and gives them, oldest first. */
  takeSetAside(): Promise<Message[]> {
    const connection = this.#connection;
    return connection.track(async () => {
      const records = [...((await connection.store?.read(this.#asidePrefix())) ?? [])].sort();
      const found = records.map(([key, value]) => {
        const { element, from, identity, encryption } = readRecord(key, value);
        const message = new Message(connection, element, from, identity);
        message.rewrite(element, encryption);
        return message;
      });
      if (found.length > 0) await connection.persist(records.map(([key]) => [key, undefined]));
      return found;
    });
  }

  #accept(message: Message): void {
    if (this.#options.filter?.(message) === false) return;
    const inbox = this.#inbox;
    const job: Job = { message, key: inbox?.newKey(), attempts: 0 };
    if (inbox && job.key) {
      // Stored messages of its room come first.
      inbox.retry(message.chat);
      // One that starts at once saves a write.
      const startsNow = inbox.isOpen && !this.#queues.isBusy(message.chat.key);
      const saved = inbox.save(job.key, message, { attempts: startsNow ? 1 : 0 });
      if (startsNow) job.counted = saved;
    }
    this.#whenOpen(() => this.#enqueue(job));
  }

  #whenOpen(action: () => void): void {
    if (this.#inbox) this.#inbox.whenOpen(action);
    else action();
  }

  #resume(stored: StoredMessage, key: string): boolean {
    const { attempts = 0 } = stored;
    const [message] = this.#path.inbound.revive(stored) ?? [];
    if (!message) return false;
    if (attempts < MAX_ATTEMPTS) this.#enqueue({ message, key, attempts });
    else {
      const aside = this.#asidePrefix() + key.slice(key.lastIndexOf("/") + 1);
      this.#inbox?.remove(key, [[aside, writeRecord(message, { attempts })]]);
      const text = `The process ended ${attempts} times while it handled a message from ${message.chat}, so that message is set aside. takeSetAside() gives it.`;
      this.#connection.reportError(new ProcessingError("set-aside", text, { received: message }));
    }
    return true;
  }

  #enqueue(job: Job): void {
    const { message, key } = job;
    const start = () => new Promise<void>((next) => this.#start(job, next));
    const run = () => (job.attempts === 0 ? start() : this.#afterSuspects(start));
    if (key && !this.#inbox?.isOpen) this.#inbox?.forget(key);
    else {
      this.#waiting.add(job);
      if (!this.#queues.add(message.chat.key, run, message.element)) this.#refuse(job);
    }
  }

  #refuse(job: Job): void {
    const { message, key } = job;
    this.#waiting.delete(job);
    if (key) this.#inbox?.remove(key);
    if (this.#options.overloaded) this.#options.overloaded(message);
    else this.#connection.reportError(overloaded(message));
  }

  #afterSuspects(start: () => Promise<void>): Promise<unknown> {
    this.#suspects = this.#suspects.then(start);
    return this.#suspects;
  }

  #start(job: Job, next: () => void): void {
    if (this.#waiting.delete(job)) this.#running.set(job, this.#run(job, next));
    else next();
  }

  async #run(job: Job, next: () => void): Promise<void> {
    const inbox = this.#inbox;
    const { key, message } = job;
    const isDone = await (inbox && key ? this.#handle(job, inbox, key, next) : this.#call(message, next));
    this.#running.delete(job);
    if (key && isDone) inbox?.remove(key);
    else if (key) inbox?.forget(key);
    next();
  }

  /** Returns false if the message is left to the store. */
  async #handle(job: Job, inbox: Inbox, key: string, next: () => void): Promise<boolean> {
    const { message, attempts } = job;
    const stops = this.#stops;
    const hasStopped = () => this.#stops !== stops || this.#isStopping;
    const count = () => !hasStopped() && inbox.save(key, message, { attempts: attempts + 1 });
    const isCounted = await (job.counted ?? count());
    if (isCounted && !hasStopped() && (await this.#call(message, next, hasStopped))) return true;
    if (isCounted) inbox.save(key, message, { attempts });
    job.counted = undefined;
    // If we have started again meanwhile, it keeps its turn.
    if (this.#stops !== stops && inbox.isStarted) await new Promise<void>((open) => inbox.whenOpen(open));
    return this.#stops !== stops && inbox.isOpen && this.#handle(job, inbox, key, next);
  }

  /** Returns false if the handler may have failed only because we stopped, so that the message must come again. */
  async #call(message: Message, next: () => void, hasStopped = () => false): Promise<boolean> {
    try {
      await this.#handler(message, next);
    } catch (error) {
      if (hasStopped()) return false;
      this.#connection.reportError(
        error instanceof XmppError ? error : new ListenerError("A handler", error),
      );
    }
    return true;
  }

  get #isStopping(): boolean {
    return this.#connection.state === "closing" || this.#connection.state === "offline";
  }

  /** The waiting messages are left to the store. Stopping is no crash, so it does not count against those in hand. */
  #onOffline(inbox: Inbox): void {
    this.#stops++;
    const uncounted = [...this.#running.keys(), ...[...this.#waiting].filter(({ counted }) => counted)];
    for (const { key = "", message, attempts } of uncounted) inbox.save(key, message, { attempts });
    for (const { key = "" } of this.#waiting) inbox.forget(key);
    this.#waiting.clear();
  }
}

/**
 * Gives `handler` each message with a body or a subject that is sent to us, direct or in a room, one at a time for each chat.
 * With a store, the message is kept there from before the server's acknowledgement until the handler's promise settles.
 */
export function handleMessages(
  connection: Connection,
  handler: MessageHandler,
  options: HandlerOptions = {},
): MessageHandling {
  return new MessageHandling(connection, handler, options);
}

/// <reference lib="esnext.disposable" preserve="true" />
import { Emitter, Jid, QueueFullError, type SendOptions, UsageError, type XmppError } from "@anyxmpp/core";
import { rooms } from "../extensions/rooms/rooms.js";
import type { JoinOptions } from "../extensions/rooms/types.js";
import { ImConnection, type ImConnectionOptions } from "../im-connection.js";
import { handleMessages, type MessageHandling } from "../message/handlers.js";
import type { Message } from "../message/message.js";
import { Wait } from "../util/wait.js";
import { Access } from "./access.js";
import {
  type BotContext,
  type BotHandler,
  type BotMiddleware,
  type CommandContext,
  contextOf,
  type PatternContext,
} from "./context.js";
import type { BotOptions } from "./options.js";
import { RateLimiter } from "./rate-limiter.js";
import { Routes } from "./routes.js";

/** How long after logging in the server is taken to be handing over what it kept for us. */
const BACKLOG_MS = 5000;

/** The events of a {@link Bot}, with their listeners' arguments. */
export interface BotEvents {
  /** A handler failed, or the connection reported an error. */
  error: [error: XmppError];
  /** A message was turned away. */
  ignored: [event: { reason: "notAllowed" | "rateLimit" | "overloaded"; context: BotContext }];
}

/** Answers commands and patterns, in direct chats and in rooms. */
export class Bot extends Emitter<BotEvents> {
  readonly connection: ImConnection;
  readonly #rooms: (JoinOptions & { room: Jid })[];
  readonly #routes: Routes;
  readonly #access: Access;
  readonly #limiter: RateLimiter | undefined;
  readonly #handling: MessageHandling;
  #readyAtMs = 0;

  constructor(options: ImConnectionOptions & BotOptions);
  constructor(connection: ImConnection, options?: BotOptions);
  constructor(source: ImConnection | (ImConnectionOptions & BotOptions), own: BotOptions = {}) {
    super();
    const connection = source instanceof ImConnection ? source : new ImConnection(source);
    const options = source instanceof ImConnection ? own : source;
    this.connection = connection;
    this.#rooms = roomsOf(options);
    this.#routes = new Routes(connection, options.prefix ?? "!");
    this.#access = new Access(options);
    this.#limiter = options.rateLimit && new RateLimiter(options.rateLimit);
    rooms(connection);
    this.#handling = handleMessages(connection, (message) => this.#handle(message), {
      filter: (message) => this.#admits(message),
      overloaded: (message) => this.#onOverload(message),
    });
    connection
      .on("subscriptionRequest", (request) => this.#access.answer(request))
      .on("streamReady", () => {
        this.#readyAtMs = Date.now();
      })
      .on("offline", () => this.endIterators())
      .on("error", (error) => {
        // With no listener on either, this prints the usual warning.
        if (this.listenerCount("error") > 0 || connection.listenerCount("error") === 1)
          this.reportError(error);
      });
  }

  /** Handles `!name arguments`, in any case. An array gives the command several names. */
  command(name: string | readonly string[], handler: BotHandler<CommandContext>): this {
    this.#routes.command(name, handler);
    return this;
  }

  /** Handles a text that matches, unless a command or an earlier pattern does. */
  hears(pattern: RegExp, handler: BotHandler<PatternContext>): this {
    this.#routes.pattern(pattern, handler);
    return this;
  }

  /** Handles every other message. */
  otherwise(handler: BotHandler): this {
    this.#routes.fallback(handler);
    return this;
  }

  /** Adds middleware, which sees every admitted message. The first added is the outermost. */
  use(middleware: BotMiddleware): this {
    this.#routes.use(middleware);
    return this;
  }

  /** Connects, if need be, and joins the rooms. If either fails, it undoes its connecting and rejects. */
  start({ signal }: SendOptions = {}): Promise<void> {
    const { connection } = this;
    return connection.track(async () => {
      const wasOffline = connection.state === "offline";
      const connecting = connection.connect({ signal });
      if (connection.state === "closing") await connecting;
      // Asked for now, so that the joins go ahead of room messages that an earlier process left in the store.
      const joins = this.#rooms.map(({ room, ...options }) =>
        rooms(connection).join(room, { signal, ...options }),
      );
      try {
        await Promise.all([connecting, ...joins]);
      } catch (error) {
        if (wasOffline) await this.stop();
        throw error;
      }
    });
  }

  /** Gives the handlers up to `timeoutMs` (5 s) to finish, then disconnects. 0 does not wait. */
  stop({ timeoutMs = 5000 }: { timeoutMs?: number } = {}): Promise<void> {
    return this.connection.track(async () => {
      const wait = new Wait({ timeoutMs }, this);
      if (timeoutMs === 0) wait.resolve();
      else this.#handling.idle().then(wait.resolve);
      await wait.promise.catch(() => {});
      await this.connection.disconnect();
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  #admits(message: Message): boolean {
    const context = contextOf(message, this.connection.jid);
    if (!context) return false;
    let reason: "notAllowed" | "rateLimit" | undefined;
    if (!this.#access.admits(context)) reason = "notAllowed";
    // Talk among a room's occupants is no use of the bot.
    else if (this.#limiter && (message.type !== "groupchat" || this.#routes.find(context)))
      reason = this.#limiter.take(String(context.sender), this.#sentAtMs(message)) ? undefined : "rateLimit";
    if (reason) this.emit("ignored", { reason, context });
    return !reason;
  }

  async #handle(message: Message): Promise<void> {
    const context = contextOf(message, this.connection.jid);
    // A stored message was admitted by an earlier process, which may have allowed others.
    if (context && this.#access.admits(context)) await this.#routes.run(context, this.#routes.find(context));
  }

  #onOverload(message: Message): void {
    const context = contextOf(message, this.connection.jid) as BotContext;
    if (!this.emit("ignored", { reason: "overloaded", context }))
      this.connection.reportError(
        new QueueFullError(`A message from ${message.chat} was dropped, as too many wait for the handlers.`),
      );
  }

  /** A backlog arrives at once, but was not sent at once. Anyone can write a stamp, so it counts only then. */
  #sentAtMs(message: Message): number {
    const now = Date.now();
    const isBacklog = !this.connection.isConnected || now - this.#readyAtMs < BACKLOG_MS;
    return isBacklog ? Math.min(message.delay?.stamp?.getTime() ?? now, now) : now;
  }
}

function roomsOf({ rooms = [], nick }: BotOptions): (JoinOptions & { room: Jid })[] {
  if (!Array.isArray(rooms)) throw new UsageError("rooms must be an array of addresses.");
  return rooms.map((entry) => {
    const { room: address, ...options } =
      typeof entry === "string" || entry instanceof Jid ? { room: entry } : entry;
    const room = Jid.parse(address);
    return { history: false, trusted: true, nick: room.resource ?? nick, ...options, room };
  });
}

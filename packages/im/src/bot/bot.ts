/// <reference lib="esnext.disposable" preserve="true" />
import { Emitter, Jid, QueueFullError, type SendOptions, UsageError, type XmppError } from "@anyxmpp/core";
import { NS_CORRECT } from "../extensions/namespaces.js";
import { rooms } from "../extensions/rooms/rooms.js";
import type { JoinOptions } from "../extensions/rooms/types.js";
import { ImConnection, type ImConnectionOptions } from "../im-connection.js";
import { handleMessages, type MessageHandling } from "../message/handlers.js";
import type { Message } from "../message/message.js";
import { Wait } from "../util/wait.js";
import { Access } from "./access.js";
import type {
  BotContext,
  BotHandler,
  BotInput,
  BotMiddleware,
  BotSession,
  CommandContext,
  PatternContext,
} from "./context.js";
import { InputReader } from "./input.js";
import { LoopGuard } from "./loop-guard.js";
import type { BotOptions, CommandOptions } from "./options.js";
import { RateLimiter } from "./rate-limiter.js";
import { Routes } from "./routes.js";
import { Turns } from "./turns.js";

/** How long after logging in the server is taken to be handing over what it kept for us. */
const BACKLOG_MS = 5000;

/** The events of a {@link Bot}, with their listeners' arguments. */
export interface BotEvents {
  /** A handler failed, or the connection reported an error. */
  error: [error: XmppError];
  /** A message was turned away. */
  ignored: [event: { reason: "notAllowed" | "rateLimit" | "overloaded"; context: BotContext }];
  /** A message was left unanswered, to end an exchange with another program. */
  loop: [context: BotContext];
}

/** Answers commands and patterns, in direct chats and in rooms. `Session` is the type of `ctx.session`. */
export class Bot<Session extends object = BotSession> extends Emitter<BotEvents> {
  readonly connection: ImConnection;
  readonly #rooms: (JoinOptions & { room: Jid })[];
  readonly #routes: Routes<Session>;
  readonly #options: BotOptions;
  readonly #reader: InputReader;
  readonly #guard: LoopGuard | undefined;
  readonly #turns: Turns<Session>;
  /** Admitted messages that have not been handled. While there is one, any message may turn out to be an answer. */
  readonly #inHand = new Set<Message>();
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
    this.#options = options;
    this.#routes = new Routes(connection, options);
    this.#reader = new InputReader(connection);
    this.#guard = guardOf(options);
    this.#turns = new Turns(connection, this.#reader, this.#guard, this.#routes.prefix);
    this.#access = new Access(options);
    this.#limiter = options.rateLimit && new RateLimiter(options.rateLimit);
    rooms(connection);
    this.#handling = handleMessages(connection, (message, next) => this.#handle(message, next), {
      filter: (message) => this.#admits(message),
      overloaded: (message) => this.#onOverload(message),
    });
    connection
      .on("subscriptionRequest", (request) => this.#access.answer(request))
      .on("streamReady", () => {
        this.#readyAtMs = Date.now();
      })
      .on("connect", () => connection.state === "connecting" && this.#turns.questions.open())
      .on("offline", () => {
        this.#turns.questions.close();
        this.#inHand.clear();
        this.endIterators();
      })
      .on("error", (error) => {
        // With no listener on either, this prints the usual warning.
        if (this.listenerCount("error") > 0 || connection.listenerCount("error") === 1)
          this.reportError(error);
      });
  }

  /** Handles `!name arguments`, in any case. An array gives the command several names. */
  command(
    name: string | readonly string[],
    handler: BotHandler<CommandContext<Session>>,
    options: CommandOptions = {},
  ): this {
    this.#routes.command(name, handler, options);
    return this;
  }

  /** Handles a text that matches, unless a command or an earlier pattern does. */
  hears(pattern: RegExp, handler: BotHandler<PatternContext<Session>>): this {
    this.#routes.pattern(pattern, handler);
    return this;
  }

  /** Handles every other message. */
  otherwise(handler: BotHandler<BotContext<Session>>): this {
    this.#routes.fallback(handler);
    return this;
  }

  /** Adds middleware, which sees every admitted message. The first added is the outermost. */
  use(middleware: BotMiddleware<Session>): this {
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

  /** Ends the open questions, gives the handlers up to `timeoutMs` (5 s) to finish, then disconnects. 0 does not wait. */
  stop({ timeoutMs = 5000 }: { timeoutMs?: number } = {}): Promise<void> {
    return this.connection.track(async () => {
      const wait = new Wait({ timeoutMs }, this);
      this.#turns.questions.close();
      if (timeoutMs === 0) wait.resolve();
      else this.#handling.idle().then(wait.resolve);
      await wait.promise.catch(() => {});
      await this.connection.disconnect();
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** Runs on arrival, so that what the bot has no use for is neither stored nor queued. */
  #admits(message: Message): boolean {
    const input = this.#reader.read(message);
    if (!input || (this.#options.ignoreEdits && message.element.getChild("replace", NS_CORRECT)))
      return false;
    const isForUs = this.#isAddressed(input);
    const hasRoute = isForUs && this.#routes.find(input) !== undefined;
    // Talk among a room's occupants is no use of the bot.
    const counts = hasRoute || message.type !== "groupchat";
    const isOverLimit = () =>
      counts && this.#limiter?.take(String(input.sender), this.#sentAtMs(message)) === false;
    const refusal = this.#access.admits(input) ? isOverLimit() && "rateLimit" : "notAllowed";
    if (refusal) {
      this.#refuse(refusal, input);
      return false;
    }
    if (
      !hasRoute &&
      !(isForUs && this.#routes.hasMiddleware) &&
      this.#inHand.size + this.#turns.questions.size === 0
    )
      return false;
    this.#inHand.add(message);
    this.#guard?.noteArrival(input);
    return true;
  }

  async #handle(message: Message, next: () => void): Promise<unknown> {
    const input = this.#reader.read(message);
    try {
      // A stored message was admitted by an earlier process, which may have allowed others.
      if (!input || !this.#access.admits(input)) return;
      const route = this.#isAddressed(input) ? this.#routes.find(input) : undefined;
      if (await this.#guard?.isLoop(input, route?.isCommand === true))
        return route && this.emit("loop", this.#contextOf(input));
      const answered = this.#turns.answer(input, next);
      if (answered || !this.#isAddressed(input)) return await answered;
      return await this.#turns.run(input, next, (context) => this.#routes.run(context, route));
    } finally {
      this.#inHand.delete(message);
    }
  }

  #isAddressed({ message, isMentioned }: BotInput): boolean {
    return isMentioned || !this.#options.onlyWhenAddressed || message.type !== "groupchat";
  }

  #contextOf(input: BotInput): BotContext {
    return this.#turns.contextOf(input) as BotContext;
  }

  /** Returns whether anyone listened. */
  #refuse(reason: BotEvents["ignored"][0]["reason"], input: BotInput): boolean {
    return this.emit("ignored", { reason, context: this.#contextOf(input) });
  }

  #onOverload(message: Message): void {
    this.#inHand.delete(message);
    if (!this.#refuse("overloaded", this.#reader.read(message) as BotInput))
      this.connection.reportError(
        new QueueFullError(`A message from ${message.chat} was dropped, as too many wait for the handlers.`),
      );
  }

  /** A backlog arrives at once, but was not sent at once. Anyone can write a stamp, so it counts only then. */
  #sentAtMs(message: Message): number {
    const now = Date.now();
    if (message.source === "archive") return Math.min(message.time.getTime(), now);
    const isBacklog = !this.connection.isConnected || now - this.#readyAtMs < BACKLOG_MS;
    return isBacklog ? Math.min(message.delay?.stamp?.getTime() ?? now, now) : now;
  }
}

function guardOf({ loopGuard = 20 }: BotOptions): LoopGuard | undefined {
  if (loopGuard === false) return undefined;
  if (Number.isInteger(loopGuard) && loopGuard >= 1) return new LoopGuard(loopGuard);
  throw new UsageError("loopGuard must be a whole number from 1 up, or false.");
}

function roomsOf({ rooms = [], nick }: BotOptions): (JoinOptions & { room: Jid })[] {
  if (!Array.isArray(rooms)) throw new UsageError("rooms must be an array of addresses.");
  return rooms.map((entry) => {
    const { room: address, ...options } =
      typeof entry === "string" || entry instanceof Jid ? { room: entry } : entry;
    const room = Jid.parseLenient(address);
    return { history: false, trusted: true, nick: room.resource ?? nick, ...options, room };
  });
}

/// <reference lib="esnext.disposable" preserve="true" />
import { Emitter, Jid, type SendOptions, UsageError, type XmppError } from "@anyxmpp/core";
import { rooms } from "../extensions/rooms/rooms.js";
import type { JoinOptions } from "../extensions/rooms/types.js";
import { ImConnection, type ImConnectionOptions } from "../im-connection.js";
import { atMost, duration } from "../util/wait.js";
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
import { Intake, type Refusal } from "./intake.js";
import type { BotOptions, CommandOptions } from "./options.js";
import { Routes } from "./routes.js";
import { Turns } from "./turns.js";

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
  readonly #turns: Turns<Session>;
  readonly #intake: Intake<Session>;

  constructor(options: ImConnectionOptions & BotOptions);
  constructor(connection: ImConnection, options?: BotOptions);
  constructor(source: ImConnection | (ImConnectionOptions & BotOptions), own: BotOptions = {}) {
    super();
    const connection = source instanceof ImConnection ? source : new ImConnection(source);
    const options = source instanceof ImConnection ? own : source;
    this.connection = connection;
    this.#rooms = roomsOf(options);
    this.#routes = new Routes(connection, options);
    this.#turns = new Turns(connection, this.#routes.prefix);
    const access = new Access(options);
    this.#intake = new Intake(connection, options, {
      access,
      routes: this.#routes,
      turns: this.#turns,
      refused: (reason, input) => this.#onRefusal(reason, input),
    });
    rooms(connection);
    connection
      .on("subscriptionRequest", (request) => access.answer(request))
      .on("offline", () => this.endIterators())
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
  stop({ timeoutMs }: { timeoutMs?: number } = {}): Promise<void> {
    return this.connection.track(async () => {
      const delayMs = duration("timeoutMs", timeoutMs, 5000);
      this.#turns.questions.close();
      if (delayMs > 0) await atMost(delayMs, this.#intake.handling.idle());
      await this.connection.disconnect();
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  #onRefusal(reason: Refusal, input: BotInput): boolean {
    const context = this.#turns.contextOf(input);
    return reason === "loop" ? this.emit("loop", context) : this.emit("ignored", { reason, context });
  }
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

import { QueueFullError, UsageError } from "@anyxmpp/core";
import { NS_CORRECT } from "../extensions/namespaces.js";
import type { ImConnection } from "../im-connection.js";
import { handleMessages, type MessageHandling } from "../message/handlers.js";
import type { Message } from "../message/message.js";
import type { Access } from "./access.js";
import type { BotInput } from "./context.js";
import { InputReader } from "./input.js";
import { LoopGuard } from "./loop-guard.js";
import type { BotOptions } from "./options.js";
import { RateLimiter } from "./rate-limiter.js";
import type { Routes } from "./routes.js";
import type { Turns } from "./turns.js";

/** How long after logging in the server is taken to be handing over what it kept for us. */
const BACKLOG_MS = 5000;

/** Why a message gets no handler. */
export type Refusal = "notAllowed" | "rateLimit" | "overloaded" | "loop";

interface Parts<Session> {
  readonly access: Access;
  readonly routes: Routes<Session>;
  readonly turns: Turns<Session>;
  /** Returns whether anyone listened. */
  refused(reason: Refusal, input: BotInput): boolean;
}

/** Decides what becomes of each message: it is refused, answers a question, or goes to a handler. */
export class Intake<Session> {
  readonly handling: MessageHandling;
  readonly #connection: ImConnection;
  readonly #options: BotOptions;
  readonly #parts: Parts<Session>;
  readonly #reader: InputReader;
  readonly #guard: LoopGuard | undefined;
  readonly #limiter: RateLimiter | undefined;
  /** Admitted messages that have not been handled. While there is one, any message may turn out to be an answer. */
  readonly #inHand = new Map<Message, BotInput>();
  #readyAtMs = 0;

  constructor(connection: ImConnection, options: BotOptions, parts: Parts<Session>) {
    this.#connection = connection;
    this.#options = options;
    this.#parts = parts;
    this.#reader = new InputReader(connection);
    this.#limiter = options.rateLimit && new RateLimiter(options.rateLimit);
    this.#guard = guardOf(connection, options);
    this.handling = handleMessages(connection, (message, next) => this.#handle(message, next), {
      filter: (message) => this.#admits(message),
      overloaded: (message) => this.#onOverload(message),
    });
    connection
      .on("streamReady", () => {
        this.#readyAtMs = Date.now();
      })
      .on("offline", () => this.#inHand.clear());
  }

  /** Runs on arrival, so that what the bot has no use for is neither stored nor queued. */
  #admits(message: Message): boolean {
    const { access, routes, turns } = this.#parts;
    const input = this.#reader.read(message);
    if (!input || (this.#options.ignoreEdits && message.element.getChild("replace", NS_CORRECT)))
      return false;
    if (!access.admits(input)) return this.#refuse("notAllowed", input);
    const isAddressed = this.#isAddressed(input);
    const hasRoute = isAddressed && routes.find(input) !== undefined;
    // Talk among a room's occupants is no use of the bot.
    const counts = hasRoute || message.type !== "groupchat";
    if (counts && this.#limiter?.take(input.sender.key, this.#sentAtMs(message)) === false)
      return this.#refuse("rateLimit", input);
    const mayBeAnswer = this.#inHand.size > 0 || turns.questions.size > 0;
    if (!(hasRoute || mayBeAnswer || (isAddressed && routes.hasMiddleware))) return false;
    this.#inHand.set(message, input);
    this.#guard?.noteArrival(message);
    return true;
  }

  async #handle(message: Message, next: () => void): Promise<void> {
    const { access, routes, turns, refused } = this.#parts;
    const input = this.#inHand.get(message) ?? this.#reader.read(message);
    const handled = this.#guard?.noteHandling(message);
    try {
      // A stored message was admitted by an earlier process, which may have allowed others.
      if (!input || !access.admits(input)) return;
      const isAddressed = this.#isAddressed(input);
      const route = isAddressed ? routes.find(input) : undefined;
      if (await this.#guard?.isLoop(message, route?.isCommand === true))
        return void (route && refused("loop", input));
      const answered = turns.answer(input, next);
      if (answered) await answered;
      else if (isAddressed) await turns.run(input, next, (context) => routes.run(context, route));
    } finally {
      handled?.();
      this.#inHand.delete(message);
    }
  }

  #isAddressed({ message, isMentioned }: BotInput): boolean {
    return isMentioned || !this.#options.onlyWhenAddressed || message.type !== "groupchat";
  }

  /** Listeners answer refusals, so two bots can keep refusing each other. */
  #refuse(reason: Refusal, input: BotInput): false {
    this.#parts.refused(this.#guard?.endsChain(input.message) ? "loop" : reason, input);
    return false;
  }

  #onOverload(message: Message): void {
    const input = this.#inHand.get(message) ?? this.#reader.read(message);
    this.#inHand.delete(message);
    if (input && !this.#parts.refused("overloaded", input))
      this.#connection.reportError(
        new QueueFullError(`A message from ${message.chat} was dropped, as too many wait for the handlers.`),
      );
  }

  /** A backlog arrives at once, but was not sent at once. Anyone can write a stamp, so it counts only then. */
  #sentAtMs(message: Message): number {
    const now = Date.now();
    if (message.source === "archive") return Math.min(message.time.getTime(), now);
    const isBacklog = !this.#connection.isConnected || now - this.#readyAtMs < BACKLOG_MS;
    return isBacklog ? Math.min(message.delay?.stamp?.getTime() ?? now, now) : now;
  }
}

function guardOf(connection: ImConnection, { loopGuard = 20 }: BotOptions): LoopGuard | undefined {
  if (loopGuard === false) return undefined;
  if (Number.isInteger(loopGuard) && loopGuard >= 1) return new LoopGuard(connection, loopGuard);
  throw new UsageError("loopGuard must be a whole number from 1 up, or false.");
}

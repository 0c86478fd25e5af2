import type { ImConnection } from "../im-connection.js";
import { Wait } from "../util/wait.js";
import { answersTo } from "./answers.js";
import type { BotAnswer, BotContext, BotInput } from "./context.js";
import { People } from "./people.js";
import { QuestionError, Questions, type Turn } from "./questions.js";
import { type OpenSession, Sessions } from "./sessions.js";

/** A dialogue is replayed after a crash, so its answers are kept until it ends. One that never ends must not keep all. */
const MAX_KEPT_ANSWERS = 100;

/** A class, since accessors in an object literal keep each context alive until a full collection. */
class WithSession<Session> {
  readonly #open: OpenSession;

  constructor(open: OpenSession) {
    this.#open = open;
  }

  get session(): Partial<Session> {
    return this.#open.data;
  }

  set session(data: Partial<Session>) {
    this.#open.data = data ?? {};
  }
}

/** Gives a message to the question that waits for it, or runs a handler with its context. */
export class Turns<Session> {
  readonly questions: Questions;
  readonly #connection: ImConnection;
  readonly #people: People;
  readonly #sessions: Sessions;

  constructor(connection: ImConnection, prefix: string) {
    this.#connection = connection;
    this.#people = new People(connection);
    this.#sessions = new Sessions(connection);
    this.questions = new Questions(prefix);
    connection
      .on("connect", () => connection.state === "connecting" && this.questions.open())
      .on("offline", () => this.questions.close());
  }

  /** If the message is an answer, resolves when its handler has ended. The chat waits for that, or for the next question. */
  answer(input: BotInput, next: () => void): Promise<unknown> | undefined {
    if (this.questions.size === 0) return undefined;
    const { message } = input;
    const answer: BotAnswer = { ...input, reply: (content) => message.reply(content) };
    const turn = this.questions.answer(this.#people.authorOf(message).name, answer);
    if (!turn) return undefined;
    if (++turn.answerCount > MAX_KEPT_ANSWERS)
      return new Promise<void>((resolve) => {
        turn.next = resolve;
      });
    turn.next = next;
    return turn.ended;
  }

  async run(
    input: BotInput,
    next: () => void,
    handler: (context: BotContext<Session>) => Promise<void>,
  ): Promise<void> {
    const person = this.#people.authorOf(input.message);
    const { type, chat } = input.message;
    // A private chat in a room belongs to a person, and not to their nick.
    const session = await (type === "groupchat"
      ? this.#sessions.open(chat.key, true)
      : this.#sessions.open(person.name, person.isLasting));
    const [answers, stopTyping] = answersTo(this.#connection, input.message);
    const ended = new Wait({});
    const turn: Turn = {
      person: person.name,
      reply: answers.reply,
      next,
      ended: ended.promise,
      answerCount: 0,
    };
    const ask: BotContext["ask"] = (question, options = {}) =>
      this.#connection.track(() => {
        this.#connection.track(session.save());
        return this.questions.ask(turn, question, options);
      });
    const context = Object.assign(new WithSession<Session>(session), input, answers, { ask });
    try {
      await handler(context);
    } catch (error) {
      if (!(error instanceof QuestionError)) throw error;
    } finally {
      stopTyping();
      await session.close().finally(() => {
        ended.resolve();
        if (turn.answerCount > MAX_KEPT_ANSWERS) turn.next();
      });
    }
  }

  /** The context of a message that no handler gets. */
  contextOf(input: BotInput): BotContext {
    const [answers] = answersTo(this.#connection, input.message);
    const ask = () => Promise.reject(new QuestionError("cancelled", "Only a handler can ask a question."));
    return { ...input, ...answers, session: {}, ask };
  }
}

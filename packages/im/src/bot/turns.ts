import type { ImConnection } from "../im-connection.js";
import { Wait } from "../util/wait.js";
import { answersTo } from "./answers.js";
import type { BotContext, BotInput } from "./context.js";
import type { InputReader } from "./input.js";
import type { LoopGuard } from "./loop-guard.js";
import { QuestionError, Questions, type Turn } from "./questions.js";
import { Sessions } from "./sessions.js";

/** Gives a message to the question that waits for it, or runs a handler with its context. */
export class Turns<Session> {
  readonly questions: Questions;
  readonly #connection: ImConnection;
  readonly #reader: InputReader;
  readonly #guard: LoopGuard | undefined;
  readonly #sessions: Sessions;

  constructor(connection: ImConnection, reader: InputReader, guard: LoopGuard | undefined, prefix: string) {
    this.#connection = connection;
    this.#reader = reader;
    this.#guard = guard;
    this.#sessions = new Sessions(connection);
    this.questions = new Questions(prefix);
  }

  /** If the message is an answer, resolves when its handler has ended. The chat waits for that, or for the next question. */
  answer(input: BotInput, next: () => void): Promise<unknown> | undefined {
    if (this.questions.size === 0) return undefined;
    const read = () => ({ ...input, reply: answersTo(this.#connection, input, this.#guard)[0].reply });
    const turn = this.questions.answer(this.#reader.personOf(input).name, read);
    if (turn) turn.next = next;
    return turn?.ended;
  }

  async run(
    input: BotInput,
    next: () => void,
    handler: (context: BotContext<Session>) => Promise<void>,
  ): Promise<void> {
    const person = this.#reader.personOf(input);
    const { type, chat } = input.message;
    // A private chat in a room belongs to a person, and not to their nick.
    const session = await (type === "groupchat"
      ? this.#sessions.open(chat.key, true)
      : this.#sessions.open(person.name, person.isLasting));
    const [answers, stopTyping] = answersTo(this.#connection, input, this.#guard);
    const ended = new Wait({});
    const turn: Turn = { person: person.name, reply: answers.reply, next, ended: ended.promise };
    const context: BotContext<Session> = {
      ...input,
      ...answers,
      get session() {
        return session.data;
      },
      set session(data) {
        session.data = data ?? {};
      },
      ask: (question, options = {}) =>
        this.#connection.track(() => {
          this.#connection.track(session.save());
          return this.questions.ask(turn, question, options);
        }),
    };
    try {
      await handler(context);
    } catch (error) {
      if (!(error instanceof QuestionError)) throw error;
    } finally {
      stopTyping();
      await session.close().finally(ended.resolve);
    }
  }

  /** The context of a message that no handler gets. */
  contextOf(input: BotInput): BotContext<Session> {
    const [answers] = answersTo(this.#connection, input, this.#guard);
    const ask = () => Promise.reject(new QuestionError("cancelled", "Only a handler can ask a question."));
    return { ...input, ...answers, session: {}, ask };
  }
}

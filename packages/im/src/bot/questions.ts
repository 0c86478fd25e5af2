import { UsageError, XmppError } from "@anyxmpp/core";
import { contentOptions, type MessageContent } from "../message/message.js";
import { duration, Wait } from "../util/wait.js";
import type { AskOptions, BotAnswer } from "./context.js";

const MAX_TRIES = 3;
const MAX_OPEN = 10_000;

/** A question got no answer. If the handler does not catch it, the handler ends and nothing is reported. */
export class QuestionError extends XmppError {
  override name = "QuestionError";
}

/** A handler at work, which may span several messages of one person. */
export interface Turn {
  readonly person: string;
  reply(content: MessageContent): Promise<string>;
  /** Lets the chat's next message be handled. */
  next: () => void;
  /** Resolves when the handler has ended. */
  readonly ended: Promise<unknown>;
  answerCount: number;
}

/** The questions that wait for an answer, at most one for each person in a chat. */
export class Questions {
  readonly #waiting = new Map<string, { turn: Turn; answer: Wait<BotAnswer> }>();
  readonly #prefix: string;
  #isClosed = false;

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  get size(): number {
    return this.#waiting.size;
  }

  async ask(turn: Turn, question: MessageContent, options: AskOptions): Promise<BotAnswer> {
    const { choices, cancelOn = ["cancel", `${this.#prefix}cancel`] } = options;
    if (
      choices &&
      !(Array.isArray(choices) && choices.length > 0 && choices.every((choice) => typeof choice === "string"))
    )
      throw new UsageError("choices must be an array of strings, with at least one.");
    const content = contentOptions(question);
    const list = choices?.map((choice, index) => `\n${index + 1}. ${choice}`).join("") ?? "";
    const first = typeof content.body === "string" ? content.body + list : content.body;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const body = tries === 0 ? first : `Please answer with one of these:${list}`;
      const answer = await this.#answerTo(turn, { ...content, body }, options);
      const isSame = (text: string) => text.toLowerCase() === answer.prompt.toLowerCase();
      const choice =
        choices?.find(isSame) ??
        (/^\d+\.?$/.test(answer.prompt) ? choices?.[Number.parseInt(answer.prompt, 10) - 1] : undefined);
      if (choice !== undefined) return { ...answer, text: choice };
      if (cancelOn.some(isSame)) throw new QuestionError("cancelled", "The person cancelled the question.");
      if (!choices) return { ...answer, text: answer.prompt };
    }
    throw new QuestionError("cancelled", `The person gave none of the choices in ${MAX_TRIES} answers.`);
  }

  /** Gives a message to the question that waits for it, if one does, and returns the asker's turn. */
  answer(person: string, answer: BotAnswer): Turn | undefined {
    const waiting = this.#waiting.get(person);
    this.#waiting.delete(person);
    waiting?.answer.resolve(answer);
    return waiting?.turn;
  }

  /** Ends every question, and refuses new ones until `open()`. */
  close(): void {
    this.#isClosed = true;
    for (const { answer } of this.#waiting.values()) answer.reject(stopped());
  }

  open(): void {
    this.#isClosed = false;
  }

  #cancel(person: string, text: string): void {
    this.#waiting.get(person)?.answer.reject(new QuestionError("cancelled", text));
    this.#waiting.delete(person);
  }

  async #answerTo(turn: Turn, question: MessageContent, options: AskOptions): Promise<BotAnswer> {
    const timeoutMs = duration("timeoutMs", options.timeoutMs, 300_000);
    if (this.#isClosed) throw stopped();
    const waiting = { turn, answer: new Wait<BotAnswer>({ signal: options.signal }) };
    const timeOut = () =>
      waiting.answer.reject(
        new QuestionError("timeout", `The question got no answer within ${timeoutMs} ms, its timeoutMs.`),
      );
    const timer = timeoutMs > 0 ? setTimeout(timeOut, timeoutMs) : undefined;
    this.#cancel(turn.person, "The same person was asked another question.");
    if (this.#waiting.size >= MAX_OPEN)
      this.#cancel(this.#waiting.keys().next().value as string, `${MAX_OPEN} newer questions are open.`);
    this.#waiting.set(turn.person, waiting);
    turn.reply(question).catch(waiting.answer.reject);
    turn.next();
    try {
      return await waiting.answer.promise;
    } finally {
      clearTimeout(timer);
      if (this.#waiting.get(turn.person) === waiting) this.#waiting.delete(turn.person);
    }
  }
}

const stopped = () => new QuestionError("stopped", "The bot stopped before the answer came.");

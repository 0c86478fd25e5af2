import {
  AbortError,
  type Element,
  type Jid,
  StanzaError,
  TimeoutError,
  UsageError,
  type XmppError,
} from "@anyxmpp/core";
import { MAX_DELAY_MS, type Timer } from "../../util/wait.js";
import { DataForm } from "../forms/form.js";
import { checkAnswer } from "./answer.js";
import {
  type AdHocAction,
  type AdHocNote,
  type AdHocStage,
  badRequest,
  sessionExpired,
  stageElement,
} from "./elements.js";

interface AskOptions {
  /** No form follows, so the caller sees "finish" and not "next". */
  last?: boolean | undefined;
  notes?: readonly AdHocNote[] | undefined;
}

/** One execution of a command that we provide. */
export interface AdHocRun {
  readonly from: Jid;
  /** Aborts when the run is over: completed, cancelled, timed out, or lost with the session. */
  readonly signal: AbortSignal;
  /** Shows a form and resolves with the checked answer. Rejects when `signal` aborts. */
  ask(form: DataForm, options?: AskOptions & { back?: false | undefined }): Promise<DataForm>;
  /** With `back`, the caller may go back a step, which resolves with nothing. */
  ask(form: DataForm, options: AskOptions & { back: boolean }): Promise<DataForm | undefined>;
}

type Result = string | DataForm | { form?: DataForm; notes?: readonly AdHocNote[] } | undefined;

/** Carries a command out, and returns a note, a result form, both, or nothing. Throw a `StanzaError` to refuse. */
export type AdHocHandler = (
  run: AdHocRun,
) => Result | Promise<Result> | Promise<void> | ReturnType<() => void>;

interface Waiting<Value> {
  resolve(value: Value): void;
  reject(error: unknown): void;
}

/** Lets a handler be one straight function, by parking it at each `ask` until the caller's next request. */
export class Run {
  readonly id = crypto.getRandomValues(new BigUint64Array(2)).join("-");
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  #timer: Timer | undefined;
  /** The caller's request, while the handler works. */
  #request: Waiting<Element> | undefined;
  /** The handler's question, while the caller thinks. */
  #question: (Waiting<DataForm | undefined> & { form: DataForm; actions: AdHocAction[] }) | undefined;

  constructor(
    readonly node: string,
    readonly from: Jid,
    private readonly idleMs: number,
  ) {}

  /** Resolves with the first stage. A failure that no request can carry goes to `report`. */
  start(handler: AdHocHandler, report: (error: unknown) => void): Promise<Element> {
    const stage = this.#nextStage();
    const { from, signal } = this;
    const ask = this.#ask.bind(this) as AdHocRun["ask"];
    (async () => this.#reply({ status: "completed", ...resultOf(await handler({ from, signal, ask })) }))()
      .catch((error) => {
        if (this.#request) this.#request.reject(error);
        else if (error !== signal.reason && !(error instanceof AbortError)) report(error);
      })
      .finally(() => this.end(new AbortError("The command is over.")));
    return stage;
  }

  /** Takes the caller's next request. After a refusal they may try again. */
  proceed(command: Element): Element | Promise<Element> {
    const { action = "execute" } = command.attrs;
    if (action === "cancel") {
      this.end(new AbortError("The caller cancelled the command."));
      return stageElement(this.node, this.id, { status: "canceled" });
    }
    const question = this.#question;
    if (!question) throw new StanzaError("unexpected-request", { type: "wait" });
    if (action !== "execute" && !question.actions.includes(action as AdHocAction))
      throw badRequest("bad-action");
    question.resolve(action === "prev" ? undefined : checkAnswer(question.form, DataForm.find(command)));
    this.#question = undefined;
    return this.#nextStage();
  }

  end(reason: XmppError): void {
    clearTimeout(this.#timer);
    this.#controller.abort(reason);
    this.#question?.reject(reason);
    this.#request?.reject(sessionExpired());
    this.#question = undefined;
    this.#request = undefined;
  }

  #ask(
    form: DataForm,
    { last, back, notes = [] }: AskOptions & { back?: boolean } = {},
  ): Promise<DataForm | undefined> {
    const answer = new Promise<DataForm | undefined>((resolve, reject) => {
      this.signal.throwIfAborted();
      if (!(form instanceof DataForm)) throw new UsageError("ask() takes a DataForm.");
      if (!this.#request) throw new UsageError("Await one ask() before the next.");
      const actions: AdHocAction[] = [last ? "complete" : "next", ...(back ? (["prev"] as const) : [])];
      this.#reply({ status: "executing", form, notes, actions });
      this.#question = { form, actions, resolve, reject };
    });
    // The caller decides when this rejects, so it must never be unhandled.
    answer.catch(() => {});
    return answer;
  }

  #nextStage(): Promise<Element> {
    this.#restartTimer();
    return new Promise((resolve, reject) => {
      this.#request = { resolve, reject };
    });
  }

  #reply(stage: Partial<AdHocStage>): void {
    if (!this.#request) return;
    this.#request.resolve(stageElement(this.node, this.id, stage));
    this.#request = undefined;
    this.#restartTimer();
  }

  #restartTimer(): void {
    clearTimeout(this.#timer);
    const expire = () =>
      this.end(
        new TimeoutError(
          `The command stood still for ${this.idleMs} ms. To wait longer, raise idleTimeoutMs.`,
        ),
      );
    this.#timer = setTimeout(expire, Math.min(this.idleMs, MAX_DELAY_MS));
  }
}

function resultOf(result: unknown): Partial<AdHocStage> {
  if (typeof result === "string") return { notes: [{ type: "info", text: result }] };
  if (result instanceof DataForm) return { form: result };
  const { form, notes = [] } = (result ?? {}) as Partial<AdHocStage>;
  return { form, notes };
}

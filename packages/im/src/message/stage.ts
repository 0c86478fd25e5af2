import { type Element, type Jid, type StoreChange, XmppError } from "@anyxmpp/core";
import { duration } from "../util/wait.js";
import type { Encryption, Message } from "./message.js";

/** A message on its way in. */
export interface IncomingMessage {
  readonly message: Message;
  /** Aborts when the stage has run out of time. From then on, `replace` and `drop` do nothing. */
  readonly signal: AbortSignal;
  /** Gives the message new content. With a store, `changes` and that content are written together, or not at all. */
  replace(element: Element, options?: { encryption?: Encryption; changes?: readonly StoreChange[] }): void;
  /** Ends the message's way here, with no event. */
  drop(options?: { changes?: readonly StoreChange[] }): void;
}

/** A message on its way out. A stage changes `element` in place, or sets another. */
export interface OutgoingMessage {
  /** The stanza, with its address, its ids and what the features added. */
  element: Element;
  /** A stage that encrypts the message sets this. */
  encryption: Encryption | undefined;
  /** The contact's or the room's bare address, or the occupant's for a private chat in a room. */
  readonly chat: Jid;
  /** What the sender asked for. With true, the send rejects unless `encryption` gets set. */
  readonly encrypt: boolean | undefined;
  /** The message that it answers. */
  readonly answers: Message | undefined;
  /** Aborts when the stage has run out of time, or the connection has closed. */
  readonly signal: AbortSignal;
  /** Has `changes` called when the stages are done, and stores its result together with the outbox entry. */
  persist(changes: () => readonly StoreChange[]): void;
}

/** A step that each message passes. It may return a promise, for which the rest of that chat waits. */
export interface MessageStage {
  /** Names it in errors and in stored messages, so it must be unique and stay the same. */
  readonly name: string;
  /** How long it may take for one message. Default 30,000, and 0 for ever. */
  readonly timeoutMs?: number | undefined;
  /** If it throws, nobody gets the message, and `error` gets a `ProcessingError`. */
  incoming?(incoming: IncomingMessage): unknown;
  /** If it throws, nothing is sent, and the send rejects. */
  outgoing?(outgoing: OutgoingMessage): unknown;
}

/** One message did not get through a stage or to its handler. The rest of its chat goes on. */
export class ProcessingError extends XmppError {
  override name = "ProcessingError";
  /** The incoming message, as far as it got. */
  declare readonly received: Message | undefined;

  /** @internal */
  constructor(
    condition: string,
    message: string,
    options: { received?: Message | undefined; cause?: unknown },
  ) {
    super(condition, message, options);
    // Not enumerable, so that a logger does not print what someone wrote.
    Object.defineProperty(this, "received", { value: options.received });
  }
}

export const timeoutOf = (stage: MessageStage): number => duration("timeoutMs", stage.timeoutMs, 30_000);

/** One stage at work on one message. */
export class StageRun {
  /** It has finished, failed or run out of time, so what it does from now on counts for nothing. */
  isOver = false;
  readonly #stage: MessageStage;
  readonly #chat: Jid;
  readonly #received: Message | undefined;
  #controller: AbortController | undefined;
  #reject: ((error: XmppError) => void) | undefined;

  constructor(stage: MessageStage, chat: Jid, received?: Message) {
    this.#stage = stage;
    this.#chat = chat;
    this.#received = received;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  /** Returns a promise only if `work` does. A failure is thrown, or rejects it, as a typed error. */
  start(work: () => unknown): Promise<void> | undefined {
    let result: unknown;
    try {
      result = work();
    } catch (cause) {
      throw this.#failure(cause);
    }
    if (typeof (result as PromiseLike<unknown> | undefined)?.then === "function") return this.#await(result);
    this.isOver = true;
    return undefined;
  }

  /** Gives up on a stage that is still at work. */
  cancel(error: XmppError): void {
    this.#controller ??= new AbortController();
    this.#controller.abort(error);
    this.#reject?.(error);
  }

  #await(result: unknown): Promise<void> {
    const timeoutMs = timeoutOf(this.#stage);
    let timer: ReturnType<typeof setTimeout> | undefined;
    return new Promise<void>((resolve, reject) => {
      const timeOut = () =>
        this.cancel(this.#error("stage-timeout", `took over ${timeoutMs} ms, its timeoutMs,`, undefined));
      this.#reject = reject;
      if (timeoutMs > 0) timer = setTimeout(timeOut, timeoutMs);
      // While the connection is open, that keeps the process alive. After it, a stuck stage must not.
      (timer as { unref?(): void } | undefined)?.unref?.();
      Promise.resolve(result).then(
        () => resolve(),
        (cause) => reject(this.#failure(cause)),
      );
    }).finally(() => {
      this.isOver = true;
      clearTimeout(timer);
    });
  }

  /** A sender gets the stage's own typed error, which can name the remedy. */
  #failure(cause: unknown): XmppError {
    this.isOver = true;
    return cause instanceof XmppError && !this.#received
      ? cause
      : this.#error("stage-failed", "failed", cause);
  }

  #error(condition: string, verb: string, cause: unknown): ProcessingError {
    this.isOver = true;
    const received = this.#received;
    const subject = received
      ? `from ${this.#chat}, which nobody got`
      : `to ${this.#chat}, which was not sent`;
    const text = `The stage "${this.#stage.name}" ${verb} on a message ${subject}.`;
    return new ProcessingError(condition, cause instanceof Error ? `${text} ${cause.message}` : text, {
      received,
      cause,
    });
  }
}

import { type Element, type Jid, type StoreChange, UsageError, type XmppError, xml } from "@anyxmpp/core";
import type { Encryption, ImMessageOptions, Message } from "./message.js";
import { type MessageStage, type OutgoingMessage, StageRun } from "./stage.js";

/** One outgoing message, on its way through the stages. */
export class Draft implements OutgoingMessage {
  element: Element;
  encryption: Encryption | undefined;
  readonly chat: Jid;
  readonly encrypt: boolean | undefined;
  readonly answers: Message | undefined;
  readonly #changes: (() => readonly StoreChange[])[] = [];
  #run: StageRun | undefined;

  constructor(
    element: Element,
    chat: Jid,
    { encrypt, answers }: Pick<ImMessageOptions, "encrypt" | "answers">,
  ) {
    if (encrypt !== undefined && typeof encrypt !== "boolean")
      throw new UsageError("encrypt must be true or false.");
    this.element = element;
    this.chat = chat;
    this.answers = answers;
    this.encrypt = encrypt ?? (answers?.encryption && element.getChild("body") ? true : undefined);
  }

  get signal(): AbortSignal {
    return (this.#run as StageRun).signal;
  }

  persist(changes: () => readonly StoreChange[]): void {
    this.#changes.push(changes);
  }

  /** Runs the stages, and then `done`. Returns a promise only if a stage does. */
  pass(stages: readonly MessageStage[], done: () => void): Promise<unknown> | undefined {
    for (const [index, stage] of stages.entries()) {
      this.#run = new StageRun(stage, this.chat);
      const pending = this.#run.start(() => stage.outgoing?.(this));
      if (pending) return pending.then(() => this.pass(stages.slice(index + 1), done));
    }
    return void done();
  }

  /** Stops waiting for the stage that is at work. */
  cancel(error: XmppError): void {
    this.#run?.cancel(error);
  }

  /** Throws if the message may not go as it is. Gives what the stages want stored with it. */
  finish(): StoreChange[] {
    if (this.encrypt && !this.encryption)
      throw new UsageError(
        `The message to ${this.chat} must be encrypted, and nothing did that. Call omemo(im) before connect().`,
      );
    return this.#changes.flatMap((read) => read());
  }
}

export function copyOf(element: Element): Element {
  const children = element.children.map((child) => (typeof child === "object" ? copyOf(child) : child));
  return xml(element.name, { ...element.attrs }, children);
}

import { messageOf, StoreError, XmppError } from "../errors.js";
import { ignore } from "../util/async.js";

/** Runs a store's operations one at a time, in the order of their calls, and types their failures. */
export class Turns {
  readonly #subject: string;
  #last: Promise<unknown> = Promise.resolve();

  /** `subject` names the store at the start of an error's message. */
  constructor(subject: string) {
    this.#subject = subject;
  }

  take<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.#last.then(work).catch((cause) => {
      if (cause instanceof XmppError) throw cause;
      throw new StoreError("io", `${this.#subject} cannot be used: ${messageOf(cause)}`, cause);
    });
    this.#last = result.catch(ignore);
    return result;
  }
}

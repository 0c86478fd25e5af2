import { TimeoutError } from "../errors.js";

/** The step that an attempt has reached, so that a timeout can name it. */
export class Progress {
  readonly #timeoutMs: number;
  #step = "starting";
  #advice = "";

  constructor({ connectTimeoutMs }: { readonly connectTimeoutMs: number }) {
    this.#timeoutMs = connectTimeoutMs;
  }

  /** `step` continues "while …", and `advice` is a sentence that names the option that helps. */
  enter(step: string, advice = ""): void {
    this.#step = step;
    this.#advice = advice && ` ${advice}`;
  }

  timeout(): TimeoutError {
    return new TimeoutError(
      `Connecting took more than ${this.#timeoutMs} ms, and stopped while ${this.#step}.${this.#advice} If that is only slow, raise connectTimeoutMs.`,
    );
  }
}

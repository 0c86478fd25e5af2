import { StreamError, type XmppError } from "../errors.js";
import { ignore } from "../util/async.js";
import { Queue } from "../util/queue.js";
import { Entry } from "./entry.js";

const WINDOW_MS = 1000;
const MAX_BYTES = 256 << 10;

/**
 * The direct messages that were acknowledged in a link's last second. ejabberd acknowledges a message before
 * its recipient's session has it, and drops it if it stops in between. So after a restart they go again.
 */
export class LastAcknowledged {
  readonly #messages = new Queue<{ readonly xml: string; readonly bytes: number; readonly atMs: number }>();
  #bytes = 0;

  add({ xml, bytes }: Entry): void {
    const atMs = performance.now();
    this.#messages.push({ xml, bytes, atMs });
    this.#bytes += bytes;
    this.#forgetBefore(atMs - WINDOW_MS);
  }

  linkEnded(reason: XmppError): void {
    // A server that stops does not always get to say so, but one that gives another reason is still running.
    const mayHaveStopped = !(reason instanceof StreamError) || reason.condition === "system-shutdown";
    this.#forgetBefore(mayHaveStopped ? performance.now() - WINDOW_MS : Infinity);
  }

  /** Their sends have settled, so nobody hears of these entries. */
  entries(): Entry[] {
    const receiver = { resolve: ignore, reject: ignore };
    return [...this.#messages].map(({ xml, bytes }) => new Entry("message", "", xml, bytes, receiver));
  }

  #forgetBefore(timeMs: number): void {
    for (let first = this.#messages.peek(); first; first = this.#messages.peek()) {
      if (first.atMs >= timeMs && this.#bytes <= MAX_BYTES) return;
      this.#bytes -= first.bytes;
      this.#messages.shift();
    }
  }
}

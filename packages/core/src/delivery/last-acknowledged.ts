import { StreamError, type XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import { ignore } from "../util/async.js";
import { Queue } from "../util/queue.js";
import { Entry } from "./entry.js";

/** A recipient learns after 15 seconds that its session was stuck, and then has to log in. */
const KEEP_MS = 30_000;
const MAX_BYTES = 1 << 20;
/** How far back a server that stops may drop messages. */
const STOPPING_MS = 1000;

interface Kept {
  readonly account: string;
  readonly xml: string;
  readonly bytes: number;
  readonly atMs: number;
}

/**
 * The latest direct messages that were acknowledged. ejabberd acknowledges a message before its recipient's
 * session has it, and loses it if it stops just then, or if that session is stuck. Each can go once more.
 */
export class LastAcknowledged {
  readonly #messages = new Queue<Kept>();
  #bytes = 0;
  #doubtedSinceMs = Infinity;

  add({ xml, bytes }: Entry, to: Jid): void {
    const atMs = performance.now();
    const messages = this.#messages;
    messages.push({ account: to.bare.key, xml, bytes, atMs });
    this.#bytes += bytes;
    while (this.#bytes > MAX_BYTES || (messages.peek()?.atMs ?? atMs) < atMs - KEEP_MS)
      this.#bytes -= (messages.shift() as Kept).bytes;
  }

  linkEnded(reason: XmppError): void {
    // A server that stops does not always get to say so, but one that gives another reason is still running.
    const mayHaveStopped = !(reason instanceof StreamError) || reason.condition === "system-shutdown";
    this.#doubtedSinceMs = mayHaveStopped ? performance.now() - STOPPING_MS : Infinity;
  }

  /** Those of the last link's last second. */
  takeAfterRestart(): Entry[] {
    return this.#take(({ atMs }) => atMs >= this.#doubtedSinceMs);
  }

  takeFor(recipient: Jid): Entry[] {
    const sinceMs = performance.now() - KEEP_MS;
    return this.#take(({ account, atMs }) => account === recipient.bare.key && atMs >= sinceMs);
  }

  /** Their sends have settled, so nobody hears of these entries. */
  #take(isWanted: (message: Kept) => boolean): Entry[] {
    const receiver = { resolve: ignore, reject: ignore };
    const entries: Entry[] = [];
    for (const message of this.#messages.drain()) {
      if (!isWanted(message)) this.#messages.push(message);
      else {
        this.#bytes -= message.bytes;
        entries.push(new Entry("message", "", message.xml, message.bytes, receiver));
      }
    }
    return entries;
  }
}

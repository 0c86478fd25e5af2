import { StreamError, type XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import { ignore } from "../util/async.js";
import { Queue } from "../util/queue.js";
import type { Capacity } from "./capacity.js";
import { Entry } from "./entry.js";
import type { Outbox } from "./outbox.js";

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

export interface ResenderParts {
  readonly outbox: Outbox;
  readonly capacity: Capacity;
  readonly sizeLimit: { readonly bytes: number };
  enqueue(entry: Entry): void;
}

/**
 * Keeps the latest direct messages that were acknowledged, so that each can go once more. ejabberd acknowledges
 * a message before its recipient's session has it, and loses it if it stops just then, or if that session is stuck.
 */
export class Resender {
  readonly #parts: ResenderParts;
  readonly #kept = new Queue<Kept>();
  #bytes = 0;
  #doubtedSinceMs = Infinity;

  constructor(parts: ResenderParts) {
    this.#parts = parts;
  }

  acknowledged({ xml, bytes, numberedFor: to, isKept, isWantedAgain }: Entry): void {
    if (!to || !isKept) return;
    const atMs = performance.now();
    const kept = this.#kept;
    kept.push({ account: to.bare.key, xml, bytes, atMs });
    this.#bytes += bytes;
    while (this.#bytes > MAX_BYTES || (kept.peek()?.atMs ?? atMs) < atMs - KEEP_MS)
      this.#bytes -= (kept.shift() as Kept).bytes;
    if (isWantedAgain) this.#resendKept(to);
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

  /** A recipient's server has lost messages, perhaps also some that are yet to be acknowledged. */
  resendTo(recipient: Jid): void {
    this.#resendKept(recipient);
    const last = this.#parts.outbox.lastInFlightTo(recipient);
    if (last) last.isWantedAgain = true;
  }

  /** They take their turn, so that asking for them delays nobody else. */
  #resendKept({ bare }: Jid): void {
    const { capacity, sizeLimit } = this.#parts;
    const sinceMs = performance.now() - KEEP_MS;
    for (const entry of this.#take(({ account, atMs }) => account === bare.key && atMs >= sinceMs))
      if (entry.bytes <= sizeLimit.bytes && capacity.fits(entry.bytes)) this.#parts.enqueue(entry);
  }

  /** Their sends have settled, so nobody hears of these entries. */
  #take(isWanted: (message: Kept) => boolean): Entry[] {
    const receiver = { resolve: ignore, reject: ignore };
    const entries: Entry[] = [];
    for (const message of this.#kept.drain()) {
      if (!isWanted(message)) this.#kept.push(message);
      else {
        this.#bytes -= message.bytes;
        entries.push(new Entry("message", "", message.xml, message.bytes, receiver));
      }
    }
    return entries;
  }
}

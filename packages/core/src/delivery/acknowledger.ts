import { platform } from "#platform";
import type { Link } from "../stream/link.js";
import { after, type Timer } from "../util/async.js";
import { NS } from "../xml/namespaces.js";
import type { Received } from "./received.js";

/** An answer to `<r/>` is put off this long. In a conversation, that halves the packets. */
const DELAY_MS = 20;
/** With this many stanzas unacknowledged we answer at once, as servers keep only so many. */
const MAX_DELAYED = 50;
/** With this many we do not wait to be asked: a server asks only once in each round trip. Prosody keeps 500. */
const MAX_UNASKED = 250;

export interface AcknowledgerParts {
  readonly received: Received;
  /** Calls `then` once the counts, as they stand, are stored. */
  whenStored(then: () => void): void;
}

/** Tells the server, over one link, how many stanzas we have handled (XEP-0198 §4). */
export class Acknowledger {
  readonly #link: Link;
  readonly #parts: AcknowledgerParts;
  #requests = 0;
  #told: number;
  /** The last count left out stanzas that were held. */
  #toldLess: boolean;
  #arrivals = 0;
  #timer: Timer | undefined;

  constructor(link: Link, parts: AcknowledgerParts) {
    this.#link = link;
    this.#parts = parts;
    this.#told = parts.received.handled;
    this.#toldLess = parts.received.isHolding;
  }

  requested(): void {
    this.#requests++;
    this.#tellSoon();
  }

  arrived(): void {
    if (++this.#arrivals === MAX_UNASKED) platform.defer(() => this.#arrivals >= MAX_UNASKED && this.#tell());
  }

  /** The count has risen with no new stanza. A server that was told less need not ask again. */
  released(): void {
    if (this.#toldLess) this.#tellSoon();
  }

  /** Before our end of the stream, so that the server does not deliver again what we have. */
  tellLast(count: number): void {
    this.#link.write([ackOf(count)]);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#arrivals = 0;
  }

  #tellSoon(): void {
    if ((this.#parts.received.handled - this.#told) >>> 0 >= MAX_DELAYED) this.#tell();
    else this.#timer ??= after(DELAY_MS, () => this.#tell());
  }

  #tell(): void {
    this.stop();
    this.#timer = undefined;
    this.#told = this.#parts.received.handled;
    this.#toldLess = this.#parts.received.isHolding;
    const answers = Array<string>(this.#requests || 1).fill(ackOf(this.#told));
    this.#requests = 0;
    // The server forgets what we acknowledge, so a restart must not count from less.
    this.#parts.whenStored(() => this.#link.write(answers));
  }
}

function ackOf(count: number): string {
  return `<a xmlns="${NS.sm}" h="${count}"/>`;
}

import { platform } from "#platform";
import { ProtocolError } from "../errors.js";
import type { Link } from "../stream/link.js";
import { after, type Timer } from "../util/async.js";
import { excerpt } from "../util/text.js";
import { xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { Batch, Outbox } from "./outbox.js";

/** Past this much unsent in the socket, entries stay in the outbox. Larger writes cost V8 and malloc fresh pages. */
const HIGH_WATER_BYTES = 48 << 10;
const ASK_AGAIN_MS = 250;
/** An answer to `<r/>`, or a request that nobody waits for, is put off this long. In a conversation, that halves the packets. */
const LINGER_MS = 20;
/** With this many stanzas unacknowledged we answer at once, as servers keep only so many. */
const MAX_UNANSWERED = 50;
const ACK_REQUEST = `<r xmlns="${NS.sm}"/>`;

export interface PumpHooks {
  /** Calls `then` once the outbox and the counters, as they stand, are stored. */
  whenStored(then: () => void): void;
  drained(): void;
  readonly received: { readonly handled: number; readonly isHolding: boolean };
}

export function ackOf(received: number): string {
  return `<a xmlns="${NS.sm}" h="${received}"/>`;
}

/** An `h` attribute as a number, if it is one. */
export function parseCount(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,10}$/.test(text) && Number(text) < 2 ** 32 ? Number(text) : undefined;
}

/** Moves the outbox onto one link: one write a tick, and with stream management one ack request at a time. */
export class Pump {
  readonly link: Link;
  readonly #outbox: Outbox;
  readonly #managed: boolean;
  readonly #hooks: PumpHooks;
  #busy = false;
  #stopped = false;
  #unsent = 0;
  #awaitingAck = false;
  #wroteSinceRequest = false;
  #askTimer: Timer | undefined;
  #requests = 0;
  #answered = 0;
  #toldLess = false;
  #answerTimer: Timer | undefined;

  constructor(link: Link, outbox: Outbox, managed: boolean, hooks: PumpHooks) {
    this.link = link;
    this.#outbox = outbox;
    this.#managed = managed;
    this.#hooks = hooks;
    this.#answered = hooks.received.handled;
  }

  schedule(): void {
    if (this.#busy) return;
    this.#busy = true;
    platform.defer(this.#flush);
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#askTimer);
    clearTimeout(this.#answerTimer);
  }

  /** The server asked for our count. */
  answer(): void {
    this.#requests++;
    this.#answerSoon();
  }

  /** Our count has risen with no new stanza. A server that was told less does not ask again. */
  countRose(): void {
    if (this.#toldLess) this.#answerSoon();
  }

  #answerSoon(): void {
    if ((this.#hooks.received.handled - this.#answered) >>> 0 >= MAX_UNANSWERED) this.#answerNow();
    else this.#answerTimer ??= after(LINGER_MS, () => this.#answerNow());
  }

  #answerNow(): void {
    clearTimeout(this.#answerTimer);
    this.#answerTimer = undefined;
    this.#answered = this.#hooks.received.handled;
    this.#toldLess = this.#hooks.received.isHolding;
    const answers = Array<string>(this.#requests || 1).fill(ackOf(this.#answered));
    this.#requests = 0;
    // The server forgets what we acknowledge, so a restart must not count from less.
    this.#hooks.whenStored(() => this.link.write(answers));
  }

  requestAck(): void {
    if (!this.#awaitingAck) this.link.write([this.#startRequest()]);
  }

  #startRequest(): string {
    this.#cancelAsk();
    this.#awaitingAck = true;
    this.#wroteSinceRequest = false;
    return ACK_REQUEST;
  }

  #cancelAsk(): void {
    clearTimeout(this.#askTimer);
    this.#askTimer = undefined;
  }

  /** Applies the server's count, or ends the stream if it is impossible. */
  acknowledge(h: string | undefined): void {
    const handled = parseCount(h);
    if (handled === undefined || !this.#outbox.acknowledge(handled)) {
      refuseCount(this.link, h, this.#outbox.sentCount);
      return;
    }
    this.#awaitingAck = false;
    this.#cancelAsk();
    if (!this.#outbox.allTaken) this.schedule();
    if (this.#outbox.inFlight === 0) return;
    // A server that is merely behind must not be asked in a tight loop.
    if (this.#wroteSinceRequest) this.requestAck();
    else this.#askTimer = after(ASK_AGAIN_MS, () => this.requestAck());
  }

  readonly #flush = (): void => {
    const batch = this.#outbox.take(this.#stopped ? 0 : HIGH_WATER_BYTES - this.#unsent);
    if (batch.texts.length === 0) this.#busy = false;
    // Stored first: after a crash, the store must know every number that the server may have seen.
    else this.#hooks.whenStored(() => this.#write(batch));
  };

  #write({ texts, bytes, isCasual }: Batch): void {
    this.#busy = false;
    if (this.#stopped) return;
    const { sentCount } = this.#outbox;
    this.#unsent += bytes;
    this.#wroteSinceRequest = this.#awaitingAck;
    if (this.#managed && !this.#awaitingAck) {
      if (isCasual) this.#askTimer ??= after(LINGER_MS, () => this.requestAck());
      else texts.push(this.#startRequest());
    }
    this.link.write(texts, () => {
      if (this.#stopped) return;
      this.#unsent -= bytes;
      if (!this.#managed) this.#outbox.acknowledge(sentCount);
      if (!this.#outbox.allTaken) this.schedule();
      else if (this.#unsent === 0) this.#hooks.drained();
    });
    if (!this.#outbox.allTaken) this.schedule();
  }
}

export function refuseCount(link: Link, h: string | undefined, sent: number): void {
  if (parseCount(h) === undefined) {
    link.fault(
      new ProtocolError(
        "bad-format",
        `The server acknowledged "${excerpt(h ?? "", 20)}" stanzas, which is no count.`,
      ),
    );
    return;
  }
  link.fault(
    new ProtocolError(
      "handled-count-too-high",
      `The server acknowledged ${h} stanzas, but ${sent} were sent.`,
    ),
    xml("handled-count-too-high", { xmlns: NS.sm, h, "send-count": sent }),
  );
}

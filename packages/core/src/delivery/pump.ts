import { platform } from "#platform";
import { ProtocolError } from "../errors.js";
import type { Link } from "../stream/link.js";
import { after, type Timer } from "../util/async.js";
import { excerpt } from "../util/text.js";
import { xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { Outbox } from "./outbox.js";

/** Past this much unsent in the socket, entries stay in the outbox. */
const HIGH_WATER_BYTES = 256 << 10;
const ASK_AGAIN_MS = 250;
const ACK_REQUEST = `<r xmlns="${NS.sm}"/>`;

export interface PumpHooks {
  /** Calls `then` once the outbox and the counters, as they stand, are stored. */
  whenStored(then: () => void): void;
  drained(): void;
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

  constructor(link: Link, outbox: Outbox, managed: boolean, hooks: PumpHooks) {
    this.link = link;
    this.#outbox = outbox;
    this.#managed = managed;
    this.#hooks = hooks;
  }

  schedule(): void {
    if (this.#busy) return;
    this.#busy = true;
    platform.defer(this.#flush);
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#askTimer);
  }

  requestAck(): void {
    if (this.#awaitingAck) return;
    this.#awaitingAck = true;
    this.#wroteSinceRequest = false;
    this.link.write([ACK_REQUEST]);
  }

  /** Applies the server's count. If it is impossible, ends the stream and returns false. */
  acknowledge(h: string | undefined): boolean {
    const handled = parseCount(h);
    if (handled === undefined || !this.#outbox.acknowledge(handled)) {
      refuseCount(this.link, h, this.#outbox.sentCount);
      return false;
    }
    this.#awaitingAck = false;
    clearTimeout(this.#askTimer);
    if (!this.#outbox.allTaken) this.schedule();
    if (this.#outbox.inFlight === 0) return true;
    // A server that is merely behind must not be asked in a tight loop.
    if (this.#wroteSinceRequest) this.requestAck();
    else this.#askTimer = after(ASK_AGAIN_MS, () => this.requestAck());
    return true;
  }

  readonly #flush = (): void => {
    const bytes = HIGH_WATER_BYTES - this.#unsent;
    const texts = this.#stopped ? [] : this.#outbox.take(bytes);
    if (texts.length === 0) this.#busy = false;
    // Written ahead: after a crash, the store knows the number of everything that the server may have.
    else this.#hooks.whenStored(() => this.#write(texts));
  };

  #write(texts: string[]): void {
    this.#busy = false;
    if (this.#stopped) return;
    let size = 0;
    for (const text of texts) size += text.length;
    const { sentCount } = this.#outbox;
    this.#unsent += size;
    this.#wroteSinceRequest = this.#awaitingAck;
    if (this.#managed && !this.#awaitingAck) {
      this.#awaitingAck = true;
      texts.push(ACK_REQUEST);
    }
    this.link.write(texts, () => {
      if (this.#stopped) return;
      this.#unsent -= size;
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

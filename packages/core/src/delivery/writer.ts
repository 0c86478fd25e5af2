import { platform } from "#platform";
import type { Link } from "../stream/link.js";
import { after, type Timer } from "../util/async.js";
import { NS } from "../xml/namespaces.js";
import { parseCount, refuseCount } from "./counts.js";
import type { Batch, Outbox } from "./outbox.js";
import type { SendWindow } from "./send-window.js";
import type { SessionState } from "./session-state.js";

/** Larger writes cost V8 and malloc fresh pages. */
const MAX_WRITE_BYTES = 48 << 10;
/** With a store, each flush waits for the disk, so it takes many writes at once. */
const MAX_STORED_FLUSH_BYTES = 1 << 20;
const ASK_AGAIN_MS = 250;
/** A lone send that nobody awaits asks for its ack this much later. In a conversation, that halves the packets. */
const ASK_LATER_MS = 20;
/** Asking several times in a window keeps sends settling, and the window moving. */
const REQUESTS_PER_WINDOW = 4;
const ACK_REQUEST = `<r xmlns="${NS.sm}"/>`;

export interface WriterParts {
  readonly outbox: Outbox;
  readonly session: SessionState;
  readonly window: SendWindow;
  readonly hasStore: boolean;
  /** Calls `then` once the outbox, as it stands, is stored. */
  whenStored(then: () => void): void;
  drained(): void;
}

/** Moves the outbox onto one link, once a tick and at the server's pace, and asks for acks. */
export class Writer {
  /** Whether the server may misread this link, and if so, whether it has sent an ack on it. */
  doubted: "no" | "unanswered" | "answered" = "no";
  readonly #link: Link;
  readonly #parts: WriterParts;
  readonly #managed: boolean;
  #state: "idle" | "flushing" | "stopped" = "idle";
  /** What the socket has not yet handed to the operating system. */
  #unsentBytes = 0;
  #awaitingAck = false;
  #bytesSinceRequest = 0;
  #askTimer: Timer | undefined;

  constructor(link: Link, parts: WriterParts) {
    this.#link = link;
    this.#parts = parts;
    this.#managed = parts.session.isManaged;
    parts.window.restart(parts.outbox.acknowledgedBytes);
  }

  schedule(): void {
    if (this.#state !== "idle") return;
    this.#state = "flushing";
    platform.defer(this.#flush);
  }

  stop(): void {
    this.#state = "stopped";
    clearTimeout(this.#askTimer);
  }

  doubt(): void {
    this.doubted = "unanswered";
    this.requestAck();
  }

  requestAck(): void {
    if (!this.#awaitingAck) this.#link.write([this.#startRequest()]);
  }

  /** Applies the server's count, or ends the stream if it is impossible. */
  acknowledge(h: string | undefined): void {
    const { outbox, window } = this.#parts;
    const handled = parseCount(h);
    if (handled === undefined || !outbox.acknowledge(handled)) {
      refuseCount(this.#link, h, outbox.sentCount);
      return;
    }
    this.#awaitingAck = false;
    if (this.doubted === "unanswered") this.doubted = "answered";
    this.#cancelAsk();
    const now = performance.now();
    window.acknowledge(outbox.acknowledgedBytes, !outbox.allTaken, now);
    if (!outbox.allTaken) {
      const rate = window.limitedRate(now);
      if (rate !== undefined) outbox.advanceLate(rate, now);
      this.schedule();
    }
    if (outbox.inFlight === 0) return;
    // A server that is merely behind must not be asked in a tight loop.
    if (this.#bytesSinceRequest > 0) this.requestAck();
    else this.#askTimer = after(ASK_AGAIN_MS, () => this.requestAck());
  }

  #startRequest(): string {
    this.#cancelAsk();
    this.#awaitingAck = true;
    this.#bytesSinceRequest = 0;
    return ACK_REQUEST;
  }

  #cancelAsk(): void {
    clearTimeout(this.#askTimer);
    this.#askTimer = undefined;
  }

  get #window(): number {
    return this.#managed ? this.#parts.window.bytes : Infinity;
  }

  get #bytesPerRequest(): number {
    return Math.max(this.#window / REQUESTS_PER_WINDOW, 1024);
  }

  readonly #flush = (): void => {
    if (this.#state === "stopped") return;
    const { outbox, session, hasStore } = this.#parts;
    const batches: Batch[] = [];
    let room = (hasStore ? MAX_STORED_FLUSH_BYTES : MAX_WRITE_BYTES) - this.#unsentBytes;
    while (room > 0) {
      const maxBytes = Math.min(room, MAX_WRITE_BYTES, this.#bytesPerRequest);
      const batch = outbox.take(maxBytes, session.isSetUp, this.#window);
      if (batch.texts.length === 0) break;
      batches.push(batch);
      room -= batch.bytes;
    }
    if (batches.length === 0) this.#state = "idle";
    // Stored first: after a crash, the store must know every number that the server may have seen.
    else this.#parts.whenStored(() => this.#writeAll(batches));
  };

  #writeAll(batches: readonly Batch[]): void {
    if (this.#state === "stopped") return;
    this.#state = "idle";
    for (const batch of batches) this.#write(batch);
    if (!this.#parts.outbox.allTaken) this.schedule();
  }

  #write({ texts, bytes, end, count, mayAskLater }: Batch): void {
    const { outbox, window } = this.#parts;
    this.#unsentBytes += bytes;
    if (this.#managed) {
      if (end > outbox.acknowledgedBytes) window.wrote(end, performance.now());
      this.#bytesSinceRequest += bytes;
      const isDue = this.#bytesSinceRequest >= this.#bytesPerRequest;
      if (isDue || !(this.#awaitingAck || mayAskLater)) texts.push(this.#startRequest());
      else if (!this.#awaitingAck) this.#askTimer ??= after(ASK_LATER_MS, () => this.requestAck());
    }
    this.#link.write(texts, () => {
      if (this.#state === "stopped") return;
      this.#unsentBytes -= bytes;
      if (!this.#managed) outbox.acknowledge(count);
      if (!outbox.allTaken) this.schedule();
      else if (this.#unsentBytes === 0) this.#parts.drained();
    });
  }
}

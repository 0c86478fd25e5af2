import type { XmppError } from "../errors.js";
import { Queue } from "../util/queue.js";
import type { Entry } from "./entry.js";

/** Bounds what one lost session can repeat, so that it fits a receiver's window of origin-ids. */
export const MAX_IN_FLIGHT = 5000;

export interface Batch {
  readonly texts: string[];
  readonly bytes: number;
  /** It is one stanza, and nobody waits for its ack. */
  readonly isCasual: boolean;
}

/**
 * The delivery state machine, with no I/O. An entry waits, is taken into flight, and settles
 * exactly once. Counts wrap at 2³², as in XEP-0198.
 */
export class Outbox {
  readonly #urgent = new Queue<Entry>();
  readonly #overtaking = new Queue<Entry>();
  readonly #waiting = new Queue<Entry>();
  readonly #inFlight = new Queue<Entry>();
  readonly #changed: (entry: Entry) => void;
  #acknowledged = 0;
  #bytes = 0;
  #size = 0;
  /** Until a session is set up, only urgent entries leave. */
  held = true;

  /** `changed` hears of every entry that is added, renumbered or settled. */
  constructor(changed: (entry: Entry) => void) {
    this.#changed = changed;
  }

  /** The size of all unsettled entries. */
  get bytes(): number {
    return this.#bytes;
  }

  get size(): number {
    return this.#size;
  }

  get inFlight(): number {
    return this.#inFlight.length;
  }

  /** Whether every entry has been handed to the link. */
  get allTaken(): boolean {
    return this.#urgent.length + this.#overtaking.length + this.#waiting.length === 0;
  }

  get sentCount(): number {
    return (this.#acknowledged + this.#inFlight.length) >>> 0;
  }

  add(entry: Entry): void {
    this.#count(entry);
    this.#queueOf(entry).push(entry);
    this.#changed(entry);
  }

  /** Puts entries from the store ahead of everything else. */
  restore(entries: readonly Entry[]): void {
    for (const entry of entries) this.#count(entry);
    this.#waiting.prepend(entries);
  }

  /** Moves the next entries into flight, about `maxBytes` of them, and returns their XML and size. */
  take(maxBytes: number): Batch {
    const texts: string[] = [];
    let bytes = 0;
    let last: Entry | undefined;
    while (bytes < maxBytes && this.#inFlight.length < MAX_IN_FLIGHT) {
      const queue =
        this.#urgent.length > 0 || this.held
          ? this.#urgent
          : this.#overtaking.length > 0
            ? this.#overtaking
            : this.#waiting;
      const entry = queue.peek();
      // A suspect travels alone, so that a second stream error points at it.
      if (!entry || (this.#inFlight.length > 0 && (entry.suspect || this.#inFlight.peek()?.suspect))) break;
      queue.shift();
      if (entry.settled) continue;
      texts.push(entry.xml);
      bytes += entry.bytes;
      entry.written = true;
      last = entry;
      if (entry.kind === "nonza") this.settle(entry);
      else {
        this.#inFlight.push(entry);
        entry.sequence = this.sentCount;
        this.#changed(entry);
      }
    }
    return { texts, bytes, isCasual: texts.length === 1 && !last?.receiver.isAwaited };
  }

  /** Settles what the count `handled` covers. Returns false, and changes nothing, if that is more than was sent. */
  acknowledge(handled: number): boolean {
    const count = (handled - this.#acknowledged) >>> 0;
    if (count > this.#inFlight.length) return false;
    this.#acknowledged = handled;
    for (let i = 0; i < count; i++) this.settle(this.#inFlight.shift() as Entry);
    return true;
  }

  /** Has everything in flight sent again, counting on from `handled`. */
  rewind(handled: number): void {
    const entries = this.#inFlight.drain();
    for (const entry of entries) this.unnumber(entry);
    this.#putBack(entries);
    this.#acknowledged = handled;
  }

  unnumber(entry: Entry): void {
    entry.sequence = undefined;
    this.#changed(entry);
  }

  /** Fails what cannot outlive a session. The rest waits for the next one. */
  endSession(error: XmppError): void {
    this.rewind(0);
    this.held = true;
    const entries = this.#drainQueues();
    for (const entry of entries) {
      // The server may have acted on a request, so repeating it is the caller's decision.
      if (entry.sessionBound || (entry.kind === "iq" && entry.written)) this.settle(entry, error);
    }
    this.#putBack(entries.filter((entry) => !entry.settled));
  }

  /** The server ended the stream over something in flight. Finds which, so that it cannot block the rest for ever. */
  blame(error: XmppError): void {
    const entries = this.#inFlight.drain();
    for (const entry of entries) {
      if (entry.suspect) this.settle(entry, error);
      entry.suspect = !entry.settled;
    }
    this.#inFlight.prepend(entries);
  }

  /** Settles an entry wherever it is. One in flight keeps its place in the count, and is not sent again. */
  settle(entry: Entry, error?: XmppError): void {
    if (entry.settled) return;
    entry.settled = true;
    entry.xml = "";
    this.#bytes -= entry.bytes;
    this.#size--;
    this.#changed(entry);
    if (error) entry.receiver.reject(error);
    else entry.receiver.resolve(entry.id);
    // Requests that time out during a long outage must not pile up.
    if (error && this.#waiting.length + this.#overtaking.length > 2 * this.#size + 1024) {
      this.#putBack(this.#drainQueues().filter((waiting) => !waiting.settled));
    }
  }

  /** Fails everything. */
  clear(errorFor: (entry: Entry) => XmppError): void {
    this.held = true;
    this.#acknowledged = 0;
    for (const entry of [...this.#inFlight.drain(), ...this.#drainQueues()]) {
      if (!entry.settled) this.settle(entry, errorFor(entry));
    }
  }

  #queueOf({ urgent, overtakes }: Entry): Queue<Entry> {
    return urgent ? this.#urgent : overtakes ? this.#overtaking : this.#waiting;
  }

  #drainQueues(): Entry[] {
    return [...this.#urgent.drain(), ...this.#overtaking.drain(), ...this.#waiting.drain()];
  }

  #putBack(entries: readonly Entry[]): void {
    for (const queue of [this.#urgent, this.#overtaking, this.#waiting])
      queue.prepend(entries.filter((entry) => this.#queueOf(entry) === queue));
  }

  #count(entry: Entry): void {
    this.#bytes += entry.bytes;
    this.#size++;
  }
}

import type { XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import { Queue } from "../util/queue.js";
import { covers } from "./counts.js";
import type { Entry } from "./entry.js";
import { Waiting } from "./waiting.js";

/** Bounds what one lost session can repeat, so that it fits a receiver's window of origin-ids. */
const MAX_IN_FLIGHT = 5000;

export interface Batch {
  readonly texts: string[];
  readonly bytes: number;
  /** The session's count of stanzas, and the total of their bytes, once it is written. */
  readonly count: number;
  readonly end: number;
  /** It is one stanza, and nobody waits for its ack. */
  readonly mayAskLater: boolean;
}

/**
 * The delivery state machine, with no I/O. An entry waits, is taken into flight, and settles
 * exactly once. Counts wrap at 2³², as in XEP-0198.
 */
export class Outbox {
  /** How many stanzas were ever taken into flight. */
  taken = 0;
  /** The bytes of all that are in flight no more. */
  acknowledgedBytes = 0;
  readonly #waiting = new Waiting();
  readonly #inFlight = new Queue<Entry>();
  readonly #changed: (entry: Entry, error?: XmppError) => void;
  /** Entries from the store, until the server has said how many it got. */
  #restored: readonly Entry[] = [];
  #takenBytes = 0;
  #acknowledged = 0;
  #bytes = 0;
  #size = 0;

  /** `changed` hears of every entry that is renumbered or settled. */
  constructor(changed: (entry: Entry, error?: XmppError) => void) {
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
    return this.#waiting.length === 0;
  }

  get sentCount(): number {
    return (this.#acknowledged + this.#inFlight.length) >>> 0;
  }

  add(entry: Entry): void {
    this.#count(entry);
    this.#waiting.push(entry);
  }

  addFirst(entries: readonly Entry[]): void {
    for (const entry of entries) this.#count(entry);
    this.#waiting.prepend(entries);
  }

  /** Puts entries from the store ahead of everything else. */
  restore(entries: readonly Entry[]): void {
    this.addFirst(entries);
    this.#restored = entries;
  }

  /** Settles those of them that the server's count for their session covers. */
  reconcileRestored(handled: number | undefined): void {
    for (const entry of this.#restored) {
      if (entry.sequence === undefined) continue;
      if (handled !== undefined && covers(handled, entry.sequence)) this.settle(entry);
      else this.#unnumber(entry);
    }
    this.#restored = [];
  }

  /** Moves about `maxBytes` of the next entries into flight, as long as less than `window` is. */
  take(maxBytes: number, isSetUp: boolean, window = Infinity): Batch {
    const texts: string[] = [];
    let bytes = 0;
    let last: Entry | undefined;
    while (bytes < maxBytes && this.#inFlight.length < MAX_IN_FLIGHT) {
      const queue = this.#waiting.next(isSetUp);
      const entry = queue.peek();
      if (!entry || !(entry.settled || this.#mayLeave(entry, window))) break;
      queue.shift();
      if (entry.settled) continue;
      texts.push(entry.xml);
      bytes += entry.bytes;
      entry.written = true;
      last = entry;
      if (entry.kind === "nonza") this.settle(entry);
      else {
        this.#inFlight.push(entry);
        this.taken++;
        this.#takenBytes += entry.bytes;
        entry.sequence = this.sentCount;
        this.#changed(entry);
      }
    }
    const mayAskLater = texts.length === 1 && !last?.receiver.isAwaited;
    return { texts, bytes, count: this.sentCount, end: this.#takenBytes, mayAskLater };
  }

  /** The server reads only `bytesPerMs`, so what would be overdue in its turn overtakes. */
  advanceLate(bytesPerMs: number, now: number): void {
    this.#waiting.advanceLate(this.#takenBytes - this.acknowledgedBytes, bytesPerMs, now);
  }

  lastInFlightTo({ bare }: Jid): Entry | undefined {
    return [...this.#inFlight].findLast((entry) => entry.isKept && entry.numberedFor?.bare.key === bare.key);
  }

  waitingLargerThan(bytes: number): Entry[] {
    return this.#waiting.all().filter((entry) => entry.bytes > bytes);
  }

  /** Settles what the count `handled` covers. Returns false, and changes nothing, if that is more than was sent. */
  acknowledge(handled: number): boolean {
    const count = (handled - this.#acknowledged) >>> 0;
    if (count > this.#inFlight.length) return false;
    this.#acknowledged = handled;
    for (let i = 0; i < count; i++) {
      const entry = this.#inFlight.shift() as Entry;
      this.acknowledgedBytes += entry.bytes;
      this.settle(entry);
    }
    return true;
  }

  /** Has everything in flight sent again, counting on from `handled`. */
  rewind(handled: number): void {
    const entries = this.#inFlight.drain();
    for (const entry of entries) if (!entry.settled) this.#unnumber(entry);
    this.#waiting.prepend(entries);
    this.#acknowledged = handled;
    this.acknowledgedBytes = this.#takenBytes;
  }

  /** Fails what cannot outlive a session. The rest waits for the next one. */
  endSession(error: XmppError): void {
    this.rewind(0);
    const entries = this.#waiting.drain();
    for (const entry of entries) {
      // The server may have acted on a request, so repeating it is the caller's decision.
      if (entry.sessionBound || (entry.kind === "iq" && entry.written)) this.settle(entry, error);
    }
    this.#waiting.prepend(entries);
  }

  /** The link ended over a stanza in flight of `minBytes` or more. Finds which, so that it cannot block the rest. */
  blame(error: XmppError, minBytes: number): void {
    for (const entry of this.#inFlight) {
      if (entry.bytes < minBytes) continue;
      if (entry.suspect) this.settle(entry, error);
      entry.suspect = !entry.settled;
    }
  }

  /** Settles an entry wherever it is. One in flight keeps its place in the count, and is not sent again. */
  settle(entry: Entry, error?: XmppError): void {
    if (entry.settled) return;
    entry.settled = true;
    this.#bytes -= entry.bytes;
    this.#size--;
    this.#changed(entry, error);
    entry.xml = "";
    if (error) entry.receiver.reject(error);
    else entry.receiver.resolve(entry.id);
    // Requests that time out during a long outage must not pile up.
    if (error && this.#waiting.length > 2 * this.#size + 1024) this.#waiting.prepend(this.#waiting.drain());
  }

  /** Fails everything. */
  clear(errorFor: (entry: Entry) => XmppError): void {
    this.rewind(0);
    this.#restored = [];
    for (const entry of this.#waiting.drain()) if (!entry.settled) this.settle(entry, errorFor(entry));
  }

  #mayLeave(entry: Entry, window: number): boolean {
    const first = this.#inFlight.peek();
    if (!first) return true;
    // A suspect travels alone, so that a second stream error points at it.
    if (entry.suspect || first.suspect) return false;
    // What overtakes should not wait for the window too, but must not flood a slow server either.
    return this.#takenBytes - this.acknowledgedBytes < (entry.priority === "inTurn" ? window : 2 * window);
  }

  #unnumber(entry: Entry): void {
    entry.sequence = undefined;
    this.#changed(entry);
  }

  #count(entry: Entry): void {
    this.#bytes += entry.bytes;
    this.#size++;
  }
}

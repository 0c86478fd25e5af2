import type { Jid } from "../jid/jid.js";
import { after, type Timer } from "../util/async.js";
import { detach } from "../util/text.js";
import type { Element } from "../xml/element.js";
import type { Place } from "./numbering.js";
import { type Origin, originOf } from "./origin.js";
import type { Received } from "./received.js";
import type { RepeatFilter } from "./repeat-filter.js";

/** How long a message waits for an earlier one, and how long after a reconnect the server may upset the order. */
const WAIT_MS = 1000;
/** A waiting message keeps all later stanzas unacknowledged, and ejabberd ends a session that has 5,000. */
const MAX_UNACKNOWLEDGED = 2000;
const MAX_SERIES = 10_000;

export interface InboxEvents {
  deliver(message: Element): void;
  repeated(message: Element): void;
  missed(sender: Jid, next: Element): void;
  /** A sender who numbers messages has written. */
  heard(sender: Jid): void;
}

interface Waiting {
  readonly message: Element;
  readonly origin: Origin;
  readonly place: Place;
  readonly position: number | undefined;
  release(): void;
}

/** What has come of one sender's series. */
interface Series {
  next: number;
  /** The last number that came for our bare address. Absent until we know where the series stood when we met it. */
  lastToBare: number | undefined;
  lastToFull: { readonly address: string; number: number } | undefined;
  /** In the order of their numbers. */
  readonly waiting: Waiting[];
  timer: Timer | undefined;
}

/**
 * Passes each message on once, in its sender's order. Repeats come from a sender whose session was lost.
 * Disorder comes from ejabberd, which lets new messages overtake those in transit while we resume.
 */
export class Inbox {
  readonly #filter: RepeatFilter;
  readonly #received: Received;
  readonly #events: InboxEvents;
  readonly #isComponent: boolean;
  #series: Map<string, Series> | undefined;
  /** The series that have messages waiting, the longest wait first. */
  #blocked: Map<Series, number> | undefined;
  #link: { readonly paused: boolean } | undefined;
  #trustsOrderAt = 0;

  constructor(filter: RepeatFilter, received: Received, events: InboxEvents, isComponent = false) {
    this.#filter = filter;
    this.#received = received;
    this.#events = events;
    this.#isComponent = isComponent;
  }

  accept(message: Element): void {
    if (this.#blocked?.size) this.#limitWait(this.#blocked);
    const origin = this.#filter.isOn ? originOf(message, this.#isComponent) : undefined;
    if (!origin || origin.isRoomHistory) this.#events.deliver(message);
    else if (origin.place) this.#acceptInTurn(message, origin, origin.place);
    else this.#passOnce(message, origin);
  }

  /** Notes a message that came inside another, and returns whether it was known. */
  isRepeat(message: Element): boolean {
    const origin = this.#filter.isOn ? originOf(message, this.#isComponent) : undefined;
    if (!origin) return false;
    const { place, from } = origin;
    if (place && from) this.#events.heard(from);
    // What came as a copy is not missing, but may show that another is.
    const series = place && this.#series?.get(`${origin.sender} ${place.series}`);
    if (place && series) this.#note(series, message, origin, place);
    return this.#filter.isRepeat(origin);
  }

  linkLost(): void {
    this.#link = undefined;
    this.#trustsOrderAt = Infinity;
  }

  linkReady(link: { readonly paused: boolean }): void {
    this.#link = link;
    if (this.#trustsOrderAt === Infinity) this.#trustsOrderAt = performance.now() + WAIT_MS;
  }

  /** Passes on whatever waits. What is sent from now until we are back says nothing of a loss. */
  close(): void {
    for (const series of this.#blocked?.keys() ?? []) this.#passWaiting(series, true);
    this.#series = undefined;
    this.#trustsOrderAt = 0;
  }

  #acceptInTurn(message: Element, origin: Origin, place: Place): void {
    const series = this.#seriesOf(`${origin.sender} ${place.series}`);
    const { waiting } = series;
    if (origin.from) this.#events.heard(origin.from);
    if (!this.#mustWait(series, place)) {
      this.#pass(series, message, origin, place);
      if (waiting.length > 0) this.#passWaiting(series, false);
      return;
    }
    const received = this.#received;
    const at = waiting.findLastIndex((other) => other.place.number <= place.number) + 1;
    waiting.splice(at, 0, { message, origin, place, position: received.current, release: received.hold() });
    if (waiting.length > 1) return;
    this.#blocked ??= new Map();
    this.#blocked.set(series, received.total);
    this.#startTimer(series);
  }

  /** Other holes are messages to another device, or from before we started, unless we have just reconnected. */
  #mustWait({ next, lastToBare, waiting }: Series, { number, previous }: Place): boolean {
    if (number <= next) return false;
    if (lastToBare !== undefined && previous >= next) return true;
    return (waiting[0]?.place.number ?? Infinity) < number || performance.now() < this.#trustsOrderAt;
  }

  #startTimer(series: Series): void {
    clearTimeout(series.timer);
    series.timer = after(WAIT_MS, () => {
      // What is missing cannot come while we are not reading.
      const isReading = this.#link?.paused === false && performance.now() >= this.#trustsOrderAt;
      if (isReading) this.#passWaiting(series, true);
      else this.#startTimer(series);
    });
  }

  #limitWait(blocked: Map<Series, number>): void {
    for (const [series, since] of blocked) {
      if (this.#received.total - since < MAX_UNACKNOWLEDGED) return;
      this.#passWaiting(series, true);
    }
  }

  #passWaiting(series: Series, isOverdue: boolean): void {
    const { waiting } = series;
    const received = this.#received;
    const outer = received.current;
    for (
      let first = waiting[0];
      first && (isOverdue || !this.#mustWait(series, first.place));
      first = waiting[0]
    ) {
      waiting.shift();
      received.current = first.position;
      this.#pass(series, first.message, first.origin, first.place);
      first.release();
    }
    received.current = outer;
    if (waiting.length > 0) return;
    clearTimeout(series.timer);
    this.#blocked?.delete(series);
  }

  #pass(series: Series, message: Element, origin: Origin, place: Place): void {
    this.#note(series, message, origin, place);
    this.#passOnce(message, origin);
  }

  #note(series: Series, message: Element, { from }: Origin, place: Place): void {
    if (!advance(series, message, place) && from) this.#events.missed(from, message);
  }

  #passOnce(message: Element, origin: Origin): void {
    if (this.#filter.isRepeat(origin)) this.#events.repeated(message);
    else this.#events.deliver(message);
  }

  #seriesOf(key: string): Series {
    let series = this.#series?.get(key);
    if (!series) {
      if (!this.#series || this.#series.size >= MAX_SERIES) this.#series = new Map();
      series = { next: 0, lastToBare: undefined, lastToFull: undefined, waiting: [], timer: undefined };
      this.#series.set(detach(key), series);
    }
    return series;
  }
}

/** Notes that a message has come. Returns false if the one before it to the same address has not. */
function advance(series: Series, { attrs: { to = "" } }: Element, { number, previous }: Place): boolean {
  series.next = Math.max(series.next, number + 1);
  series.lastToBare ??= number;
  if (!to.includes("/")) {
    const last = series.lastToBare;
    series.lastToBare = Math.max(last, number);
    return previous <= last;
  }
  // A server passes on what was sent to a device that has gone, and the earlier ones went to that device.
  if (series.lastToFull?.address !== to) series.lastToFull = { address: detach(to), number };
  const last = series.lastToFull.number;
  series.lastToFull.number = Math.max(last, number);
  return previous <= last;
}

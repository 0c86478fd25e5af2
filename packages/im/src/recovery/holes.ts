import type { Element, Jid } from "@anyxmpp/core";
import { type Place, placeOf } from "./elements.js";

const MAX_SENDERS = 5000;
const MAX_HOLES = 100;
/** Anyone can make up a hole, and a search is hard work for the server. */
const SEARCHES_PER_MINUTE = 5;

/** Messages that one sender's numbering shows to be missing. */
export interface Hole {
  readonly sender: Jid;
  /** The sender's last id in our archive before them. */
  readonly after: string | undefined;
  readonly sinceMs: number;
  /** Those that later messages point at. */
  readonly wanted: Place[];
}

/** Keeps the holes in senders' orders, until a repair has filled them or given up. */
export class Holes {
  readonly #latest = new Map<string, { id: string; timeMs: number }>();
  readonly open = new Map<string, Hole>();
  /** The places of what has come during this repair. */
  readonly #arrived = new Set<string>();
  #searches = { untilMs: 0, bySender: new Map<string, number>() };

  noteDelivered(from: Jid, id: string, timeMs: number): void {
    const known = this.#latest.get(from.bare.key);
    if (known) {
      known.id = id;
      known.timeMs = timeMs;
      return;
    }
    if (this.#latest.size >= MAX_SENDERS) this.#latest.clear();
    this.#latest.set(from.bare.key, { id, timeMs });
  }

  noteArrival(message: Element): void {
    this.#arrived.add(keyOf(placeOf(message)));
  }

  /** Notes that the message before `next` is missing. Returns false if there is no room for that. */
  add(sender: Jid, next: Element, fallbackMs: number): boolean {
    const { id: after, timeMs: sinceMs = fallbackMs } = this.#latest.get(sender.key) ?? {};
    const hole = this.open.get(sender.key) ?? { sender, after, sinceMs, wanted: [] };
    if (this.open.size >= MAX_HOLES || hole.wanted.length >= MAX_HOLES) return false;
    const { series, previous } = placeOf(next);
    hole.wanted.push({ series, number: previous });
    this.open.set(sender.key, hole);
    return true;
  }

  isFilled({ wanted }: Hole): boolean {
    return wanted.every((place) => this.#arrived.has(keyOf(place)));
  }

  /** Counts a search of the archive for a hole, and returns whether its sender is still allowed one. */
  maySearch({ sender }: Hole): boolean {
    const nowMs = performance.now();
    if (nowMs > this.#searches.untilMs) this.#searches = { untilMs: nowMs + 60_000, bySender: new Map() };
    const { bySender } = this.#searches;
    const count = (bySender.get(sender.key) ?? 0) + 1;
    if (bySender.size < MAX_HOLES) bySender.set(sender.key, count);
    return count <= SEARCHES_PER_MINUTE && bySender.size < MAX_HOLES;
  }

  forgetArrivals(): void {
    this.#arrived.clear();
  }
}

/** Whether a message of the hole's sender lies in it, or before it. */
export function liesIn({ wanted }: Hole, message: Element): boolean {
  const { series, number } = placeOf(message);
  return wanted.some((place) => place.series === series && number <= place.number);
}

const keyOf = ({ series, number }: Place) => `${series} ${number}`;

import type { Jid } from "../jid/jid.js";
import { randomId } from "../util/ids.js";
import type { Element } from "../xml/element.js";

export const NS_ORDER = "urn:anyxmpp:order:0";

const MAX_RECIPIENTS = 10_000;
const MAX_ADDRESSES = 32;
const NUMBER = /^-?\d{1,15}$/;
/** The first release had no `<order/>`, and ended each origin-id in the message's number. */
const NUMBERED_ID = /^([A-Za-z0-9]{12}\d{1,15}_)(\d{1,15})$/;

/** Where a message stands among those from one connection to one account. */
export interface Place {
  readonly series: string;
  readonly number: number;
  /**
   * The last earlier one that must have reached the same device: it had the same address, and was of a kind
   * that servers keep. -1 if there is none.
   */
  readonly previous: number;
}

interface Series {
  readonly start: string;
  next: number;
  /** By resource, and by "" for the bare address. */
  readonly previous: Map<string, number>;
}

/** Numbers direct messages, in a series for each account, so that a receiver can restore their order and see a loss. */
export class Numbering {
  #series: Map<string, Series> | undefined;
  #rooms: Set<string> | undefined;

  /** What goes to a room or its occupants has no number: it would tell them what else we send there. */
  exclude(room: Jid): void {
    this.#rooms ??= new Set();
    if (this.#rooms.size >= MAX_RECIPIENTS) this.#rooms.delete(this.#rooms.values().next().value as string);
    this.#rooms.add(room.bare.key);
  }

  covers(recipient: Jid): boolean {
    return !this.#rooms?.has(recipient.bare.key);
  }

  /** The `<order/>` of the next message. Its number is used up only by `advance`, so a refused send leaves no hole. */
  element(recipient: Jid): string {
    const { start, next, previous } = this.#seriesOf(recipient);
    const last = previous.get(recipient.resource ?? "") ?? -1;
    return last === next - 1 ? `${start}${next}"/>` : `${start}${next}" prev="${last}"/>`;
  }

  advance(recipient: Jid, isKept: boolean): void {
    const series = this.#seriesOf(recipient);
    if (series.previous.size > MAX_ADDRESSES) series.previous.clear();
    if (isKept) series.previous.set(recipient.resource ?? "", series.next);
    series.next++;
  }

  /** A numbered message will not be sent after all, so later ones must not point at it. */
  retract(recipient: Jid): void {
    this.#series?.get(recipient.bare.key)?.previous.delete(recipient.resource ?? "");
  }

  #seriesOf(recipient: Jid): Series {
    const { key } = recipient.bare;
    let series = this.#series?.get(key);
    if (!series) {
      if (!this.#series || this.#series.size >= MAX_RECIPIENTS) this.#series = new Map();
      const start = ['<order xmlns="', NS_ORDER, '" id="', randomId().slice(0, 8), '" n="'].join("");
      series = { start, next: 0, previous: new Map() };
      this.#series.set(key, series);
    }
    return series;
  }
}

/** A received message's place, from its `<order/>` or else from its origin-id. */
export function placeOf(order: Element | undefined, originId: string): Place | undefined {
  if (!order) {
    const match = NUMBERED_ID.exec(originId);
    return match ? { series: match[1] as string, number: Number(match[2]), previous: -1 } : undefined;
  }
  const { id, n = "", prev } = order.attrs;
  if (!id || id.length > 64 || !NUMBER.test(n) || (prev !== undefined && !NUMBER.test(prev)))
    return undefined;
  const number = Number(n);
  return { series: id, number, previous: Math.min(Number(prev ?? number), number - 1) };
}

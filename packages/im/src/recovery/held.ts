import { type Element, type Jid, NS } from "@anyxmpp/core";
import { loadOf } from "../message/chat-queues.js";
import type { Timer } from "../util/wait.js";
import { placeOf } from "./elements.js";

/** In seconds online: how long live messages wait for a repair that does not move, and for any. */
const PATIENCE = { stalled: 10, total: 60 };
const MAX_LOAD = 25_000;

/** A message that came while older ones may be missing. */
export interface LiveMessage {
  readonly element: Element;
  readonly from: Jid;
  /** Its id in the archive. */
  readonly id: string | undefined;
  deliver(): void;
}

/** The live messages that wait behind a repair. */
export class Held {
  readonly #waiting = new Set<LiveMessage>();
  /** By their ids in the archive, by their senders' own ids, and the latest by their senders. */
  readonly #index = new Map<string, LiveMessage>();
  /** The numbered ones, which have come in their sender's order. */
  readonly #bySeries = new Map<string, Set<LiveMessage>>();
  readonly #isOnline: () => boolean;
  readonly #overdue: () => void;
  #load = 0;
  #waited = { stalled: 0, total: 0 };
  #timer: Timer | undefined;

  constructor(isOnline: () => boolean, overdue: () => void) {
    this.#isOnline = isOnline;
    this.#overdue = overdue;
  }

  hasFrom(sender: Jid): boolean {
    return this.#waiting.has(this.#index.get(`from ${sender.key}`) as LiveMessage);
  }

  add(message: LiveMessage): void {
    const { element, from, id } = message;
    this.#waiting.add(message);
    for (const key of [id && `id ${id}`, originKey(element, from), `from ${from.key}`])
      if (key) this.#index.set(key, message);
    const series = seriesKey(element, from);
    if (series) this.#bySeries.set(series, (this.#bySeries.get(series) ?? new Set()).add(message));
    this.#timer ??= setInterval(() => this.#tick(), 1000);
    this.#load += loadOf(element);
    if (this.#load > MAX_LOAD) this.#overdue();
  }

  /** Takes out the live copy of an archive's entry. A sender who resent it has made two entries of one message. */
  take(id: string, element: Element, from: Jid): LiveMessage | undefined {
    this.#waited.stalled = 0;
    if (this.#waiting.size === 0) return undefined;
    const message = this.#index.get(`id ${id}`) ?? this.#index.get(originKey(element, from) ?? "");
    return message && this.#waiting.delete(message) ? message : undefined;
  }

  /** Takes out what the sender of an entry wrote before it. ejabberd can archive messages in the wrong order. */
  takeEarlier(element: Element, from: Jid): LiveMessage[] {
    const series = this.#bySeries.get(seriesKey(element, from) ?? "");
    if (!series) return [];
    const { number } = placeOf(element);
    const earlier: LiveMessage[] = [];
    for (const message of series) {
      if (!(placeOf(message.element).number < number)) break;
      series.delete(message);
      if (this.#waiting.delete(message)) earlier.push(message);
    }
    return earlier;
  }

  takeAll(): LiveMessage[] {
    const all = [...this.#waiting];
    this.#waiting.clear();
    this.#index.clear();
    this.#bySeries.clear();
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#load = 0;
    this.#waited = { stalled: 0, total: 0 };
    return all;
  }

  #tick(): void {
    const waited = this.#waited;
    if (this.#isOnline() && (++waited.stalled >= PATIENCE.stalled || ++waited.total >= PATIENCE.total))
      this.#overdue();
  }
}

function originKey(element: Element, from: Jid): string | undefined {
  const id = element.getChild("origin-id", NS.sid)?.attrs.id;
  const sender = element.attrs.type === "groupchat" || element.getChild("x", NS.mucUser) ? from : from.bare;
  return id && `origin ${sender.key}\0${id}\0${element.getChildText("body")}`;
}

function seriesKey(element: Element, from: Jid): string | undefined {
  const { series } = placeOf(element);
  // In a room a number means nothing, and any occupant could write one.
  return series && element.attrs.type !== "groupchat" ? `${from.bare.key}\0${series}` : undefined;
}

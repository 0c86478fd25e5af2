import { Queue } from "../util/queue.js";
import { type Entry, PRIORITIES } from "./entry.js";

/** An estimate of when an entry leaves may be this much too early, and its answer takes time too. */
const MARGIN = 1.25;
const MARGIN_MS = 2000;

/** The entries that have not left, in the order in which they will. */
export class Waiting {
  readonly #queues = {
    setUp: new Queue<Entry>(),
    overtaking: new Queue<Entry>(),
    inTurn: new Queue<Entry>(),
  };

  get length(): number {
    const { setUp, overtaking, inTurn } = this.#queues;
    return setUp.length + overtaking.length + inTurn.length;
  }

  push(entry: Entry): void {
    this.#queues[entry.priority].push(entry);
  }

  /** The queue whose head is next. */
  next(isSetUp: boolean): Queue<Entry> {
    const { setUp, overtaking, inTurn } = this.#queues;
    if (setUp.length > 0 || !isSetUp) return setUp;
    return overtaking.length > 0 ? overtaking : inTurn;
  }

  /** Puts `entries` in front of the others of their priority. Settled ones are dropped. */
  prepend(entries: readonly Entry[]): void {
    for (const priority of PRIORITIES)
      this.#queues[priority].prepend(
        entries.filter((entry) => entry.priority === priority && !entry.settled),
      );
  }

  all(): Entry[] {
    return PRIORITIES.flatMap((priority) => [...this.#queues[priority]]);
  }

  drain(): Entry[] {
    return PRIORITIES.flatMap((priority) => this.#queues[priority].drain());
  }

  /** Lets entries overtake that would be overdue at this rate, with `bytesAhead` still to be read before any. */
  advanceLate(bytesAhead: number, bytesPerMs: number, now: number): void {
    let bytes = bytesAhead;
    let late: Entry | undefined;
    for (const entry of this.#queues.inTurn) {
      if (entry.settled) continue;
      if (now + (bytes / bytesPerMs) * MARGIN + MARGIN_MS > entry.dueAt) late = entry;
      bytes += entry.bytes;
    }
    if (!late) return;
    // The earlier ones that may overtake come along, so that IQs keep their order among themselves.
    for (const entry of this.#queues.inTurn) {
      if (entry.dueAt < Infinity) entry.priority = "overtaking";
      if (entry === late) break;
    }
    this.prepend(this.drain());
  }
}

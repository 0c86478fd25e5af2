import { parseRecord } from "@anyxmpp/core";

const VERSION = 1;
/** ejabberd numbers messages before it delivers them, not quite in order. So we read on from this far back. */
const OVERLAP = 8;
/** Beyond these, it is the repeat filter that knows what was delivered. */
const MAX_IDS = 20_000;
const MAX_STORED_IDS = 64;
const MAX_NAMES = 8;

interface PositionRecord {
  after?: string;
  settled: string[];
  names: string[];
  timeMs: number;
  priority?: number;
}

/** How far we have had the messages of one archive. */
export class Position {
  /** We have had everything up to this id. `""` is the archive's start. Without one, `timeMs` must do. */
  after: string | undefined;
  /** When we last knew that nothing was missing, by our own clock. */
  timeMs = 0;
  /** Our latest resources, or nicks. */
  names: string[] = [];
  /** That of our presence, and -1 while we are unavailable. */
  priority: number | undefined;
  /** The ids that follow `after`, in order. They count as settled too. */
  #passed: string[] = [];
  /** The ids that were delivered or not meant for us, and that a reading from `after` may give again. */
  #settled = new Set<string>();
  readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  /** Nothing before now is our concern. */
  restart(): void {
    this.after = undefined;
    this.rewind();
    this.confirm();
  }

  /** Nothing is missing now. */
  confirm(): void {
    this.timeMs = Date.now();
    this.changed();
  }

  has(id: string): boolean {
    return this.#settled.has(id) || this.#passed.includes(id);
  }

  settle(id: string): void {
    const settled = this.#settled;
    if (settled.add(id).size > MAX_IDS) this.#settled = new Set([...settled].slice(MAX_IDS / 2));
    this.changed();
  }

  /** Moves on over the archive's next id. */
  pass(id: string): void {
    if (this.after === undefined) {
      this.after = id;
      this.settle(id);
    } else if (this.#passed.push(id) >= 2 * OVERLAP) this.#moveOn();
    this.changed();
  }

  /** The archive is about to give what follows `after`, in its own order. */
  rewind(): void {
    for (const id of this.#passed.splice(0)) this.settle(id);
  }

  /** We have read to the archive's end, so it will not give again what it has left out. */
  reachEnd(isAfterUsable: boolean): void {
    if (!isAfterUsable) this.after = this.#passed.splice(0).at(-1);
    this.#settled = new Set();
  }

  useName(name = ""): void {
    if (this.names.at(-1) === name) return;
    this.names = [...this.names.filter((other) => other !== name), name].slice(-MAX_NAMES);
    this.changed();
  }

  toRecord(): string {
    const { after, names, timeMs, priority } = this;
    const settled = [...new Set([...this.#settled, ...this.#passed])].slice(-MAX_STORED_IDS);
    return JSON.stringify({ v: VERSION, after, settled, names, timeMs, priority });
  }

  /** Throws a `StoreError` for a record that is damaged or newer. */
  restore(key: string, value: string): void {
    const isTexts = (list: unknown) => Array.isArray(list) && list.every((item) => typeof item === "string");
    const record = parseRecord<PositionRecord>(
      key,
      value,
      VERSION,
      ({ after = "", settled, names, timeMs, priority = 0 }) =>
        [[after], settled, names].every(isTexts) && [timeMs, priority].every(Number.isFinite),
    );
    this.after = record.after;
    this.names = record.names;
    this.timeMs = record.timeMs;
    this.priority ??= record.priority;
    for (const id of record.settled) this.#settled.add(id);
  }

  #moveOn(): void {
    const left = this.#passed.splice(0, OVERLAP);
    // As a rule it holds only the first id, and then no other need be hashed.
    if (this.#settled.size > 1) for (const old of left) this.#settled.delete(old);
    this.after = left[OVERLAP - 1];
  }
}

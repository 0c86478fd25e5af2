import type { Jid } from "@anyxmpp/core";
import type { Timed } from "../merge/events.js";
import { type Arrivals, place } from "../merge/placement.js";
import type { Row } from "../merge/row.js";
import { Groups, type RowChange } from "./groups.js";
import { Pages } from "./pages.js";
import { type RecordChange, type Records, segment } from "./records.js";
import { emptySummary, type Summary, summarize } from "./summary.js";

/** Something to store in a chat. */
export interface Update {
  readonly arrivals?: Arrivals | undefined;
  /** Gives the fields of the summary to set. `oldestAt` is the position of the first of the arrivals. */
  readonly note?: ((summary: Summary, oldestAt: number | undefined) => Partial<Summary>) | undefined;
  /** Other records, to be written in the same step. */
  readonly changes?: readonly RecordChange[] | undefined;
}

export interface LogHost {
  readonly records: Records;
  newId(): string;
  /** Resolves when each log has its stored summary. */
  loaded(): Promise<unknown>;
  /** Is told of all work under way. */
  track(work: Promise<unknown>): void;
  /** The changes are durable. With no `rows`, the chat was cleared. */
  changed(log: ChatLog, rows: readonly RowChange[] | undefined): void;
}

export const SUMMARIES = "summary/";

/** One chat in the store. Its reads and updates take turns, and updates that wait together share one write. */
export class ChatLog {
  readonly jid: Jid;
  summary: Summary;
  readonly #host: LogHost;
  #turn: Promise<unknown> | undefined;
  #batch: { readonly updates: Update[]; readonly done: Promise<void> } | undefined;
  #previous: Timed | undefined;

  constructor(host: LogHost, jid: Jid) {
    this.#host = host;
    this.jid = jid;
    this.summary = emptySummary(jid);
  }

  /** Resolves when it is durable, and the host has been told. */
  update(update: Update): Promise<void> {
    if (!this.#batch) {
      const updates: Update[] = [];
      const done = this.#inTurn(() => this.#apply(updates));
      this.#batch = { updates, done };
    }
    this.#batch.updates.push(update);
    return this.#batch.done;
  }

  /** Hands `take` some rows that precede `end()`. No update comes between asking, reading and taking. */
  read(end: () => number, count: number, take: (rows: Row[], start: number) => void): Promise<void> {
    return this.#inTurn(async () => {
      const { rows, start } = await (await Pages.open(this.#host.records, this.#prefix)).before(end(), count);
      take(rows, start);
    });
  }

  /** Resolves when the reads and updates that are under way have ended. */
  idle(): Promise<unknown> {
    return Promise.resolve(this.#turn);
  }

  clear({ staysListed }: { staysListed: boolean }): Promise<void> {
    return this.#inTurn(async () => {
      const { records } = this.#host;
      const joinedMs = staysListed ? this.summary.joinedMs : undefined;
      const summary = { ...emptySummary(this.jid), joinedMs };
      const deletions = (await records.keys(this.#prefix)).map((key): RecordChange => [key, undefined]);
      await records.write([...deletions, [this.#summaryKey, joinedMs ? summary : undefined]]);
      this.summary = summary;
      this.#host.changed(this, undefined);
    });
  }

  get #prefix(): string {
    return `chat/${segment(this.jid.key)}`;
  }

  get #summaryKey(): string {
    return SUMMARIES + segment(this.jid.key);
  }

  #inTurn(job: () => Promise<void>): Promise<void> {
    // What comes after this job must not join a batch that is ahead of it.
    this.#batch = undefined;
    const done: Promise<void> = this.idle()
      .then(() => this.#host.loaded())
      .finally(() => {
        if (this.#batch?.done === done) this.#batch = undefined;
      })
      .then(job);
    this.#turn = done.catch(() => {});
    this.#host.track(this.#turn);
    return done;
  }

  async #apply(updates: readonly Update[]): Promise<void> {
    const host = this.#host;
    const groups = new Groups(host.records, this.#prefix, host.newId);
    let summary = this.summary;
    let { readAt } = summary;
    for (const { arrivals, note } of updates) {
      let oldestAt: number | undefined;
      if (arrivals) {
        const known = [];
        for (const event of arrivals.events) known.push(await groups.positionOf(event));
        const { placed, marks } = place(arrivals, known, {
          last: summary.lastEvent,
          previous: this.#previous,
        });
        for (const event of placed) await groups.add(event);
        summary = { ...summary, lastEvent: marks.last };
        this.#previous = marks.previous;
        oldestAt = placed[0]?.at;
      }
      const noted = note?.(summary, oldestAt);
      readAt = Math.max(readAt, noted?.readAt ?? 0);
      summary = { ...summary, ...noted, readAt: summary.readAt };
    }
    const merged = groups.finish();
    const pages = await Pages.open(host.records, this.#prefix);
    const rowChanges = await pages.apply(merged.rows);
    summary = await summarize(summary, { ...merged, readAt: Math.max(readAt, merged.readAt) }, pages);
    const others = updates.flatMap(({ changes = [] }) => changes);
    await host.records.write([...merged.changes, ...rowChanges, [this.#summaryKey, summary], ...others]);
    this.summary = summary;
    host.changed(this, merged.rows);
  }
}

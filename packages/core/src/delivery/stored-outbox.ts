import { platform } from "#platform";
import { parseRecord } from "../store/record.js";
import type { StoreChange } from "../store/store.js";
import { Entry, type Receiver, type StoredGroup } from "./entry.js";

const VERSION = 1;
/** Much more, and V8 would give each record pages of its own. */
const MAX_GROUP_BYTES = 24 << 10;
const SETTLED = -1;

/** For each message of a group: its number in the session's count, null if it has not left, or `SETTLED`. */
type Progress = (number | null)[];

interface GroupRecord {
  xml: string[];
  progress: Progress;
}

/** The first release stored each message by itself. */
interface MessageRecord {
  id: string;
  xml: string;
  sequence?: number;
}

/** Stored records of one kind, in the order of their numbers. */
export type Numbered = readonly (readonly [number: number, key: string, value: string])[];

/**
 * The unsettled messages in the store. Those of one batch share a record, which is written once. What
 * becomes of them later goes in a small record beside it.
 */
export class StoredOutbox {
  readonly #prefix: string;
  #added: Entry[] = [];
  #changed = new Set<StoredGroup>();
  /** Records of the first release, which go when their messages have been written again. */
  #obsolete: string[] = [];
  #next = 0;
  /** The groups below this one have reached the store. */
  #durable = 0;

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  get hasUnsaved(): boolean {
    return this.#added.length > 0;
  }

  add(entry: Entry): void {
    if (entry.kind === "message" && !entry.sessionBound) this.#added.push(entry);
  }

  /** An entry was numbered, or has settled. */
  change({ group }: Entry): void {
    if (group) this.#changed.add(group);
  }

  /** Whether an unsettled entry is in the store, even if a later write failed. */
  holds({ group }: Entry): boolean {
    return group !== undefined && group.number < this.#durable;
  }

  restore(recordsOf: (kind: string) => Numbered, receiver: Receiver): Entry[] {
    const entryOf = (xml: string, sequence: number | null | undefined) => {
      const entry = new Entry("message", "", xml, platform.byteLength(xml), receiver);
      return Object.assign(entry, { sequence: sequence ?? undefined, settled: sequence === SETTLED });
    };
    const singles = recordsOf("outbox").map(([, key, value]) => {
      const { xml, sequence } = parseRecord<MessageRecord>(key, value, VERSION, isMessageRecord);
      return entryOf(xml, sequence);
    });
    const later = new Map(recordsOf("progress").map(([number, ...record]) => [number, record]));
    const groups = recordsOf("outgoing").map(([number, key, value]) => {
      const record = parseRecord<GroupRecord>(key, value, VERSION, isGroupRecord);
      const update = later.get(number);
      const { progress } = update
        ? parseRecord<GroupRecord>(...update, VERSION, (read) => isProgress(read.progress, record.xml.length))
        : record;
      const entries = record.xml.map((xml, i) => entryOf(xml, progress[i]));
      return join({ number, entries, hasProgress: update !== undefined });
    });
    this.#next = (groups.at(-1)?.number ?? -1) + 1;
    this.#durable = this.#next;
    this.#obsolete = recordsOf("outbox").map(([, key]) => key);
    const entries = [...groups.flatMap((group) => group.entries), ...singles];
    // They are in the store already, though in no group.
    for (const entry of singles) entry.group = { number: -1, entries: [], hasProgress: false };
    this.#added = [...singles, ...this.#added];
    return entries.filter((entry) => !entry.settled);
  }

  /** Adds what has changed to `changes`. Call `saved` when they are durable. */
  save(changes: StoreChange[]): void {
    for (const key of this.#obsolete.splice(0)) changes.push([key, undefined]);
    for (const group of this.#changed) if (group.number >= 0) this.#update(group, changes);
    // Not `clear()`: V8 links each old table to the next, which would carry every message into the old generation.
    this.#changed = new Set();
    let entries: Entry[] = [];
    let bytes = 0;
    for (const entry of this.#added) {
      if (entry.settled) continue;
      bytes += entry.bytes;
      entries.push(entry);
      if (bytes < MAX_GROUP_BYTES) continue;
      this.#create(entries, changes);
      [entries, bytes] = [[], 0];
    }
    if (entries.length > 0) this.#create(entries, changes);
    this.#added = [];
  }

  saved(): void {
    this.#durable = this.#next;
  }

  forget(): void {
    this.#added = [];
    this.#obsolete = [];
    this.#changed.clear();
  }

  #create(entries: Entry[], changes: StoreChange[]): void {
    const { number } = join({ number: this.#next++, entries, hasProgress: false });
    const xml = entries.map((entry) => entry.xml);
    const record = JSON.stringify({ v: VERSION, xml, progress: entries.map(progressOf) });
    changes.push([`${this.#prefix}outgoing/${number}`, record]);
  }

  #update(group: StoredGroup, changes: StoreChange[]): void {
    const key = `${this.#prefix}progress/${group.number}`;
    if (group.entries.every(({ settled }) => settled)) {
      changes.push([`${this.#prefix}outgoing/${group.number}`, undefined]);
      if (group.hasProgress) changes.push([key, undefined]);
      return;
    }
    group.hasProgress = true;
    changes.push([key, JSON.stringify({ v: VERSION, progress: group.entries.map(progressOf) })]);
  }
}

function join(group: StoredGroup): StoredGroup {
  for (const entry of group.entries) entry.group = group;
  return group;
}

function progressOf({ settled, sequence }: Entry): number | null {
  return settled ? SETTLED : (sequence ?? null);
}

const isString = (value: unknown) => typeof value === "string";

function isProgress(list: unknown, length: number): boolean {
  return (
    Array.isArray(list) && list.length === length && list.every((n) => n === null || Number.isInteger(n))
  );
}

function isGroupRecord({ xml, progress }: { [Field in keyof GroupRecord]?: unknown }): boolean {
  return Array.isArray(xml) && xml.every(isString) && isProgress(progress, xml.length);
}

function isMessageRecord({ id, xml, sequence }: { [Field in keyof MessageRecord]?: unknown }): boolean {
  return isString(id) && isString(xml) && (sequence === undefined || Number.isInteger(sequence));
}

import { isCopy } from "../merge/copies.js";
import { type ChatEvent, namesOf, type Post } from "../merge/events.js";
import { type Merged, merge } from "../merge/merge.js";
import type { Row } from "../merge/row.js";
import { isObject, type RecordChange, type Records, segment } from "./records.js";

/** How many messages may share ids. Without a limit, a sender could make each message cost more than the last. */
const MAX_MESSAGES = 16;

/** Under each id is either the group of events that it belongs to, or another id of that group. */
interface IdRecord {
  readonly events?: ChatEvent[];
  readonly see?: string;
}

interface Group {
  readonly home: string;
  merged: Merged;
}

/** A row as it was and as it is now. */
export type RowChange = readonly [before: Row | undefined, after: Row | undefined];

export const isEvent = (event: unknown): boolean =>
  isObject(event) &&
  typeof event.at === "number" &&
  (event.type === "post" ? Array.isArray(event.stanzaIds) && isObject(event.sender) : "target" in event);

const isIdRecord = ({ events, see }: { events?: unknown; see?: unknown }) =>
  typeof see === "string" || (Array.isArray(events) && events.every(isEvent));

/**
 * One update of a chat's events. They are stored in groups that share no id, so a new event is merged with
 * the few that it can bear on, however long the chat is.
 */
export class Groups {
  readonly #records: Records;
  readonly #prefix: string;
  readonly #newId: () => string;
  readonly #byId = new Map<string, Group | string | undefined>();
  readonly #changed = new Set<string>();
  readonly #rowsBefore = new Map<string, Row>();

  constructor(records: Records, chatPrefix: string, newId: () => string) {
    this.#records = records;
    this.#prefix = `${chatPrefix}id/`;
    this.#newId = newId;
  }

  /** The position of the copy that we have of an event. */
  async positionOf(event: ChatEvent): Promise<number | undefined> {
    if (event.type !== "post") return undefined;
    const events = (await this.#groupsOf(event)).flatMap(({ merged }) => merged.events);
    return events.find((other) => other.type === "post" && isCopy(other, event))?.at;
  }

  async add(event: ChatEvent): Promise<void> {
    const groups = await this.#groupsOf(event);
    const merged = merge([...groups.flatMap((group) => group.merged.events), event]);
    const most = Math.max(MAX_MESSAGES, ...groups.map((group) => group.merged.rows.length));
    if (event.type === "post" && merged.rows.length > most) return this.add(this.#detached(event));
    const names = namesOf(event);
    const home = groups[0]?.home ?? (names[0] as string);
    const unknown = names.filter((name) => this.#byId.get(name) === undefined);
    for (const name of [...unknown, ...groups.map((group) => group.home)]) this.#set(name, home);
    this.#set(home, { home, merged });
  }

  /** What the added events have changed. */
  finish(): { changes: RecordChange[]; rows: RowChange[]; readAt: number; seenAt: number } {
    const all = [...this.#byId.values()].flatMap((entry) => (typeof entry === "object" ? entry.merged : []));
    const after = new Map(all.flatMap(({ rows }) => rows).map((row) => [row.key, row]));
    const rows = [...new Set([...this.#rowsBefore.keys(), ...after.keys()])]
      .map((key): RowChange => [this.#rowsBefore.get(key), after.get(key)])
      .filter(([one, other]) => JSON.stringify(one) !== JSON.stringify(other));
    const changes = [...this.#changed].map((name): RecordChange => {
      const entry = this.#byId.get(name) as Group | string;
      return [
        this.#prefix + segment(name),
        typeof entry === "string" ? { see: entry } : { events: entry.merged.events },
      ];
    });
    const furthest = (field: "readAt" | "seenAt") => all.reduce((at, one) => Math.max(at, one[field]), 0);
    return { changes, rows, readAt: furthest("readAt"), seenAt: furthest("seenAt") };
  }

  /** The post without the ids that its sender chose. If that is not enough, it loses the archive's too. */
  #detached(post: Post): Post {
    const stanzaIds = (post.id ?? post.originId ?? post.replaces) === undefined ? [] : post.stanzaIds;
    const id = stanzaIds.length > 0 ? undefined : this.#newId();
    return { ...post, stanzaIds, id, originId: undefined, replaces: undefined };
  }

  #set(name: string, entry: Group | string): void {
    this.#byId.set(name, entry);
    this.#changed.add(name);
  }

  /** The largest comes first, so that joining groups keeps the chains of ids short. */
  async #groupsOf(event: ChatEvent): Promise<Group[]> {
    const groups = new Set<Group>();
    for (const name of namesOf(event)) {
      let entry = await this.#load(name);
      for (const seen = new Set([name]); typeof entry === "string" && !seen.has(entry); ) {
        seen.add(entry);
        entry = await this.#load(entry);
      }
      if (typeof entry === "object") groups.add(entry);
      else this.#byId.set(name, undefined);
    }
    return [...groups].sort((a, b) => b.merged.events.length - a.merged.events.length);
  }

  async #load(name: string): Promise<Group | string | undefined> {
    if (this.#byId.has(name)) return this.#byId.get(name);
    const record = await this.#records.get<IdRecord>(this.#prefix + segment(name), isIdRecord);
    const group = record?.events && { home: name, merged: merge(record.events) };
    for (const row of group?.merged.rows ?? []) this.#rowsBefore.set(row.key, row);
    this.#byId.set(name, group ?? record?.see);
    return group ?? record?.see;
  }
}

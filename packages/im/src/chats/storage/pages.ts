import { compareRows, type Row } from "../merge/row.js";
import type { RowChange } from "./groups.js";
import { isObject, type RecordChange, type Records, segment } from "./records.js";

const PAGE_ROWS = 50;

export const isRow = (row: unknown): boolean =>
  isObject(row) && typeof row.key === "string" && typeof row.at === "number" && isObject(row.sender);

/** The first index at which `isPast` holds, in a list where it holds from there on. */
export function bisect<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

const startOf = (starts: readonly number[], at: number) =>
  starts[bisect(starts, (start) => start > at) - 1] ?? 0;

/**
 * A chat's rows, for one read or one update. A store reads only by prefix, so each row's key has the position
 * at which its page starts, and one record lists those.
 */
export class Pages {
  readonly #records: Records;
  readonly #prefix: string;
  readonly #pages = new Map<number, Map<string, Row>>();
  #starts: number[] = [0];

  private constructor(records: Records, chatPrefix: string) {
    this.#records = records;
    this.#prefix = chatPrefix;
  }

  static async open(records: Records, chatPrefix: string): Promise<Pages> {
    const pages = new Pages(records, chatPrefix);
    const isList = ({ starts }: { starts?: unknown }) => Array.isArray(starts) && starts[0] === 0;
    const list = await records.get<{ starts: number[] }>(`${chatPrefix}pages/`, isList);
    pages.#starts = list?.starts ?? (await pages.#findStarts());
    return pages;
  }

  /** Whole pages that precede `end`, until they have `count` rows or reach back to `since`. `start` is where they begin. */
  async before(end: number, count: number, since = 0): Promise<{ rows: Row[]; start: number }> {
    const rows: Row[] = [];
    let start = end;
    while (start > since && rows.length < count) {
      start = startOf(this.#starts, start - 1);
      for (const row of (await this.#page(start)).values()) if (row.at < end) rows.push(row);
    }
    return { rows: rows.sort(compareRows), start };
  }

  async apply(rows: readonly RowChange[]): Promise<RecordChange[]> {
    const changes = new Map<string, object | undefined>();
    const grown = new Set<number>();
    for (const [before] of rows) {
      if (!before) continue;
      const start = startOf(this.#starts, before.at);
      (await this.#page(start)).delete(before.key);
      changes.set(this.#keyOf(start, before), undefined);
    }
    for (const [, after] of rows) {
      if (!after) continue;
      const start = startOf(this.#starts, after.at);
      (await this.#page(start)).set(after.key, after);
      changes.set(this.#keyOf(start, after), after);
      grown.add(start);
    }
    for (const start of grown) this.#split(start, changes);
    return [...changes];
  }

  /** The first rows stay where they are, so a message at the end of a chat moves none. */
  #split(start: number, changes: Map<string, object | undefined>): void {
    const page = this.#pages.get(start) as Map<string, Row>;
    if (page.size <= PAGE_ROWS) return;
    const rows = [...page.values()].sort(compareRows);
    const added = rows.filter((_, index) => index > 0 && index % PAGE_ROWS === 0).map(({ at }) => at);
    this.#starts = [...new Set([...this.#starts, ...added])].sort((a, b) => a - b);
    changes.set(`${this.#prefix}pages/`, { starts: this.#starts });
    for (const row of rows) {
      const next = startOf(this.#starts, row.at);
      if (next === start) continue;
      page.delete(row.key);
      this.#pages.set(next, (this.#pages.get(next) ?? new Map()).set(row.key, row));
      changes.set(this.#keyOf(start, row), undefined).set(this.#keyOf(next, row), row);
    }
  }

  #keyOf(start: number, { key }: Row): string {
    return `${this.#prefix}row/${start}/${segment(key)}`;
  }

  async #page(start: number): Promise<Map<string, Row>> {
    let page = this.#pages.get(start);
    if (!page) {
      const stored = await this.#records.list<Row>(`${this.#prefix}row/${start}/`, isRow);
      page = new Map(Array.from(stored.values(), (row) => [row.key, row]));
      this.#pages.set(start, page);
    }
    return page;
  }

  /** A chat with one page has no list, and the keys can stand in for a damaged one. */
  async #findStarts(): Promise<number[]> {
    const prefix = `${this.#prefix}row/`;
    const starts = (await this.#records.keys(prefix)).map((key) =>
      Number.parseInt(key.slice(prefix.length), 10),
    );
    return [...new Set([0, ...starts])].sort((a, b) => a - b);
  }
}

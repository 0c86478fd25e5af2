import { rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { ignore } from "../../util/async.js";
import { SortedMap } from "../sorted-map.js";
import type { StoreChange } from "../store.js";
import { Disk, syncFolder } from "./disk.js";
import { Encoder } from "./encoder.js";
import {
  CHUNK_BYTES,
  damaged,
  decodeFile,
  encodeLine,
  FIRST_PAIR,
  HEADER,
  jsonArrayOf,
  type Span,
} from "./format.js";

/** Reading past this many unwanted bytes is cheaper than another call. */
const MAX_GAP_BYTES = 4096;
const READS_AT_ONCE = 32;

/** One write. */
export type Batch = readonly StoreChange[];

/** The file, and where each key's value lies in it. The values stay on the disk. */
export class Log {
  liveBytes = 0;
  /** The size of the pairs that were deleted or replaced, and of the deletions. */
  deadBytes = 0;
  readonly #index = new SortedMap<Span>();
  readonly #encoder = new Encoder();
  #disk: Disk;

  private constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** The caller holds the lock. */
  static async open(path: string): Promise<Log> {
    const disk = await Disk.open(path, "r+");
    const log = new Log(disk);
    try {
      if (disk.size === 0) await disk.commit(HEADER).then(() => syncFolder(dirname(path)));
      const end = await decodeFile(disk, (key, span, isDeletion) => log.#apply(key, span, isDeletion));
      if (end < disk.size) await disk.truncate(end);
      await rm(`${path}.new`, { force: true }).catch(ignore);
      return log;
    } catch (error) {
      await disk.close();
      throw error;
    }
  }

  get wasChanged(): boolean {
    return this.#disk.wasChanged;
  }

  async read(prefix: string): Promise<Map<string, string>> {
    const runs = runsOf(this.#index.withPrefix(prefix).values());
    const found = new Map<string, string>();
    for (let i = 0; i < runs.length; i += READS_AT_ONCE) {
      const group = runs.slice(i, i + READS_AT_ONCE);
      for (const pairs of await Promise.all(group.map((run) => this.#readRun(run)))) {
        for (const [key, value] of this.#decode(jsonArrayOf(pairs))) found.set(key, value);
      }
    }
    return found;
  }

  /** Appends the batches with one sync. */
  async append(batches: readonly Batch[]): Promise<void> {
    const { data, spans } = this.#encoder.encode(batches, this.#disk.size);
    await this.#disk.commit(data);
    let next = 0;
    for (const batch of batches)
      for (const [key, value] of batch) this.#apply(key, spans[next++] as Span, value === undefined);
  }

  /** Replaces the file with one that holds only the live pairs. A failure leaves the old one, and no other. */
  async compact(confirmLock: () => Promise<void>): Promise<void> {
    const { path } = this.#disk;
    const runs = runsOf(this.#index.values());
    await rm(`${path}.new`, { force: true });
    const draft = await Disk.open(`${path}.new`, "wx+");
    let starts: number[];
    try {
      starts = await this.#copy(runs, draft);
      await confirmLock();
      await this.#replaceWith(draft);
    } catch (error) {
      await draft.close();
      await rm(draft.path, { force: true });
      throw error;
    }
    let next = 0;
    for (const run of runs) for (const span of run) span.start = starts[next++] as number;
    this.deadBytes = 0;
    await syncFolder(dirname(path));
  }

  close(): Promise<void> {
    return this.#disk.close();
  }

  #apply(key: string, span: Span, isDeletion: boolean): void {
    const oldBytes = this.#index.get(key)?.length ?? 0;
    this.deadBytes += oldBytes + (isDeletion ? span.length : 0);
    this.liveBytes += (isDeletion ? 0 : span.length) - oldBytes;
    if (isDeletion) this.#index.delete(key);
    else this.#index.set(key, span);
  }

  /** Returns where each pair starts in the copy. */
  async #copy(runs: readonly Span[][], draft: Disk): Promise<number[]> {
    const starts: number[] = [];
    let pairs: Buffer[] = [];
    let bytes = 0;
    const flush = async () => {
      const line = encodeLine(jsonArrayOf(pairs));
      [pairs, bytes] = [[], 0];
      await draft.append(line);
    };
    await draft.append(HEADER);
    for (const run of runs) {
      for (const piece of await this.#readRun(run)) pairs.push(piece);
      for (const { length } of run) {
        starts.push(draft.size + FIRST_PAIR + bytes);
        bytes += length + 1;
      }
      if (bytes >= CHUNK_BYTES || run === runs.at(-1)) await flush();
    }
    // A last line without its line end counts as cut short. An empty one makes that cost nothing.
    if (runs.length > 0) await flush();
    await draft.sync();
    return starts;
  }

  async #replaceWith(draft: Disk): Promise<void> {
    const { path } = this.#disk;
    // Windows does not replace a file that is open.
    await this.#disk.close();
    try {
      await rename(draft.path, path);
    } catch (error) {
      this.#disk = await Disk.open(path, "r+");
      throw error;
    }
    draft.path = path;
    this.#disk = draft;
  }

  /** The run's pairs. Neighbours in one line come as one piece, with their comma. */
  async #readRun(run: readonly Span[]): Promise<Buffer[]> {
    const [first, last] = [run[0] as Span, run.at(-1) as Span];
    const data = await this.#disk.read(first.start, last.start + last.length - first.start);
    const pieces: Buffer[] = [];
    let from = 0;
    run.forEach(({ start, length }, i) => {
      const next = run[i + 1]?.start ?? 0;
      if (next === start + length + 1) return;
      pieces.push(data.subarray(from, start + length - first.start));
      from = next - first.start;
    });
    return pieces;
  }

  #decode(json: Buffer): [string, string][] {
    try {
      return JSON.parse(json.toString());
    } catch {
      // The parser's message would quote the value.
      throw damaged(this.#disk.path, "was changed by another program while it was open");
    }
  }
}

/** Groups spans, in the file's order, into runs that one read covers. */
function runsOf(spans: Iterable<Span>): Span[][] {
  const runs: Span[][] = [];
  let [start, end] = [0, Number.NEGATIVE_INFINITY];
  for (const span of [...spans].sort((a, b) => a.start - b.start)) {
    if (span.start - end > MAX_GAP_BYTES || end - start > CHUNK_BYTES) {
      runs.push([]);
      start = span.start;
    }
    runs.at(-1)?.push(span);
    end = span.start + span.length;
  }
  return runs;
}

/// <reference lib="esnext.disposable" preserve="true" />
import { appendFile, mkdir, realpath } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { messageOf, StoreError, UsageError } from "../errors.js";
import { after, ignore, type Timer } from "../util/async.js";
import { FileLock } from "./file/lock.js";
import { type Batch, Log } from "./file/log.js";
import { checkChanges, checkPrefix, type Store, type StoreChange } from "./store.js";
import { Turns } from "./turns.js";

/** A file is rewritten for its size only once it holds this much that is dead. */
const MIN_DEAD_BYTES = 4 << 20;
/** Less than any record takes, and not worth a rewrite on closing. */
const TRIVIAL_BYTES = 12;
const MIN_RETRY_MS = 1000;

/** Options for `new FileStore()`. */
export interface FileStoreOptions {
  /** How long a deleted or replaced value stays in the file. Erasing rewrites the file. Default: 60 s. */
  eraseAfterMs?: number | undefined;
}

/**
 * A store in one private file, for one process at a time. Writes are appended, so their cost does
 * not depend on what the store holds, and only the keys are kept in memory. It opens on first use.
 */
export class FileStore implements Store {
  readonly #path: string;
  readonly #eraseAfterMs: number;
  readonly #turns: Turns;
  #open: { lock: FileLock; log: Log } | undefined;
  /** The writes at the end of the queue, which will share a sync. */
  #waiting: { batches: Batch[]; written: Promise<void> } | undefined;
  #eraseTimer: Timer | undefined;
  #compactionFailed = false;

  constructor(path: string, { eraseAfterMs = 60_000 }: FileStoreOptions = {}) {
    if (typeof path !== "string" || path === "") throw new UsageError("FileStore needs the path of a file.");
    if (typeof eraseAfterMs !== "number" || !(eraseAfterMs >= 0)) {
      throw new UsageError("eraseAfterMs must be a number of milliseconds, 0 or more.");
    }
    this.#path = resolve(path);
    this.#eraseAfterMs = eraseAfterMs;
    this.#turns = new Turns(`The store ${this.#path}`);
  }

  async read(prefix: string): Promise<Map<string, string>> {
    checkPrefix(prefix);
    this.#waiting = undefined;
    return this.#turns.take(async () => (await this.#log()).read(prefix));
  }

  async write(changes: readonly StoreChange[]): Promise<void> {
    // A copy, since the caller may change its arrays before their turn comes.
    const batch = checkChanges(changes).map(([key, value]) => [key, value] as const);
    if (!this.#waiting) {
      const batches: Batch[] = [];
      this.#waiting = { batches, written: this.#turns.take(() => this.#append(batches)) };
    }
    this.#waiting.batches.push(batch);
    return this.#waiting.written;
  }

  /** Finishes the writes under way, erases deleted values, and frees the file. The next use opens it again. */
  close(): Promise<void> {
    this.#waiting = undefined;
    return this.#turns.take(async () => {
      if (!this.#open) return;
      const { lock, log } = this.#open;
      if (log.deadBytes > TRIVIAL_BYTES) await this.#compact();
      this.#cancelErasing();
      this.#open = undefined;
      await log.close();
      lock.release();
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** The open file, once it is certain to be still ours. A failure keeps the lock. */
  async #log(): Promise<Log> {
    if (!this.#open) {
      this.#open = await openLocked(this.#path);
      if (this.#open.log.deadBytes > 0) await this.#compact();
    }
    const { lock, log } = this.#open;
    if (!lock.isFresh) await lock.renew();
    if (!log.wasChanged) return log;
    throw new StoreError(
      "io",
      `${this.#path} was changed or removed while it was open. Restart this process.`,
    );
  }

  async #append(batches: readonly Batch[]): Promise<void> {
    if (this.#waiting?.batches === batches) this.#waiting = undefined;
    const log = await this.#log();
    await log.append(batches);
    if (log.deadBytes === 0) return;
    // Rewriting once half is dead costs a constant amount for each write, and an emptied store keeps no old secret.
    const isDue = log.deadBytes > Math.max(log.liveBytes, MIN_DEAD_BYTES) || log.liveBytes === 0;
    if (isDue && !this.#compactionFailed) await this.#compact();
    else this.#eraseIn(this.#eraseAfterMs);
  }

  /** Never fails, since the writes before it are already durable. */
  async #compact(): Promise<void> {
    const open = this.#open;
    if (!open || open.log.deadBytes === 0) return;
    this.#cancelErasing();
    try {
      if (open.log.wasChanged) return;
      await open.lock.renew();
      await open.log.compact(() => open.lock.renew());
      this.#compactionFailed = false;
    } catch (error) {
      // The lock is lost, which the next use reports.
      if (error instanceof StoreError) return;
      if (!this.#compactionFailed) {
        const warning = `${this.#path} cannot be rewritten, so deleted values stay in it for now`;
        process.emitWarning(`${warning}: ${messageOf(error)}`, "StoreWarning");
      }
      this.#compactionFailed = true;
      this.#eraseIn(Math.max(this.#eraseAfterMs, MIN_RETRY_MS));
    }
  }

  #eraseIn(delayMs: number): void {
    this.#eraseTimer ??= after(delayMs, () => {
      this.#eraseTimer = undefined;
      this.#turns.take(() => this.#compact()).catch(ignore);
    });
    this.#eraseTimer.unref?.();
  }

  #cancelErasing(): void {
    clearTimeout(this.#eraseTimer);
    this.#eraseTimer = undefined;
  }
}

async function openLocked(given: string): Promise<{ lock: FileLock; log: Log }> {
  await mkdir(dirname(given), { recursive: true, mode: 0o700 });
  // Two names for one file must meet at one lock, and only a file that exists has a real path.
  await appendFile(given, "", { mode: 0o600 });
  const path = await realpath(given);
  const lock = await FileLock.acquire(`${path}.lock`);
  try {
    return { lock, log: await Log.open(path) };
  } catch (error) {
    lock.release();
    throw error;
  }
}

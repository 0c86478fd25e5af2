/// <reference lib="esnext.disposable" preserve="true" />
import { type FileHandle, mkdir, open, readFile, realpath, rename } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { messageOf, StoreError, UsageError } from "../errors.js";
import { ignore } from "../util/async.js";
import { decodeFile, encodeBatch, HEADER } from "./file-format.js";
import { acquireLock } from "./file-lock.js";
import { type Store, type StoreChange, withPrefix } from "./store.js";

const MIN_GARBAGE = 1 << 20;
const ENTRIES_PER_LINE = 1000;

/**
 * A store in one private file, for one process at a time. Writes are appended, so their cost does
 * not depend on what the store holds. It opens on first use.
 */
export class FileStore implements Store {
  readonly #path: string;
  #log: Log | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    if (typeof path !== "string" || path === "") throw new UsageError("FileStore needs the path of a file.");
    this.#path = resolve(path);
  }

  read(prefix: string): Promise<Map<string, string>> {
    return this.#use(async (log) => withPrefix(log.entries, prefix));
  }

  write(changes: readonly StoreChange[]): Promise<void> {
    return this.#use((log) => log.append(changes));
  }

  /** Frees the file for others, after the writes under way. Exiting does too. The next use opens it again. */
  close(): Promise<void> {
    return this.#inTurn(() => this.#release());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #use<T>(work: (log: Log) => Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      try {
        this.#log ??= await Log.open(this.#path);
        return await work(this.#log);
      } catch (cause) {
        // Reopening drops whatever a failed write left.
        await this.#release().catch(ignore);
        if (cause instanceof StoreError) throw cause;
        throw new StoreError("io", `The store ${this.#path} cannot be used: ${messageOf(cause)}`, cause);
      }
    });
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(ignore);
    return result;
  }

  async #release(): Promise<void> {
    const log = this.#log;
    this.#log = undefined;
    await log?.unlock();
  }
}

/** The locked file and what it holds. It keeps no descriptor open between writes. */
class Log {
  readonly entries = new Map<string, string>();
  #liveSize = 0;
  #deadSize = 0;

  private constructor(
    readonly path: string,
    readonly unlock: () => Promise<void>,
  ) {}

  static async open(given: string): Promise<Log> {
    await mkdir(dirname(given), { recursive: true, mode: 0o700 });
    // Two names for one file must meet at one lock.
    const path = await realpath(given).catch(() => given);
    const log = new Log(path, await acquireLock(`${path}.lock`));
    try {
      await log.#load();
      return log;
    } catch (error) {
      await log.unlock();
      throw error;
    }
  }

  async append(changes: readonly StoreChange[]): Promise<void> {
    await withFile(this.path, "a", async (file) => {
      await file.appendFile(encodeBatch(changes));
      await file.datasync();
    });
    this.#apply(changes);
    // Rewriting once half is garbage costs a constant amount for each write, and an emptied store keeps no old secret.
    if (this.#deadSize > Math.max(this.#liveSize, MIN_GARBAGE) || this.entries.size === 0)
      await this.#rewrite();
  }

  async #load(): Promise<void> {
    const data = await readFile(this.path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
    });
    if (!data?.length) return this.#rewrite();
    const end = decodeFile(this.path, data, (changes) => this.#apply(changes));
    await withFile(this.path, "r+", async (file) => {
      await file.chmod(0o600);
      if (end < data.length) await file.truncate(end);
    });
  }

  #apply(changes: readonly StoreChange[]): void {
    for (const [key, value] of changes) {
      const old = this.entries.get(key);
      const oldSize = old === undefined ? 0 : key.length + old.length;
      this.#deadSize += oldSize + (value === undefined ? key.length : 0);
      this.#liveSize += (value === undefined ? 0 : key.length + value.length) - oldSize;
      if (value === undefined) this.entries.delete(key);
      else this.entries.set(key, value);
    }
  }

  async #rewrite(): Promise<void> {
    const draft = `${this.path}.new`;
    const entries = [...this.entries];
    await withFile(draft, "w", async (file) => {
      await file.appendFile(HEADER);
      for (let i = 0; i < entries.length; i += ENTRIES_PER_LINE) {
        await file.appendFile(encodeBatch(entries.slice(i, i + ENTRIES_PER_LINE)));
      }
      await file.datasync();
    });
    await rename(draft, this.path);
    // Makes the rename durable. Windows cannot open a folder.
    await withFile(dirname(this.path), "r", (folder) => folder.sync()).catch(ignore);
    this.#deadSize = 0;
  }
}

async function withFile(
  path: string,
  flags: string,
  work: (file: FileHandle) => Promise<void>,
): Promise<void> {
  const file = await open(path, flags, 0o600);
  try {
    await work(file);
  } finally {
    await file.close();
  }
}

import { readFileSync, rmSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { dirname } from "node:path";
import { StoreError } from "../../errors.js";
import { ignore } from "../../util/async.js";
import { listenAt } from "./beacon.js";
import { claim, LEASE_MS, readLock } from "./claim.js";
import { describeSelf, type Owner, socketOf } from "./owner.js";

const RENEW_MS = 2000;

const held = new Set<FileLock>();

function releaseAll(): void {
  for (const lock of held) lock.release();
}

/** A lock file that this process holds. It renews the file's time for other machines, and removes it on exit. */
export class FileLock {
  readonly #path: string;
  readonly #text: string;
  readonly #stopListening: (() => void) | undefined;
  readonly #timer = setInterval(() => this.renew().catch(ignore), RENEW_MS);
  /** By the wall clock, which unlike the monotonic one runs on while a machine sleeps. */
  #renewedMs = Date.now();

  private constructor(path: string, self: Owner, stopListening: (() => void) | undefined) {
    this.#path = path;
    this.#text = JSON.stringify(self);
    this.#stopListening = stopListening;
    this.#timer.unref?.();
    if (held.size === 0) process.on("exit", releaseAll);
    held.add(this);
  }

  static async acquire(path: string): Promise<FileLock> {
    const self = await describeSelf(dirname(path));
    const stopListening = self.boot ? await listenAt(socketOf(dirname(path), self)) : undefined;
    try {
      await claim(path, self);
    } catch (error) {
      stopListening?.();
      throw error;
    }
    return new FileLock(path, self, stopListening);
  }

  /** Whether the last renewal is so recent that nobody can have seen the lease run out. */
  get isFresh(): boolean {
    return Math.abs(Date.now() - this.#renewedMs) < LEASE_MS / 3;
  }

  /** Throws if the lock is no longer ours. */
  async renew(): Promise<void> {
    const now = new Date();
    if ((await readLock(this.#path))?.text !== this.#text) {
      clearInterval(this.#timer);
      this.#renewedMs = 0;
      throw new StoreError(
        "locked",
        `${this.#path} was removed or taken over, so another process may have changed the store. Restart this one.`,
      );
    }
    await utimes(this.#path, now, now);
    this.#renewedMs = now.getTime();
  }

  /** Synchronous, since it also runs on exit. */
  release(): void {
    clearInterval(this.#timer);
    held.delete(this);
    if (held.size === 0) process.off("exit", releaseAll);
    try {
      if (readFileSync(this.#path, "utf8") === this.#text) rmSync(this.#path);
    } catch {
      // It is gone already, or will be taken over as a dead owner's.
    }
    this.#stopListening?.();
  }
}

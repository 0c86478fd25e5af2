import { link, open, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { StoreError } from "../../errors.js";
import { isAlive, type Owner, socketOf } from "./owner.js";

/** An owner that cannot be asked counts as dead once it has not renewed its lock for this long. */
export const LEASE_MS = 15_000;
/** How far two machines' clocks may differ. */
const CLOCK_SKEW_MS = 300_000;
const POLL_MS = 250;

/** Creates the lock file at `path` for `self`, in place of a dead owner's. Throws if its owner lives. */
export async function claim(path: string, self: Owner): Promise<void> {
  while (!(await create(path, self))) {
    const dead = await findDead(path, self);
    if (!dead) continue;
    // Of several who find the same dead lock, only one may remove it, or one would remove another's new lock.
    const takeover = `${path}.takeover`;
    await claim(takeover, self);
    try {
      const now = await readLock(path);
      if (now?.text !== dead.text || now.renewedMs !== dead.renewedMs) continue;
      if (dead.owner) await rm(socketOf(dirname(path), dead.owner), { force: true });
      await rm(path, { force: true });
    } finally {
      await rm(takeover, { force: true });
    }
  }
}

/** Linking a finished file means that nobody ever reads half a lock. */
async function create(path: string, self: Owner): Promise<boolean> {
  const draft = `${socketOf(dirname(path), self)}.draft`;
  const write = (to: string) => writeFile(to, JSON.stringify(self), { mode: 0o600, flag: "wx" });
  try {
    await write(draft);
    // Some volumes, such as SMB shares, have no links.
    await link(draft, path).catch(() => write(path));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  } finally {
    await rm(draft, { force: true });
  }
}

/** The lock if its owner is dead, or nothing if it has gone or changed hands. */
async function findDead(path: string, self: Owner): Promise<LockFile | undefined> {
  const lock = await readLock(path);
  if (!lock) return undefined;
  const { owner } = lock;
  let alive = owner && (await isAlive(owner, self, dirname(path)));
  if (alive === undefined && Date.now() - lock.renewedMs < CLOCK_SKEW_MS) {
    // A file that names no owner is either being written just now, or what a power cut left.
    const deadline = performance.now() + (owner ? LEASE_MS : POLL_MS);
    while (!alive && performance.now() < deadline) {
      await delay(POLL_MS);
      const now = await readLock(path);
      if (now?.text !== lock.text) return undefined;
      alive = now.renewedMs !== lock.renewedMs;
    }
  }
  if (!alive || !owner) return lock;
  const advice = owner.token === undefined ? ` If that process is gone, delete ${path}.` : "";
  throw new StoreError(
    "locked",
    `${path} is held by process ${owner.pid} on ${owner.host}. Close the store there, or use another file.${advice}`,
  );
}

interface LockFile {
  text: string;
  owner: Owner | undefined;
  renewedMs: number;
}

export async function readLock(path: string): Promise<LockFile | undefined> {
  // Opening the file makes NFS fetch its times anew.
  const file = await open(path, "r").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
  });
  if (!file) return undefined;
  try {
    const text = await file.readFile("utf8");
    return { text, owner: parseOwner(text), renewedMs: (await file.stat()).mtimeMs };
  } finally {
    await file.close();
  }
}

function parseOwner(text: string): Owner | undefined {
  try {
    const owner: Owner = JSON.parse(text);
    return Number.isInteger(owner.pid) ? owner : undefined;
  } catch {
    return undefined;
  }
}

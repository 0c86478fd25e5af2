import { link, readFile, rm, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { StoreError } from "../errors.js";
import { randomToken } from "../util/bytes.js";

interface Owner {
  pid: number;
  host: string;
  /** Tells a process from a later one with the same pid, where the system says. */
  started?: string | undefined;
}

/**
 * Takes the lock at `path`, and returns the function that frees it. A dead process's lock is taken
 * over at once. Locks that expire by age would keep a restarted bot waiting.
 */
export async function acquireLock(path: string): Promise<() => Promise<void>> {
  const owner: Owner = {
    pid: process.pid,
    host: hostname(),
    started: (await statusOf(process.pid))?.started,
  };
  // Linking a finished file means that nobody ever reads half a lock.
  const draft = `${path}.${randomToken(6)}`;
  await writeFile(draft, JSON.stringify(owner), { mode: 0o600 });
  try {
    await claim(path, draft);
  } finally {
    await rm(draft, { force: true });
  }
  return () => rm(path, { force: true });
}

async function claim(path: string, draft: string): Promise<void> {
  for (;;) {
    try {
      return await link(draft, path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    if ((await checkOwner(path)) === "gone") continue;
    // Of several who find the same dead lock, only one may remove it, or one would remove another's new lock.
    const takeover = `${path}.takeover`;
    await claim(takeover, draft);
    try {
      if ((await checkOwner(path)) === "dead") await rm(path, { force: true });
    } finally {
      await rm(takeover, { force: true });
    }
  }
}

/** Throws if the lock's owner lives. */
async function checkOwner(path: string): Promise<"gone" | "dead"> {
  let owner: Owner;
  try {
    owner = JSON.parse(await readFile(path, "utf8"));
  } catch (error) {
    if (error instanceof SyntaxError) return "dead";
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return "gone";
    throw error;
  }
  if (!Number.isInteger(owner?.pid) || (owner.host === hostname() && !(await isAlive(owner)))) return "dead";
  throw new StoreError(
    "locked",
    `The store is in use by process ${owner.pid} on ${owner.host}. Close it there, or use another file. If that process is gone, delete ${path}.`,
  );
}

async function isAlive({ pid, started }: Owner): Promise<boolean> {
  const status = await statusOf(pid);
  if (status) return status.state !== "Z" && status.started === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

async function statusOf(pid: number): Promise<{ state?: string; started?: string } | undefined> {
  const stat = await readFile(`/proc/${pid}/stat`, "utf8").catch(() => undefined);
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields && { state: fields[0], started: fields[19] };
}

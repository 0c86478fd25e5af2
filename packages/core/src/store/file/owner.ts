import { readFile, readlink, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { randomToken } from "../../util/bytes.js";
import { isListening } from "./beacon.js";

/** What a lock file holds. Release 0.1.0 wrote the first three fields only. */
export interface Owner {
  pid: number;
  host: string;
  /** Tells a process from a later one with the same pid, where the system says. */
  started?: string | undefined;
  /** Names this holding of the lock, and its socket. */
  token?: string;
  /** Linux's id of the running kernel, which its containers share. */
  boot?: string | undefined;
  /** The namespace in which `pid` has its meaning. */
  pids?: string | undefined;
  /** The mount of the folder. A socket answers only through the mount that made it. */
  device?: number;
}

const absent = () => undefined;

export async function describeSelf(folder: string): Promise<Owner> {
  return {
    pid: process.pid,
    host: hostname(),
    started: (await statusOf(process.pid))?.started,
    token: randomToken(9),
    boot: (await readFile("/proc/sys/kernel/random/boot_id", "utf8").catch(absent))?.trim(),
    pids: await readlink("/proc/self/ns/pid").catch(absent),
    device: (await stat(folder)).dev,
  };
}

export function socketOf(folder: string, { token }: Owner): string {
  return join(folder, `.${String(token).replace(/[^\w-]/g, "_")}.sock`);
}

/** Whether the owner of a lock in `folder` lives, or nothing if this machine cannot tell. */
export async function isAlive(owner: Owner, self: Owner, folder: string): Promise<boolean | undefined> {
  // It renews no lease, so from another host it must be taken to live.
  if (owner.token === undefined) return owner.host !== self.host || isRunning(owner);
  if (owner.boot !== self.boot) return undefined;
  if (self.boot === undefined) return owner.host === self.host ? isRunning(owner) : undefined;
  const answer = owner.device === self.device ? await isListening(socketOf(folder, owner)) : undefined;
  return answer ?? (self.pids !== undefined && owner.pids === self.pids ? isRunning(owner) : undefined);
}

async function isRunning({ pid, started }: Owner): Promise<boolean> {
  const status = await statusOf(pid);
  if (status) return status.state !== "Z" && status.started === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

async function statusOf(pid: number): Promise<{ state?: string; started?: string } | undefined> {
  const line = await readFile(`/proc/${pid}/stat`, "utf8").catch(absent);
  const fields = line?.slice(line.lastIndexOf(")") + 2).split(" ");
  return fields && { state: fields[0], started: fields[19] };
}

/// <reference lib="esnext.disposable" preserve="true" />
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { ProgressOptions } from "../debian/unpack.js";
import { TestServerError } from "../errors.js";
import { Daemon } from "../server/daemon.js";
import { LOOPBACK } from "../server/ports.js";

import { postgresRuntime } from "./install.js";

const USER = "postgres";
const STOP_TIMEOUT_MS = 20_000;

/** A running PostgreSQL. */
export interface Postgres extends AsyncDisposable {
  /** Options for `new pg.Pool()`, as the superuser. */
  readonly options: { host: string; port: number; user: string; password: string; database: string };
  /** Starts it again with its data and port. `kill` ends it as a crash would. */
  restart(options?: { kill?: boolean }): Promise<void>;
  /** The latest of what it printed. */
  log(): string;
  /** Ends it, and removes its data. */
  stop(): Promise<void>;
}

/** Starts a real PostgreSQL, unpacked from Debian's packages, on a free loopback port. */
export async function startPostgres(options: ProgressOptions = {}): Promise<Postgres> {
  const program = await postgresRuntime(options);
  const password = randomUUID();
  let data = "";
  const daemon = await Daemon.start({
    name: "postgresql",
    portNames: ["sql"],
    ready: /ready to accept connections/,
    async prepare(workspace, ports) {
      data = join(workspace.folder, "data");
      if (!existsSync(data)) {
        await workspace.write({ password });
        const flags = [
          "--auth=scram-sha-256",
          "--pwfile=password",
          "--encoding=UTF8",
          "--no-locale",
          "--no-sync",
        ];
        const initdb = workspace.start(program("initdb", ["-D", data, "-U", USER, ...flags]));
        if ((await initdb.exited) !== 0) throw new TestServerError(`initdb failed:\n${initdb.output()}`);
      }
      // With no socket folder and no files in /dev/shm, nothing of it lies outside the workspace.
      const settings = [
        "-h",
        LOOPBACK,
        "-p",
        `${ports.sql}`,
        "-k",
        "",
        "-c",
        "dynamic_shared_memory_type=mmap",
      ];
      return program("postgres", ["-D", data, ...settings]);
    },
  });
  const stop = async () => {
    await shutDown(data, "SIGQUIT");
    await daemon.stop();
  };
  return {
    options: { host: LOOPBACK, port: daemon.ports.sql, user: USER, password, database: "postgres" },
    async restart({ kill = false } = {}) {
      await shutDown(data, kill ? "SIGQUIT" : "SIGINT");
      await daemon.restart(false);
    },
    log: () => daemon.log(),
    stop,
    [Symbol.asyncDispose]: stop,
  };
}

/** SIGTERM would wait for every client to leave, and SIGKILL would leave shared memory behind. */
async function shutDown(data: string, signal: "SIGINT" | "SIGQUIT"): Promise<void> {
  const pidFile = join(data, "postmaster.pid");
  try {
    process.kill(Number.parseInt(await readFile(pidFile, "utf8"), 10), signal);
  } catch {
    return;
  }
  for (const deadline = Date.now() + STOP_TIMEOUT_MS; existsSync(pidFile) && Date.now() < deadline; )
    await delay(20);
}

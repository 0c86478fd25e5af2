import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, writeFile } from "node:fs/promises";
import { join } from "node:path";

// Reads the id of the running process group, a line each time that it changes. Its input ends when
// this process does, however that happens, so it also cleans up after SIGKILL.
const WATCHDOG = `
while read -r line; do group=$line; done
[ -z "$group" ] || kill -s KILL -- "-$group"
rm -rf "$1" || { sleep 1; rm -rf "$1"; }
`;

const OUTPUT_CHARACTERS = 1 << 20;

/** A program and the environment that it needs on top of ours. */
export interface Command {
  command: string;
  args: readonly string[];
  env?: Record<string, string>;
}

/** A process started in a workspace. */
export interface Running {
  /** Resolves to the exit code, or to null after a signal or a failure to start. */
  readonly exited: Promise<number | null>;
  /** The latest of what it printed. */
  output(): string;
  kill(signal: "SIGTERM" | "SIGKILL"): void;
}

/** A temporary folder and one process at a time in it. Neither outlives this process. */
export class Workspace {
  readonly folder: string;
  readonly #watchdog: ChildProcess;
  readonly #removed: Promise<unknown>;
  #running: Running | undefined;

  static async create(prefix: string): Promise<Workspace> {
    return new Workspace(await mkdtemp(prefix));
  }

  private constructor(folder: string) {
    this.folder = folder;
    // Detached, or Ctrl-C would end the watchdog before it has done its work.
    this.#watchdog = spawn("/bin/sh", ["-c", WATCHDOG, "anyxmpp-watchdog", folder], {
      detached: true,
      stdio: ["pipe", "ignore", "ignore"],
    });
    this.#watchdog.stdin?.on("error", () => {});
    this.#removed = once(this.#watchdog, "exit").catch(() => {});
  }

  /** Writes files, by name, into the folder. */
  async write(files: Record<string, string>): Promise<void> {
    for (const [name, text] of Object.entries(files)) await writeFile(join(this.folder, name), text);
  }

  /** Starts a program in the folder. */
  start({ command, args, env }: Command): Running {
    const child = spawn(command, args, {
      cwd: this.folder,
      env: { ...process.env, LC_ALL: "C.UTF-8", ...env },
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.#watchdog.stdin?.write(`${child.pid ?? ""}\n`);
    let output = "";
    const keep = (text: string) => {
      output = (output + text).slice(-OUTPUT_CHARACTERS);
    };
    child.stdout.setEncoding("utf8").on("data", keep);
    child.stderr.setEncoding("utf8").on("data", keep);
    child.on("error", (error) => keep(error.message));
    child.on("exit", () => this.#watchdog.stdin?.write("\n"));
    this.#running = {
      exited: new Promise((resolve) => child.on("close", resolve)),
      output: () => output,
      kill: (signal) => child.kill(signal),
    };
    return this.#running;
  }

  /** Runs a program to its end and resolves to what it printed. */
  async run(command: string, args: readonly string[]): Promise<string> {
    const running = this.start({ command, args });
    if ((await running.exited) !== 0) throw new Error(`${command} failed:\n${running.output().slice(-4000)}`);
    return running.output();
  }

  /** Kills the process and removes the folder. Safe to repeat. */
  async remove(): Promise<void> {
    this.#running?.kill("SIGKILL");
    await this.#running?.exited;
    this.#watchdog.stdin?.end();
    await this.#removed;
  }
}

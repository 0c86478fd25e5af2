import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { TestServerError } from "../errors.js";
import { freePorts } from "./ports.js";
import { type Command, type Running, Workspace } from "./workspace.js";

const START_TIMEOUT_MS = 55_000;
const STOP_TIMEOUT_MS = 20_000;
const PORT_ATTEMPTS = 5;
const PORT_TAKEN = /eaddrinuse|address already in use|port is in use/i;

/** How to run one kind of server. */
interface DaemonPlan<Port extends string> {
  name: string;
  portNames: readonly Port[];
  /** What the server prints once it listens on every port. */
  ready: RegExp;
  /** Writes the configuration and returns the command. */
  prepare(workspace: Workspace, ports: Record<Port, number>): Promise<Command>;
}

/** A server process with a folder and ports of its own. */
export class Daemon<Port extends string> {
  ports!: Record<Port, number>;
  readonly #plan: DaemonPlan<Port>;
  readonly #workspace: Workspace;
  #command!: Command;
  #running: Running | undefined;
  #restarts: Promise<unknown> = Promise.resolve();
  #stopped = false;

  static async start<Port extends string>(plan: DaemonPlan<Port>): Promise<Daemon<Port>> {
    const daemon = new Daemon(plan, await Workspace.create(join(tmpdir(), `anyxmpp-${plan.name}-`)));
    try {
      await daemon.#launch(async () => {
        daemon.ports = await freePorts(plan.portNames);
        daemon.#command = await plan.prepare(daemon.#workspace, daemon.ports);
      });
      return daemon;
    } catch (error) {
      await daemon.stop();
      throw error;
    }
  }

  private constructor(plan: DaemonPlan<Port>, workspace: Workspace) {
    this.#plan = plan;
    this.#workspace = workspace;
  }

  log(): string {
    return this.#running?.output() ?? "";
  }

  /** Ends the process and starts another on the same folder and ports. */
  restart(kill: boolean): Promise<void> {
    const restart = this.#restarts.then(async () => {
      const running = this.#running;
      running?.kill(kill ? "SIGKILL" : "SIGTERM");
      const timer = setTimeout(() => running?.kill("SIGKILL"), STOP_TIMEOUT_MS);
      await running?.exited;
      clearTimeout(timer);
      await this.#launch(async () => {});
    });
    this.#restarts = restart.catch(() => {});
    return restart;
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.#workspace.remove();
  }

  // Another process can take a port between our choosing it and the server's binding it.
  async #launch(prepare: () => Promise<void>): Promise<void> {
    const { name } = this.#plan;
    for (let attempt = 1; ; attempt++) {
      await prepare();
      if (this.#stopped) throw new TestServerError(`This ${name} has been stopped. Start a new one.`);
      const running = this.#workspace.start(this.#command);
      this.#running = running;
      const failure = await this.#untilReady(running);
      if (!failure) return;
      running.kill("SIGKILL");
      await running.exited;
      if (attempt < PORT_ATTEMPTS && PORT_TAKEN.test(running.output())) continue;
      throw new TestServerError(`${name} ${failure}. Its log ends:\n${running.output().slice(-4000)}`);
    }
  }

  async #untilReady(running: Running): Promise<string | undefined> {
    const deadline = Date.now() + START_TIMEOUT_MS;
    const exit = running.exited.then(() => "exited while starting");
    while (Date.now() < deadline) {
      if (PORT_TAKEN.test(running.output())) return "could not listen on its ports";
      if (this.#plan.ready.test(running.output())) return undefined;
      const failure = await Promise.race([exit, delay(20, undefined)]);
      if (failure) return failure;
    }
    return `did not start within ${START_TIMEOUT_MS / 1000} s`;
  }
}

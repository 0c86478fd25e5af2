import { spawn } from "node:child_process";
import { constants } from "node:os";
import { root, say } from "./workspace.mjs";

const windows = process.platform === "win32";

export const node = (args, options) => run(process.execPath, args, options);

/**
 * Runs a program in a process group of its own, so that a signal reaches all that it started.
 * Exits as the program did, unless that succeeded within `tries` runs.
 */
export async function run(command, args, { tries = 1 } = {}) {
  const child = spawn(command, args, {
    cwd: root,
    stdio: "inherit",
    detached: !windows,
  });
  const signalGroup = (signal) => {
    try {
      process.kill(windows ? child.pid : -child.pid, signal);
    } catch {
      // The group has already gone.
    }
  };
  // Its input ends with this process, so it acts even when we are killed outright.
  const watchdog = windows
    ? undefined
    : spawn("/bin/sh", ["-c", 'read -r _; kill -s KILL -- "-$0"', String(child.pid)], {
        detached: true,
        stdio: ["pipe", "ignore", "ignore"],
      });

  let interruption;
  const interrupt = (signal) => {
    // One Ctrl-C arrives twice: from the terminal and from npm.
    if (interruption) return;
    interruption = signal;
    signalGroup(signal);
    setTimeout(signalGroup, 5000, "SIGKILL").unref();
  };
  const suspend = () => {
    signalGroup("SIGSTOP");
    process.kill(process.pid, "SIGSTOP");
  };
  const handlers = Object.entries({
    SIGINT: interrupt,
    SIGTERM: interrupt,
    SIGHUP: interrupt,
    ...(!windows && { SIGQUIT: interrupt, SIGTSTP: suspend, SIGCONT: signalGroup, SIGWINCH: signalGroup }),
  });
  for (const [signal, handler] of handlers) process.on(signal, handler);

  const [code, signal] = await new Promise((resolve) => {
    child.on("exit", (...outcome) => resolve(outcome));
    child.on("error", (error) => {
      say(`could not run ${command}: ${error.message}`);
      resolve([127, null]);
    });
  });
  if (watchdog) await new Promise((resolve) => watchdog.on("exit", resolve).stdin.end());
  for (const [name, handler] of handlers) process.off(name, handler);

  const ending = interruption ?? signal;
  if (ending) process.exit(128 + constants.signals[ending]);
  if (code === 0) return;
  if (tries <= 1) process.exit(code);
  say("trying again");
  await run(command, args, { tries: tries - 1 });
}

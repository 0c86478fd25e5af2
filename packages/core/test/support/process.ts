import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

const BUILD = new URL("../../dist/node.js", import.meta.url).href;

/** Runs a program against the build, with `core` and `input` in scope. */
export function runProgram(code, input, flags = []) {
  const source = `import * as core from "${BUILD}"; const input = ${JSON.stringify(input)}; ${code}`;
  const child = spawn(process.execPath, [...flags, "--input-type=module", "-e", source], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(child, "exit").then(([code]) => code);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const kill = () => (child.kill("SIGKILL") ? exited : undefined);
  onTestFinished(kill);
  return { exited, kill, line: async () => (await lines.next()).value };
}

export async function temporaryFile() {
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-store-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return join(folder, "state");
}

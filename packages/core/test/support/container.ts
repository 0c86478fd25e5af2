import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

const BUILD = new URL("../../dist/node.js", import.meta.url).href;
const NAMESPACES = ["--map-root-user", "--pid", "--uts", "--net", "--mount-proc", "--kill-child"];

/**
 * Runs a program against the build as a container does: as process 1, with a host name, a network
 * and mounts of its own, which the shell command `setUp` may change. It needs no root.
 */
export function runContained(code, input, setUp = "true") {
  const source = `import * as core from "${BUILD}"; const input = ${JSON.stringify(input)}; ${code}`;
  const node = [process.execPath, "--input-type=module", "-e", source];
  const child = spawn("unshare", [...NAMESPACES, "sh", "-c", `${setUp} && exec "$@"`, "sh", ...node], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(child, "close");
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  onTestFinished(() => (child.kill("SIGKILL") ? exited : undefined));
  const signal = async (name) => {
    const children = await readFile(`/proc/${child.pid}/task/${child.pid}/children`, "utf8");
    process.kill(Number.parseInt(children, 10), name);
  };
  return { exited, signal, line: async () => (await lines.next()).value };
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";

/** Runs an example as a user would, with a temporary folder of its own. */
export async function runExample(path, env = {}) {
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-example-"));
  const script = fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const child = spawn(process.execPath, [script], {
    env: { ...process.env, XMPP_JID: "", TMPDIR: folder, ...env },
  });
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill();
    await closed;
    await rm(folder, { recursive: true, force: true });
  });
  const program = {
    child,
    output: "",
    type: (line) => child.stdin.write(`${line}\n`),
    prints: (text) =>
      vi.waitFor(() => expect(program.output).toMatch(text), { timeout: 25_000, interval: 20 }),
    /** Resolves with the exit code. A server's folder is removed only after the server has ended. */
    async ended() {
      const [code] = await closed;
      await vi.waitFor(async () => expect(await readdir(folder)).toEqual([]), { timeout: 25_000 });
      return code;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      program.output += text;
    });
  }
  return program;
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";

const DEMO = fileURLToPath(new URL("../demo.mjs", import.meta.url));

async function runDemo(onOutput = (_output, _child) => {}) {
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-demo-"));
  const child = spawn(process.execPath, [DEMO], { env: { ...process.env, TMPDIR: folder } });
  onTestFinished(async () => {
    child.kill();
    await rm(folder, { recursive: true, force: true });
  });
  let [output, errors] = ["", ""];
  child.stdout.setEncoding("utf8").on("data", (text) => {
    output += text;
    onOutput(output, child);
  });
  child.stderr.setEncoding("utf8").on("data", (text) => {
    errors += text;
  });
  const [code] = await once(child, "close");
  // The server's folder is removed only after the server has ended.
  await vi.waitFor(async () => expect(await readdir(folder)).toEqual([]), { timeout: 25_000 });
  return { code, output, errors };
}

test("the demo holds its conversation and exits by itself", { timeout: 120_000 }, async () => {
  const { code, output, errors } = await runDemo();
  expect({ code, errors }).toEqual({ code: 0, errors: expect.not.stringMatching(/^(Alice|Bot|anyxmpp):/m) });
  expect(output.match(/You said: .*/g)).toEqual([
    "You said: Hello, bot!",
    "You said: Does <markup> & Unicode survive? é日😀",
    "You said: Are you still there?",
  ]);
});

test("Ctrl-C leaves nothing behind", { timeout: 120_000 }, async () => {
  const { code, output } = await runDemo((output, child) => {
    if (output.includes("signed in") && !child.killed) child.kill("SIGINT");
  });
  expect(code).toBe(130);
  expect(output).not.toContain("Done.");
});

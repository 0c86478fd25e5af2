import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const START = fileURLToPath(new URL("../component-workers/start.mjs", import.meta.url));

test("two workers share the load, and the survivor takes it all", { timeout: 120_000 }, async ({
  signal,
}) => {
  // This resolves only once the workers, which share its output, have ended too.
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [START], { signal });
  const rounds = [...stdout.matchAll(/A answered (\d+) of 100, B answered (\d+)/g)];
  const [[a, b], afterKill] = rounds.map((match) => match.slice(1).map(Number));
  expect(Math.min(a, b)).toBeGreaterThan(0);
  expect([a + b, afterKill]).toEqual([100, [0, 100]]);
  expect(stderr).not.toMatch(/^(A|B|anyxmpp):/m);
});

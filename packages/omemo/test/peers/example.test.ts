import { expect, test } from "vitest";
import { runExample } from "../../../../examples/test/support/program.js";

test("the encrypted bot answers, as a verified device", { timeout: 90_000 }, async () => {
  const program = await runExample("encrypted-bot.mjs");
  program.child.stdin.end("a secret\n!whoami\n");
  expect(await program.ended()).toBe(0);
  expect(program.output).toContain("bot (verified): Only we two know that you said: a secret");
  expect(program.output).toMatch(/Your device is ([\da-f]{8} ){8}\(trusted\)/);
});

import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const page = readFileSync(new URL("../../docs/tutorial.md", import.meta.url), "utf8");
const programs = [...page.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code);

// The workspace has the parts of the package under their own names.
const inWorkspace = (code) =>
  code
    .replace(
      /import \{(.*), MemoryStore \} from "anyxmpp"/,
      'import { MemoryStore } from "@anyxmpp/core"; import {$1 } from "anyxmpp"',
    )
    .replaceAll('"anyxmpp/', '"@anyxmpp/')
    .replaceAll('"anyxmpp"', '"@anyxmpp/im"');

test.each([
  [0, "ann@localhost says: Hello, Bob\n"],
  [1, "What is your name?\nHello, Ann!\nHello, Ann!\n"],
  [2, "pong, Annie\n"],
  [3, "You said: a secret (omemo)\n"],
])(
  "the tutorial's program %i prints what the page says, and ends",
  async (index, output) => {
    const args = ["--input-type=module", "--eval", inWorkspace(programs[index])];
    const cwd = fileURLToPath(new URL("..", import.meta.url));
    expect(await promisify(execFile)(process.execPath, args, { cwd })).toEqual({
      stdout: output,
      stderr: "",
    });
  },
  60_000,
);

import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { SqliteStore } from "@anyxmpp/core";
import { expect, test } from "vitest";
import { SQLITE_COMMANDS } from "./support/runtimes.mjs";

const SCRIPT = fileURLToPath(new URL("support/sqlite-checks.mjs", import.meta.url));
/** The first run downloads the runtimes, and compiles one driver. */
const TIMEOUT_MS = 400_000;

test.each(Object.keys(SQLITE_COMMANDS))(
  "SqliteStore passes the conformance suite and its own checks on %s",
  async (driver) => {
    const [command, ...args] = await SQLITE_COMMANDS[driver](SCRIPT);
    const env = { ...process.env, DO_NOT_TRACK: "1", BUN_ENABLE_CRASH_REPORTING: "0" };
    const outcomes = Object.entries(JSON.parse((await promisify(execFile)(command, args, { env })).stdout));
    expect(outcomes.filter(([, outcome]) => outcome !== "passed")).toEqual([]);
    expect(outcomes.length).toBeGreaterThan(15);
  },
  TIMEOUT_MS,
);

test("a path in place of a database is named as the mistake", () => {
  expect(() => new SqliteStore("state.db")).toThrow(/needs an open database/);
});

// Runs vitest with its workers, and so the tests and all that they spawn, on another Node binary.
// vitest itself stays on this one, because Vite needs a newer Node than the library does.
import { execFileSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { bin, say } from "./lib/workspace.mjs";

const [binary] = process.argv.splice(2, 1);
say(`testing on Node ${execFileSync(binary, ["--version"], { encoding: "utf8" }).trim()}`);
// child_process.fork() starts whatever this names.
process.execPath = binary;
process.env.PATH = dirname(binary) + delimiter + process.env.PATH;
await import(pathToFileURL(bin("vitest", "vitest")).href);

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile, rename } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { fetchNode } from "../../../../scripts/lib/other-node.mjs";
import { fetchPackage } from "../../../../scripts/lib/setup.mjs";

const run = promisify(execFile);
const BUN = { x64: "@oven/bun-linux-x64-baseline", arm64: "@oven/bun-linux-aarch64" };

/** Its install script would download a binary from outside the registry. Unoptimised, it compiles in seconds. */
async function buildBetterSqlite(node) {
  const cwd = await fetchPackage("better-sqlite3", "12");
  const addon = join(cwd, "node-22.node");
  if (!existsSync(addon)) {
    const flags = ["-O0", "-fPIC", "-w", "-Ideps/sqlite3"];
    const headers = `-I${join(node, "../../include/node")}`;
    const gyp = await readFile(join(cwd, "deps/defines.gypi"), "utf8");
    const defines = gyp.match(/(?<=')[A-Z][\w=]+(?=')/g).map((define) => `-D${define}`);
    await Promise.all([
      run("cc", [...flags, ...defines, "-c", "deps/sqlite3/sqlite3.c"], { cwd }),
      run("c++", [...flags, "-std=c++20", headers, "-c", "src/better_sqlite3.cpp"], { cwd }),
    ]);
    await run("c++", ["-shared", "-Wl,-Bsymbolic", "sqlite3.o", "better_sqlite3.o", "-o", "draft.node"], {
      cwd,
    });
    await rename(join(cwd, "draft.node"), addon);
  }
  return [cwd, addon];
}

/** For each SQLite driver, the command that runs a script with it. Each fetches what it needs once. */
export const SQLITE_COMMANDS = {
  "node:sqlite": async (script) => [await fetchNode("22"), "--no-warnings", script, "node:sqlite"],
  "bun:sqlite": async (script) => {
    const bun = join(await fetchPackage(BUN[process.arch], "1"), "bin/bun");
    return [bun, "--no-install", script, "bun:sqlite"];
  },
  "better-sqlite3": async (script) => {
    const node = await fetchNode("22");
    return [node, script, "better-sqlite3", ...(await buildBetterSqlite(node))];
  },
};

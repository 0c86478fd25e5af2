// The runtimes and their tools. All are npm packages, installed with no install script. Run this to fetch them.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fetchNode } from "../../../../scripts/lib/other-node.mjs";
import { fetchPackage, installApart } from "../../../../scripts/lib/setup.mjs";

const PLATFORM = {
  x64: { bun: "x64", deno: "x64", workerd: "64" },
  arm64: { bun: "aarch64", deno: "arm64", workerd: "arm64" },
}[process.arch];

const binary = async (name, version, path) => join(await fetchPackage(name, version), path);

/** No telemetry, crash report or update check. */
export const QUIET = { DO_NOT_TRACK: "1", BUN_ENABLE_CRASH_REPORTING: "0", DENO_NO_UPDATE_CHECK: "1" };

export async function fetchTools() {
  return {
    bun: await binary(`@oven/bun-linux-${PLATFORM.bun}`, "1.5.0", "bin/bun"),
    deno: await binary(`@deno/linux-${PLATFORM.deno}-glibc`, "2.9.6", "deno"),
    workerd: await binary(`@cloudflare/workerd-linux-${PLATFORM.workerd}`, "1.20261211.1", "bin/workerd"),
    oldestNode: await fetchNode("20.10.0"),
    // Metro needs it.
    node22: await fetchNode("22"),
    modules: await installApart("scripts/runtimes"),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await fetchTools();

// Fetches pnpm and the dependencies. It runs before either exists, so it imports only Node's modules.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { node, run } from "./foreground.mjs";
import { at, manifest, PACKAGES, read, say } from "./workspace.mjs";

/** npm waits five minutes on a silent registry. It repeats a request only if no reply had begun. */
export const NPM_PATIENCE = ["--fetch-timeout=20000", "--fetch-retry-mintimeout=1000"];

/** Installs one package from the registry into .cache, once. Resolves with the package's folder. */
export async function fetchPackage(name, version) {
  const prefix = at(".cache", `${name}-${version}`);
  const stamp = join(prefix, "complete");
  if (!existsSync(stamp)) {
    say(`fetching ${name}@${version}`);
    mkdirSync(prefix, { recursive: true });
    const flags = ["--no-save", "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error"];
    const args = ["install", "--prefix", prefix, ...flags, ...NPM_PATIENCE, `${name}@${version}`];
    const npm = process.env.npm_execpath;
    const twice = { tries: 2 };
    await (npm?.endsWith("npm-cli.js") ? node([npm, ...args], twice) : run("npm", args, twice));
    writeFileSync(stamp, "");
  }
  return join(prefix, "node_modules", name);
}

/** The script of the pnpm that package.json pins. */
export async function findPnpm() {
  const [name, version] = manifest().packageManager.split(/[@+]/);
  return join(await fetchPackage(name, version), "bin/pnpm.cjs");
}

export const pnpm = async (args) => node([await findPnpm(), ...args]);

/** Installs what a folder's lockfile lists, unless the files in `inputs` are as they were last time. */
async function installIn(folder, inputs, flags = []) {
  const digest = createHash("sha256")
    .update(inputs.map((path) => read(folder, path)).join("\0"))
    .digest("hex");
  const stamp = `${folder}/node_modules/.anyxmpp-installed`;
  if (read(stamp) === digest) return;
  say("installing dependencies");
  const quiet = ["--config.confirm-modules-purge=false", "--config.update-notifier=false"];
  const exact = ["--frozen-lockfile", "--prod=false", "--ignore-scripts"];
  await pnpm(["install", "--dir", folder, ...exact, ...quiet, ...flags]);
  writeFileSync(at(stamp), digest);
}

/** Installs the workspace's dependencies. */
export async function install() {
  // `npm install` leaves this file, in a tree that ignores the lockfile and the workspace.
  if (existsSync(at("node_modules/.package-lock.json"))) rmSync(at("node_modules"), { recursive: true });

  const projects = [".", "examples", "bench", "scripts", ...PACKAGES.map((name) => `packages/${name}`)];
  await installIn(".", [
    "pnpm-lock.yaml",
    "pnpm-workspace.yaml",
    ...projects.map((path) => `${path}/package.json`),
  ]);
}

/** Installs a project that is not in the workspace, laid out as npm would. Resolves with its node_modules. */
export async function installApart(folder) {
  await installIn(
    folder,
    ["pnpm-lock.yaml", "package.json"],
    ["--ignore-workspace", "--config.node-linker=hoisted"],
  );
  return at(folder, "node_modules");
}

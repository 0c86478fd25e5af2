#!/usr/bin/env node
// Behind every `npm run` script. It needs only Node and npm, and sets up whatever else is missing.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const UNPACK = "packages/testing/test/support/unpack.mjs";

/** Each command runs after the install, and gets the arguments that follow its name. */
const commands = {
  build: (args) => build(args),
  typecheck: (args) => build(args),
  lint: (args) => tool("@biomejs/biome", "biome", ["check", "--error-on-warnings", ...args]),
  pnpm: (args) => pnpm(args),
  start: (args) => withEjabberd("examples/demo.mjs", args),
  chat: (args) => withEjabberd("examples/terminal-chat/start.mjs", args),
  "web-chat": (args) => withEjabberd("examples/web-chat/start.mjs", args),
  "room-bot": (args) => withEjabberd("examples/room-bot.mjs", args),
  workers: (args) => withEjabberd("examples/component-workers/start.mjs", args),
  "echo-bot": (args) => build().then(() => node(["examples/echo-bot.mjs", ...args])),
  soak: (args) => withEjabberd("scripts/soak.mjs", args),
  bench: (args) => withEjabberd("bench/run.mjs", args),
  async test(args) {
    await build();
    await node([UNPACK]);
    await tool("vitest", "vitest", ["run", ...args]);
  },
};

async function withEjabberd(script, args) {
  await build();
  await node([UNPACK, "--ejabberd-only"]);
  await node([script, ...args]);
}

function build(args = []) {
  say("building");
  return tool("typescript", "tsc", ["-b", ...args]);
}

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (...path) => (existsSync(join(root, ...path)) ? readFileSync(join(root, ...path), "utf8") : "");
const say = (message) => console.error(`anyxmpp: ${message}`);
const pinnedPnpm = JSON.parse(read("package.json")).packageManager.split("+")[0];
const pnpmFolder = join(root, ".cache", pinnedPnpm.replace("@", "-"));
const windows = process.platform === "win32";

const node = (args) => run(process.execPath, args);
const pnpm = (args) => node([join(pnpmFolder, "node_modules/pnpm/bin/pnpm.cjs"), ...args]);

function tool(name, bin, args) {
  const { bin: bins } = JSON.parse(read("node_modules", name, "package.json"));
  return node([join(root, "node_modules", name, bins[bin]), ...args]);
}

async function fetchPnpm() {
  const stamp = join(pnpmFolder, "complete");
  if (existsSync(stamp)) return;
  say(`fetching ${pinnedPnpm}`);
  mkdirSync(pnpmFolder, { recursive: true });
  const flags = ["--no-save", "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error"];
  const args = ["install", "--prefix", pnpmFolder, ...flags, pinnedPnpm];
  const npm = process.env.npm_execpath;
  await (npm?.endsWith("npm-cli.js") ? node([npm, ...args]) : run("npm", args));
  writeFileSync(stamp, "");
}

async function install() {
  const projects = [
    ".",
    "examples",
    "bench",
    "scripts",
    ...readdirSync(join(root, "packages")).map((p) => `packages/${p}`),
  ];
  const inputs = ["pnpm-lock.yaml", "pnpm-workspace.yaml", ...projects.map((path) => `${path}/package.json`)];
  const digest = createHash("sha256")
    .update(inputs.map((path) => read(path)).join("\0"))
    .digest("hex");
  const stamp = "node_modules/.anyxmpp-installed";
  if (read(stamp) === digest) return;
  say("installing dependencies");
  const flags = ["--config.confirm-modules-purge=false", "--config.update-notifier=false"];
  await pnpm(["install", "--frozen-lockfile", "--prod=false", ...flags]);
  writeFileSync(join(root, stamp), digest);
}

/**
 * Runs a program in a process group of its own, so that a signal reaches all that it started.
 * Exits as the program did, unless that succeeded.
 */
async function run(command, args) {
  const PATH = join(pnpmFolder, "node_modules/.bin") + delimiter + process.env.PATH;
  const child = spawn(command, args, {
    cwd: root,
    stdio: "inherit",
    detached: !windows,
    env: { ...process.env, PATH },
  });
  const signalGroup = (signal) => {
    try {
      process.kill(windows ? child.pid : -child.pid, signal);
    } catch {
      // The group has already gone.
    }
  };
  // Its input ends with this process, so it acts even when we are killed outright.
  const watchdog = windows
    ? undefined
    : spawn("/bin/sh", ["-c", 'read -r _; kill -s KILL -- "-$0"', String(child.pid)], {
        detached: true,
        stdio: ["pipe", "ignore", "ignore"],
      });

  let interruption;
  const interrupt = (signal) => {
    // One Ctrl-C arrives twice: from the terminal and from npm.
    if (interruption) return;
    interruption = signal;
    signalGroup(signal);
    setTimeout(signalGroup, 5000, "SIGKILL").unref();
  };
  const suspend = () => {
    signalGroup("SIGSTOP");
    process.kill(process.pid, "SIGSTOP");
  };
  const handlers = Object.entries({
    SIGINT: interrupt,
    SIGTERM: interrupt,
    SIGHUP: interrupt,
    ...(!windows && { SIGQUIT: interrupt, SIGTSTP: suspend, SIGCONT: signalGroup, SIGWINCH: signalGroup }),
  });
  for (const [signal, handler] of handlers) process.on(signal, handler);

  const [code, signal] = await new Promise((resolve) => {
    child.on("exit", (...outcome) => resolve(outcome));
    child.on("error", (error) => {
      say(`could not run ${command}: ${error.message}`);
      resolve([127, null]);
    });
  });
  if (watchdog) await new Promise((resolve) => watchdog.on("exit", resolve).stdin.end());
  for (const [name, handler] of handlers) process.off(name, handler);

  const ending = interruption ?? signal;
  if (ending) process.exit(128 + constants.signals[ending]);
  if (code !== 0) process.exit(code);
}

const [name = "", ...args] = process.argv.slice(2);
const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 10)) {
  say(`Node 20.10 or later is needed; this is ${process.version}.`);
  process.exit(1);
}
if (!Object.hasOwn(commands, name)) {
  say(`unknown command "${name}". Use one of: ${Object.keys(commands).join(", ")}.`);
  process.exit(2);
}
await fetchPnpm();
// pnpm itself must work with a stale lockfile, since it is the way to mend one.
if (name !== "pnpm") await install();
await commands[name](args);

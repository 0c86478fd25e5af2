#!/usr/bin/env node
// Behind every `npm run` script. It needs only Node and npm, and sets up whatever else is missing.
import { node } from "./lib/foreground.mjs";
import { fetchNode } from "./lib/other-node.mjs";
import { install, pnpm } from "./lib/setup.mjs";
import { bin, say } from "./lib/workspace.mjs";

const UNPACK = "packages/testing/test/support/unpack.mjs";

function compile(args = []) {
  say("building");
  return node([bin("typescript", "tsc"), "-b", ...args]);
}

const assemble = () => node(["scripts/package/prepare.mjs"]);
const fetchEjabberd = () => node([UNPACK, "--ejabberd-only"]);
const fetchTestPrograms = () => node([UNPACK]);
const fetchRuntimes = () => node(["examples/test/runtimes/support/tools.mjs"]);

/** A command that takes some steps, then runs a script with the command's arguments. */
function after(steps, ...script) {
  return async (args) => {
    for (const step of steps) await step();
    await node([...script, ...args]);
  };
}

const withEjabberd = (script) => after([compile, fetchEjabberd], script);
const withPackages = (...script) => after([compile, assemble], ...script);

/** Runs one of the suites that vitest.config.ts names. */
const suite =
  (name, ...steps) =>
  (args) => {
    process.env.ANYXMPP_SUITE = name;
    return after([compile, fetchTestPrograms, ...steps], bin("vitest", "vitest"), "run")(args);
  };

/** Each command runs after the install, and gets the arguments that follow its name. */
const commands = {
  build: (args) => compile(args).then(assemble),
  "build:scanner": after([], "packages/core/assembly/build.mjs"),
  typecheck: compile,
  lint: (args) => node([bin("@biomejs/biome", "biome"), "check", "--error-on-warnings", ...args]),
  pnpm,

  start: withEjabberd("examples/demo.mjs"),
  chat: withEjabberd("examples/terminal-chat/start.mjs"),
  "web-chat": withEjabberd("examples/web-chat/start.mjs"),
  "room-bot": withEjabberd("examples/room-bot.mjs"),
  workers: withEjabberd("examples/component-workers/start.mjs"),
  "echo-bot": after([compile], "examples/echo-bot.mjs"),
  assistant: after([compile], "examples/assistant.mjs"),
  notifier: after([compile], "examples/notifier.mjs"),
  "encrypted-bot": withEjabberd("examples/encrypted-bot.mjs"),
  soak: withEjabberd("scripts/soak.mjs"),
  bench: after([compile, assemble, fetchEjabberd], "bench/run.mjs"),

  test: (args) => suite(args.length > 0 ? "ordinary" : "quick")(args),
  "test:examples": suite("examples"),
  "test:prosody": suite("prosody"),
  "test:stock": suite("stock"),
  "test:peers": suite("peers"),
  "test:databases": suite("databases"),
  "test:runtimes": suite("runtimes", assemble, fetchRuntimes),
  "test:node": async ([version, ...args]) =>
    after([compile, fetchTestPrograms], "scripts/vitest-on.mjs", await fetchNode(version), "run")(args),

  tarballs: withPackages("scripts/package/tarballs.mjs"),
  api: withPackages("scripts/check/api.mjs", "--update"),
  "check:api": withPackages("scripts/check/api.mjs"),
  "check:docs": withPackages("scripts/check/docs.mjs"),
  protocols: after([], "scripts/protocols/generate.mjs"),
  "check:protocols": after([], "scripts/protocols/generate.mjs", "--check"),
  "check:imports": after([], "scripts/check/imports.mjs"),
  "check:packages": withPackages("scripts/check/packages.mjs"),
  "check:install": after([compile, assemble, fetchEjabberd], "scripts/check/install.mjs"),
};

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
// pnpm itself must work with a stale lockfile, since it is the way to mend one.
if (name !== "pnpm") await install();
await commands[name](args);

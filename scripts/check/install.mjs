// Installs the library outside the checkout, in each way that a user can, and uses it there.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { capture, captureNode } from "../lib/capture.mjs";
import { scratchFolder } from "../lib/scratch.mjs";
import { fetchPackage, NPM_PATIENCE } from "../lib/setup.mjs";
import { conclude, root, say } from "../lib/workspace.mjs";
import { pack } from "../package/pack.mjs";
import { useInstalled } from "./consumer.mjs";

const NETWORK_FAULT = /\bcode (E\w*TIMEOUT|ETIMEDOUT|ECONNRESET|EAI_AGAIN|E5\d\d)\b/;

const scratch = scratchFolder();

/** The URL of a repository that holds the working tree, so that uncommitted changes are checked too. */
async function snapshot() {
  const repository = join(scratch, "anyxmpp.git");
  const settings = ["user.name=check", "user.email=check@localhost", "commit.gpgsign=false"];
  const flags = [
    ...settings.flatMap((setting) => ["-c", setting]),
    "--git-dir",
    repository,
    "--work-tree",
    root,
  ];
  await capture("git", ["init", "--bare", repository]);
  await capture("git", [...flags, "add", "--all"], { cwd: root });
  await capture("git", [...flags, "commit", "--no-verify", "--message", "Snapshot"], { cwd: root });
  return `git+${pathToFileURL(repository)}`;
}

/** An environment in which pnpm fails, as it does for a user who has none. */
function withoutPnpm() {
  writeFileSync(join(scratch, "pnpm"), "#!/bin/sh\necho 'pnpm must not be needed' >&2\nexit 127\n", {
    mode: 0o755,
  });
  return { ...process.env, PATH: scratch + delimiter + process.env.PATH };
}

async function install(cwd, npmVersion, specs) {
  const npm = join(await fetchPackage("npm", npmVersion), "bin/npm-cli.js");
  const flags = ["--no-audit", "--no-fund", "--prefer-offline", ...NPM_PATIENCE];
  const attempt = () => {
    rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, type: "module" }));
    const limit = { timeout: 180_000, killSignal: "SIGKILL" };
    return captureNode([npm, "install", ...flags, ...specs], { cwd, env: withoutPnpm(), ...limit });
  };
  await attempt().catch((error) => {
    if (!error.cause.killed && !NETWORK_FAULT.test(error.message)) throw error;
    say(`npm stalled or lost the registry, so once more:\n${error.message}`);
    return attempt();
  });
}

const asScoped = (code) => code;
const asRoot = (code) =>
  code.replace(/"@anyxmpp\/(core|im)"/g, '"anyxmpp"').replaceAll("@anyxmpp/", "anyxmpp/");

const { anyxmpp, ...scoped } = await pack(scratch);
const url = await snapshot();
const WAYS = [
  {
    way: "scoped-tarballs",
    npmVersion: "11",
    specs: Object.values(scoped),
    rename: asScoped,
    everySetup: true,
  },
  { way: "git", npmVersion: "11", specs: [url], rename: asRoot, everySetup: true },
  // These two bring the same files as the one above.
  { way: "git", npmVersion: "10", specs: [url], rename: asRoot },
  { way: "root-tarball", npmVersion: "10", specs: [anyxmpp], rename: asRoot },
];

const problems = [];
const seconds = (since) => `${Math.round((Date.now() - since) / 1000)} s`;
for (const { way, npmVersion, specs, ...use } of WAYS) {
  const [label, cwd, start] = [`${way}, npm ${npmVersion}`, join(scratch, way + npmVersion), Date.now()];
  try {
    await install(cwd, npmVersion, specs);
    say(`${label}: installed in ${seconds(start)}`);
    await useInstalled(cwd, use);
  } catch (error) {
    problems.push(`${label}: ${error.message}`);
  }
}
conclude(problems, "each install type-checks, chats on ejabberd and bundles for a browser");

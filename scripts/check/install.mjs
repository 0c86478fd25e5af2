// Installs the library outside the checkout, in each way that a user can, and uses it there.
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { capture, captureNode } from "../lib/capture.mjs";
import { scratchFolder } from "../lib/scratch.mjs";
import { fetchPackage } from "../lib/setup.mjs";
import { conclude, root, say } from "../lib/workspace.mjs";
import { pack } from "../package/pack.mjs";
import { useInstalled } from "./consumer.mjs";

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
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, type: "module" }));
  const flags = ["--no-audit", "--no-fund", "--prefer-offline"];
  await captureNode([npm, "install", ...flags, ...specs], { cwd, env: withoutPnpm() });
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

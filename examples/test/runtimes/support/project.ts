import { cp, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll } from "vitest";
import { capture } from "../../../../scripts/lib/capture.mjs";
import { NPM_PATIENCE } from "../../../../scripts/lib/setup.mjs";
import { packOne } from "../../../../scripts/package/pack.mjs";
import { fetchTools, QUIET } from "./tools.mjs";

const PROGRAMS = fileURLToPath(new URL("../programs", import.meta.url));

/** A user's project outside the checkout, with the programs in it and the packed tarball installed. */
export function useProject() {
  let parent;
  const project = {
    folder: "",
    tools: undefined,
    path: (...path) => join(project.folder, ...path),
    /** Resolves with what the command prints. */
    run: ([command, ...args], env = {}) =>
      capture(command, args, {
        cwd: project.folder,
        timeout: 170_000,
        env: { PATH: process.env.PATH, HOME: parent, ...QUIET, ...env },
      }),
  };
  beforeAll(async () => {
    project.tools = await fetchTools();
    parent = await mkdtemp(join(tmpdir(), "anyxmpp-runtimes-"));
    project.folder = join(parent, "app");
    await cp(PROGRAMS, project.folder, { recursive: true });
    await writeFile(project.path("package.json"), JSON.stringify({ name: "app", private: true }));
    const flags = ["--no-audit", "--no-fund", "--no-update-notifier", "--prefer-offline", ...NPM_PATIENCE];
    await capture("npm", ["install", "--prefix", project.folder, ...flags, await packOne(".", parent)]);
    await symlink(project.tools.modules, join(parent, "node_modules"));
  }, 180_000);
  afterAll(() => parent && rm(parent, { recursive: true, force: true }));
  return project;
}

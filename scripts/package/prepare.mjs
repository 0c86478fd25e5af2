// Makes every package ready to pack. npm runs it during an install from git, where there is no pnpm.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { at, bin, filesIn, PACKAGES } from "../lib/workspace.mjs";
import { assemble } from "./assemble.mjs";

/** npm installs only the root's dependencies, so the packages cannot yet find each other. */
function link(name) {
  const path = at("node_modules/@anyxmpp", name);
  if (existsSync(path)) return;
  mkdirSync(at("node_modules/@anyxmpp"), { recursive: true });
  symlinkSync(at("packages", name), path, "junction");
}

/** tsc leaves the output of a source file that has been moved or deleted. */
function prune(name) {
  for (const file of filesIn(at("packages", name, "dist"))) {
    const source = at("packages", name, "src", file.replace(/\.(js|d\.ts)(\.map)?$/, ".ts"));
    if (file !== ".tsbuildinfo" && !existsSync(source)) rmSync(at("packages", name, "dist", file));
  }
}

if (!existsSync(at("packages/im/node_modules/@anyxmpp/core"))) PACKAGES.forEach(link);
// npm ignores our lockfile, and a newer @types package must not fail someone's install.
const tsc = [bin("typescript", "tsc"), "-b", at("."), "--noCheck"];
if (spawnSync(process.execPath, tsc, { stdio: "inherit" }).status !== 0) process.exit(1);
PACKAGES.forEach(prune);
await assemble();

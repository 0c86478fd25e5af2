import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { at, filesIn, PACKAGES, read, write } from "../lib/workspace.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { writeLicenses } from "./licenses.mjs";

const STAMP = "dist/.inputs";

function digestOfInputs() {
  const folders = ["scripts/package", ...PACKAGES.map((name) => `packages/${name}/dist`)];
  const files = folders.flatMap((folder) => filesIn(at(folder), at(".")));
  const hash = createHash("sha256");
  for (const file of ["package.json", "pnpm-lock.yaml", ...files]) {
    if (!file.endsWith(".tsbuildinfo")) hash.update(`${file}\0${read(file)}\0`);
  }
  return hash.digest("hex");
}

/** Fills dist/, the root package, from the built packages, unless it is up to date. */
export async function assemble() {
  const digest = digestOfInputs();
  if (read(STAMP) === digest) return;
  const { bundleForBundlers, bundleForNode } = await import("./bundle.mjs");
  rmSync(at("dist"), { recursive: true, force: true });
  writeLicenses([...(await bundleForNode()), ...(await bundleForBundlers())]);
  writeDeclarations();
  write(STAMP, digest);
}

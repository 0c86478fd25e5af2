import { join } from "node:path";
import { captureNode } from "../lib/capture.mjs";
import { findPnpm } from "../lib/setup.mjs";
import { at, manifest, PACKAGES } from "../lib/workspace.mjs";

/** Packs a prepared package into a folder. Resolves with the tarball's path. */
export async function packOne(project, destination) {
  // pnpm, unlike npm, turns workspace: ranges into versions and adds the root's LICENSE.
  const args = [await findPnpm(), "pack", "--config.ignore-scripts=true", "--pack-destination", destination];
  const { name, version } = manifest(project);
  await captureNode(args, { cwd: at(project) });
  return join(destination, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
}

/** Packs every package. Resolves with each tarball's path, by package name. */
export async function pack(destination) {
  const tarballs = [".", ...PACKAGES.map((name) => `packages/${name}`)].map(async (project) => [
    manifest(project).name,
    await packOne(project, destination),
  ]);
  return Object.fromEntries(await Promise.all(tarballs));
}

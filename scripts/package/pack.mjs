import { join } from "node:path";
import { captureNode } from "../lib/capture.mjs";
import { findPnpm } from "../lib/setup.mjs";
import { at, manifest, PACKAGES } from "../lib/workspace.mjs";

/** Packs the prepared packages into a folder. Resolves with each tarball's path, by package name. */
export async function pack(destination) {
  // pnpm, unlike npm, turns workspace: ranges into versions and adds the root's LICENSE.
  const args = [await findPnpm(), "pack", "--config.ignore-scripts=true", "--pack-destination", destination];
  const tarballs = [".", ...PACKAGES.map((name) => `packages/${name}`)].map(async (project) => {
    const { name, version } = manifest(project);
    await captureNode(args, { cwd: at(project) });
    return [name, join(destination, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`)];
  });
  return Object.fromEntries(await Promise.all(tarballs));
}

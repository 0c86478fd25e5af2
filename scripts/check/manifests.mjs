import { isDeepStrictEqual } from "node:util";
import { manifest, PACKAGES, read } from "../lib/workspace.mjs";

/** The root package is bundled from the others and their dependencies, so its manifest must say what theirs do. */
export function* manifestProblems() {
  const root = manifest();
  for (const folder of PACKAGES) {
    const own = manifest("packages", folder);
    for (const field of ["version", "engines", "license"]) {
      if (!isDeepStrictEqual(own[field], root[field]))
        yield `${own.name}: "${field}" differs from the root's`;
    }
    for (const [name, range] of Object.entries(own.dependencies)) {
      if (name.startsWith("@anyxmpp/")) continue;
      if (root.devDependencies[name] !== range)
        yield `package.json: devDependencies needs "${name}": "${range}", as ${own.name} has`;
    }
    for (const [name, targets] of Object.entries(own.imports ?? {})) {
      const moved = JSON.stringify(targets).replaceAll("./dist/", `./dist/esm/${folder}/`);
      if (JSON.stringify(root.imports[name]) !== moved)
        yield `package.json: imports needs "${name}": ${moved}`;
    }
  }
  if (read("package.json").includes('"workspace:'))
    yield "package.json: npm cannot install a workspace: range";
  for (const lockfile of ["pnpm-lock.yaml", "scripts/runtimes/pnpm-lock.yaml"]) {
    if (/https?:\/\//.test(read(lockfile).replace(/^ *deprecated: .*$/gm, ""))) {
      yield `${lockfile}: names a host, so it would not install from another registry`;
    }
  }
}

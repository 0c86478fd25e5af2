import { isDeepStrictEqual } from "node:util";
import { manifest, PACKAGES, read } from "../lib/workspace.mjs";

/** The root package holds a copy of the others, so its manifest must say what theirs do. */
export function* manifestProblems() {
  const root = manifest();
  const needed = new Set();
  for (const folder of PACKAGES) {
    const own = manifest("packages", folder);
    for (const field of ["version", "engines", "license"]) {
      if (!isDeepStrictEqual(own[field], root[field]))
        yield `${own.name}: "${field}" differs from the root's`;
    }
    for (const [name, range] of Object.entries(own.dependencies)) {
      if (name.startsWith("@anyxmpp/")) continue;
      needed.add(name);
      if (root.dependencies[name] !== range)
        yield `package.json: needs "${name}": "${range}", as ${own.name} has`;
    }
    for (const [name, targets] of Object.entries(own.imports ?? {})) {
      const moved = JSON.stringify(targets).replaceAll("./dist/", `./dist/${folder}/`);
      if (JSON.stringify(root.imports[name]) !== moved)
        yield `package.json: imports needs "${name}": ${moved}`;
    }
  }
  for (const name of Object.keys(root.dependencies)) {
    if (!needed.has(name)) yield `package.json: no package depends on ${name}`;
  }
  if (read("package.json").includes('"workspace:'))
    yield "package.json: npm cannot install a workspace: range";
  if (/https?:\/\//.test(read("pnpm-lock.yaml").replace(/^ *deprecated: .*$/gm, ""))) {
    yield "pnpm-lock.yaml: names a host, so it would not install from another registry";
  }
}

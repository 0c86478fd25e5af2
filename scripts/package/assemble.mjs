import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { at, filesIn, PACKAGES, read } from "../lib/workspace.mjs";

const { dirname, join, relative } = posix;

const ENTRIES = {
  index: 'export * from "./core/index.js";\nexport * from "./im/index.js";\n',
  node: 'export * from "./core/node.js";\nexport * from "./im/index.js";\n',
};

/** Points imports of sibling packages at their copies. No line moves, so the source maps still hold. */
function relink(code, target) {
  return code.replace(/(?<=\bfrom "|\bimport\(")@anyxmpp\/([\w-]+)(?=")/g, (_, name) =>
    relative(dirname(target), `dist/${name}/index.js`),
  );
}

function remap(text, origin, target) {
  const map = JSON.parse(text);
  map.sources = map.sources.map((source) => relative(dirname(target), join(dirname(origin), source)));
  return JSON.stringify(map);
}

function write(path, text) {
  mkdirSync(at(dirname(path)), { recursive: true });
  writeFileSync(at(path), text);
}

/** Fills dist/, the root package, with one copy of each built package. */
export function assemble() {
  rmSync(at("dist"), { recursive: true, force: true });
  for (const name of PACKAGES) {
    for (const file of filesIn(at("packages", name, "dist"))) {
      if (file === ".tsbuildinfo") continue;
      const [origin, target] = [`packages/${name}/dist/${file}`, `dist/${name}/${file}`];
      write(
        target,
        file.endsWith(".map") ? remap(read(origin), origin, target) : relink(read(origin), target),
      );
    }
  }
  for (const [name, code] of Object.entries(ENTRIES)) {
    write(`dist/${name}.js`, code);
    write(`dist/${name}.d.ts`, code);
  }
}

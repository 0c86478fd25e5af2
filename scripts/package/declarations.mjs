import { posix } from "node:path";
import { read, write } from "../lib/workspace.mjs";
import { builtFile, ENTRIES, reexports } from "./entries.mjs";

const { dirname, join, relative } = posix;

const SPECIFIER = /(?<=\bfrom "|\bimport\(")(\.|@anyxmpp\/)[^"]+(?=")/g;

/** A relative specifier for a file, from another. */
const linkTo = (target, from) => relative(dirname(from), target).replace(/^(?!\.)/, "./");
const copyOf = (built) => built.replace(/^packages\/([\w-]+)\/dist/, "dist/types/$1");

/** Copies one module's declarations, and returns the modules that they import. */
function copy(built) {
  const [origin, target] = [built, copyOf(built)].map((path) => path.replace(/\.js$/, ".d.ts"));
  const imported = [];
  const code = read(origin).replace(SPECIFIER, (specifier) => {
    imported.push(builtFile(specifier) ?? join(dirname(built), specifier));
    return linkTo(copyOf(imported.at(-1)), target);
  });
  // Their maps are left out, as so many small files would fill a megabyte of disk.
  write(target, code.replace(/^\/\/# sourceMappingURL=.*/m, ""));
  return imported;
}

/**
 * Writes the declarations that the entry points reach. They are CommonJS, and those of the ES modules
 * export them again, so that a class is one type whether it was imported or required.
 */
export function writeDeclarations() {
  const reached = new Set(Object.values(ENTRIES).flat());
  for (const built of reached) for (const next of copy(built)) reached.add(next);

  write("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const [name, parts] of Object.entries(ENTRIES)) {
    const file = `dist/types/${name}.d.ts`;
    write(file, reexports(parts.map((part) => linkTo(copyOf(part), file))));
    write(`dist/${name}.d.ts`, reexports([`./types/${name}.js`]));
  }
}

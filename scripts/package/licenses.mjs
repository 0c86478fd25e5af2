import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { slashes, write } from "../lib/workspace.mjs";

function notice(folder) {
  const { name, version, license, licenses, author } = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
  const terms = `Licence: ${license ?? licenses?.[0].type}${author ? `, by ${author.name ?? author}` : ""}`;
  return `## ${name} ${version}\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : terms}\n`;
}

/** Lists the packages whose code is in the chunks, with their versions and licences. */
export function writeLicenses(chunks) {
  const folders = chunks
    .flatMap(({ moduleIds }) => moduleIds)
    .flatMap((id) => /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(slashes(id))?.[0] ?? []);
  const notices = new Set([...new Set(folders)].map(notice).sort());
  write("dist/LICENSES.md", ["# The packages that are bundled in anyxmpp\n", ...notices].join("\n"));
}

// Writes docs/protocols.md and anyxmpp.doap from protocols.txt. With --check, it fails if they are out of date.
import { writeFileSync } from "node:fs";
import { at, conclude, manifest, read } from "../lib/workspace.mjs";
import { doap } from "./doap.mjs";
import { readEntries } from "./entries.mjs";
import { page } from "./page.mjs";

const { sections, entries, problems } = readEntries();
if (problems.length === 0) {
  const files = { "docs/protocols.md": page(sections, entries), "anyxmpp.doap": doap(manifest(), entries) };
  for (const [file, text] of Object.entries(files)) {
    if (!process.argv.includes("--check")) writeFileSync(at(file), text);
    else if (read(file) !== text) problems.push(`${file} is out of date. Run: npm run protocols`);
  }
}
conclude(problems, `${entries.length} entries of the protocol list are current, and their tests exist`);

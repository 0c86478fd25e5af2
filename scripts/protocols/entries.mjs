// Reads protocols.txt.
import { existsSync } from "node:fs";
import { at, read } from "../lib/workspace.mjs";

const SOURCE = "scripts/protocols/protocols.txt";
const SPECIFICATION = /^(?:RFC \d+|XEP-\d{4})$/;

const list = (text) => text.split(/ *, */).filter(Boolean);

function testNamed(name) {
  const [folder, ...rest] = name.split("/");
  const base = folder === "examples" ? folder : `packages/${folder}`;
  return { name, path: `${base}/test/${rest.join("/")}.test.ts` };
}

function* faultsOf({ specifications, subject, page, tests }, earlier) {
  if (specifications.length === 0 || !subject) yield "name a specification and its subject";
  for (const name of specifications) {
    if (!SPECIFICATION.test(name)) yield `write "${name}" as "RFC 6120" or "XEP-0030"`;
    if (earlier.some((entry) => entry.specifications.includes(name))) yield `${name} is listed twice`;
  }
  if (!page || !existsSync(at("docs", page.split("#")[0]))) yield `docs/ has no page "${page}"`;
  if (tests.length === 0) yield "name the tests that show it";
  for (const { path } of tests) if (!existsSync(at(path))) yield `${path} does not exist`;
}

/** The entries, sorted within their sections, and what is wrong with them. */
export function readEntries() {
  const [sections, entries, problems] = [[], [], []];
  for (const [index, line] of read(SOURCE).split(/\r?\n/).entries()) {
    if (!line.trim() || line.startsWith("#")) continue;
    const cells = line.split("|").map((cell) => cell.trim());
    const report = (fault) => problems.push(`${SOURCE}:${index + 1}: ${fault}`);
    if (line.startsWith("[")) sections.push(line.trim().slice(1, -1));
    else if (cells.length !== 6 || sections.length === 0)
      report("an entry has 6 columns, and follows a [section]");
    else {
      const [specifications, subject, api, page, tests, missing] = cells;
      const entry = {
        section: sections.at(-1),
        specifications: list(specifications),
        subject,
        api: list(api),
        page,
        tests: list(tests).map(testNamed),
        missing,
      };
      for (const fault of faultsOf(entry, entries)) report(fault);
      entries.push(entry);
    }
  }
  entries.sort((a, b) => String(a.specifications).localeCompare(String(b.specifications), "en"));
  return { sections, entries, problems };
}

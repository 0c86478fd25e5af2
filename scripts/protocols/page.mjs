// Writes docs/protocols.md.
import { assess, LEVELS } from "./compliance.mjs";

/** Padded as the formatter pads it, which would otherwise make the page out of date. */
function table(heads, rows) {
  const widths = heads.map((head, column) => Math.max(head.length, ...rows.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [heads, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

const testLinks = (tests) => [...new Set(tests.map(({ name, path }) => `[${name}](../${path})`))].join(", ");
const verdict = (lacking, met) => (lacking.length > 0 ? `Lacks ${lacking.join(", ")}` : met);

function entryTable(entries) {
  return table(
    ["Specification", "Subject", "API", "What is missing", "Tests"],
    entries.map(({ specifications, subject, api, page, tests, missing }) => [
      specifications.join(", "),
      `[${subject}](${page})`,
      api.map((name) => `\`${name}\``).join(", "),
      missing,
      testLinks(tests),
    ]),
  );
}

function evidenceTable(categories) {
  return table(
    ["Category", "Feature", "From level", "Needs", "Evidence"],
    categories.flatMap(({ category, features }) =>
      features.map(({ name, level, choices, lacking, tests }) => [
        category,
        name,
        level,
        choices.map((choice) => choice.join(", ")).join(" or "),
        verdict(lacking, testLinks(tests)),
      ]),
    ),
  );
}

export function page(sections, entries) {
  const categories = assess(entries);
  const levels = categories.map(({ category, lacking }) => [
    category,
    ...lacking.map((names) => verdict(names, "Met")),
  ]);
  const blocks = [
    "<!-- Generated from scripts/protocols/protocols.txt by `npm run protocols`. -->",
    "# Supported protocols",
    "This page lists what anyxmpp implements, and the tests that show it. Where nothing is named as missing, the client's side is complete. [anyxmpp.doap](../anyxmpp.doap) has the same list for programs (XEP-0453).",
    "## Compliance",
    "XEP-0479 groups the specifications that a client needs into categories and levels. This is our own assessment against its version 0.1.0. A feature counts as met if its specifications are listed below, with the limits that are named there. [The last table](#evidence-for-the-levels) gives the tests for each feature.",
    table(["Category", ...LEVELS], levels),
    ...sections.flatMap((name) => [
      `## ${name}`,
      entryTable(entries.filter(({ section }) => section === name)),
    ]),
    "## Evidence for the levels",
    evidenceTable(categories),
  ];
  return `${blocks.join("\n\n")}\n`;
}

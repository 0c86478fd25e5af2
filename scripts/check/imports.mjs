// Imports point one way: no cycle, no import of a higher tier, and nothing of Node in a browser.
import { isBuiltin } from "node:module";
import { conclude, manifest } from "../lib/workspace.mjs";
import { importGraph } from "./import-graph.mjs";

/** The packages that each may import, through their entry points only. */
const BELOW = { core: [], im: ["core"], omemo: ["core", "im"], "rest-auth": ["core", "im"], testing: [] };

/** A package's folders and files, lowest first. Each imports only itself and earlier tiers, and what is not named is on top. */
const TIERS = {
  core: [
    "xml/element.ts",
    "errors.ts",
    "util/",
    "jid/ xml/ events/ store/ extension.ts",
    "transport/",
    "platform/",
    "auth/",
    "settings/ stream/",
    "xmppjs/",
    "negotiation/ delivery/",
    "connection/",
  ],
  im: ["util/", "message/ presence/ roster/ recovery/ im-connection.ts"],
};

/** Where a file stands. In `core`, the folders of one tier do not import each other either. */
function placeOf(file) {
  const [, name, path] = file.match(/^packages\/([^/]+)\/src\/(.*)/);
  const tiers = (TIERS[name] ?? []).map((tier) => tier.split(" ").find((start) => path.startsWith(start)));
  const level = tiers.findIndex(Boolean);
  return level < 0 ? { level: Infinity } : { level, part: name === "core" ? tiers[level] : undefined };
}

const BROWSER_ENTRIES = [
  "packages/core/src/index.ts",
  "packages/im/src/index.ts",
  "packages/omemo/src/index.ts",
];

const graph = importGraph();
const complain = ({ file, line, specifier }, reason) => `${file}:${line}: "${specifier}" ${reason}`;

function directionProblem({ file, specifier, node: target }) {
  const own = file.split("/")[1];
  if (/^(@anyxmpp\/|anyxmpp($|\/))/.test(specifier)) {
    const isAllowed = BELOW[own].some((name) => specifier === `@anyxmpp/${name}`);
    return isAllowed ? undefined : `is not the entry point of a package below ${own}`;
  }
  if (!target) {
    const [name] = specifier.match(/^(@[^/]+\/)?[^/]*/);
    const isDeclared =
      /^(node|cloudflare):/.test(specifier) || name in manifest("packages", own).dependencies;
    return isDeclared ? undefined : `is not a dependency of ${own}`;
  }
  if (!target.startsWith(`packages/${own}/src/`)) return `is outside ${own}'s source`;
  const [from, to] = [placeOf(file), placeOf(target)];
  return to.level > from.level || (to.level === from.level && to.part !== from.part)
    ? "is not in a lower tier"
    : undefined;
}

function* directionProblems() {
  for (const edge of [...graph.values()].flat()) {
    const problem = directionProblem(edge);
    if (problem) yield complain(edge, problem);
  }
}

function* cycles() {
  const done = new Set();
  function* visit(path) {
    const file = path.at(-1);
    if (done.has(file)) return;
    for (const edge of graph.get(file) ?? []) {
      for (const target of new Set([edge.node, edge.browser])) {
        const start = path.indexOf(target);
        if (start >= 0) yield complain(edge, `closes a cycle: ${path.slice(start).join(" > ")}`);
        else if (target) yield* visit([...path, target]);
      }
    }
    done.add(file);
  }
  for (const file of graph.keys()) yield* visit([file]);
}

function* browserProblems() {
  const reached = new Set(BROWSER_ENTRIES);
  for (const file of reached) {
    for (const edge of graph.get(file) ?? []) {
      if (edge.browser) reached.add(edge.browser);
      else if (isBuiltin(edge.specifier) || edge.specifier === "ws")
        yield complain(edge, "would reach a browser");
    }
  }
}

conclude(
  [...directionProblems(), ...cycles(), ...browserProblems()],
  `imports point one way in ${graph.size} files`,
);

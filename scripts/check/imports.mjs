// Imports point one way: no cycle, no import of a higher tier, and nothing of Node in a browser.
import { isBuiltin } from "node:module";
import { conclude, manifest } from "../lib/workspace.mjs";
import { importGraph } from "./import-graph.mjs";

/** The packages that each may import, through their entry points only. */
const BELOW = { core: [], im: ["core"], omemo: ["core", "im"], "rest-auth": ["core", "im"], testing: [] };

/** The lower tier of a package imports only itself. Whatever is not named here is above it. */
const LOWER_TIERS = {
  "core's primitives": /^packages\/core\/src\/((util|xml|jid|events|store|errors)\/|errors\.ts$)/,
  "im's base": /^packages\/im\/src\/((message|presence|roster|util)\/|im-connection\.ts$)/,
};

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
  const tier = Object.entries(LOWER_TIERS).find(([, files]) => files.test(file) && !files.test(target));
  return tier && `is above ${tier[0]}`;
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

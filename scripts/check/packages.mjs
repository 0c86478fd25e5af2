// Packs every package, and checks the tarballs as a user would get them.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { scratchFolder } from "../lib/scratch.mjs";
import { conclude } from "../lib/workspace.mjs";
import { pack } from "../package/pack.mjs";
import { manifestProblems } from "./manifests.mjs";

const EXPECTED = [
  /^(package\.json|README\.md|LICENSE|docs\/.*|anyxmpp\.doap|CONTRIBUTING\.md|api\/.*\.md)$/,
  /^dist\/(LICENSES\.md|types\/package\.json|.*\.(c?js|d\.ts)(\.map)?)$/,
  /^(packages\/[\w-]+\/)?src\/.*\.ts$/,
];

/** The files that one refers to: a map's sources, a script's map, or the targets of the README's links. */
function linksIn(file, text) {
  if (file.endsWith(".map")) return JSON.parse(text).sources;
  if (file === "README.md") return text.match(/(?<=\]\()(?![a-z]+:)[^)#]+/g) ?? [];
  return text.match(/(?<=^\/\/# sourceMappingURL=).+/m) ?? [];
}

/** `files` maps each path in the tarball to its text. */
function* contentProblems(files) {
  for (const file of ["README.md", "LICENSE"]) if (!files.has(file)) yield `${file} is missing`;
  if (JSON.parse(files.get("package.json")).sideEffects !== false) yield "sideEffects is not false";
  if (files.get("package.json").includes('"workspace:')) yield "a workspace: range is left";
  for (const [file, text] of files) {
    if (!EXPECTED.some((pattern) => pattern.test(file))) yield `${file} does not belong`;
    for (const link of linksIn(file, text)) {
      if (!files.has(posix.join(posix.dirname(file), link))) yield `${file} points to the missing ${link}`;
    }
  }
}

/** The scoped packages are ESM only, so require() and the resolution of Node 10 do not count for them. */
async function typeProblems(name, contents) {
  const unsupported = name === "anyxmpp" ? [] : ["node10", "node16-cjs"];
  const { types, problems } = await checkPackage(contents);
  if (!types) return ["it has no types"];
  return problems
    .filter(({ resolutionKind: kind, resolutionOption: option }) => !unsupported.includes(kind ?? option))
    .map((problem) => `are-the-types-wrong: ${JSON.stringify(problem)}`);
}

async function tarballProblems(name, path) {
  const bytes = new Uint8Array(readFileSync(path));
  const contents = createPackageFromTarballData(bytes);
  const prefix = `/node_modules/${name}/`;
  const files = new Map(
    contents.listFiles().map((file) => [file.slice(prefix.length), contents.readFile(file)]),
  );
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
  return [
    ...contentProblems(files),
    ...messages.map((message) => `publint: ${formatMessage(message, pkg)}`),
    ...(await typeProblems(name, contents)),
  ];
}

const problems = [...manifestProblems()];
const tarballs = Object.entries(await pack(scratchFolder()));
for (const [name, path] of tarballs) {
  problems.push(...(await tarballProblems(name, path)).map((problem) => `${name}: ${problem}`));
}
conclude(problems, `${tarballs.length} tarballs pass publint and are-the-types-wrong`);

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

const EXPECTED =
  /^(package\.json|README\.md|LICENSE|dist\/.*\.(js|d\.ts)(\.map)?|(packages\/[\w-]+\/)?src\/.*\.ts)$/;

/** `files` maps each path in the tarball to its text. */
function* contentProblems(files) {
  for (const file of ["README.md", "LICENSE"]) if (!files.has(file)) yield `${file} is missing`;
  if (JSON.parse(files.get("package.json")).sideEffects !== false) yield "sideEffects is not false";
  if (files.get("package.json").includes('"workspace:')) yield "a workspace: range is left";
  for (const [file, text] of files) {
    if (!EXPECTED.test(file)) yield `${file} does not belong`;
    const links = file.endsWith(".map")
      ? JSON.parse(text).sources
      : (text.match(/(?<=^\/\/# sourceMappingURL=).+/m) ?? []);
    for (const link of links) {
      if (!files.has(posix.join(posix.dirname(file), link))) yield `${file} points to the missing ${link}`;
    }
  }
}

/** The packages are ESM only, so require() and the resolution of Node 10 do not count. */
async function typeProblems(contents) {
  const { types, problems } = await checkPackage(contents);
  if (!types) return ["it has no types"];
  return problems
    .filter(
      ({ resolutionKind: kind, resolutionOption: option }) =>
        !["node10", "node16-cjs"].includes(kind ?? option),
    )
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
    ...(await typeProblems(contents)),
  ];
}

const problems = [...manifestProblems()];
const tarballs = Object.entries(await pack(scratchFolder()));
for (const [name, path] of tarballs) {
  problems.push(...(await tarballProblems(name, path)).map((problem) => `${name}: ${problem}`));
}
conclude(problems, `${tarballs.length} tarballs pass publint and are-the-types-wrong`);

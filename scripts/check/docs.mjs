// Type-checks the code in the manual against the built declarations, and follows its relative links.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { captureNode } from "../lib/capture.mjs";
import { at, bin, conclude, filesIn, PACKAGES } from "../lib/workspace.mjs";
import { readPage } from "./markdown.mjs";

const EXTENSIONS = { ts: "mts", typescript: "mts", js: "mjs", javascript: "mjs", mjs: "mjs" };
// Inside the root package, so that "anyxmpp" resolves through the real `exports`.
const FOLDER = at(".cache", `docs-${process.pid}`);

/** Plain JavaScript does not say what type a parameter has. */
const UNTYPED_PARAMETER = /^\d+\.mjs\S+ error TS70(06|31):/;

const compilerOptions = {
  strict: true,
  checkJs: true,
  noEmit: true,
  target: "esnext",
  module: "nodenext",
  types: ["node"],
  skipLibCheck: true,
  paths: {
    "@anyxmpp/core": [at("dist/types/core/node.d.ts")],
    "@anyxmpp/*": [at("dist/types/*/index.d.ts")],
  },
};

/** Each block becomes a module, with its code on the lines that it has in the page. */
async function typeProblems(blocks) {
  mkdirSync(FOLDER, { recursive: true });
  process.on("exit", () => rmSync(FOLDER, { recursive: true }));
  for (const [index, { language, code, line }] of blocks.entries()) {
    writeFileSync(`${FOLDER}/${index}.${EXTENSIONS[language]}`, "\n".repeat(line - 1) + code);
  }
  writeFileSync(
    `${FOLDER}/untyped.d.ts`,
    'declare module "@xmpp/*"; declare module "pg"; declare module "node:sqlite"; declare module "react"; declare module "@opentelemetry/*";\n',
  );
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  try {
    await captureNode([bin("typescript", "tsc"), "--pretty", "false"], { cwd: FOLDER });
    return [];
  } catch ({ message }) {
    const place = /^(\d+)\.m[tj]s\((\d+),\d+\)/gm;
    return message
      .split(/\n(?=\S)/)
      .filter((problem) => !UNTYPED_PARAMETER.test(problem))
      .map((problem) => problem.replace(place, (_, index, line) => `${blocks[index].file}:${line}`));
  }
}

/** Samples must run on Node 20, which cannot parse a `using` declaration. */
function* syntaxProblems({ file, code, line }) {
  for (const [index, text] of code.split("\n").entries()) {
    if (/(^|[({;])\s*(await\s+)?using\s+[\w$]+\s*(=|:|of\b)/.test(text))
      yield `${file}:${line + index}: Node 20 has no \`using\`. Close it in a \`finally\` block`;
  }
}

function* linkProblems(file, links) {
  for (const { target, line } of links) {
    if (/^[a-z][a-z\d+.-]*:/i.test(target)) continue;
    const [path, anchor] = target.split("#").map(decodeURIComponent);
    const linked = path ? posix.join(posix.dirname(file), path) : file;
    if (linked.startsWith("../") || !existsSync(at(linked)))
      yield `${file}:${line}: ${linked} does not exist`;
    else if (anchor && linked.endsWith(".md") && !readPage(linked).anchors.has(anchor)) {
      yield `${file}:${line}: ${linked} has no heading #${anchor}`;
    }
  }
}

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...PACKAGES.map((name) => `packages/${name}/README.md`),
  ...filesIn(at("docs"), at(".")).filter((file) => file.endsWith(".md")),
].map((file) => ({ file, ...readPage(file) }));
const blocks = pages
  .flatMap(({ file, blocks }) => blocks.map((block) => ({ file, ...block })))
  .filter(({ language }) => Object.hasOwn(EXTENSIONS, language));

conclude(
  [
    ...(await typeProblems(blocks)),
    ...blocks.flatMap((block) => [...syntaxProblems(block)]),
    ...pages.flatMap(({ file, links }) => [...linkProblems(file, links)]),
  ],
  `${blocks.length} code blocks and the links of ${pages.length} pages are sound`,
);

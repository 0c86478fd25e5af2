// What a user's project must be able to do once the library is installed in it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { captureNode } from "../lib/capture.mjs";
import { at, bin, read } from "../lib/workspace.mjs";

const COMPILERS = { 5: bin("typescript", "tsc", "scripts"), 7: bin("typescript", "tsc") };

const NODENEXT = { module: "nodenext" };
const BUNDLER = { module: "esnext", moduleResolution: "bundler" };
const NO_DOM = { ...NODENEXT, lib: ["es2022"], types: ["node"], typeRoots: [at("node_modules/@types")] };
const SETUPS = [
  [7, "nodenext", NODENEXT],
  [5, "nodenext", NODENEXT],
  [5, "bundler", BUNDLER],
  [7, "bundler", BUNDLER],
  [7, "node-without-dom", NO_DOM],
];

async function compile(cwd, [version, name, options]) {
  const config = `tsconfig.${version}-${name}.json`;
  const strict = { strict: true, skipLibCheck: false, skipDefaultLibCheck: true, types: [] };
  const compilerOptions = { ...strict, target: "es2022", outDir: `out/${version}-${name}`, ...options };
  writeFileSync(join(cwd, config), JSON.stringify({ compilerOptions, files: ["main.ts"] }));
  await captureNode([COMPILERS[version], "-p", config], { cwd }).catch((error) => {
    throw new Error(`TypeScript ${version}, ${name}:\n${error.message}`);
  });
}

/** `rename` turns code that imports the scoped packages into code for this project. */
export async function useInstalled(cwd, { rename, everySetup }) {
  writeFileSync(join(cwd, "main.ts"), rename(read("scripts/check/consumer/main.ts")));
  await Promise.all((everySetup ? SETUPS : SETUPS.slice(0, 1)).map((setup) => compile(cwd, setup)));

  const output = await captureNode(["out/7-nodenext/main.js"], { cwd, timeout: 60_000 });
  if (!output.includes("chatted")) throw new Error(`The program ended early:\n${output}`);

  // esbuild refuses a Node module when it builds for a browser.
  const contents = rename('export * from "@anyxmpp/core"; export * from "@anyxmpp/im";');
  const browser = { bundle: true, platform: "browser", format: "esm", write: false, logLevel: "silent" };
  await build({ ...browser, stdin: { contents, resolveDir: cwd } });
}

// Bundles the built packages and their dependencies into the root package, once for Node and once for bundlers.
import { isBuiltin } from "node:module";
import { basename, relative } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { at, read, root, slashes, write } from "../lib/workspace.mjs";
import { builtFile, CONDITIONAL, ENTRIES, inEsm, reexports } from "./entries.mjs";

const ENTRY = "\0entry:";

/** These stay ltx's own, so that our elements and those of xmpp.js are of one class. */
const SHARED = /^ltx\/lib\/(Element|createElement|escape)\.js$/;

const local = (id) => slashes(relative(root, id));
const isOurs = (id) => /^packages\/[\w-]+\/dist\//.test(local(id));

/** A chunk is named after one of its modules, and must not become a hidden file. */
const chunkName = (extension) => (chunk) => `chunks/${chunk.name.replace(/^\./, "")}.${extension}`;

/** Finds the entry points and the sibling packages, and maps our code back to its TypeScript. */
const workspace = {
  name: "workspace",
  resolveId(specifier) {
    if (specifier.startsWith(ENTRY)) return specifier;
    if (SHARED.test(specifier) || /^(node|cloudflare):/.test(specifier)) return false;
    return builtFile(specifier) && at(builtFile(specifier));
  },
  load(id) {
    if (id.startsWith(ENTRY)) return reexports(ENTRIES[id.slice(ENTRY.length)].map((file) => at(file)));
    return isOurs(id) ? { code: read(local(id)), map: read(`${local(id)}.map`) } : null;
  },
  // The dependencies' sources are not shipped, so nothing may point to them.
  transform: (code, id) => (isOurs(id) ? null : { code, map: { mappings: "" } }),
};

/** xmpp.js would bring a second event emitter, and a parser that never runs because our transport has its own. */
const withoutDoubles = {
  name: "without-doubles",
  resolveId(specifier, importer) {
    const isFromXmppJs = /node_modules\/@xmpp\//.test(slashes(importer ?? ""));
    return specifier === "events" && isFromXmppJs ? this.resolve("eventemitter3", at("package.json")) : null;
  },
  load: (id) => (slashes(id).endsWith("/@xmpp/xml/lib/Parser.js") ? "export default undefined;" : null),
};

/** Node has one platform, so its choices are made here. */
const forNode = {
  name: "for-node",
  resolveId(specifier) {
    if (isBuiltin(specifier)) return { id: `node:${specifier}`, external: true };
    return CONDITIONAL[specifier] && at(CONDITIONAL[specifier].default);
  },
  // Node's time to load a file follows its size, and doubles unless it is ASCII. Names stay, for stack traces.
  renderChunk: (code) =>
    transform(code, { minifyWhitespace: true, lineLimit: 110, legalComments: "none", sourcemap: true }),
};

/** Leaves the choice of platform to the user's bundler, and splits the code so that it can drop what is unused. */
function forBundlers() {
  const seen = new Set();
  return {
    name: "for-bundlers",
    resolveId(specifier) {
      if (specifier in CONDITIONAL) {
        for (const target of Object.values(CONDITIONAL[specifier])) {
          if (!seen.has(target)) this.emitFile({ type: "chunk", id: at(target), fileName: inEsm(target) });
          seen.add(target);
        }
        return false;
      }
      return isBuiltin(specifier) ? { id: `node:${specifier}`, external: true } : null;
    },
    // A bundler drops whole files far more reliably than statements. So what an index exports starts a chunk.
    moduleParsed({ id, importedIds }) {
      if (!isOurs(id) || basename(id) !== "index.js") return;
      for (const part of importedIds.filter(isOurs)) {
        this.emitFile({ type: "chunk", id: part, preserveSignature: false });
      }
    },
    // No chunk has a side effect, and esbuild warns of an import that has no other purpose. Comments go too.
    renderChunk: (code) =>
      transform(code.replace(/^import '\.[^']+';$/gm, ""), { legalComments: "none", sourcemap: true }),
  };
}

async function bundle(names, platform, output) {
  const build = await rollup({
    input: Object.fromEntries(names.map((name) => [name, ENTRY + name])),
    plugins: [
      workspace,
      withoutDoubles,
      platform,
      nodeResolve({ preferBuiltins: false }),
      commonjs({ include: /node_modules/ }),
    ],
    treeshake: { moduleSideEffects: false },
    onwarn({ code, message, id, ids = [id] }) {
      const isTheirs = ids.every((file) => file?.includes("node_modules"));
      if (code === "UNRESOLVED_IMPORT" || !(isTheirs || code === "EMPTY_BUNDLE")) throw new Error(message);
    },
  });
  const written = await build.write({
    sourcemap: true,
    sourcemapExcludeSources: true,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    generatedCode: "es2015",
    ...output,
  });
  await build.close();
  return written.output.filter(({ type }) => type === "chunk");
}

/** Node gets CommonJS, which both `require` and `import` can load, so that they share each class. */
export async function bundleForNode() {
  const chunks = await bundle(["node", "omemo", "rest-auth", "testing"], forNode, {
    format: "cjs",
    dir: at("dist/cjs"),
    entryFileNames: "[name].cjs",
    chunkFileNames: chunkName("cjs"),
    // One file holds all that `import "anyxmpp"` needs. Node scans only the small entry point for exports.
    manualChunks: { main: ENTRIES.node.map((file) => at(file)) },
    // Jest has no import() at its defaults.
    dynamicImportInCjs: false,
    externalLiveBindings: false,
    esModule: true,
  });
  for (const { name, exports } of chunks.filter(({ isEntry }) => isEntry)) {
    write(`dist/${name}.js`, `export { ${exports.join(", ")} } from "./cjs/${name}.cjs";\n`);
  }
  return chunks;
}

/** Bundlers get ES modules. The test kit is left out, since it shares no class and is not bundled. */
export function bundleForBundlers() {
  return bundle(["index", "node", "omemo", "rest-auth"], forBundlers(), {
    format: "es",
    dir: at("dist/esm"),
    chunkFileNames: chunkName("js"),
  });
}

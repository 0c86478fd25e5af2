import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import * as vite from "vite";

const CACHE = fileURLToPath(new URL("../../node_modules/.cache", import.meta.url));

/** Each bundles an entry file for a browser, with its default settings and no plugin or alias. */
const BUNDLERS = {
  async esbuild(entry) {
    const options = {
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
      metafile: true,
      logLevel: "silent",
    };
    const { outputFiles, metafile, warnings } = await esbuild.build({ entryPoints: [entry], ...options });
    const [{ inputs, imports }] = Object.values(metafile.outputs);
    const modules = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
    return { code: outputFiles[0].text, modules, imports, warnings };
  },
  async vite(entry) {
    const warnings = [];
    const warn = (message) => warnings.push(message);
    const { output } = await vite.build({
      configFile: false,
      logLevel: "warn",
      customLogger: { ...vite.createLogger("silent"), warn, warnOnce: warn },
      build: { write: false, rolldownOptions: { input: entry } },
    });
    const [{ code, modules, imports, dynamicImports }] = output;
    return {
      code,
      modules: Object.keys(modules).filter((path) => modules[path].renderedLength > 0),
      imports: [...imports, ...dynamicImports],
      warnings,
    };
  },
};

export const BUNDLER_NAMES = Object.keys(BUNDLERS);

/** Bundles a program that puts `names` of a built package, or all its exports, in `window.anyxmpp`. */
export async function bundle(bundler, from, names, project = CACHE) {
  await mkdir(project, { recursive: true });
  const folder = await mkdtemp(join(project, "bundle-"));
  const entry = join(folder, "entry.mjs");
  const source = names
    ? `import { ${names} } from "${from}"; window.anyxmpp = { ${names} };`
    : `import * as all from "${from}"; window.anyxmpp = all;`;
  await writeFile(entry, source);
  return BUNDLERS[bundler](entry).finally(() => rm(folder, { recursive: true }));
}

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { at, bin, manifest, root } from "../lib/workspace.mjs";

/** The declaration file behind a package's entry point in Node. */
export function entryOf(name) {
  const entry = manifest("packages", name).exports["."];
  return at("packages", name, entry.types ?? entry.default.types);
}

export const compilerOptions = { target: "es2022", module: "nodenext", strict: true, types: [] };

/** What a package exports, and the types that those mention. */
function declarations(name, folder) {
  const quiet = { default: { logLevel: "none", addToApiReportFile: false } };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: at("packages", name, "package.json"),
    configObject: {
      projectFolder: at("packages", name),
      mainEntryPointFilePath: entryOf(name),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entryOf(name)] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: join(folder, "temp"),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => {
      message.handled = true;
    },
  });
  const [, code] = readFileSync(join(folder, `${name}.api.md`), "utf8").match(/```ts\n(.*)```/s);
  return tidy(code);
}

/** Drops imports and notes, so that only a change of API changes a report, and undoes renames like Element_2. */
function tidy(code) {
  return code
    .replace(/^( *\/\/|import) .*\n/gm, "")
    .replace(/\b(\w*[a-z])_2\b/g, "$1")
    .replace(/^export \{ (\w+) as \1 \}$/gm, "export { $1 };")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** The linter also checks the reports, so they are written as it would write them. */
function formatted(file, input) {
  const args = [bin("@biomejs/biome", "biome"), "format", `--stdin-file-path=${file}`];
  return execFileSync(process.execPath, args, { cwd: root, input, encoding: "utf8" });
}

/** A package's public API as Markdown. `folder` takes temporary files. */
export async function report(name, folder) {
  const values = Object.keys(await import(pathToFileURL(entryOf(name).replace(/\.d\.ts$/, ".js")).href));
  const parts = [
    `# The public API of @anyxmpp/${name}`,
    "Written by `npm run api`.",
    "## Values",
    "These exist at run time. Every other export, even a class, is only a type.",
    values.map((value) => `- \`${value}\``).join("\n"),
    "## Declarations",
    "One that is not exported is part of a signature, and cannot be imported.",
    `\`\`\`ts\n${declarations(name, folder)}\n\`\`\``,
  ];
  return formatted(`api/${name}.md`, `${parts.join("\n\n")}\n`);
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { at, manifest } from "../lib/workspace.mjs";

/** The declaration file behind a package's entry point in Node. */
export function entryOf(name) {
  const entry = manifest("packages", name).exports["."];
  return at("packages", name, entry.types ?? entry.default.types);
}

export const compilerOptions = { target: "es2022", module: "nodenext", strict: true, types: [] };

/** A package's public API as Markdown, with the types that it mentions but does not export. */
export function report(name, folder) {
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
  // Without the notes on release tags and comments, a report changes only when the API does.
  const [, code] = readFileSync(join(folder, `${name}.api.md`), "utf8").match(/```ts\n(.*)```/s);
  const heading = `# The public API of @anyxmpp/${name}`;
  const note =
    "Written by `npm run api`. A declaration without `export` is part of a signature, and cannot be imported.";
  return `${heading}\n\n${note}\n\n\`\`\`ts\n${code.replace(/^ *\/\/ .*\n/gm, "").trim()}\n\`\`\`\n`;
}

import { manifest, PACKAGES } from "../lib/workspace.mjs";

const indexOf = (name) => `packages/${name}/dist/index.js`;

/** The root package's entry points, each with the built modules that it exports. `index` is `node` without files. */
export const ENTRIES = {
  index: [indexOf("core"), indexOf("im")],
  node: ["packages/core/dist/node.js", indexOf("im")],
  omemo: [indexOf("omemo")],
  "rest-auth": [indexOf("rest-auth")],
  testing: [indexOf("testing")],
};

/** The built module that a sibling package's name means; nothing for any other specifier. */
export function builtFile(specifier) {
  const name = PACKAGES.find((name) => specifier === `@anyxmpp/${name}`);
  return name && indexOf(name);
}

/** Each conditional import, such as `#platform`, with its built module for each condition. */
export const CONDITIONAL = Object.fromEntries(
  PACKAGES.flatMap((name) =>
    Object.entries(manifest("packages", name).imports ?? {}).map(([specifier, targets]) => [
      specifier,
      JSON.parse(JSON.stringify(targets).replaceAll("./dist/", `packages/${name}/dist/`)),
    ]),
  ),
);

/** Where the ES modules keep the target of a conditional import. */
export const inEsm = (built) => built.replace(/^packages\/([\w-]+)\/dist/, "$1");

export const reexports = (specifiers) =>
  specifiers.map((specifier) => `export * from ${JSON.stringify(specifier)};\n`).join("");

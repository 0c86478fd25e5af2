// Prints the sizes that docs/browser.md quotes. Build first.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { BUNDLER_NAMES, bundle } from "./support/bundlers.mjs";

const CONVERSATION = ["chatStates", "corrections", "markers", "reactions", "replies", "retractions"];
const PROGRAMS = {
  Connection: ["Connection"],
  ImConnection: ["ImConnection"],
  "with rooms": ["ImConnection", "rooms"],
  "with rooms, conversation and uploads": ["ImConnection", "rooms", "uploads", ...CONVERSATION],
  "every export": undefined,
};
// A folder of the root package, where "anyxmpp" means the package itself.
const PROJECT = fileURLToPath(new URL("../../.cache", import.meta.url));

const kB = (bytes) => `${Math.round(bytes.length / 1000)} kB`;
const table = {};
for (const [name, names] of Object.entries(PROGRAMS)) {
  table[name] = {};
  for (const bundler of BUNDLER_NAMES) {
    const code = Buffer.from((await bundle(bundler, "anyxmpp", names, PROJECT)).code);
    table[name][bundler] = `${kB(code)}, ${kB(gzipSync(code))} gzipped`;
  }
}
console.table(table);

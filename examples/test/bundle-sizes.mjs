// Prints the sizes that docs/browser.md quotes. Build first.
import { gzipSync } from "node:zlib";
import { BUNDLER_NAMES, bundle } from "./support/bundlers.mjs";

const CONVERSATION = ["chatStates", "corrections", "markers", "reactions", "replies", "retractions"];
const PROGRAMS = {
  Connection: ["@anyxmpp/core", ["Connection"]],
  ImConnection: ["@anyxmpp/im", ["ImConnection"]],
  "with rooms": ["@anyxmpp/im", ["ImConnection", "rooms"]],
  "with rooms, conversation and uploads": [
    "@anyxmpp/im",
    ["ImConnection", "rooms", "uploads", ...CONVERSATION],
  ],
  "every export of im": ["@anyxmpp/im"],
};

const kB = (bytes) => `${Math.round(bytes.length / 1000)} kB`;
const table = {};
for (const [name, program] of Object.entries(PROGRAMS)) {
  table[name] = {};
  for (const bundler of BUNDLER_NAMES) {
    const code = Buffer.from((await bundle(bundler, ...program)).code);
    table[name][bundler] = `${kB(code)}, ${kB(gzipSync(code))} gzipped`;
  }
}
console.table(table);

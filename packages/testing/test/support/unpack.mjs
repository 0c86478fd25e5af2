// Fetches what the suite in ANYXMPP_SUITE runs, so that no download counts against a test's timeout.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findChromium } from "../../../../examples/test/support/chromium.mjs";
import { entries } from "../../dist/debian/libraries.js";
import { unpackDebian } from "../../dist/debian/unpack.js";
import { ejabberdRuntime } from "../../dist/ejabberd/install.js";
import { postgresRuntime } from "../../dist/postgres/install.js";
import { prosodyRuntime } from "../../dist/prosody/install.js";

const packages = fileURLToPath(new URL("../../..", import.meta.url));
const suite = process.argv.includes("--ejabberd-only") ? "none" : (process.env.ANYXMPP_SUITE ?? "ordinary");

/** A suite's other Debian packages: each is a `Bundle` in a file `test/<suite>/<name>-bundle.json`. */
const bundles = (folder) =>
  entries(packages, /^\w/)
    .flatMap((root) => entries(join(root, "test", folder), /-bundle\.json$/))
    .map((file) => unpackDebian(JSON.parse(readFileSync(file, "utf8"))));

const prosodies = () => [prosodyRuntime({}), prosodyRuntime({ version: "13" })];

const ordinary = () => [...prosodies(), ...bundles("support"), findChromium()];

const needs = {
  ordinary,
  quick: ordinary,
  examples: ordinary,
  prosody: prosodies,
  stock: () => [...prosodies(), ejabberdRuntime({ version: "24.12" }), ...bundles("stock")],
  peers: () => [...prosodies(), ...bundles("peers"), findChromium()],
  databases: () => [postgresRuntime({}), prosodyRuntime({}), ...bundles("databases")],
};

const required = ejabberdRuntime({}).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});

// Without one of these, the tests that need it fail with the same message, and the others still run.
const others = (needs[suite]?.() ?? []).map((other) => other.catch((error) => console.error(error.message)));

await Promise.all([required, ...others]);

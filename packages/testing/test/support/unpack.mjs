// Fetches the servers and the browser ahead of time, so that no download counts against a test's timeout.
import { readFileSync } from "node:fs";
import { findChromium } from "../../../../examples/test/support/chromium.mjs";
import { unpackDebian } from "../../dist/debian/unpack.js";
import { ejabberdRuntime } from "../../dist/ejabberd/install.js";
import { prosodyRuntime } from "../../dist/prosody/install.js";

const perl = JSON.parse(readFileSync(new URL("perl-bundle.json", import.meta.url), "utf8"));

const required = ejabberdRuntime({}).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});

// Few tests need these. Without them those fail with the same message, and the others still run.
const others = process.argv.includes("--ejabberd-only")
  ? []
  : [prosodyRuntime({}), prosodyRuntime({ sasl2: true }), unpackDebian(perl), findChromium()];

await Promise.all([required, ...others.map((other) => other.catch((error) => console.error(error.message)))]);

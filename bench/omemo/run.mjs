// OMEMO beside python-omemo, in CPU time: node bench/omemo/run.mjs [--runs 5]
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs, promisify } from "node:util";
import { pythonWithOmemo } from "../../packages/omemo/test/peers/support/python-runtime.mjs";
import { median } from "../measure.mjs";

const TARGET = 10;
const JOB = {
  text: "Shall we meet at the station at half past seven? I will bring the tickets.",
  burst: 20,
  devices: 50,
};
const ROWS = {
  encrypt: `encrypt, ${JOB.burst} messages a turn`,
  decrypt: `decrypt, ${JOB.burst} messages a turn`,
  turn: "encrypt and decrypt, one message a turn",
  room: `first message to ${JOB.devices} devices`,
};

const { values: flags } = parseArgs({ options: { runs: { type: "string", default: "3" } }, strict: false });
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const python = await pythonWithOmemo();

async function measure(command, script, more, env) {
  const { stdout } = await promisify(execFile)(command, [here(script), JSON.stringify({ ...JOB, ...more })], {
    env,
  });
  return JSON.parse(stdout);
}

const round = (value) => Number(value.toPrecision(3));
console.log("\n| OMEMO, ms CPU | anyxmpp | python-omemo | Times less | Target |\n|---|---|---|---|---|");
for (const version of ["legacy", "omemo2"]) {
  const [ours, theirs] = [[], []];
  // In turn and for about as long, so that a slow spell of the machine hits both alike.
  for (let run = 0; run < Number(flags.runs); run++) {
    ours.push(await measure(process.execPath, "ours.mjs", { version, messages: 4000, rooms: 10 }));
    theirs.push(await measure(python.command, "theirs.py", { version, messages: 400 }, python.env));
  }
  for (const [field, name] of Object.entries(ROWS)) {
    const [a, b] = [ours, theirs].map((runs) => median(runs.map((result) => result[field])));
    const verdict = b / a >= TARGET ? "met" : "**missed**";
    console.log(
      `| ${version}: ${name} | ${round(a)} | ${round(b)} | ${(b / a).toFixed(1)}× | ${TARGET}× ${verdict} |`,
    );
  }
}

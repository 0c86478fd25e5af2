// npm run bench [-- --runs 5 --only <pattern> --profile <folder>]
import { execFile, fork } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { mkdtemp, writeFile } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs, promisify } from "node:util";
import { startEjabberd } from "@anyxmpp/testing";
import { createAuthority } from "../packages/testing/dist/tls/authority.js";
import { median } from "./measure.mjs";
import { COMPARED, MAX_GROWTH, MAX_HEAP_GROWTH, SCALING } from "./rows.mjs";

const { values: flags } = parseArgs({
  options: {
    runs: { type: "string", default: "7" },
    only: { type: "string", default: "" },
    profile: { type: "string" },
  },
});
const isWanted = (name) => new RegExp(flags.only, "i").test(name);
const here = (file) => fileURLToPath(new URL(file, import.meta.url));

const folder = await mkdtemp(join(tmpdir(), "anyxmpp-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true })).on("SIGINT", () => process.exit(130));
const authority = await createAuthority();
const needsEjabberd = COMPARED.some((row) => !row.transport && isWanted(row.name));
const ejabberd = needsEjabberd ? await startEjabberd() : undefined;
const floodServer = fork(here("flood/server.mjs"));
floodServer.send(await authority.server(["localhost"]));
const [services] = await once(floodServer, "message");
// Every client trusts the two test authorities in the same way, so none needs a TLS option.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: join(folder, "ca.pem") };
await writeFile(env.NODE_EXTRA_CA_CERTS, `${authority.ca}\n${ejabberd?.ca ?? ""}`);

const floodAccount = (user, transport = "tls") => ({
  jid: `${user}@localhost`,
  password: "-",
  service: services[transport],
});

async function measure(job) {
  const profile =
    flags.profile && job.client === "anyxmpp" ? ["--cpu-prof", `--cpu-prof-dir=${flags.profile}`] : [];
  const args = ["--expose-gc", ...profile, here("worker.mjs"), JSON.stringify(job)];
  return JSON.parse((await promisify(execFile)(process.execPath, args, { env, timeout: 300_000 })).stdout);
}

/** Runs the jobs in turn, again and again, so that a slow spell of the machine hits all alike. */
async function alternate(jobs) {
  const results = jobs.map(() => []);
  for (let run = 0; run < Number(flags.runs); run++) {
    for (const [index, job] of jobs.entries()) results[index].push(await measure(job));
  }
  return results;
}

const round = (value) => String(Number(value.toPrecision(3)));
const verdict = (target, isMet) => `${target}: ${isMet ? "met" : "**missed**"}`;
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const printHead = (...cells) => console.log(`\n| ${cells.join(" | ")} |\n|${"---|".repeat(cells.length)}`);

function summary(runs, field) {
  const values = runs.map((run) => run[field]);
  const middle = median(values);
  return { middle, text: `${round(middle)} (${round(Math.min(...values))}–${round(Math.max(...values))})` };
}

async function compare({ name, task, transport, user, figures, input: more }) {
  const input = transport
    ? { account: floodAccount(user, transport) }
    : { account: await ejabberd.createUser(`${task}1`), peer: await ejabberd.createUser(`${task}2`) };
  const clients = ["anyxmpp", "xmppjs", ...(transport === "websocket" ? ["stanza"] : [])];
  const results = await alternate(clients.map((client) => ({ client, task, ...input, ...more })));
  for (const { field, unit, least } of figures) {
    const [ours, theirs, stanza] = results.map((runs) => summary(runs, field));
    const ratio = theirs.middle / ours.middle;
    const isMet = ratio >= least && !(stanza?.middle <= ours.middle);
    printRow(
      `${name}, ${unit}`,
      ours.text,
      theirs.text,
      stanza?.text ?? "",
      `${ratio.toFixed(2)}×`,
      least ? verdict(`${least}×`, isMet) : "",
    );
  }
}

async function scale({ name, kind, size }) {
  const [runs] = await alternate([
    { client: "anyxmpp", task: "scale", account: floodAccount("user"), kind, size },
  ]);
  const [small, large, ratio] = ["small", "large", "ratio"].map((field) => summary(runs, field));
  printRow(
    `${name}, ${size} and ${size * 10}, ms CPU`,
    small.text,
    large.text,
    ratio.text,
    verdict(`at most ${MAX_GROWTH}`, ratio.middle <= MAX_GROWTH),
  );
}

try {
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians of ${flags.runs} runs (least–most).`,
  );
  printHead("Work", "anyxmpp", "@xmpp/client", "stanza", "Times less", "Target");
  if (isWanted("floor")) {
    const [runs] = await alternate([{ task: "floor", account: floodAccount("user") }]);
    printRow("floor: TLS read and UTF-8 decode alone, µs", summary(runs, "cpu").text, "", "", "", "");
  }
  for (const row of COMPARED) if (isWanted(row.name)) await compare(row);
  printHead("Work", "Small", "Ten times as much", "Ratio", "Target");
  for (const row of SCALING) if (isWanted(row.name)) await scale(row);
  if (isWanted("heap")) {
    const { small, large, kept } = await measure({
      client: "anyxmpp",
      task: "heap",
      account: floodAccount("sm"),
    });
    const name = "heap after 100000 and 1000000 messages, MiB";
    printRow(
      name,
      round(small),
      round(large),
      round(large / small),
      verdict("flat", large / small <= MAX_HEAP_GROWTH),
    );
    console.log(`\nA message that is kept out of a flood holds ${round(kept)} KiB.`);
  }
} finally {
  floodServer.disconnect();
  await ejabberd?.stop();
}

// npm run bench [-- --runs 5 --only <pattern> --all --write --profile <folder>]
import { readFile, writeFile } from "node:fs/promises";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { CHATS } from "./chats/table.mjs";
import { median } from "./measure.mjs";
import { startRig } from "./rig.mjs";
import { CONNECTIONS, GROWTH, MAX_GROWTH, MAX_HEAP_GROWTH, OVER_TLS, OVER_WEBSOCKET } from "./rows.mjs";
import { fileLines } from "./tasks/files.mjs";

const PAGE = new URL("../docs/performance.md", import.meta.url);

const { values: flags } = parseArgs({
  options: {
    runs: { type: "string", default: "5" },
    only: { type: "string" },
    all: { type: "boolean" },
    write: { type: "boolean" },
    profile: { type: "string" },
  },
});
const runs = Number(flags.runs);
const rig = await startRig({ runs, profile: flags.profile });

const isWanted = (name, isExtra) =>
  flags.only ? new RegExp(flags.only, "i").test(name) : flags.all || !isExtra;
const round = (value) => String(Number(value.toPrecision(3)));
const middle = (results, field) => round(median(results.map((result) => result[field])));
const coldAndWarm = (results) => `${middle(results, "cold")} / ${middle(results, "warm")}`;
const verdict = (target, isMet) => `${target}: ${isMet ? "met" : "**missed**"}`;

/** The median of the ratios within each pair of runs. */
function ratio(ours, theirs, field, least) {
  const all = ours.map((result, run) => theirs[run][field] / result[field]);
  const [low, value, high] = [Math.min(...all), median(all), Math.max(...all)];
  return {
    text: `${value.toFixed(2)}× (${low.toFixed(1)}–${high.toFixed(1)})`,
    verdict: least ? verdict(`${least}×`, value >= least) : "",
  };
}

async function throughput({ name, task, user, input, options, hasStore, least }, transport, others = []) {
  const job = { task, account: { ...rig.floodAccount(user, transport), ...options }, hasStore, ...input };
  const jobsOf = (clients) => clients.map((client) => ({ client, ...job }));
  const [ours, theirs] = await rig.alternate(jobsOf(["anyxmpp", "xmppjs"]));
  // Once is enough for these, which are far behind and would take most of the time.
  const rest = await rig.alternate(jobsOf(others), 1);
  const [cold, warm] = ["cold", "warm"].map((field) => ratio(ours, theirs, field, least));
  return [[name, ...[ours, theirs, ...rest].map(coldAndWarm), cold.text, warm.text, cold.verdict]];
}

async function connections({ name, task, user, onEjabberd, figures }) {
  const input = onEjabberd
    ? { account: await rig.ejabberdAccount(), peer: await rig.ejabberdAccount() }
    : { account: user && rig.floodAccount(user) };
  const [ours, theirs] = await rig.alternate(
    ["anyxmpp", "xmppjs"].map((client) => ({ client, task, ...input })),
  );
  return figures.map(([field, unit, least]) => {
    const { text, verdict } = ratio(ours, theirs, field, least);
    return [`${name}, ${unit}`, middle(ours, field), middle(theirs, field), text, verdict];
  });
}

async function growth({ name, kind, size }) {
  const job = { task: "growth.scale", account: rig.floodAccount("user"), kind, size };
  const [results] = await rig.alternate([job], Math.min(runs, 3));
  const isMet = median(results.map((result) => result.ratio)) <= MAX_GROWTH;
  const label = `${name}: ${size.toLocaleString("en")}, ms of CPU`;
  return [
    [
      label,
      ...["small", "large", "ratio"].map((field) => middle(results, field)),
      verdict(`at most ${MAX_GROWTH}`, isMet),
    ],
  ];
}

async function heap() {
  const { small, large, kept } = await rig.measure({
    client: "anyxmpp",
    task: "growth.heap",
    account: rig.floodAccount("sm"),
  });
  return [
    [
      "The heap after 100,000 messages, MiB",
      ...[small, large, large / small].map(round),
      verdict("flat", large / small <= MAX_HEAP_GROWTH),
    ],
    ["One message that is kept out of a flood, KiB", round(kept), "", "", ""],
  ];
}

async function floor() {
  const [results] = await rig.alternate([{ task: "floor.floor", account: rig.floodAccount("user") }]);
  return [["Reading TLS and decoding UTF-8, with no client", middle(results, "cpu"), "", "", "", ""]];
}

const RATIOS = ["Times less, cold", "Times less, warm", "Target, cold"];
const TABLES = {
  tls: {
    head: ["µs of CPU a stanza, cold / warm", "anyxmpp", "@xmpp/client", ...RATIOS],
    rows: [...OVER_TLS, { name: "floor", run: floor }],
    run: (row) => throughput(row, "tls"),
  },
  websocket: {
    head: ["µs of CPU a stanza, cold / warm", "anyxmpp", "@xmpp/client", "stanza", "strophe.js", ...RATIOS],
    rows: OVER_WEBSOCKET,
    run: (row) => throughput(row, "websocket", ["stanza", "strophe"]),
  },
  connections: {
    head: ["Work", "anyxmpp", "@xmpp/client", "Times less", "Target"],
    rows: CONNECTIONS,
    run: connections,
  },
  growth: {
    head: ["Work", "That much", "Ten times as much", "Ratio", "Target"],
    rows: [...GROWTH, { name: "heap", run: heap }, { name: "files", run: () => fileLines(rig) }],
    run: growth,
  },
  chats: CHATS,
};

/** Prints the lines as they come. With --write, they replace the page's block of that name. */
async function report(block, lines) {
  let text = "";
  console.log();
  for await (const line of lines) {
    console.log(line);
    text += `${line}\n`;
  }
  if (!flags.write) return;
  const pattern = new RegExp(`(?<=<!-- ${block} -->\n).*?(?=<!-- /${block} -->)`, "s");
  await writeFile(
    PAGE,
    (await readFile(PAGE, "utf8")).replace(pattern, () => `\n${text}\n`),
  );
}

async function* linesOf({ head, run }, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  yield* [line(head), line(head.map(() => "---"))];
  for (const row of rows) yield* (await (row.run ?? run)(row)).map(line);
}

try {
  const machine = `Node ${process.version.slice(1)} on ${cpus().length} threads of ${cpus()[0].model}`;
  await report("machine", [`The figures are from ${machine}, as medians of ${runs} runs.`]);
  for (const [block, table] of Object.entries(TABLES)) {
    const rows = table.rows.filter(({ name, extra }) => isWanted(`${block}: ${name}`, extra));
    if (rows.length > 0) await report(block, linesOf(table, rows));
  }
  // It prints a table of its own, for docs/encryption.md.
  if (isWanted("omemo", true)) await import("./omemo/run.mjs");
} finally {
  await rig.stop();
}

// Sends numbered messages through stock servers while links are cut, servers restart and clients are killed.
import { mkdir, writeFile } from "node:fs/promises";
import { parseArgs } from "node:util";
import { SERVERS, soak, TRANSPORTS } from "./soak/soak.mjs";

const LOGS = ".cache/soak";
const defaults = {
  messages: 100_000,
  faults: 1000,
  rate: 150,
  seed: 1,
  servers: SERVERS,
  transports: TRANSPORTS,
};
const { values } = parseArgs({
  options: Object.fromEntries(
    Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: String(value) }]),
  ),
});

function refuse(text) {
  console.error(text);
  process.exit(2);
}

function choice(name) {
  const chosen = values[name].split(",");
  if (chosen.some((one) => !defaults[name].includes(one)))
    refuse(`--${name} takes any of ${defaults[name]}.`);
  return chosen;
}

function count(name, least) {
  const value = Number(values[name]);
  if (!Number.isSafeInteger(value) || value < least)
    refuse(`--${name} takes a whole number from ${least} up.`);
  return value;
}

const pairs = choice("servers").flatMap((server) =>
  choice("transports").map((transport) => ({ server, transport })),
);
const sizes = {
  messages: Math.ceil(count("messages", 1) / pairs.length),
  faults: Math.ceil(count("faults", 0) / pairs.length),
  perSecond: count("rate", 1),
};
const results = {};
for (const [number, { server, transport }] of pairs.entries()) {
  const name = `${server} ${transport}`;
  async function onRound({ index, log, serverLog, lost, lostByServer, doubled, late }) {
    if (lost.length + doubled.length + late.length === 0) return;
    const file = `${LOGS}/${server}-${transport}-${values.seed}-${index}.log`;
    await mkdir(LOGS, { recursive: true });
    await writeFile(file, `${log.join("\n")}\n\n${serverLog}`);
    const lists = Object.entries({ lost, lostByServer, doubled, late }).filter(([, list]) => list.length > 0);
    console.log(
      `${file}: ${lists.map(([kind, list]) => `${kind} ${list.length} (${list.slice(0, 12)})`).join(", ")}`,
    );
  }
  const startMs = performance.now();
  const result = await soak({ server, transport, ...sizes, seed: count("seed", 0) * 100 + number, onRound });
  results[name] = { ...result, seconds: Math.round((performance.now() - startMs) / 1000) };
  console.log(name, JSON.stringify(results[name]));
}
console.table(results);
process.exitCode = Object.values(results).some(({ lost, doubled }) => lost + doubled > 0) ? 1 : 0;

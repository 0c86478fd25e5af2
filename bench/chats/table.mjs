// What `chats(im)` costs with 100,000 stored messages, against a tenth of that.
import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { median } from "../measure.mjs";

const WORKER = fileURLToPath(new URL("worker.mjs", import.meta.url));
const MAX_RATIO = 2;
const RUNS = 3;

const TIMES = [
  ["opening", "opening a chat, µs of CPU", MAX_RATIO],
  ["adding", "adding a message, µs of CPU", MAX_RATIO],
];
const MEMORY = [
  ["listed", "heap for each chat in the list, KiB", MAX_RATIO],
  ["open", "heap for each open chat, KiB", MAX_RATIO],
  ["closed", "heap that it keeps once closed, KiB"],
  ["store", "the file store's index of keys, MiB"],
];

async function work(job) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    "--expose-gc",
    WORKER,
    JSON.stringify(job),
  ]);
  return JSON.parse(stdout);
}

async function run({ name, chatCounts, figures }) {
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-bench-"));
  const sizes = [10_000, 100_000].map((messageCount, index) => ({
    path: join(folder, String(index)),
    messageCount,
    chatCount: chatCounts[index],
  }));
  const results = [[], []];
  try {
    for (const size of sizes) await work({ task: "fill", ...size });
    for (let count = 0; count < RUNS; count++)
      for (const [index, size] of sizes.entries())
        results[index].push(await work({ task: "measure", ...size }));
  } finally {
    await rm(folder, { recursive: true });
  }
  return figures.map(([field, label, most]) => {
    const [small, large] = results.map((runs) => median(runs.map((result) => result[field])));
    const verdict = most ? `at most ${most}: ${large / small <= most ? "met" : "**missed**"}` : "";
    const ratio = most ? (large / small).toFixed(2) : "";
    return [
      `${name}: ${label}`,
      ...[small, large].map((value) => Number(value.toPrecision(3))),
      ratio,
      verdict,
    ];
  });
}

export const CHATS = {
  head: ["Stored chats", "10,000 messages", "100,000 messages", "Ratio", "Target"],
  rows: [
    { name: "100 and 1,000 chats", chatCounts: [100, 1000], figures: [...TIMES, ...MEMORY] },
    { name: "one chat", chatCounts: [1, 1], figures: TIMES, extra: true },
  ],
  run,
};

// One end of the soak, as a process that can be killed. It reports on standard output, a line at a time.
import { once } from "node:events";
import { writeSync } from "node:fs";
import { FileStore } from "../../packages/core/dist/node.js";
import { handleMessages, ImConnection } from "../../packages/im/dist/index.js";

const { path, to, messages, perSecond, ...account } = JSON.parse(process.argv[2]);
const store = new FileStore(path);
const im = new ImConnection({ ...account, store, reconnect: { minDelayMs: 20, maxDelayMs: 300 } });
// Synchronous, so that a kill loses no line.
const report = (...words) => writeSync(1, `${words.join(" ")}\n`);

im.on("error", (error) => report("error", error.name, error.condition))
  .on("messageError", (error, message) => report("bounce", error.condition, message.body))
  .on("disconnect", () => report("down"))
  .on("gap", ({ chat }) => report("gap", chat))
  .on("streamReady", (_, { resumed }) => report("online", resumed ? "resumed" : "new"))
  .on("offline", (error) => report("offline", error?.condition));
if (process.env.SOAK_LOG === "xml")
  for (const event of ["debugSend", "debugRecv"]) im.on(event, (xml) => report(event, xml));
process.on("disconnect", () => process.exit());

/**
 * Sends at a steady rate, whatever the link, the server and the receiver do. If faults are still being
 * made when it has sent its share, it goes on more slowly.
 */
async function send() {
  let next = Number((await store.read("soak/next")).get("soak/next") ?? 0);
  let order;
  process.on("message", (value) => {
    order = value;
  });
  await Promise.all([once(process, "message"), connect()]);
  let [due, lastMs] = [next, performance.now()];
  const timer = setInterval(async () => {
    const total = order === "finish" ? Math.max(messages, next) : Infinity;
    const nowMs = performance.now();
    due = Math.min(total, due + ((nowMs - lastMs) * (next < messages ? perSecond : perSecond / 5)) / 1000);
    lastMs = nowMs;
    for (; next < due; next++) im.sendMessage({ to, body: String(next) });
    // Atomic with those sends, so the next process goes on where this one's outbox ends.
    im.persist([["soak/next", String(next)]]);
    if (next < total) return;
    clearInterval(timer);
    await im.drained();
    report("sent", next);
  }, 10);
}

/** The first attempt is not retried by the library, and a fault may hit it. */
async function connect() {
  for (;;) {
    try {
      return await im.connect();
    } catch (error) {
      report("error", error.name, error.condition);
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

if (to) await send();
else {
  handleMessages(im, ({ body, source }) => void report("got", body, source));
  await connect();
}

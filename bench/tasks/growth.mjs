// How our own cost grows with the work. Each function does `size` of it, and returns its CPU time.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileStore, ImConnection, rooms } from "../../dist/node.js";
import { bodyOf, RECIPIENT, ROOM } from "../flood/traffic.mjs";
import { check, cpuTime, median, memory } from "../measure.mjs";
import { floodReader } from "./throughput.mjs";

async function timed(options, work) {
  const im = new ImConnection(options);
  await im.connect();
  memory();
  const time = await cpuTime(() => work(im));
  await im.disconnect();
  return time;
}

async function reply(im, body) {
  const [message] = await Promise.all([
    im.waitFor("message"),
    im.sendMessage({ to: "control@localhost", body }),
  ]);
  return message.body;
}

async function sendAtOnce(im, size) {
  for (let index = 0; index < size; index++) im.sendMessage({ to: RECIPIENT, body: bodyOf(index) });
  check(await reply(im, "count"), String(size));
}

const LARGE_QUEUE = { jid: "sm@localhost", limits: { sendQueueBytes: 64 << 20 } };

const work = {
  roster: (account, size) =>
    timed(
      { ...account, jid: `roster${size}@localhost`, retrieveRoster: false, initialPresence: false },
      async (im) => {
        let seen = 0;
        await im.retrieveRoster();
        await Promise.all([
          im.waitFor("presenceUpdate", { filter: () => ++seen === size }),
          im.sendPresence(),
        ]);
        check(im.roster.contacts.filter((contact) => contact.priorityPresence?.show === "away").length, size);
      },
    ),
  room: (account, size) =>
    timed({ ...account, jid: `room${size}@localhost` }, async (im) => {
      check((await rooms(im).join(ROOM, { nick: "me" })).occupants.size, size);
    }),
  outbox: (account, size) => timed({ ...account, ...LARGE_QUEUE }, (im) => sendAtOnce(im, size)),
  async storedOutbox(account, size) {
    const folder = await mkdtemp(join(tmpdir(), "anyxmpp-bench-"));
    const store = new FileStore(join(folder, "state"));
    const time = await timed({ ...account, ...LARGE_QUEUE, store }, (im) => sendAtOnce(im, size));
    await store.close();
    await rm(folder, { recursive: true });
    return time;
  },
  stanza: (account, size) =>
    timed(account, async (im) => check((await reply(im, `large ${size}`)).length, size)),
};

export async function scale(_, { account, kind, size }) {
  // Warm first: compiling during the small run would flatter the ratio.
  await work[kind](account, size * 10);
  const [small, large] = [[], []];
  for (let i = 0; i < 3; i++) {
    small.push(await work[kind](account, size));
    large.push(await work[kind](account, size * 10));
  }
  return { small: median(small) / 1000, large: median(large) / 1000, ratio: median(large) / median(small) };
}

/** KiB for each of the few messages that are kept. One that pinned its chunk would hold 16 or more. */
async function keptSize(account) {
  const im = new ImConnection(account);
  await im.connect();
  const kept = [];
  let count = 0;
  const flood = () => {
    im.sendMessage({ to: "control@localhost", body: "flood 100000" });
    return im.waitFor("message", { filter: () => ++count % 100_000 === 0 });
  };
  await flood();
  const before = memory().heapUsed;
  im.on("message", (message) => count % 100 === 0 && kept.push(message));
  await flood();
  return (memory().heapUsed - before) / kept.length / 1024;
}

export async function heap(create, { account }) {
  const client = create(account);
  await client.connect();
  const read = floodReader(client);
  const after = (count) => read(count).then(() => memory().heapUsed / 2 ** 20);
  return { small: await after(100_000), large: await after(900_000), kept: await keptSize(account) };
}

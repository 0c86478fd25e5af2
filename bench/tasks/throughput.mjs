// CPU time for each stanza. Every client does the same work, through its adapter in clients/.
import { checksum } from "../flood/mixed.mjs";
import { bodyOf, OCCUPANTS, RECIPIENT, ROOM, SENDERS, senderOf } from "../flood/traffic.mjs";
import { check, cpuTime, list, online, settle } from "../measure.mjs";

export const MESSAGES = 60_000;
const FEWER_MESSAGES = 20_000;
const BATCH = 1000;
const CONTROL = "control@localhost";

// Flat strings, so that building them is no part of the measurement.
const flat = (text) => Buffer.from(text).toString();

/** Returns the function that asks for `count` more messages, and checks each on arrival. */
export function floodReader(client, expectedBody = bodyOf) {
  const senders = list(SENDERS, (index) => flat(senderOf(index)));
  let [received, goal, done] = [0, 0, undefined];
  client.onMessage((body, from) => {
    check(body, expectedBody(received));
    check(from, senders[received % SENDERS]);
    if (++received === goal) done();
  });
  return (count) =>
    new Promise((resolve) => {
      [goal, done] = [goal + count, resolve];
      client.send(CONTROL, `flood ${count}`);
    });
}

/** The first pass includes compiling the client's code, and the second shows a process that has been running. */
async function twice(pass) {
  const perMessage = async () => (await cpuTime(pass)) / MESSAGES;
  await settle();
  return { cold: await perMessage(), warm: await perMessage() };
}

export async function receive(create, { account }) {
  const bodies = list(2 * MESSAGES, (index) => flat(bodyOf(index)));
  const read = floodReader(await online(create, account), (index) => bodies[index]);
  return twice(() => read(MESSAGES));
}

/** A client that adds up what it receives, and can give the server commands. */
async function commanded(create, account) {
  const client = await online(create, account);
  const seen = { sum: 0, away: 0 };
  let answered;
  const add = (body, from) => {
    seen.sum += checksum(body, from);
  };
  client.onMessage((body, from) => (from === CONTROL ? answered(body) : add(body, from)));
  const ask = (command) =>
    new Promise((resolve) => {
      answered = resolve;
      client.send(CONTROL, command);
    });
  /** Has the server make `count` stanzas ahead, then times `work` on them, twice. */
  const time = async (traffic, count, work) => {
    const pass = async () => {
      await ask(`${traffic} ${count}`);
      Object.assign(seen, { sum: 0, away: 0 });
      return (await cpuTime(work)) / count;
    };
    await settle();
    return { cold: await pass(), warm: await pass() };
  };
  return { client, seen, add, ask, time };
}

/** The listeners read each body, sender and show. */
export async function mixed(create, { account, traffic }) {
  const { client, seen, ask, time } = await commanded(create, account);
  client.onPresence((show) => show === "away" && seen.away++);
  return time(traffic, MESSAGES, async () => {
    check(await ask("go"), String(seen.sum));
    check(seen.away > MESSAGES / 20, true);
  });
}

export async function room(create, { account }) {
  const { client, seen, add, ask, time } = await commanded(create, account);
  let count = 0;
  return time("room", FEWER_MESSAGES, async () => {
    check(await client.join(`${count++}${ROOM}`, add), OCCUPANTS);
    check(await ask("go"), String(seen.sum));
  });
}

export async function bot(create, { account }) {
  const { ask, time } = await commanded(create, account);
  return time("commands", FEWER_MESSAGES, async () => check(await ask("go"), "answered"));
}

export async function archive(create, { account }) {
  const { client, seen, add, ask, time } = await commanded(create, account);
  return time("archive", FEWER_MESSAGES, async () => {
    await client.catchUp(add);
    check(await ask("go"), String(seen.sum));
  });
}

export async function send(create, { account }) {
  const client = await online(create, account);
  const bodies = list(MESSAGES, (index) => flat(bodyOf(index)));
  let counted;
  client.onMessage((count) => counted(count));
  return twice(async () => {
    for (let at = 0; at < MESSAGES; at += BATCH) {
      await Promise.all(bodies.slice(at, at + BATCH).map((body) => client.send(RECIPIENT, body)));
    }
    const arrived = await new Promise((resolve) => {
      counted = resolve;
      client.send(CONTROL, "count");
    });
    check(arrived, String(MESSAGES));
  });
}

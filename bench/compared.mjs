// The work that every client does, through its adapter in clients/.
import { checksum } from "./flood/mixed.mjs";
import { bodyOf, RECIPIENT, SENDERS, senderOf } from "./flood/traffic.mjs";
import { check, cpuTime, median, memory, percentile, settle, wallTime } from "./measure.mjs";

export const MESSAGES = 60_000;
const BATCH = 1000;
const CONTROL = "control@localhost";

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
// Flat strings, so that building them is no part of the measurement.
const flat = (text) => Buffer.from(text).toString();

async function online(create, account) {
  const client = create(account);
  await client.connect();
  return client;
}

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

/** Has the server make `traffic`, then times reading it. The listeners read each body, sender and show. */
export async function mixed(create, { account, traffic, features }) {
  const client = await online(create, { ...account, features });
  let [sum, away, answered] = [0, 0, undefined];
  client.onMessage((body, from) => {
    if (from === CONTROL) answered(body);
    else sum += checksum(body, from);
  });
  client.onPresence((show) => show === "away" && away++);
  const ask = (command) =>
    new Promise((resolve) => {
      answered = resolve;
      client.send(CONTROL, command);
    });
  const pass = async () => {
    await ask(`${traffic} ${MESSAGES}`);
    [sum, away] = [0, 0];
    const time = await cpuTime(async () => check(await ask("go"), String(sum)));
    check(away > MESSAGES / 20, true);
    return time / MESSAGES;
  };
  await settle();
  return { cold: await pass(), warm: await pass() };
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

export async function login(create, { account }) {
  const times = [];
  for (let i = 0; i < 12; i++) {
    const client = create(account);
    times.push(await wallTime(client.connect));
    await client.disconnect();
  }
  return { first: times[0], later: median(times.slice(1)) };
}

export async function roundTrip(create, { account, peer }) {
  const [alice, bob] = [await online(create, account), await online(create, peer)];
  const to = bob.address();
  let answered;
  bob.onMessage((body, from) => bob.send(from, body));
  alice.onMessage((body) => answered(body));
  const exchange = (body) =>
    new Promise((resolve) => {
      answered = resolve;
      alice.send(to, body);
    });
  const times = [];
  for (let i = 0; i < 6000; i++)
    times.push(await wallTime(async () => check(await exchange(bodyOf(i)), bodyOf(i))));
  await Promise.all([alice.disconnect(), bob.disconnect()]);
  return { p50: percentile(times.slice(2000), 0.5), p99: percentile(times.slice(2000), 0.99) };
}

export async function idle(create, { account }) {
  const open = async (count) => {
    const clients = [];
    while (clients.length < count)
      clients.push(...(await Promise.all(list(10, () => online(create, account)))));
    return clients;
  };
  const warm = await open(50);
  const before = memory();
  const clients = await open(1000);
  const after = memory();
  check(warm.length + clients.length, 1050);
  const each = (field) => (after[field] - before[field]) / clients.length / 1024;
  return { heap: each("heapUsed"), resident: each("rss") };
}

// What it costs to have a connection.
import { bodyOf } from "../flood/traffic.mjs";
import { check, list, median, memory, online, percentile, wallTime } from "../measure.mjs";

/** Milliseconds from the start of the process until a message to ourselves has come back. */
export async function firstMessage(create, { account }) {
  const client = await online(create, account);
  await new Promise((resolve) => {
    client.onMessage(resolve);
    client.send(client.address(), "hello");
  });
  const time = performance.now();
  await client.disconnect();
  return { time };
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

// Sends many messages through a real ejabberd while both users' links are cut at random byte offsets.
import { parseArgs } from "node:util";
import { ImConnection } from "../packages/im/dist/index.js";
import { startEjabberd, startRelay } from "../packages/testing/dist/index.js";

const text = (value) => ({ type: "string", default: value });
const { values } = parseArgs({
  options: { messages: text("100000"), cuts: text("1000"), seed: text("1"), transport: text("starttls") },
});
const [messages, cuts] = [Number(values.messages), Number(values.cuts)];
const STALL_MS = 30_000;
const MAX_AHEAD = 500;

let state = Number(values.seed) * 7919 + 1;
function random(below) {
  state = (state * 48_271) % 2_147_483_647;
  return state % below;
}

const server = await startEjabberd();
let [received, cutsMade, faults] = [0, 0, 0];

async function user(name) {
  const account = await server.createUser(name, { transport: values.transport });
  const relay = await startRelay(account.service, {
    onConnection(link) {
      // A quarter of the links die in the handshake.
      if (link.index === 0 || cutsMade >= cuts || random(4) > 0) return;
      link.cutAfter(random(2) ? { toServer: random(2200) } : { toClient: random(3500) });
    },
  });
  const im = new ImConnection({
    ...account,
    service: relay.service,
    reconnect: { minDelayMs: 2, maxDelayMs: 50 },
  });
  im.on("error", (error) =>
    error.name === "ConnectionError" ? cutsMade++ : console.error(`${name}: ${error.message}`),
  );
  await im.connect();
  return { im, relay };
}

const [alice, bob] = [await user("alice"), await user("bob")];
let expected = 0;
bob.im.on("message", ({ body }) => {
  if (body !== String(expected) && faults++ < 10) console.error(`expected ${expected}, got ${body}`);
  expected = Number(body) + 1;
  if (++received % 10_000 === 0) console.log(`${received} received, ${cutsMade} cuts`);
});

async function receivedAtLeast(count) {
  while (received < count) await bob.im.waitFor("message", { timeoutMs: STALL_MS });
}

const started = performance.now();
try {
  for (let sent = 0; sent < messages; sent++) {
    alice.im.sendMessage({ to: bob.im.jid.bare, body: String(sent) });
    if (sent % 20 > 0) continue;
    await receivedAtLeast(sent - MAX_AHEAD);
    // Cuts run a little ahead of their share, so that all are made before the last message.
    if (cutsMade >= Math.min(cuts, (1.2 * cuts * sent) / messages)) continue;
    const victim = random(2) ? alice : bob;
    if (victim.im.isConnected)
      victim.relay.cutAfter(random(2) ? { toServer: random(2000) } : { toClient: random(2000) });
  }
  await Promise.all([alice.im.drained(), receivedAtLeast(messages)]);
} catch (error) {
  const { value } = await server.api("get_offline_count", { user: "bob", host: "localhost" });
  console.error(`${error.message}\n${server.log()}\n${value} in the server's offline storage`);
} finally {
  await Promise.all([alice, bob].map(({ im, relay }) => im.disconnect().then(() => relay.stop())));
  await server.stop();
}
const seconds = ((performance.now() - started) / 1000).toFixed(0);
console.log(
  `${received} of ${messages} received, ${faults} out of turn, through ${cutsMade} cuts in ${seconds} s`,
);
process.exitCode = received === messages && faults === 0 ? 0 : 1;

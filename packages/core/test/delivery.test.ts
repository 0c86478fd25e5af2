import { Connection, FileStore, MemoryStore, NS, xml } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { create, failure, record, useEjabberd } from "./support/fixture.js";
import { runProgram, temporaryFile } from "./support/process.js";
import { behindRelay, cutUser, exchange, numbers, receiver, seeded, until } from "./support/traffic.js";

const ejabberd = useEjabberd(Connection, { c2s: { max_stanza_size: 100_000 } });

async function bobOnline() {
  const bob = receiver(await ejabberd.account());
  await bob.connect();
  return bob;
}

const sendAll = (from, to, bodies) =>
  Promise.all(bodies.map((body) => from.sendMessage({ to: to.jid.bare, body })));

test.each([
  [1, "starttls"],
  [2, "tls"],
  [3, "starttls"],
])(
  "3,000 messages arrive once each, in order, through cuts at random offsets (seed %i, %s)",
  async (seed, transport) => {
    const from = await cutUser(await ejabberd.account({ transport }), "toServer", seed);
    const to = await cutUser(await ejabberd.account({ transport }), "toClient", seed + 100);
    expect(await exchange(from, to, 3000)).toEqual(numbers(3000));
    expect(Math.min(from.relay.connections, to.relay.connections)).toBeGreaterThan(10);
  },
);

// Only while the server is not writing: ejabberd 23.01 hangs if a WebSocket breaks under a write.
test("messages arrive once each through cuts inside WebSocket frames", async () => {
  const { relay, options } = await behindRelay(await ejabberd.account({ transport: "websocket" }));
  const [alice, bob, random] = [create(Connection, options), await bobOnline(), seeded(5)];
  await alice.connect();
  for (let round = 0; round < 10; round++) {
    relay.cutAfter({ toServer: 200 + random(40_000) });
    await sendAll(alice, bob, numbers(300, round * 300));
  }
  await until(bob, "2999");
  expect([bob.bodies, relay.connections]).toEqual([numbers(3000), 11]);
});

test("a resumed session says so, keeps its pending IQ and runs no set-up", async () => {
  const { relay, options } = await behindRelay(await ejabberd.account());
  const alice = create(Connection, options);
  const events = [];
  alice.onSession(() => events.push("setUp"));
  for (const name of ["sessionReady", "sessionResumed", "sessionEnd", "disconnect", "reconnecting"])
    alice.on(name, () => events.push(name));
  await alice.connect();
  relay.stall();
  const reply = alice.sendIq({ type: "get", to: "localhost", payload: xml("ping", NS.ping) });
  await alice.waitFor("sendBufferEmpty");
  relay.reset();
  expect((await reply).attrs.type).toBe("result");
  expect(events).toEqual(["setUp", "sessionReady", "disconnect", "reconnecting", "sessionResumed"]);
});

test("a full queue refuses at once, an aborted send never leaves, and room can be awaited", async () => {
  const { relay, options } = await behindRelay(await ejabberd.account());
  const [alice, bob] = [
    create(Connection, { ...options, limits: { sendQueueBytes: 2000 } }),
    await bobOnline(),
  ];
  await alice.connect();
  relay.refuse();
  relay.reset();
  await alice.waitFor("disconnect");
  const controller = new AbortController();
  const waiting = failure(alice.connect({ signal: controller.signal }));
  const withdrawn = failure(alice.sendMessage({ to: bob.jid, body: "withdrawn", signal: controller.signal }));
  const kept = sendAll(alice, bob, numbers(5));
  controller.abort();
  expect([(await waiting).name, alice.state]).toEqual(["AbortError", "reconnecting"]);
  expect(await failure(alice.sendMessage({ to: bob.jid, body: "x".repeat(1500) }))).toMatchObject({
    name: "QueueFullError",
  });
  relay.refuse(false);
  await alice.waitForRoom({ bytes: 1900 });
  await Promise.all([kept, sendAll(alice, bob, ["last"]), until(bob, "last")]);
  expect([(await withdrawn).name, bob.bodies, alice.queuedBytes]).toEqual([
    "AbortError",
    [...numbers(5), "last"],
    0,
  ]);
});

test("a stanza that the server throws us out for fails alone", async () => {
  const [alice, bob] = [await ejabberd.online(), await bobOnline()];
  const bodies = ["1", "x".repeat(300_000), "2"];
  const results = await Promise.allSettled(bodies.map((body) => alice.sendMessage({ to: bob.jid, body })));
  await until(bob, "2");
  expect(results.map(({ reason }) => reason?.condition)).toEqual([undefined, "policy-violation", undefined]);
  expect(bob.bodies).toEqual(["1", "2"]);
});

describe("with a store", () => {
  const SENDER = `
    const connection = new core.Connection({ ...input.options, store: new core.FileStore(input.path) });
    await connection.connect();
    console.log(connection.jid.resource);
    process.stdin.resume();
    for (const body of input.bodies) connection.sendMessage({ to: input.to, body });
    await connection.stored();
    console.log("stored");`;

  test.each([1, 2])(
    "a sender that is killed again and again delivers each message once (seed %i)",
    async (seed) => {
      const random = seeded(seed);
      const onConnection = (link) => link.index < 3 && link.cutAfter({ toServer: 5000 + random(40_000) });
      const { options } = await behindRelay(await ejabberd.account(), { onConnection });
      const [bob, path] = [await bobOnline(), await temporaryFile()];
      const raw = record(bob, "stanza");
      const resources = new Set();
      for (const round of [0, 1, 2]) {
        const reconnect = { minDelayMs: 60_000 };
        const sender = runProgram(SENDER, {
          options: { ...options, reconnect },
          path,
          to: bob.jid,
          bodies: numbers(400, round * 400),
        });
        resources.add(await sender.line());
        expect(await sender.line()).toBe("stored");
        await sender.kill();
      }
      const store = new FileStore(path);
      const last = create(Connection, { ...options, store });
      last.configure({ service: ejabberd.server.services.starttls });
      await last.connect();
      await Promise.all([last.drained(), until(bob, "1199")]);
      await last.disconnect();
      expect(bob.bodies).toEqual(numbers(1200));
      // The session was resumed each time, so not even the wire saw a repeat.
      expect([raw.filter(({ name }) => name === "message").length, [...resources]]).toEqual([
        1200,
        [last.jid.resource],
      ]);
      expect((await store.read("")).size).toBe(0);
    },
  );

  test("what disconnect leaves unsent goes out after the next connect, first", async () => {
    const { relay, options } = await behindRelay(await ejabberd.account());
    const [store, bob] = [new MemoryStore(), await bobOnline()];
    const first = create(Connection, { ...options, store, closeTimeoutMs: 20 });
    await first.connect();
    expect(await failure(create(Connection, { ...options, store }).connect())).toMatchObject({
      condition: "locked",
    });
    relay.stall();
    const [error] = await Promise.all([failure(sendAll(first, bob, ["1"])), first.disconnect()]);
    expect(error.condition).toBe("stored");
    const second = create(Connection, { ...options, store });
    await Promise.all([second.connect(), sendAll(second, bob, ["2"]), until(bob, "2")]);
    expect(bob.bodies).toEqual(["1", "2"]);
  });

  test("records of version 1 open, and newer or damaged ones are refused untouched", async () => {
    const [account, bob] = [await ejabberd.account(), await bobOnline()];
    const text = `<message xmlns="jabber:client" to="${bob.jid}" id="a"><body>kept</body></message>`;
    const open = async (record) => {
      const store = new MemoryStore();
      const session = JSON.stringify({ v: 1, id: "gone", jid: `${account.jid}/r`, received: 3 });
      await store.write([
        [`stream/${account.jid}/session`, session],
        [`stream/${account.jid}/outbox/7`, record],
      ]);
      const error = await create(Connection, { ...account, store })
        .connect()
        .catch((reason) => reason);
      return error && [error.condition, [...(await store.read("")).values()].includes(record)];
    };
    expect(await open(JSON.stringify({ v: 2, id: "a", xml: text }))).toEqual(["newer-version", true]);
    expect(await open("{")).toEqual(["damaged", true]);
    await open(JSON.stringify({ v: 1, id: "a", xml: text, sequence: 4 }));
    await until(bob, "kept");
  });

  test("when the store fails, only what it already holds is reported as stored, and goes out later", async () => {
    const { relay, options } = await behindRelay(await ejabberd.account());
    const [store, bob] = [new MemoryStore(), await bobOnline()];
    const alice = create(Connection, { ...options, store });
    await alice.connect();
    relay.refuse();
    relay.reset();
    await alice.waitFor("disconnect");
    const kept = failure(sendAll(alice, bob, ["kept"]));
    await alice.stored();
    store.write = () => Promise.reject(new Error("disk full"));
    const errors = await Promise.all([kept, failure(sendAll(alice, bob, ["refused"]))]);
    expect(errors.map(({ condition }) => condition)).toEqual(["stored", "io"]);
    delete store.write;
    relay.refuse(false);
    await alice.connect();
    await Promise.all([sendAll(alice, bob, ["last"]), until(bob, "last")]);
    expect(bob.bodies).toEqual(["kept", "last"]);
  });

  test("a store that fails stops the connection, and the send says why", async () => {
    const store = new MemoryStore();
    const alice = await ejabberd.online({ store });
    await alice.stored();
    store.write = () => Promise.reject(new Error("disk full"));
    const [error] = await Promise.all([failure(sendAll(alice, alice, ["x"])), alice.waitFor("offline")]);
    expect(error).toMatchObject({ name: "StoreError", message: expect.stringContaining("disk full") });
  });
});

test("messages cross a server restart, and a repeat is dropped", async () => {
  const { relay, options } = await behindRelay(await ejabberd.account());
  const [alice, bob] = [create(Connection, options), await bobOnline()];
  const raw = record(bob, "stanza");
  await alice.connect();
  // These reach Bob, but their ack never reaches Alice.
  relay.refuse();
  relay.cutAfter({ toClient: 1 });
  const before = sendAll(alice, bob, numbers(20));
  await Promise.all([until(bob, "19"), alice.waitFor("disconnect")]);
  const sessions = Promise.all([alice.waitFor("sessionReady"), bob.waitFor("sessionReady")]);
  const restarted = ejabberd.server.restart();
  const during = sendAll(alice, bob, numbers(200, 20));
  await restarted;
  await bob.connect();
  relay.refuse(false);
  await Promise.all([before, during, sessions, until(bob, "219")]);
  expect(bob.bodies).toEqual(numbers(220));
  // More, if the server stopped before Bob's last ack.
  expect(raw.filter(({ name }) => name === "message").length).toBeGreaterThanOrEqual(240);
}, 60_000);

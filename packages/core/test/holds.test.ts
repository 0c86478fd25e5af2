import { once } from "node:events";
import { Connection, MemoryStore, UsageError, xml } from "@anyxmpp/core";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { SM, serve } from "./support/scripted.js";
import { behindRelay, numbers } from "./support/traffic.js";

/** Holds the ack of each message whose body starts with "hold". */
class Holder extends Connection {
  bodies = [];
  releases = [];
  holes = [];

  dispatch(stanza, kind) {
    const body = stanza.getChildText("body");
    if (body) this.bodies.push(body);
    if (body?.startsWith("hold")) this.releases.push(this.holdAck());
    super.dispatch(stanza, kind);
  }

  missed(sender) {
    this.holes.push([String(sender), this.bodies.length]);
  }
}

/** A store whose writes wait while it is `stalled`. */
class SlowStore extends MemoryStore {
  batches = [];
  stalled = undefined;

  stall() {
    let flow;
    this.stalled = new Promise((resolve) => {
      flow = resolve;
    });
    return flow;
  }

  async write(changes) {
    this.batches.push(changes.map(([key]) => key.replace(/^stream\/[^/]+\/(\w+).*/, "$1")));
    await this.stalled;
    await super.write(changes);
  }
}

const chat = (body, extra = "") =>
  `<message from='a@localhost/r' type='chat'><body>${body}</body><origin-id xmlns='urn:xmpp:sid:0' id='${body}'/>${extra}</message>`;

async function open(options = {}) {
  const server = await serve((peer) => peer.login({ streamManagement: true }).then(() => peer.closed));
  const connection = create(Holder, { ...server.options, ...options });
  onTestFinished(() => server.peers[0].close());
  await connection.connect();
  const peer = server.peers[0];
  const nextAck = async () => (await peer.until("a")).attrs.h;
  /** Sends messages, and resolves when they have been dispatched. */
  const push = (...stanzas) => {
    peer.send(`${stanzas.join("")}<done xmlns='urn:test'/>`);
    return connection.waitFor("nonza");
  };
  return { connection, peer, nextAck, push };
}

test("the count stays below a held stanza, and follows unasked when that is released", async () => {
  const { connection, push, nextAck } = await open();
  connection.holdAck();
  await push(...["1", "hold a", "3", "hold b", "5"].map((body) => chat(body)), `<r ${SM}/>`);
  expect(await nextAck()).toBe("1");
  const [first, second] = connection.releases;
  first();
  first();
  expect(await nextAck()).toBe("3");
  second();
  expect(await nextAck()).toBe("5");
});

test("disconnect waits for a hold, but no longer than closeTimeoutMs", async () => {
  const [patient, hasty] = [await open(), await open({ closeTimeoutMs: 50 })];
  for (const { push } of [patient, hasty]) await push(chat("1"), chat("hold"));
  const closed = patient.connection.disconnect();
  const [last] = await Promise.all([hasty.nextAck(), hasty.connection.disconnect()]);
  patient.connection.releases[0]();
  expect([await patient.nextAck(), last]).toEqual(["2", "1"]);
  patient.peer.close();
  await closed;
});

test("a long run of stanzas is acknowledged before the server asks", async () => {
  const { push, nextAck } = await open();
  await push("<presence/>".repeat(250));
  expect(await nextAck()).toBe("250");
});

test("a lost message is reported before the later ones, which stay unacknowledged while they wait", async () => {
  const { connection, push, nextAck } = await open();
  const numbered = (n) => chat(n, `<order xmlns='urn:anyxmpp:order:0' id='s' n='${n}'/>`);
  await push(...[7, 9, 10].map(numbered), `<r ${SM}/>`);
  expect([await nextAck(), await nextAck()]).toEqual(["1", "3"]);
  expect([connection.bodies, connection.holes]).toEqual([["7", "9", "10"], [["a@localhost/r", 1]]]);
});

describe("persist", () => {
  test("shares a batch with the sends and the stanza of its run, and nothing is told before that", async () => {
    const store = new SlowStore();
    const { connection, push, nextAck } = await open({ store });
    const sent = record(connection, "debugSend");
    await connection.stored();
    const flow = store.stall();
    connection.once("messageXml", () => {
      connection.persist([["mine", "1"]]);
      connection.sendMessage({ to: "a@localhost", body: "reply" }).catch(() => {});
    });
    await push(chat("1"), `<r ${SM}/>`);
    await push();
    expect([store.batches.at(-1).sort(), sent]).toEqual([["mine", "outgoing", "seen", "session"], []]);
    flow();
    expect(await nextAck()).toBe("1");
  });

  test("keeps the last ack below what is not durable", async () => {
    const store = new SlowStore();
    const { connection, push, nextAck } = await open({ store, closeTimeoutMs: 20 });
    await push(chat("1"));
    await connection.stored();
    const flow = store.stall();
    connection.once("messageXml", () => connection.persist([["mine", "1"]]));
    await push(chat("2"));
    connection.disconnect();
    expect(await nextAck()).toBe("1");
    flow();
  });

  test("writes in order while closed, and needs a store", async () => {
    const store = new MemoryStore();
    const { connection } = await open({ store, closeTimeoutMs: 20 });
    const writes = [
      connection.persist([["k", "1"]]),
      connection.disconnect().then(() => connection.persist([["k", "2"]])),
    ];
    await Promise.all(writes);
    expect((await store.read("k")).get("k")).toBe("2");
    expect((await failure(create(Connection, { jid: "a@b" }).persist([]))).name).toBe("UsageError");
  });
});

describe("the stored repeat filter", () => {
  test("survives a restart, without the stanza that was held", async () => {
    const store = new MemoryStore();
    const first = await open({ store, closeTimeoutMs: 20 });
    await first.push(chat("hold"), chat("done"));
    expect([1, 2].map(() => first.connection.firstSight("archive", "id"))).toEqual([true, false]);
    await first.connection.disconnect();
    await store.write([["stream/user@localhost/session", undefined]]);
    const { connection, push } = await open({ store, closeTimeoutMs: 20 });
    const repeats = record(connection, "messageRepeat");
    await push(chat("hold"), chat("done"));
    expect([connection.bodies, repeats.length, connection.firstSight("archive", "id")]).toEqual([
      ["hold"],
      1,
      false,
    ]);
  });

  test("is bounded", async () => {
    const store = new MemoryStore();
    const { connection } = await open({ store, limits: { repeatWindow: 10 }, closeTimeoutMs: 20 });
    for (const id of numbers(500)) {
      connection.firstSight("archive", id);
      await connection.stored();
    }
    expect((await store.read("stream/user@localhost/seen/")).size).toBeLessThanOrEqual(3);
  });

  test("opens a record of version 1", async () => {
    const store = new MemoryStore();
    await store.write([
      [
        "stream/user@localhost/seen/4",
        '{"v":1,"seed":[1,2],"hashes":[801123741,-903382474,1107261986,-1696788030]}',
      ],
    ]);
    const { connection, push } = await open({ store, closeTimeoutMs: 20 });
    await push(chat("old"), chat("new"));
    expect([connection.bodies, connection.firstSight("archive", "id")]).toEqual([["new"], false]);
  });
});

test("disconnect does not wait for a store that never opens", async () => {
  const store = Object.assign(new MemoryStore(), { read: () => new Promise(() => {}) });
  const connection = create(Connection, { jid: "a@localhost", store });
  const [error] = await Promise.all([failure(connection.connect()), connection.disconnect()]);
  expect([error.condition, connection.state]).toEqual(["closed", "offline"]);
});

test("beforeConnect runs once the store is open, and can stop connect before any socket", async () => {
  const [server, store] = [await serve((peer) => peer.login()), new MemoryStore()];
  const connection = create(Connection, { ...server.options, store });
  const refusal = new UsageError("Wrong key.");
  const remove = connection.beforeConnect(async () => {
    await connection.persist([["k", "1"]]);
    throw refusal;
  });
  expect([await failure(connection.connect()), server.peers, (await store.read("k")).size]).toEqual([
    refusal,
    [],
    1,
  ]);
  remove();
  await connection.connect();
});

describe("on a real server", () => {
  const fixture = useServer(Connection);

  test("a stanza that a WebSocket proxy closes over fails alone", async () => {
    const { service, ...account } = await fixture.account({ transport: "websocket" });
    const proxy = new WebSocketServer({ host: "127.0.0.1", port: 0, maxPayload: 64 << 10 });
    onTestFinished(() => proxy.close());
    proxy.on("connection", (client) => {
      const server = new WebSocket(service, "xmpp", { ...account.tls, servername: "localhost" });
      const opened = once(server, "open");
      client.on("message", (data) => opened.then(() => server.send(String(data))));
      server.on("message", (data) => client.send(String(data)));
      for (const socket of [client, server]) socket.on("error", () => {});
      client.on("close", () => server.terminate());
      server.on("close", () => client.terminate());
    });
    await once(proxy, "listening");
    const options = { ...account, service: `ws://127.0.0.1:${proxy.address().port}`, allowPlaintext: true };
    const [alice, bob] = [create(Connection, options), create(Holder, await fixture.account())];
    await Promise.all([alice.connect(), bob.connect()]);
    const sends = ["1", "x".repeat(100_000), "2"].map((body) => alice.sendMessage({ to: bob.jid, body }));
    const results = await Promise.allSettled(sends);
    if (bob.bodies.length < 2) await bob.waitFor("messageXml", { filter: () => bob.bodies.length === 2 });
    expect(results.map(({ reason }) => reason?.condition)).toEqual([undefined, "frame-too-large", undefined]);
    expect([bob.bodies, alice.stats().reconnects]).toEqual([["1", "2"], 2]);
  });

  test("what a resumption from a held count brings again is not dispatched twice", async () => {
    const { relay, options } = await behindRelay(await fixture.account());
    const [alice, bob] = [
      await fixture.online(),
      create(Holder, { ...options, limits: { repeatWindow: 0 } }),
    ];
    await bob.connect();
    const sent = record(bob, "debugSend");
    const send = (body) => alice.send(xml("message", { to: bob.jid }, xml("body", {}, body)));
    for (const body of ["1", "hold", "3", "4"]) {
      send(body);
      await caughtUp(alice, bob);
      relay.reset();
      await bob.waitFor("sessionResumed");
    }
    bob.releases[0]();
    send("5");
    await caughtUp(alice, bob);
    const counts = sent.flatMap((text) => /^<resume .*h="(\d+)"/.exec(text)?.[1] ?? []);
    expect([bob.bodies, counts]).toEqual([
      ["1", "hold", "3", "4", "5"],
      ["2", "2", "2", "2"],
    ]);
    expect(bob.stats()).toMatchObject({ stanzasReceived: 10, reconnects: 4, sessionsLost: 0 });
  });
});

import { getEventListeners } from "node:events";
import { Connection, MemoryStore, NS, parseXml, xml } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { create, failure, record } from "./support/fixture.js";
import { answerBind, BIND, SM, scripted } from "./support/scripted.js";

const LIMITS = (bytes) => `<limits xmlns='urn:xmpp:stream-limits:0'><max-bytes>${bytes}</max-bytes></limits>`;

/** A connection with no stream management, and the stanzas that it has written. */
async function open(options) {
  const { connection } = await scripted((peer) => peer.login(), { closeTimeoutMs: 20, ...options });
  await connection.connect();
  const texts = record(connection, "debugSend");
  return { connection, written: () => connection.drained().then(() => texts.map((text) => parseXml(text))) };
}

const orderOf = (message) => message.getChild("order", "urn:anyxmpp:order:0")?.attrs;

describe("ids and numbers", () => {
  test("no two ids have anything in common", async () => {
    const { connection, written } = await open();
    for (let i = 0; i < 100; i++) {
      connection.sendMessage({ to: "a@localhost", body: "x" });
      connection.sendMessage({ to: "room@localhost", type: "groupchat", subject: "x" });
      connection.sendPresence({ id: connection.nextId() });
      connection.send(xml("iq", { type: "result" }));
    }
    const ids = (await written()).map(({ attrs }) => attrs.id);
    expect(new Set(ids.flatMap((id) => [id.slice(0, 8), id.slice(8)])).size).toBe(800);
  });

  test("each account has a series of its own, however the message is sent", async () => {
    const { connection, written } = await open();
    const own = xml("origin-id", { xmlns: NS.sid, id: "own" });
    const foreign = xml("order", { xmlns: "urn:anyxmpp:order:0", id: "theirs", n: 9 });
    connection.sendMessage({ to: "a@localhost", body: "x", id: '"1', originId: "<2" });
    connection.sendMessage({ to: "b@localhost", body: "x" });
    await failure(connection.sendMessage({ to: "a@localhost", body: "x".repeat(9 << 20) }));
    connection.send(xml("message", { to: "a@localhost" }, xml("body", {}, "x"), own, foreign));
    connection.sendMessage({ to: "a@localhost/phone", body: "x", thread: "t" });
    const messages = await written();
    const orders = messages.map(orderOf);
    expect([messages[0].attrs.id, messages[0].getChild("origin-id").attrs.id]).toEqual(['"1', "<2"]);
    expect(orders.map(({ n, prev }) => [n, prev])).toEqual([
      ["0", undefined],
      ["0", undefined],
      ["1", undefined],
      ["2", "-1"],
    ]);
    expect(orders.map(({ id }) => id === orders[0].id)).toEqual([true, false, true, true]);
  });

  test("nothing to a room or an occupant is numbered", async () => {
    const { connection, written } = await open();
    connection.sendMessage({ to: "room@localhost", type: "groupchat", body: "x" });
    connection.sendMessage({ to: "room@localhost/ann", body: "x", children: xml("x", NS.mucUser) });
    connection.sendPresence({ to: "room@localhost/me", children: xml("x", NS.muc) });
    connection.sendMessage({ to: "room@localhost/ann", body: "x" });
    connection.sendMessage({ to: "room@localhost", type: "normal", subject: "x" });
    expect((await written()).map(orderOf)).toEqual(Array(5).fill(undefined));
  });
});

test("a send that may overtake goes first, and leaves no hole in the numbers", async () => {
  const { connection, written } = await open();
  for (const body of ["1", "urgent", "2"])
    connection.sendMessage({ to: "a@localhost", body, overtake: body === "urgent" });
  const sent = (await written()).map((message) => [message.getChildText("body"), orderOf(message)?.n]);
  expect(sent).toEqual([
    ["urgent", undefined],
    ["1", "0"],
    ["2", "1"],
  ]);
});

test.each([
  [["a@localhost", "hi"], "takes one object"],
  [[{ to: "a@localhost", text: "hi" }], 'no option "text"'],
  [[{ body: "hi" }], "no recipient"],
  [[{ to: "a@localhost", body: "hi", encrypt: true }], "cannot encrypt"],
])("sendMessage(...%j) names the mistake", async (args, words) => {
  const { connection, written } = await open();
  expect((await failure(connection.sendMessage(...args))).message).toContain(words);
  expect(await written()).toEqual([]);
});

test("an answer from the address as the server folds it resolves the IQ", async () => {
  const { connection } = await scripted(async (peer) => {
    await peer.login();
    for (const from of ["weiss@localhost", "a§b@localhost"])
      peer.send(`<iq type='result' from='${from}' id='${(await peer.expect("iq")).attrs.id}'/>`);
  });
  await connection.connect();
  const ask = (to) => connection.sendIq({ type: "get", to, payload: xml("ping", NS.ping) });
  expect(await Promise.all(["weiß@localhost", "a§b@localhost"].map(ask))).toHaveLength(2);
});

test("a stanza above the server's max-bytes rejects, even one that was queued before the login", async () => {
  const { server, connection } = await scripted(async (peer) => {
    await peer.authenticate();
    await peer.open(BIND + LIMITS(1000));
    await answerBind(peer);
    await peer.closed;
  });
  const send = (length) => connection.sendMessage({ to: "a@localhost", body: "x".repeat(length) });
  const [, early] = await Promise.all([connection.connect(), failure(send(2000)), send(500)]);
  const late = await failure(send(1000));
  expect([early.condition, late.condition, connection.maxStanzaBytes]).toEqual([
    "too-large",
    "too-large",
    1000,
  ]);
  expect(late.message).toContain("max-bytes is 1000");
  expect((await server.peers[0].expect("message")).raw.length).toBeLessThan(1000);
});

test("every kind of wait shares one listener on a signal", async () => {
  const { connection } = await scripted((peer) => peer.login({ streamManagement: true }), {
    closeTimeoutMs: 20,
  });
  await connection.connect();
  const controller = new AbortController();
  const { signal } = controller;
  const waits = Array.from({ length: 12 }, () => [
    connection.sendMessage({ to: "a@localhost", body: "x", signal }),
    connection.drained({ signal }),
    connection.waitFor("nonza", { signal }),
  ]).flat();
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  controller.abort();
  expect(new Set((await Promise.all(waits.map(failure))).map(({ name }) => name))).toEqual(
    new Set(["AbortError"]),
  );
});

test("stats follow the queue", async () => {
  const { server, connection } = await scripted((peer) =>
    peer.login({ streamManagement: true }).then(() => peer.closed),
  );
  await connection.connect();
  const sends = Promise.all([connection.sendPresence(), connection.sendPresence()]);
  await server.peers[0].until("r");
  const waiting = { stanzasSent: 2, queuedStanzas: 2, unacknowledgedStanzas: 2, ackDelayMs: undefined };
  expect(connection.stats()).toMatchObject({ ...waiting, queuedBytes: connection.queuedBytes });
  server.peers[0].send(`<a ${SM} h='2'/>`);
  await sends;
  expect(connection.stats()).toMatchObject({
    queuedStanzas: 0,
    queuedBytes: 0,
    ackDelayMs: expect.any(Number),
  });
});

test("stored messages of version 1 go out in order, without those that have settled", async () => {
  const store = new MemoryStore();
  const message = (id) => `<message xmlns="jabber:client" to="a@localhost" id="${id}"/>`;
  const group = (...ids) => JSON.stringify({ v: 1, xml: ids.map(message), progress: ids.map(() => null) });
  await store.write([
    ["stream/user@localhost/outgoing/10", group("d")],
    ["stream/user@localhost/outgoing/9", group("a", "b", "c")],
    ["stream/user@localhost/progress/9", '{"v":1,"progress":[-1,7,null]}'],
  ]);
  const { server, connection } = await scripted((peer) => peer.login(), { store });
  await connection.connect();
  await connection.disconnect();
  expect([...server.peers[0].received.matchAll(/<message [^>]*id="(.)"/g)].map(([, id]) => id)).toEqual([
    "b",
    "c",
    "d",
  ]);
  expect((await store.read("")).size).toBe(0);
});

describe("timeouts and configure", () => {
  test("a hook that hangs is named", async () => {
    const { connection } = await scripted((peer) => peer.login(), { connectTimeoutMs: 3000 });
    connection.onSession(() => new Promise(() => {}), { step: "feeding the cat", advice: "Set cat: false." });
    expect((await failure(connection.connect())).message).toContain("while feeding the cat. Set cat: false.");
  });

  test("an IQ's timeout names its option", async () => {
    const { connection } = await open({ iqTimeoutMs: 10 });
    const error = await failure(connection.sendIq({ type: "get", payload: xml("ping", NS.ping) }));
    expect(error.message).toContain("iqTimeoutMs");
  });

  test("configure does not put off a ping's deadline", async () => {
    const { connection } = await open({ pingIntervalMs: 20, pingTimeoutMs: 200, reconnect: false });
    const timer = setInterval(() => connection.configure({}), 5);
    const error = await connection.waitFor("offline").finally(() => clearInterval(timer));
    expect(error.message).toContain("pingTimeoutMs");
  });

  test("nested options merge", async () => {
    const { connection } = await open({ inactivity: { writeMs: 60_000 } });
    const heard = ["write", "read"].map((kind) =>
      connection.waitFor("inactive", { filter: (which) => which === kind }),
    );
    connection.configure({ inactivity: { writeMs: 20 } });
    connection.configure({ inactivity: { readMs: 20 }, reconnect: { minDelayMs: 60_000 } });
    expect(await Promise.all(heard)).toEqual(["write", "read"]);
  });

  test("new TLS options keep the CA, but not a choice to check nothing", async () => {
    const { server, connection } = await scripted((peer) => peer.login());
    const trusting = create(Connection, { ...server.options, tls: { rejectUnauthorized: false } });
    for (const each of [connection, trusting]) each.configure({ tls: { minVersion: "TLSv1.2" } });
    await connection.connect();
    expect((await failure(trusting.connect())).name).toBe("TlsError");
  });
});

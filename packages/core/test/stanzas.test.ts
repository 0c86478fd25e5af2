import { getEventListeners } from "node:events";
import { Connection, NS, StanzaError, xml } from "@anyxmpp/core";
import { expect, test } from "vitest";
import { caughtUp, create, failure, record, useEjabberd } from "./support/fixture.js";
import { runProgram } from "./support/process.js";

const ejabberd = useEjabberd(Connection);
const pair = (options) => Promise.all([ejabberd.online(options), ejabberd.online()]);
const route = { type: "get", name: "q", xmlns: "urn:test" };
const ask = (from, to, options) =>
  from.sendIq({ type: "get", to: to.jid, payload: xml("q", "urn:test"), ...options });
const bodies = (messages) => messages.map((message) => message.getChildText("body"));

test("an IQ gets its handler's result or error, and service-unavailable without one", async () => {
  const [alice, bob] = await pair();
  const remove = bob.handleIq(route, async ({ from }) => xml("q", "urn:test", String(from)));
  expect((await ask(alice, bob)).getChildText("q")).toBe(String(alice.jid));
  remove();
  expect(await failure(ask(alice, bob))).toMatchObject({
    name: "StanzaError",
    condition: "service-unavailable",
    type: "cancel",
  });
  bob.handleIq(route, () => Promise.reject(new StanzaError("forbidden", { type: "auth", text: "no" })));
  expect(await failure(ask(alice, bob))).toMatchObject({ condition: "forbidden", type: "auth", text: "no" });
  expect(bob.errors).toEqual([]);
});

test.each([
  ["throws", () => Promise.reject(new Error("private")), "ListenerError"],
  ["returns what XML cannot carry", () => xml("q", "urn:test", "\0"), "SerializeError"],
])("a handler that %s is reported here, and tells the asker nothing", async (_, handler, name) => {
  const [alice, bob] = await pair();
  bob.handleIq(route, handler);
  expect(await failure(ask(alice, bob))).toMatchObject({
    condition: "internal-server-error",
    text: undefined,
  });
  expect(bob.errors).toMatchObject([{ name }]);
});

test("a reply from a stranger is ignored, and the real one resolves", async () => {
  const [[alice, bob], eve] = await Promise.all([pair(), ejabberd.online()]);
  bob.intercept((stanza) => stanza.attrs.id === "known");
  const request = bob.waitFor("stanza");
  const reply = ask(alice, bob, { id: "known" });
  const asked = await request;
  await eve.send(xml("iq", { type: "result", id: "known", to: alice.jid }, xml("q", "urn:test", "forged")));
  await caughtUp(eve, alice);
  await bob.replyIqResult(asked, xml("q", "urn:test", "real"));
  expect((await reply).getChildText("q")).toBe("real");
});

test("an IQ times out, aborts, or ends with the connection", async () => {
  const [alice, bob] = await pair();
  bob.intercept(() => true);
  expect(await failure(ask(alice, bob, { timeoutMs: 20 }))).toMatchObject({ name: "TimeoutError" });
  expect(await failure(ask(alice, bob, { signal: AbortSignal.timeout(20) }))).toMatchObject({
    name: "AbortError",
  });
  const pending = failure(ask(alice, bob));
  await alice.disconnect();
  expect(await pending).toMatchObject({ name: "ConnectionError", condition: "closed" });
});

test("an invalid character refuses only that send, or is replaced", async () => {
  const [alice, bob] = await Promise.all([
    ejabberd.online(),
    ejabberd.online({ invalidCharacters: "replace" }),
  ]);
  const received = record(bob, "messageXml");
  expect((await failure(alice.sendMessage({ to: bob.jid, body: "\x1b[31mred" }))).message).toContain(
    "U+001B",
  );
  await bob.sendMessage({ to: bob.jid, body: "a\ud83d" });
  await alice.sendMessage({ to: bob.jid, body: "fine" });
  await caughtUp(alice, bob);
  expect(bodies(received)).toEqual(["a\ufffd", "fine"]);
  expect(alice.errors).toEqual([]);
});

test("a failure goes to whoever awaits it, else to the error event", async () => {
  const alice = await ejabberd.user();
  const sends = () => [
    alice.sendMessage({ to: "a@@b", body: "x" }),
    alice.send("<text/>"),
    alice.sendPresence({ priority: 500 }),
    alice.sendIq(),
    alice.sendPresence(),
  ];
  const results = await Promise.allSettled(sends());
  const conditions = [
    "jid-malformed",
    "invalid-argument",
    "invalid-argument",
    "invalid-argument",
    "not-connected",
  ];
  expect(results.map(({ reason }) => reason.condition)).toEqual(conditions);
  sends();
  await alice.waitFor("error", { filter: () => alice.errors.length === 5 });
  expect(alice.errors.map(({ condition }) => condition)).toEqual(conditions);
});

test("a failing listener stops neither the others nor the next stanza", async () => {
  const [alice, bob] = await pair();
  bob.on("messageXml", () => Promise.reject(new Error("listener")));
  const received = record(bob, "messageXml");
  for (const body of ["1", "2"]) alice.sendMessage({ to: bob.jid, body });
  await caughtUp(alice, bob);
  await caughtUp(alice, bob);
  expect([bodies(received), bob.errors.length]).toEqual([["1", "2"], 2]);
});

test("an element can be sent twice, and a reused id is no repeat; a reused origin-id is", async () => {
  const [alice, bob] = await pair();
  const [received, raw] = [record(bob, "messageXml"), record(bob, "stanza")];
  const element = xml("message", { to: bob.jid, id: "same" }, xml("body", {}, "twice"));
  const before = String(element);
  for (const _ of [1, 2]) {
    alice.send(element);
    alice.sendMessage({ to: bob.jid, body: "once", originId: "fixed" });
  }
  await caughtUp(alice, bob);
  expect([bodies(received), bodies(raw).filter(Boolean).length, String(element)]).toEqual([
    ["twice", "once", "twice"],
    4,
    before,
  ]);
});

test("hooks extend outgoing stanzas, and interceptors take incoming ones over", async () => {
  const [alice, bob] = await pair();
  const [received, taken] = [record(bob, "messageXml"), []];
  bob.intercept((stanza) => stanza.getChild("mark", "urn:test") && taken.push(stanza) > 0);
  const remove = alice.beforeSend("message", (stanza) => stanza.append(xml("mark", "urn:test")));
  alice.sendMessage({ to: bob.jid, body: "marked" });
  remove();
  alice.sendMessage({ to: bob.jid, body: "plain" });
  await caughtUp(alice, bob);
  expect([bodies(taken), bodies(received)]).toEqual([["marked"], ["plain"]]);
});

test("another user's deep or large stanza is refused, and our stream stays up", async () => {
  const [alice, bob] = await pair({ limits: { depth: 20, stanzaBytes: 10_000 } });
  const [received, losses] = [record(alice, "messageXml"), record(alice, "disconnect")];
  let deep = xml("x", "urn:test");
  for (let i = 0; i < 30; i++) deep = xml("x", "urn:test", deep);
  bob.sendMessage({ to: alice.jid, children: deep });
  bob.sendMessage({ to: alice.jid, body: "x".repeat(50_000) });
  bob.sendMessage({ to: alice.jid, body: "after" });
  expect(await failure(ask(bob, alice, { payload: deep }))).toMatchObject({ condition: "policy-violation" });
  expect([bodies(received), losses]).toEqual([["after"], []]);
  expect(alice.errors.map(({ name }) => name)).toEqual(["ParserError", "ParserError", "ParserError"]);
});

test("pause holds stanzas back, even within one chunk", async () => {
  const [alice, bob] = await pair();
  const received = record(bob, "messageXml");
  bob.once("messageXml", () => bob.pause());
  const first = bob.waitFor("messageXml");
  await Promise.all([first, ...["1", "2", "3"].map((body) => alice.sendMessage({ to: bob.jid, body }))]);
  await alice.sendIq({ type: "get", to: "localhost", payload: xml("ping", NS.ping) });
  expect(bodies(received)).toEqual(["1"]);
  bob.resume();
  await caughtUp(alice, bob);
  expect(bodies(received)).toEqual(["1", "2", "3"]);
});

test.each([true, false])(
  "disconnect flushes, ends loops, and connect may follow (stream management: %s)",
  async (streamManagement) => {
    const [alice, bob] = await pair({ streamManagement });
    const received = record(bob, "messageXml");
    const loop = alice.events("messageXml");
    const emptied = alice.waitFor("sendBufferEmpty");
    const sends = Array.from({ length: 300 }, (_, i) =>
      alice.sendMessage({ to: bob.jid, body: String(i).padEnd(2000) }),
    );
    await Promise.all([alice.disconnect(), alice.disconnect(), emptied, ...sends]);
    expect(await loop.next()).toMatchObject({ done: true });
    await Promise.all([alice.connect(), alice.connect()]);
    await caughtUp(alice, bob);
    expect([received.length, alice.errors]).toEqual([300, []]);
  },
);

test.each(["starttls", "websocket"])(
  "after disconnect over %s the process exits by itself",
  async (transport) => {
    const program = runProgram(
      `const connection = new core.Connection({ ...input, whitespacePingIntervalMs: 60000 });
     await connection.connect();
     connection.intercept(() => true);
     connection.sendIq({ type: "get", to: "localhost", payload: core.xml("ping", core.NS.ping) }).catch(() => {});
     await connection.disconnect();
     console.log(process.getActiveResourcesInfo().includes("Timeout"));`,
      await ejabberd.account({ transport }),
    );
    expect([await program.line(), await program.exited]).toEqual(["false", 0]);
  },
);

test("with no limit on the queue, there is always room, and disconnect still flushes", async () => {
  const alice = await ejabberd.online({ limits: { sendQueueBytes: Infinity } });
  alice.sendMessage({ to: alice.jid, body: "1" });
  await alice.waitForRoom();
  expect(alice.queuedBytes).toBeGreaterThan(0);
  await alice.drained();
  expect(alice.queuedBytes).toBe(0);
  await Promise.all([alice.sendMessage({ to: alice.jid, body: "2" }), alice.disconnect()]);
});

test("a session hook that removes itself does not make the next one miss its turn", async () => {
  const [alice, ran] = [await ejabberd.user(), []];
  const remove = alice.onSession(() => {
    ran.push("once");
    remove();
    alice.onSession(() => ran.push("added"));
  });
  alice.onSession(() => ran.push("next"));
  await alice.connect();
  expect(ran).toEqual(["once", "next", "added"]);
});

test("sends that share a signal put one listener on it, and take it off again", async () => {
  const [alice, controller] = [await ejabberd.online(), new AbortController()];
  const { signal } = controller;
  const send = () => [
    ...Array.from({ length: 20 }, () => alice.sendMessage({ to: alice.jid, body: "x", signal })),
    ...Array.from({ length: 20 }, () =>
      alice.sendIq({ type: "get", to: "localhost", payload: xml("ping", NS.ping), signal }),
    ),
  ];
  const first = send();
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await Promise.all(first);
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
  const second = send().map(failure);
  controller.abort();
  expect((await Promise.all(second)).map(({ name }) => name)).toEqual(Array(40).fill("AbortError"));
});

test("a request that an interceptor took over can be refused", async () => {
  const [alice, bob] = await pair();
  bob.intercept(
    (stanza) => stanza.getChild("q") && !!bob.replyIqError(stanza, new StanzaError("not-allowed")),
  );
  expect(await failure(ask(alice, bob))).toMatchObject({ condition: "not-allowed" });
});

test("a WebSocket link has TLS details, and can be paused", async () => {
  const [alice, bob] = [
    await ejabberd.online(),
    create(Connection, await ejabberd.account({ transport: "websocket" })),
  ];
  await bob.connect();
  expect(bob.tls.protocol).toMatch(/^TLS/);
  const received = record(bob, "messageXml");
  bob.pause();
  await alice.sendMessage({ to: bob.jid, body: "held" });
  await caughtUp(alice, alice);
  expect(received).toEqual([]);
  bob.resume();
  await caughtUp(alice, bob);
  expect(bodies(received)).toEqual(["held"]);
});

test("a session's signal aborts when it ends, and disposing disconnects", async () => {
  const [alice, signals] = [await ejabberd.user({ language: "de" }), []];
  alice.onSession(({ signal }) => signals.push(signal));
  await alice.connect();
  expect([alice.language, signals[0].aborted]).toEqual(["de", false]);
  await alice[Symbol.asyncDispose]();
  expect([alice.state, signals[0].reason.condition]).toEqual(["offline", "closed"]);
});

import { AuthError, Component, Connection, StanzaError, UsageError, xml } from "@anyxmpp/core";
import { startProsody, startRelay } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { caughtUp, create, failure, record, useEjabberd } from "./support/fixture.js";

const ejabberd = useEjabberd(Connection);
const DOMAIN = "component.localhost";

async function component(options = {}) {
  const created = create(Component, { ...ejabberd.server.component, ...options });
  await created.connect();
  return created;
}

test("it gets the stanzas of its whole domain, and sends from any address in it", async () => {
  const [gateway, alice] = await Promise.all([component(), ejabberd.online()]);
  expect(String(gateway.jid)).toBe(DOMAIN);
  alice.sendMessage({ to: `anyone@${DOMAIN}/desk`, body: "é日😀" });
  const incoming = await gateway.waitFor("messageXml");
  expect(incoming.attrs).toMatchObject({ from: String(alice.jid), to: `anyone@${DOMAIN}/desk` });
  expect(incoming.getChildText("body")).toBe("é日😀");

  const [messages, presences] = [record(alice, "messageXml"), record(alice, "presenceXml")];
  gateway.sendMessage({ from: `other@${DOMAIN}`, to: alice.jid, body: "named" });
  gateway.sendMessage({ to: alice.jid, body: "default" });
  gateway.sendPresence({ from: `other@${DOMAIN}/x`, to: alice.jid });
  await caughtUp(gateway, alice);
  const senders = [...messages, ...presences].map(({ attrs }) => attrs.from);
  expect(senders).toEqual([`other@${DOMAIN}`, DOMAIN, `other@${DOMAIN}/x`]);
});

test("it answers IQs as the address that was asked", async () => {
  const [gateway, alice] = await Promise.all([component(), ejabberd.online()]);
  gateway.handleIq({ type: "get", name: "who", xmlns: "urn:example" }, ({ to }) => {
    if (to.local === "nobody") throw new StanzaError("item-not-found");
    return xml("who", "urn:example", to.local);
  });
  const ask = (local, name = "who") =>
    alice.sendIq({ type: "get", to: `${local}@${DOMAIN}`, payload: xml(name, "urn:example") });
  expect((await ask("bob")).getChildText("who")).toBe("bob");
  expect((await failure(ask("nobody"))).condition).toBe("item-not-found");
  expect((await failure(ask("bob", "unknown"))).condition).toBe("service-unavailable");
});

test("it asks the server, and reads its refusals", async () => {
  const gateway = await component();
  const ask = (xmlns) => gateway.sendIq({ type: "get", to: "localhost", payload: xml("query", xmlns) });
  expect((await ask("jabber:iq:version")).getChild("query").getChildText("name")).toBe("ejabberd");
  expect((await failure(ask("urn:example"))).condition).toBe("service-unavailable");
});

test("a wrong secret is refused for good, and the debug log has no handshake", async () => {
  const log = [];
  const error = await failure(component({ secret: "wrong", debug: (entry) => log.push(entry) }));
  expect(error).toBeInstanceOf(AuthError);
  expect([error.permanent, error.message]).toEqual([true, expect.stringContaining("secret")]);
  expect(log.join()).toMatch(/<handshake[^>]*>\[redacted\]</);
  expect(() => new Component({ domain: DOMAIN, secret: "s" })).toThrow(UsageError);
  expect(() => new Component({ domain: DOMAIN, port: 5347 })).toThrow(/secret/);
});

test("a sender outside its domain makes the server end the stream, which is reported", async () => {
  const [gateway, alice] = await Promise.all([component(), ejabberd.online()]);
  const messages = record(alice, "messageXml");
  gateway.sendMessage({ from: "admin@localhost", to: alice.jid, body: "x" });
  await gateway.waitFor("sessionReady");
  await caughtUp(gateway, alice);
  expect([gateway.errors.map(({ condition }) => condition), messages]).toEqual([["invalid-from"], []]);
});

test("it reconnects, and sends what waited", async () => {
  const relay = await startRelay(ejabberd.server.component.service);
  onTestFinished(() => relay.stop());
  const [gateway, alice] = await Promise.all([component({ service: relay.service }), ejabberd.online()]);
  relay.reset();
  await gateway.waitFor("reconnecting");
  gateway.sendMessage({ to: alice.jid, body: "waited" });
  expect((await alice.waitFor("messageXml")).getChildText("body")).toBe("waited");
  expect(relay.connections).toBe(2);
});

test("one message to several of its addresses, as from a room, reaches each once", async () => {
  const [gateway, alice] = await Promise.all([component(), ejabberd.online()]);
  const messages = record(gateway, "messageXml");
  for (const local of ["a", "b", "a"])
    alice.sendMessage({ to: `${local}@${DOMAIN}`, body: "hi", originId: "same" });
  await caughtUp(alice, gateway);
  expect(messages.map(({ attrs }) => attrs.to)).toEqual([`a@${DOMAIN}`, `b@${DOMAIN}`]);
});

test("it tries again while Prosody still holds its dead socket", async () => {
  const prosody = await startProsody();
  onTestFinished(() => prosody.stop());
  const relay = await startRelay(prosody.component.service);
  onTestFinished(() => relay.stop());
  const first = relay.nextConnection();
  const gateway = await component({ ...prosody.component, service: relay.service });
  (await first).stall();
  gateway.configure({ inactivity: { readMs: 20 } });
  await gateway.waitFor("error", { filter: ({ condition }) => condition === "conflict" });
  gateway.configure({ inactivity: { readMs: 0 } });
  (await first).reset();
  await gateway.waitFor("sessionReady");
  expect(gateway.errors.at(-1)).toMatchObject({ condition: "conflict", permanent: false });
});

import { xml } from "@anyxmpp/core";
import { Client } from "@anyxmpp/im";
import { startRelay } from "@anyxmpp/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { befriend, caughtUp, create, failure, noDns, record, useServer } from "./support/fixture.js";

const fixture = useServer();

function newClient() {
  const client = new Client({ resolver: noDns, reconnect: { minDelayMs: 5, maxDelayMs: 20 } });
  onTestFinished(() => client.disconnect());
  return Object.assign(client, { errors: record(client, "error") });
}

async function started(count) {
  const client = newClient();
  const accounts = [];
  while (accounts.length < count) accounts.push(client.addAccount(await fixture.account()));
  await client.start();
  return [client, ...accounts];
}

/** An account whose server refuses connections until `relay.refuse(false)`. */
async function unreachable() {
  const options = await fixture.account();
  const relay = await startRelay(options.service);
  onTestFinished(() => relay.stop());
  relay.refuse();
  return [{ ...options, service: relay.service }, relay];
}

const nth = (emitter, event, count) => emitter.waitFor(event, { filter: () => --count === 0 });

test("events come with their account", async () => {
  const client = newClient();
  const [added, connected] = [record(client, "addedAccount"), record(client, "connected")];
  const heard = [];
  client.on("message", (message, account) => heard.push([message.body, account]));
  const first = client.addAccount(await fixture.account());
  await client.start();
  const second = client.addAccount(await fixture.account());
  await client.waitFor("connected");
  expect(() => client.addAccount({ jid: `${first.jid}/other` })).toThrow(/already an account/);
  for (const list of [added, connected, client.getConnectedAccounts()]) expect(list).toEqual([first, second]);

  const bob = await fixture.online();
  for (const account of [first, second]) {
    bob.sendMessage({ to: account.jid, body: account.jid.local });
    await caughtUp(bob, account.connection);
  }
  expect(heard).toEqual([
    [first.jid.local, first],
    [second.jid.local, second],
  ]);

  const removed = record(client, "removedAccount");
  await client.removeAccount(first.connection.jid);
  expect([removed, client.getAccounts(), first.connection.state]).toEqual([[first], [second], "offline"]);
  expect(first.connection.listenerCount("message")).toBe(0);
});

test("an event is forwarded only while it is heard", async () => {
  const [client, { connection }] = await started(1);
  const counts = () =>
    ["debugSend", "debugRecv", "inactive", "messageError"].map((name) => connection.listenerCount(name));
  expect(counts()).toEqual([0, 0, 0, 0]);
  const bounce = () => client.sendMessage({ to: "nobody@localhost", body: "x" });
  const sent = [];
  client.once("debugSend", (text) => sent.push(text));
  await Promise.all([client.waitFor("messageError"), bounce()]);
  expect([sent.length, counts(), client.errors]).toEqual([1, [0, 0, 0, 0], []]);
  const [error] = await Promise.all([client.waitFor("error"), bounce()]);
  expect(error.condition).toBe("service-unavailable");
});

test("a failing account keeps trying, holds its messages in order, and disturbs nobody", async () => {
  const client = newClient();
  const [options, relay] = await unreachable();
  const [failing, working] = [client.addAccount(options), client.addAccount(await fixture.account())];
  const failed = nth(client, "connectError", 4);
  client.on("connectError", (_error, account) => expect(account).toBe(failing));
  const [bob] = await Promise.all([fixture.online(), client.start()]);
  const messages = record(bob, "message");
  const held = ["1", "2"].map((body) => client.sendMessage({ from: failing, to: bob.jid, body }));
  const aborted = failure(
    client.sendMessage({ from: failing, to: bob.jid, body: "no", signal: AbortSignal.timeout(1) }),
  );
  await client.sendMessage({ to: bob.jid, body: "0" });
  await client.setPresence({ show: "away" });
  await Promise.all([failed, caughtUp(working.connection, bob)]);
  expect([(await aborted).name, client.getConnectedAccounts()]).toEqual(["AbortError", [working]]);

  relay.refuse(false);
  await Promise.all(held);
  await caughtUp(failing.connection, bob);
  expect(messages.map(String)).toEqual(["0", "1", "2"]);
  expect(failing.connection.roster.me.priorityPresence.show).toBe("away");
  expect(client.errors).toEqual([]);
});

test("a refused login is retried too, and reaches error if nobody listens for connectError", async () => {
  const client = newClient();
  const options = await fixture.account();
  const account = client.addAccount({ ...options, password: "early" });
  await Promise.all([client.start(), nth(client, "error", 2)]);
  expect(client.errors[0].condition).toBe("not-authorized");
  const connected = client.waitFor("connected");
  await fixture.server.changePassword(account.jid.local, "early");
  expect(await connected).toBe(account);
});

test("an account that was replaced stays away until updateConnections()", async () => {
  const client = newClient();
  const options = { ...(await fixture.account()), resource: "same" };
  const account = client.addAccount(options);
  await client.start();
  await Promise.all([client.waitFor("offline"), create(options).connect()]);
  const error = await failure(client.sendMessage({ from: account.jid, to: "a@localhost", body: "x" }));
  expect(error.condition).toBe("not-connected");
  await client.updateConnections();
  expect(account.isConnected).toBe(true);
});

test("disconnect() ends the retries and fails what waited, and start() may follow", async () => {
  const client = newClient();
  const [options, relay] = await unreachable();
  const account = client.addAccount({ ...options, reconnect: { minDelayMs: 60_000 } });
  await client.start();
  const waiting = failure(client.sendMessage({ to: "a@localhost", body: "x" }));
  await client.disconnect();
  expect([(await waiting).condition, account.supervisor.isTrying]).toEqual(["not-connected", false]);
  relay.refuse(false);
  client.start();
  client.disconnect();
  await client.start();
  client.disconnect();
  await client.start();
  expect(account.isConnected).toBe(true);
});

test("setAccounts keeps, replaces, adds and removes", async () => {
  const client = newClient();
  const [kept, changed, dropped, added] = await Promise.all([1, 2, 3, 4].map(() => fixture.account()));
  await client.setAccounts([kept, changed, dropped]);
  await client.start();
  const before = client.getAccounts();
  expect((await failure(client.setAccounts([added, { jid: "a@@b" }]))).name).toBe("JidError");
  expect((await failure(client.setAccounts([added, added]))).name).toBe("UsageError");
  expect(client.getAccounts()).toEqual(before);

  const connected = nth(client, "connected", 2);
  await client.setAccounts([structuredClone(kept), { ...changed, resource: "new" }, added]);
  await connected;
  expect(before.map((account) => account.isConnected)).toEqual([true, false, false]);
  expect(client.getConnectedAccounts().map(({ jid }) => String(jid))).toEqual([
    kept.jid,
    changed.jid,
    added.jid,
  ]);
  expect(client.getAccount(changed.jid).connection.jid.resource).toBe("new");
  await client.removeAccounts();
  expect([client.getAccounts(), before[0].isConnected, client.errors]).toEqual([[], false, []]);
});

test("the account is chosen by roster, then by conversation", async () => {
  const [client, first, second] = await started(2);
  const [bob, carol] = await Promise.all([fixture.online(), fixture.online()]);
  expect(client.findAccountForDestJid(bob.jid)).toBe(first);
  await befriend(second.connection, bob);
  await bob.setPresence({ priority: 7 });
  carol.sendMessage({ to: second.jid, body: "hi" });
  await Promise.all([caughtUp(bob, second.connection), caughtUp(carol, second.connection)]);
  expect([bob, carol].map(({ jid }) => client.findAccountForDestJid(jid) === second)).toEqual([true, true]);
  expect(client.getContactsForJid(bob.jid).map(({ subscription }) => subscription)).toEqual(["both"]);
  expect(client.getPriorityPresenceForJid(bob.jid).priority).toBe(7);

  await client.disconnect();
  expect(client.findAccountForDestJid(bob.jid)).toBeUndefined();
  client.start();
  client.sendMessage({ to: bob.jid.bare, body: "sent before any roster is loaded" });
  expect((await bob.waitFor("message")).from.bare).toEqual(second.jid);
});

test("a conversation locks to the resource that wrote, and unlocks", async () => {
  const [client, { connection, jid: to }] = await started(1);
  const options = await fixture.account();
  const [desk, phone] = ["desk", "phone"].map((resource) => create({ ...options, resource }));
  await desk.connect();
  await befriend(connection, desk);
  await Promise.all([
    phone.connect(),
    connection.waitFor("presenceUpdate", { filter: ({ jid }) => jid.resource === "phone" }),
  ]);
  const moves = record(client, "trackedMessageDestination");
  const after = async (sender, action) => {
    await action;
    await caughtUp(sender, connection);
    const sent = vi.spyOn(connection, "sendMessage");
    await client.sendMessage({ to: options.jid, body: "where?" });
    return sent.mock.lastCall[0].to.resource;
  };
  expect(await after(desk)).toBeUndefined();
  expect(await after(desk, desk.sendMessage({ to, body: "a" }))).toBe("desk");
  expect(await after(phone, phone.sendMessage({ to, children: xml("received", "urn:xmpp:receipts") }))).toBe(
    "desk",
  );
  expect(await after(phone, phone.sendMessage({ to, body: "b" }))).toBe("phone");
  expect(await after(desk, desk.setPresence({ show: "away" }))).toBeUndefined();
  expect(await after(desk, desk.sendMessage({ to, body: "c" }))).toBe("desk");
  expect(
    await after(
      desk,
      desk.sendMessage({ to, children: xml("gone", "http://jabber.org/protocol/chatstates") }),
    ),
  ).toBeUndefined();
  expect(moves.map(({ resource }) => resource)).toEqual(["desk", "phone", undefined, "desk", undefined]);
});

test("setPresence outlasts an attempt that fails under it, and still refuses bad options", async () => {
  const client = newClient();
  const { password, ...options } = await fixture.account();
  const asked = new Promise((resolve) => {
    let isFirst = true;
    const credentials = () => {
      if (!isFirst) return { password };
      isFirst = false;
      return new Promise((_, reject) => resolve(reject));
    };
    client.addAccount({ ...options, credentials });
  });
  const failed = client.waitFor("connectError");
  client.start();
  const fail = await asked;
  expect((await failure(client.setPresence({ show: "asleep" }))).name).toBe("UsageError");
  const set = client.setPresence({ show: "away" });
  fail(new Error("The vault is down"));
  await Promise.all([set, failed]);

  const { connection } = await client.waitFor("connected");
  await caughtUp(connection, connection);
  expect(connection.roster.me.priorityPresence.show).toBe("away");
  expect(client.errors).toEqual([]);
});

test("setPresence reaches every account, and later ones", async () => {
  const [client] = await started(2);
  await client.setPresence({ show: "dnd", status: "busy" });
  expect((await failure(client.setPresence({ show: "asleep" }))).name).toBe("UsageError");
  client.addAccount(await fixture.account());
  await client.waitFor("connected");
  for (const { connection } of client.getAccounts()) {
    await caughtUp(connection, connection);
    expect(connection.roster.me.priorityPresence).toMatchObject({ show: "dnd", status: "busy" });
  }
});

test("a stored message waits for a listener that is added after start()", async () => {
  const client = newClient();
  const [bob, options, other] = await Promise.all([fixture.online(), fixture.account(), fixture.account()]);
  await bob.sendMessage({ to: options.jid, body: "stored" });
  const quick = client.addAccount(options);
  const arrived = quick.connection.waitFor("messageXml");
  client.addAccount({ ...other, preAuthentication: () => arrived });
  await client.start();
  expect((await client.waitFor("message")).body).toBe("stored");
});

test("a send that nobody awaits fails into error", async () => {
  const client = newClient();
  client.sendMessage({ to: "a@localhost", body: "x" });
  expect((await client.waitFor("error")).condition).toBe("not-connected");
  expect((await failure(client.sendMessage({ from: "b@localhost", to: "a@localhost" }))).message).toMatch(
    /not one of/,
  );
});

test("a presence that cannot be written is not kept for later accounts", async () => {
  const [client] = await started(1);
  await client.setPresence({ status: "fine" });
  expect((await failure(client.setPresence({ status: "\0" }))).name).toBe("SerializeError");
  const [{ connection }] = await Promise.all([
    client.waitFor("connected"),
    client.addAccount(await fixture.account()),
  ]);
  await caughtUp(connection, connection);
  expect([connection.roster.me.priorityPresence.status, client.errors]).toEqual(["fine", []]);
});

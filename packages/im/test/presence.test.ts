import { MemoryStore } from "@anyxmpp/core";
import { startRelay } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { befriend, caughtUp, create, failure, record, useServer } from "./support/fixture.js";

const fixture = useServer({ maxStanzaBytes: 100_000 });
const pair = () => Promise.all([fixture.online(), fixture.online()]);
const update = (im, filter) => im.waitFor("presenceUpdate", { filter });

test("the subscription handshake, step by step", async () => {
  const [alice, bob] = await pair();
  const contact = await alice.roster.add(bob.jid);
  const ask = async () =>
    (await Promise.all([bob.waitFor("subscriptionRequest"), contact.subscribe({ status: "it's me" })]))[0];

  const request = await ask();
  await caughtUp(bob, alice);
  expect([request.from, request.status, request.contact.isOnRoster, contact.subscriptionPending]).toEqual([
    alice.jid.bare,
    "it's me",
    false,
    true,
  ]);
  await Promise.all([alice.waitFor("contactUnsubscribed"), request.decline()]);

  await Promise.all([
    alice.waitFor("contactSubscribed"),
    update(alice, ({ current }) => current?.jid.equals(bob.jid)),
    ask().then((again) => again.accept()),
  ]);
  await caughtUp(alice, bob);
  expect([contact.subscription, contact.subscriptionPending, bob.roster.get(alice.jid).subscription]).toEqual(
    ["to", false, "from"],
  );

  await Promise.all([
    bob.waitFor("contactDidUnsubscribe"),
    update(alice, ({ current }) => !current),
    contact.unsubscribe(),
  ]);
  expect(contact.presences).toEqual([]);
});

test("presence is kept by resource, with priority, and old beside new", async () => {
  const account = await fixture.account();
  const [alice, desk] = [
    await fixture.online(),
    create({ ...account, resource: "desk", initialPresence: { priority: 5 } }),
  ];
  await desk.connect();
  await befriend(alice, desk);
  const phone = create({ ...account, resource: "phone" });
  await phone.setPresence({ priority: 1 });
  expect(await failure(phone.setPresence({ show: "bogus" }))).toMatchObject({ name: "UsageError" });
  await Promise.all([
    update(alice, ({ jid }) => jid.resource === "phone"),
    update(desk, ({ jid }) => jid.resource === "phone"),
    phone.connect(),
  ]);
  const contact = alice.roster.get(desk.jid);
  expect([contact.presences.length, contact.priorityPresence.jid.resource]).toEqual([2, "desk"]);
  expect([desk.roster.me.isMe, desk.roster.me.getPresence(phone.jid).priority]).toEqual([true, 1]);

  const changed = update(alice, ({ current }) => current?.show === "dnd");
  await phone.setPresence({ show: "dnd", status: { "": "busy", de: "besetzt" }, priority: 9 });
  const { previous, current } = await changed;
  expect([previous.priority, current.status, current.statuses.de, contact.priorityPresence]).toEqual([
    1,
    "busy",
    "besetzt",
    current,
  ]);

  await Promise.all([update(alice, (change) => !change.current), phone.disconnect()]);
  expect(contact.priorityPresence.jid.resource).toBe("desk");
});

test("contacts off the roster are bounded, and go when they leave", async () => {
  const alice = await fixture.online({ maxContactsOffRoster: 2 });
  const strangers = await Promise.all([1, 2, 3].map(() => fixture.online()));
  for (const stranger of strangers) {
    stranger.sendPresence({ to: alice.jid });
    await caughtUp(stranger, alice);
  }
  const known = () => strangers.map(({ jid }) => alice.roster.get(jid)?.isOnRoster);
  expect(known()).toEqual([undefined, false, false]);
  await Promise.all([update(alice, ({ current }) => !current), strangers[1].disconnect()]);
  expect([known(), alice.roster.contactsOffRoster.length]).toEqual([[undefined, undefined, false], 1]);
});

test("with no room for strangers, nothing of their presence is kept", async () => {
  const [alice, eve] = await Promise.all([fixture.online({ maxContactsOffRoster: 0 }), fixture.online()]);
  const updates = record(alice, "presenceUpdate");
  for (const status of ["a", "b"]) eve.sendPresence({ to: alice.jid, status });
  await caughtUp(eve, alice);
  const hers = updates.filter(({ jid }) => jid.equals(eve.jid));
  expect(hers.map(({ previous }) => previous)).toEqual([undefined, undefined]);
});

test("a new session leaves no stale presence, and restores ours", async () => {
  const account = await fixture.account();
  const relay = await startRelay(account.service);
  onTestFinished(() => relay.stop());
  const [alice, [bob, carol]] = [create({ ...account, service: relay.service }), await pair()];
  await alice.connect();
  await befriend(alice, bob);
  await befriend(alice, carol);
  await alice.sendPresence({ show: "away" });
  relay.refuse();
  relay.reset();
  await Promise.all([update(carol, ({ current }) => !current), fixture.server.endSessions(alice.jid.local)]);
  await bob.disconnect();
  relay.refuse(false);
  const [{ current }] = await Promise.all([
    update(carol, ({ jid }) => jid.equals(alice.jid)),
    update(alice, (change) => change.current?.jid.equals(carol.jid)),
  ]);
  expect([current.show, alice.roster.get(bob.jid).presences]).toEqual(["away", []]);
});

test("a session inherited from another process learns its contacts' presence", async () => {
  const [account, store, bob] = [await fixture.account(), new MemoryStore(), await fixture.online()];
  const first = create({ ...account, store, reconnect: false });
  await first.connect();
  await befriend(first, bob);
  // Dropping the link with nothing closed is what a crash looks like to the server and the store.
  first.configure({ inactivity: { readMs: 1 } });
  await first.waitFor("offline");
  const second = create({ ...account, store });
  await Promise.all([update(second, ({ current }) => current?.jid.equals(bob.jid)), second.connect()]);
  expect(second.jid).toEqual(first.jid);
});

test("refreshPresence repeats our presence through the hooks, and never makes us available", async () => {
  const im = await fixture.online({ initialPresence: false });
  const sent = record(im, "debugSend");
  const presences = () => sent.filter((text) => text.startsWith("<presence"));
  await im.refreshPresence();
  expect(presences()).toEqual([]);

  await im.setPresence({ status: "here" });
  im.beforeSend("presence", (presence) => presence.c("mood", { xmlns: "urn:example" }));
  await im.refreshPresence();
  await im.refreshPresence();
  const annotated = expect.stringContaining('<status>here</status><mood xmlns="urn:example"/></presence>');
  expect(presences().slice(1)).toEqual([annotated, annotated]);

  await im.sendPresence({ type: "unavailable" });
  await im.refreshPresence();
  expect(presences()).toHaveLength(4);
});

test("a presence that was refused is not the one that the next session repeats", async () => {
  const im = await fixture.online({ limits: { stanzaBytes: 5000 } });
  await im.setPresence({ status: "fine" });
  expect(await failure(im.setPresence({ status: "x".repeat(6000) }))).toMatchObject({
    condition: "too-large",
  });
  await im.disconnect();
  const sent = record(im, "debugSend");
  await im.connect();
  expect([sent.filter((text) => text.startsWith("<presence")), im.errors]).toEqual([
    [expect.stringContaining("<status>fine</status>")],
    [],
  ]);
});

test.each([true, false])(
  "a presence that the server throws us out for fails alone (retrieveRoster: %s)",
  async (retrieveRoster) => {
    const im = await fixture.online({ retrieveRoster });
    const refused = failure(im.setPresence({ status: "x".repeat(300_000) }));
    im.sendMessage({ to: im.jid.bare, body: "after" });
    const [error, message] = await Promise.all([refused, im.waitFor("message")]);
    expect([error.condition, message.body]).toEqual(["policy-violation", "after"]);
  },
);

test("a presence that cannot be sent, however it was sent, gives way to the initial one", async () => {
  const im = await fixture.online({ limits: { stanzaBytes: 5000 }, initialPresence: { status: "initial" } });
  await failure(im.sendPresence({ status: "x".repeat(6000) }));
  await im.disconnect();
  const [{ current }] = await Promise.all([update(im, (change) => change.current), im.connect()]);
  expect(current.status).toBe("initial");
});

test("a resource is found by the spelling that the server folded", async () => {
  const im = await fixture.user({ resource: "Ann ❤️" });
  await Promise.all([update(im, ({ current }) => current), im.connect()]);
  const found = ["Ann ❤️", "Ann ❤"].map((resource) => im.roster.me.getPresence(`${im.jid.bare}/${resource}`));
  expect(found.map((presence) => presence?.jid.key)).toEqual([im.jid.key, im.jid.key]);
});

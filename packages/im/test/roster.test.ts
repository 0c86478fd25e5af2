import { MemoryStore, NS, xml } from "@anyxmpp/core";
import { startRelay } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { befriend, caughtUp, create, failure, record, useEjabberd } from "./support/fixture.js";

const ejabberd = useEjabberd({ c2s: { max_stanza_size: 100_000 } });
const pair = () => Promise.all([ejabberd.online(), ejabberd.online()]);
const update = (im, filter) => im.waitFor("presenceUpdate", { filter });

test("a contact is live through add, update and remove, on every resource", async () => {
  const account = await ejabberd.account();
  const [desk, phone] = [create(account), create(account)];
  await Promise.all([desk.connect(), phone.connect()]);
  const pushed = phone.waitFor("rosterUpdate");
  const contact = await desk.roster.add("Bob@localhost/ignored", { name: "Bob <b>", groups: ["Work"] });
  const [theirs] = await pushed;
  expect([String(theirs.jid), theirs.name, theirs.groups, theirs.subscription]).toEqual([
    "bob@localhost",
    "Bob <b>",
    ["Work"],
    "none",
  ]);

  await Promise.all([
    contact.update({ addGroups: ["Home"] }),
    contact.update({ name: "", removeGroups: ["Work"] }),
  ]);
  expect(desk.roster.get("bob@localhost")).toBe(contact);
  expect([contact.name, contact.nickname, [...desk.roster.groups]]).toEqual([
    undefined,
    "bob",
    [["Home", [contact]]],
  ]);

  await Promise.all([phone.waitFor("rosterUpdate", { filter: () => !theirs.isOnRoster }), contact.remove()]);
  expect([desk.roster.get(contact.jid), desk.roster.size, theirs.subscription]).toEqual([
    undefined,
    0,
    "remove",
  ]);
  expect(await failure(desk.roster.add("a@@b"))).toMatchObject({ name: "JidError" });
});

test("a push from a stranger is refused", async () => {
  const [alice, eve] = await pair();
  const payload = xml("query", NS.roster, xml("item", { jid: "evil@localhost" }));
  expect(await failure(eve.sendIq({ type: "set", to: alice.jid, payload }))).toMatchObject({
    name: "StanzaError",
  });
  expect(alice.roster.size).toBe(0);
});

test("the cached roster stands when the server has nothing new, and is replaced when it has", async () => {
  const [account, store] = [await ejabberd.account(), new MemoryStore()];
  const session = async (options, work = () => {}) => {
    const im = create({ ...account, ...options });
    const received = record(im, "debugRecv");
    await im.connect();
    await work(im);
    await caughtUp(im, im);
    await im.disconnect();
    return {
      names: im.roster.contacts.map(({ name }) => name),
      sentRoster: received.join().includes("<item"),
    };
  };
  await session({ store }, (im) => im.roster.add("a@localhost", { name: "A" }));
  expect(await session({ store })).toEqual({ names: ["A"], sentRoster: false });
  await session({}, (im) =>
    Promise.all([im.roster.remove("a@localhost"), im.roster.add("b@localhost", { name: "B" })]),
  );
  expect(await session({ store })).toEqual({ names: ["B"], sentRoster: true });
  expect(await session({ store })).toEqual({ names: ["B"], sentRoster: false });
});

test("roster records of version 1 open, and a newer one is reported and kept", async () => {
  const account = await ejabberd.account();
  const first = create(account);
  await first.connect();
  await first.roster.add("a@localhost");
  await first.retrieveRoster();
  for (const [v, name, conditions] of [
    [1, "Cached", []],
    [2, undefined, ["newer-version"]],
  ]) {
    const store = new MemoryStore();
    const records = [
      [`roster/${account.jid}/version`, `{"v":1,"ver":"${first.roster.version}"}`],
      [
        `roster/${account.jid}/item/a@localhost`,
        `{"v":${v},"jid":"a@localhost","name":"Cached","groups":[],"subscription":"none","pending":false}`,
      ],
    ];
    await store.write(records);
    const im = create({ ...account, store });
    await im.connect();
    expect([im.roster.get("a@localhost").name, im.errors.map(({ condition }) => condition)]).toEqual([
      name,
      conditions,
    ]);
    expect([...(await store.read("roster/"))]).toEqual(records);
  }
});

test("the roster and presence can wait for the caller", async () => {
  const im = await ejabberd.user({ retrieveRoster: false, initialPresence: false });
  const sent = record(im, "debugSend");
  await im.connect();
  expect(sent.join()).not.toMatch(/<presence|jabber:iq:roster"/);
  expect([im.roster.isRetrieved, (await im.retrieveRoster()).isRetrieved]).toEqual([false, true]);
});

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
  const account = await ejabberd.account();
  const [alice, desk] = [
    await ejabberd.online(),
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
  const alice = await ejabberd.online({ maxContactsOffRoster: 2 });
  const strangers = await Promise.all([1, 2, 3].map(() => ejabberd.online()));
  for (const stranger of strangers) {
    stranger.sendPresence({ to: alice.jid });
    await caughtUp(stranger, alice);
  }
  const known = () => strangers.map(({ jid }) => alice.roster.get(jid)?.isOnRoster);
  expect(known()).toEqual([undefined, false, false]);
  await Promise.all([update(alice, ({ current }) => !current), strangers[1].disconnect()]);
  expect([known(), alice.roster.contactsOffRoster.length]).toEqual([[undefined, undefined, false], 1]);
});

test("a new session leaves no stale presence, and restores ours", async () => {
  const account = await ejabberd.account();
  const relay = await startRelay(account.service);
  onTestFinished(() => relay.stop());
  const [alice, [bob, carol]] = [create({ ...account, service: relay.service }), await pair()];
  await alice.connect();
  await befriend(alice, bob);
  await befriend(alice, carol);
  await alice.sendPresence({ show: "away" });
  relay.refuse();
  relay.reset();
  await Promise.all([
    update(carol, ({ current }) => !current),
    ejabberd.server.api("kick_user", { user: alice.jid.local, host: "localhost" }),
  ]);
  await bob.disconnect();
  relay.refuse(false);
  const [{ current }] = await Promise.all([
    update(carol, ({ jid }) => jid.equals(alice.jid)),
    update(alice, (change) => change.current?.jid.equals(carol.jid)),
  ]);
  expect([current.show, alice.roster.get(bob.jid).presences]).toEqual(["away", []]);
});

test("a session inherited from another process learns its contacts' presence", async () => {
  const [account, store, bob] = [await ejabberd.account(), new MemoryStore(), await ejabberd.online()];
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

test("a roster change that was pushed while the process was dead is in the cache afterwards", async () => {
  const [account, store] = [await ejabberd.account(), new MemoryStore()];
  const [first, other] = [create({ ...account, store, reconnect: false }), create(account)];
  await Promise.all([first.connect(), other.connect()]);
  first.configure({ inactivity: { readMs: 1 } });
  await first.waitFor("offline");
  await other.roster.add("a@localhost");
  // The resumed session replays the push while the cache is still being read.
  const second = create({ ...account, store });
  const pushed = second.waitFor("rosterUpdate");
  store.read = async (prefix) => {
    if (prefix.startsWith("roster/")) await pushed;
    return MemoryStore.prototype.read.call(store, prefix);
  };
  await second.connect();
  await second.disconnect();
  const third = create({ ...account, store });
  await third.connect();
  expect(third.roster.contacts.map(({ jid }) => String(jid))).toEqual(["a@localhost"]);
});

test("refreshPresence repeats our presence through the hooks, and never makes us available", async () => {
  const im = await ejabberd.online({ initialPresence: false });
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
  const im = await ejabberd.online({ limits: { stanzaBytes: 5000 } });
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
    const im = await ejabberd.online({ retrieveRoster });
    const refused = failure(im.setPresence({ status: "x".repeat(300_000) }));
    im.sendMessage({ to: im.jid.bare, body: "after" });
    const [error, message] = await Promise.all([refused, im.waitFor("message")]);
    expect([error.condition, message.body]).toEqual(["policy-violation", "after"]);
  },
);

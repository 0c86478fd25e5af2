import { MemoryStore, NS, xml } from "@anyxmpp/core";
import { blocking } from "@anyxmpp/im";
import { startScriptedServer } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { caughtUp, create, failure, record, useServer } from "./support/fixture.js";

const fixture = useServer();
const pair = () => Promise.all([fixture.online(), fixture.online()]);

test("a contact is live through add, update and remove, on every resource", async () => {
  const account = await fixture.account();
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
  const [account, store] = [await fixture.account(), new MemoryStore()];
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

test("the first contact that another device adds is seen at the next session", async () => {
  const account = await fixture.account();
  const [im, other] = [create(account), create(account)];
  await Promise.all([im.connect(), other.connect()]);
  await im.disconnect();
  await other.roster.add("a@localhost");
  await im.connect();
  expect(im.roster.size).toBe(1);
});

test("roster records of version 1 open, and a newer one is reported and kept", async () => {
  const account = await fixture.account();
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
  const im = await fixture.user({ retrieveRoster: false, initialPresence: false });
  const sent = record(im, "debugSend");
  await im.connect();
  expect(sent.join()).not.toMatch(/<presence|jabber:iq:roster"/);
  expect([im.roster.isRetrieved, (await im.retrieveRoster()).isRetrieved]).toEqual([false, true]);
});

test("a roster change that was pushed while the process was dead is in the cache afterwards", async () => {
  const [account, store] = [await fixture.account(), new MemoryStore()];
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

const setItem = (im, attrs) =>
  im.sendIq({ type: "set", payload: xml("query", NS.roster, xml("item", attrs)) });

test("an address that the server folds is one contact, here and in the store", async () => {
  const store = new MemoryStore();
  const im = await fixture.online({ store });
  const contact = await im.roster.add("weiß@localhost", { name: "W" });
  await contact.update({ addGroups: ["G"] });
  await im.retrieveRoster();
  expect([im.roster.contacts, contact.name, contact.groups]).toEqual([[contact], "W", ["G"]]);
  expect(im.roster.get("weiss@localhost")).toBe(contact);
  expect((await store.read(`roster/${im.jid.bare}/item/`)).size).toBe(1);
  await im.roster.remove("weiß@localhost");
  await im.disconnect();
  expect([im.roster.size, (await store.read(`roster/${im.jid.bare}/item/`)).size]).toEqual([0, 0]);
});

test("items that were stored under unfolded addresses are brought in line with the server", async () => {
  const [account, store] = [await fixture.account(), new MemoryStore()];
  const first = create(account);
  await first.connect();
  await first.roster.add("weiss@localhost", { name: "W" });
  await first.retrieveRoster();
  const item = (jid) => [
    `roster/${account.jid}/item/${jid}`,
    `{"v":1,"jid":"${jid}","name":"W","groups":[],"subscription":"none","pending":false}`,
  ];
  const version = [`roster/${account.jid}/version`, `{"v":1,"ver":"${first.roster.version}"}`];
  await store.write([version, ...["weiß@localhost", "weiss@localhost", "gruß@localhost"].map(item)]);
  const im = create({ ...account, store });
  await im.connect();
  await im.disconnect();
  expect([im.roster.size, im.errors]).toEqual([1, []]);
  expect(await store.read("roster/")).toEqual(new Map([item("weiss@localhost"), version]));
});

test("adding a contact again keeps what is left out, even before the roster is loaded", async () => {
  const account = await fixture.account();
  const [first, lazy, early] = [
    create(account),
    create({ ...account, retrieveRoster: false }),
    create(account),
  ];
  await Promise.all([first.connect(), lazy.connect()]);
  await first.roster.add("a@localhost", { name: "A", groups: ["G"] });
  const sent = record(lazy, "debugSend");
  const [contact] = await Promise.all([lazy.roster.add("a@localhost"), lazy.roster.add("b@localhost")]);
  expect([contact.name, contact.groups]).toEqual(["A", ["G"]]);
  expect(sent.filter((text) => text.includes('type="get"'))).toHaveLength(1);

  // What an earlier session loaded is out of date.
  await lazy.disconnect();
  await first.roster.add("a@localhost", { name: "B" });
  await lazy.connect();
  await contact.update({ addGroups: ["H"] });

  const [, added] = await Promise.all([early.connect(), early.roster.add("a@localhost")]);
  expect([added.name, added.groups.sort()]).toEqual(["B", ["G", "H"]]);
});

test("an address that strict parsing refuses is accepted back", async () => {
  const im = await fixture.online();
  await Promise.all([im.waitFor("rosterUpdate"), setItem(im, { jid: "a§b@localhost" })]);
  const [contact] = im.roster.contacts;
  const text = String(contact.jid);
  expect([im.roster.get(text), contact.getPresence(`${text}/x`)]).toEqual([contact, undefined]);
  expect(await im.roster.add(text, { name: "S" })).toBe(contact);
  await im.roster.remove(text);
  expect(im.roster.size).toBe(0);
});

test("an item with a resource, and a push from our bound address", async () => {
  const server = await startScriptedServer(async (peer) => {
    const jid = await peer.login();
    const push = (from, item) =>
      peer.send(
        `<iq type="set" id="p" from="${from}"><query xmlns="${NS.roster}"><item jid="${item}"/></query></iq>`,
      );
    for (let iq = await peer.next(); iq; iq = await peer.next()) {
      if (iq.attrs.type === "get") {
        push(`${jid}-other`, "eve@example.org");
        push(jid, "carl@example.org/phone");
      }
      if (iq.attrs.id !== "p") peer.send(`<iq type="result" id="${iq.attrs.id}"/>`);
    }
  });
  onTestFinished(() => server.stop());
  const im = create({ ...server.options, initialPresence: false });
  await im.connect();
  const [contact] = im.roster.contacts;
  expect(im.roster.contacts.map(({ jid }) => String(jid))).toEqual(["carl@example.org/phone"]);
  expect(im.roster.get(String(contact.jid))).toBe(contact);
  expect(await im.roster.add(String(contact.jid), { name: "Carl" })).toBe(contact);
  await im.roster.remove(String(contact.jid));
  expect(server.peers[0].received).toContain('<item jid="carl@example.org/phone" subscription="remove"/>');
});

test("a roster request that is never answered is named, with the option that helps", async () => {
  const server = await startScriptedServer((peer) => peer.login());
  onTestFinished(() => server.stop());
  const im = create({ ...server.options, initialPresence: false, iqTimeoutMs: 50 });
  await im.connect();
  expect(im.errors).toMatchObject([
    { name: "TimeoutError", message: expect.stringContaining("retrieveRoster") },
  ]);
});

test("the block list has one entry for an address that the server folds", async () => {
  const im = await fixture.online();
  await blocking(im).block(["weiß@localhost", "a§b@localhost", "straße.example"]);
  await caughtUp(im, im);
  const blocked = [
    "weiss@localhost/x",
    "weiß@localhost",
    "a§b@localhost",
    "a@straße.example/x",
    "weis@localhost",
  ];
  expect(blocked.map((jid) => blocking(im).isBlocked(jid))).toEqual([true, true, true, true, false]);
  const list = await blocking(im).list();
  expect([list.length, blocking(im).isBlocked("weiß@localhost")]).toEqual([3, true]);
  await blocking(im).unblock(list.map(String));
  expect(await blocking(im).list()).toEqual([]);
});

import { setTimeout as sleep } from "node:timers/promises";
import { MemoryStore, xml } from "@anyxmpp/core";
import { handleMessages, history, ImConnection, messages, rooms } from "@anyxmpp/im";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { numbers } from "../../core/test/support/traffic.js";
import { byServer, caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { lose, tell, withoutOfflineStorage } from "./support/recovery.js";
import { bodies, enter, flakyUser, newRoom, saying } from "./support/rooms.js";

// With no offline storage, whatever misses a session can only come from the archive.
const fixture = useServer({ archive: true, ...withoutOfflineStorage });

async function pair(options = {}) {
  const [alice, bob] = [await fixture.online(), await flakyUser(fixture, options)];
  alice.on("messageError", () => {});
  return { alice, bob, heard: record(bob.im, "message"), gaps: record(bob.im, "gap") };
}

/** Resolves when Bob is back, and has had what Alice sends then. */
async function mended(alice, bob, body = "last") {
  bob.mend();
  await bob.im.waitFor("streamReady");
  await Promise.all([saying(bob.im, body), tell(alice, bob.im.jid.bare, [body])]);
}

describe("after a lost session", () => {
  test("what was missed comes once, in order and ahead of what is live, to events and handlers", async () => {
    const { alice, bob, heard, gaps } = await pair();
    const [handled, everyOne] = [[], record(messages(bob.im), "message")];
    const handling = handleMessages(bob.im, ({ body }) => handled.push(body));
    await Promise.all([saying(bob.im, "2"), tell(alice, bob.im.jid.bare, numbers(3))]);
    await bob.cut();
    await tell(alice, bob.im.jid.bare, numbers(120, 3));
    await mended(alice, bob, "123");
    await handling.idle();
    expect([bodies(heard), handled, bodies(everyOne)]).toEqual(Array(3).fill(numbers(124)));
    expect(heard[3]).toMatchObject({
      source: "archive",
      chat: alice.jid.bare,
      author: { account: alice.jid.bare },
    });
    expect(bob.im.stats().recoveredMessages).toBe(heard.filter(({ source }) => source === "archive").length);
    expect(gaps).toEqual([]);
  });

  test("nothing comes that is older than our first session, ours, another device's or delivered", async () => {
    const [alice, account] = [await fixture.online(), await fixture.account()];
    alice.on("messageError", () => {});
    const phone = create({ ...account, resource: "phone" });
    await phone.connect();
    await tell(alice, account.jid, ["before"]);
    await caughtUp(alice, phone);
    const bob = await flakyUser({ ...fixture, account: () => account }, { limits: { repeatWindow: 0 } });
    const heard = record(bob.im, "message");
    for (const texts of [["a"], numbers(50)]) {
      await bob.cut();
      await phone.connect();
      await tell(alice, phone.jid, ["for the phone"]);
      await tell(phone, alice.jid, ["ours"]);
      await tell(alice, bob.im.jid.bare, texts);
      await caughtUp(alice, phone);
      await mended(alice, bob, `after ${texts[0]}`);
      await Promise.all([saying(bob.im, "139"), tell(alice, bob.im.jid, numbers(40, 100))]);
    }
    const live = numbers(40, 100);
    expect(bodies(heard)).toEqual(["a", "after a", ...live, ...numbers(50), "after 0", ...live]);
  });

  test.each([
    ["a negative priority", -1, -1],
    ["a lower priority than another device", 0, 5],
  ])("with %s, only what names this device comes", async (_, own, other) => {
    const [alice, account] = [await fixture.online(), await fixture.account()];
    alice.on("messageError", () => {});
    const bob = await flakyUser(
      { ...fixture, account: () => account },
      { initialPresence: { priority: own } },
    );
    const heard = record(bob.im, "message");
    await bob.cut();
    const phone = create({ ...account, initialPresence: { priority: other } });
    await phone.connect();
    await tell(alice, account.jid, ["bare"]);
    await tell(alice, bob.im.jid, ["full"]);
    await caughtUp(alice, phone);
    bob.mend();
    await saying(bob.im, "full");
    expect(bodies(heard)).toEqual(["full"]);
  });

  test("a private message and an invitation come through their own events", async () => {
    const address = newRoom();
    const [alice, bob] = [await enter(fixture, address, "alice"), await flakyUser(fixture)];
    const room = await rooms(bob.im).join(address, { nick: "bob" });
    lose(bob.im, "psst", "Come");
    await alice.room.sendPrivate("bob", "psst");
    const children = xml("x", { xmlns: "jabber:x:conference", jid: "den@conference.localhost" });
    await alice.im.sendMessage({ to: bob.im.jid.bare, body: "Come", children });
    await Promise.all([alice.room.send("done"), caughtUp(alice.im, bob.im)]);
    await bob.cut();
    bob.mend();
    const [message, invitation] = await Promise.all([
      room.waitFor("privateMessage"),
      rooms(bob.im).waitFor("invitation"),
    ]);
    expect([message.body, message.source, message.nick, invitation.room.local]).toEqual([
      "psst",
      "archive",
      "alice",
      "den",
    ]);
  });

  test("what an interceptor took does not come again", async () => {
    const { alice, bob, heard } = await pair({ limits: { repeatWindow: 0 } });
    bob.im.intercept((stanza) => stanza.getChildText("body") === "taken");
    await tell(alice, bob.im.jid, ["taken"]);
    await caughtUp(alice, bob.im);
    await bob.cut();
    await mended(alice, bob);
    expect(bodies(heard)).toEqual(["last"]);
  });

  test.each([
    ["an archive that is off for the account", {}, (im) => history(im).setArchiving("never")],
    ["recovery turned off", { recovery: false }, () => {}],
    ["a message older than maxAgeMs", { recovery: { maxAgeMs: 1 } }, () => {}],
  ])("%s is a gap, once", async (name, options, prepare) => {
    const startedMs = Date.now();
    const { alice, bob, heard, gaps } = await pair(options);
    await prepare(bob.im);
    await bob.cut();
    const cutMs = Date.now();
    await tell(alice, bob.im.jid.bare, ["lost"]);
    // Prosody counts whole seconds.
    if (name.includes("older")) await sleep(2100);
    bob.mend();
    await bob.im.waitFor("gap");
    await Promise.all([saying(bob.im, "next"), tell(alice, bob.im.jid, ["next"])]);
    expect([bodies(heard), gaps]).toEqual([["next"], [{ chat: undefined, since: expect.any(Date) }]]);
    expect(gaps[0].since.getTime()).toSatisfy((ms) => ms >= startedMs && ms <= cutMs);
  });

  test.each([-1, 1])("with no id to go on, a clock that is wrong by %i hour does no harm", async (hours) => {
    const [alice, account] = [await fixture.online(), await fixture.account()];
    alice.on("messageError", () => {});
    await tell(alice, account.jid, ["before"]);
    await sleep(byServer({ ejabberd: 1100, prosody: 2100 }));
    const { now } = Date;
    const spy = vi.spyOn(Date, "now").mockImplementation(() => now() + hours * 3_600_000);
    onTestFinished(() => spy.mockRestore());
    const store = new MemoryStore();
    const position = { v: 1, settled: [], names: [], timeMs: Date.now() };
    await store.write([[`recovery/${account.jid}/${account.jid}`, JSON.stringify(position)]]);
    await tell(alice, account.jid, ["missed"]);
    const bob = create({ ...account, store });
    const [message] = await Promise.all([bob.waitFor("message"), bob.connect()]);
    expect(message.body).toBe("missed");
  });
});

function numbered(n) {
  const order = `<order xmlns="urn:anyxmpp:order:0" id="x" n="${n}"/><origin-id xmlns="urn:xmpp:sid:0" id="${n}"/>`;
  return `<message type="chat"><body>${n}</body>${order}</message>`;
}

describe("a hole in a sender's order", () => {
  test("that fills late leaves the order right, though the archive has the messages swapped", async () => {
    const { alice, bob, heard, gaps } = await pair();
    const route = (n) =>
      fixture.server.sendStanza({ from: String(alice.jid), to: String(bob.im.jid), stanza: numbered(n) });
    await Promise.all([saying(bob.im, "0"), route(0)]);
    bob.relay.refuse();
    bob.relay.reset();
    await bob.im.waitFor("disconnect");
    for (const n of [3, 2, 1, 4]) await route(n);
    bob.mend();
    await saying(bob.im, "4");
    expect([bodies(heard), gaps]).toEqual([numbers(5), []]);
  });

  test("is filled from the archive, however much others have written since", async () => {
    const { alice, bob, heard, gaps } = await pair();
    const carol = await fixture.online();
    lose(bob.im, "b");
    await tell(alice, bob.im.jid.bare, ["a", "b"]);
    await Promise.all([saying(bob.im, "39"), tell(carol, bob.im.jid.bare, numbers(40))]);
    await Promise.all([saying(bob.im, "d"), tell(alice, bob.im.jid.bare, ["c", "d"])]);
    const hers = heard.filter(({ chat }) => chat.equals(alice.jid.bare));
    expect(hers.map(({ body, source }) => `${body} ${source}`)).toEqual([
      "a live",
      "b archive",
      "c live",
      "d live",
    ]);
    expect([heard.length, gaps]).toEqual([44, []]);
  });

  test("that the archive cannot fill is a gap in that chat", async () => {
    const { alice, bob, heard, gaps } = await pair();
    await Promise.all([saying(bob.im, "a"), tell(alice, bob.im.jid.bare, ["a"])]);
    await history(bob.im).setArchiving("never");
    lose(bob.im, "b");
    await Promise.all([bob.im.waitFor("gap"), saying(bob.im, "c"), tell(alice, bob.im.jid.bare, ["b", "c"])]);
    expect([bodies(heard), gaps]).toMatchObject([["a", "c"], [{ chat: alice.jid.bare }]]);
  });

  test("that is open at disconnect() is a gap, and holds nothing up", async () => {
    const { alice, bob, heard, gaps } = await pair({ closeTimeoutMs: 60_000 });
    lose(bob.im, "b");
    const arrived = bob.im.waitFor("stanza", { filter: (stanza) => stanza.getChildText("body") === "c" });
    tell(alice, bob.im.jid.bare, ["a", "b", "c"]);
    await arrived;
    await bob.im.disconnect();
    expect([bodies(heard), gaps.length]).toEqual([["a", "c"], 1]);
  });

  test("that a stranger keeps making up costs only a few queries", async () => {
    const { alice, bob, gaps } = await pair();
    const sent = record(bob.im, "debugSend");
    const from = `${alice.jid.bare}/other`;
    for (let n = 0; n <= 12; n += 2) {
      const stanza = numbered(n);
      await Promise.all([
        saying(bob.im, String(n)),
        fixture.server.sendStanza({ from, to: String(bob.im.jid), stanza }),
      ]);
    }
    await expect.poll(() => gaps).toHaveLength(6);
    expect(sent.filter((text) => text.includes("queryid"))).toHaveLength(5);
  });

  test("at a resumption is looked for on ejabberd, whoever sent the message", async () => {
    const { alice, bob, heard, gaps } = await pair();
    const sent = record(bob.im, "debugSend");
    lose(bob.im, "mislaid");
    await tell(alice, bob.im.jid.bare, ["mislaid"]);
    await caughtUp(alice, bob.im);
    bob.relay.reset();
    await bob.im.waitFor("sessionResumed");
    const expected = byServer({ ejabberd: ["mislaid"], prosody: [] });
    await caughtUp(bob.im, bob.im);
    await expect.poll(() => bodies(heard)).toEqual(expected);
    expect([sent.join().includes("urn:xmpp:mam"), gaps]).toEqual([expected.length > 0, []]);
  });
});

describe("across connect() and restarts", () => {
  async function restarted(account, store, prepare = () => {}) {
    const im = create({ ...account, store });
    const [heard, gaps] = [record(im, "message"), record(im, "gap")];
    prepare(im);
    await im.connect();
    return { im, heard, gaps };
  }

  test.each([
    ["a store brings", () => new MemoryStore(), ["meanwhile", "last"]],
    ["no store does not bring", () => undefined, ["last"]],
  ])("%s what was sent while we were stopped", async (_, makeStore, expected) => {
    const [alice, account] = [await fixture.online(), await fixture.account()];
    alice.on("messageError", () => {});
    const { im, heard, gaps } = await restarted(account, makeStore());
    await im.disconnect();
    await tell(alice, account.jid, ["meanwhile"]);
    await im.connect();
    await Promise.all([saying(im, "last"), tell(alice, account.jid, ["last"])]);
    expect([bodies(heard), gaps]).toEqual([expected, []]);
  });

  test("the position waits for a stage when the store does not take the message", async () => {
    const [alice, account, store] = [await fixture.online(), await fixture.account(), new MemoryStore()];
    const im = create({ ...account, store, storeIncoming: false });
    const gate = { open: () => {} };
    messages(im).addStage({
      name: "slow",
      incoming: () => new Promise((open) => Object.assign(gate, { open })),
    });
    await im.connect();
    const stored = async () =>
      im.stored().then(async () => [...(await store.read("recovery/")).values()].join());
    const [stanza] = await Promise.all([
      im.waitFor("stanza", { filter: (one) => one.getChild("body") }),
      tell(alice, account.jid, ["slow"]),
    ]);
    const { id } = stanza.getChild("stanza-id").attrs;
    await caughtUp(alice, im);
    expect(await stored()).not.toContain(id);
    gate.open();
    await expect.poll(stored).toContain(id);
  });

  test("a version 1 position is read, and a newer or damaged one refused", async () => {
    const [alice, account, store] = [await fixture.online(), await fixture.account(), new MemoryStore()];
    const first = await restarted(account, undefined);
    await Promise.all([saying(first.im, "3"), tell(alice, account.jid, numbers(4))]);
    await first.im.disconnect();
    const [after, , settled] = first.heard.map(({ stanzaId }) => stanzaId);
    const key = `recovery/${account.jid}/${account.jid}`;
    const value = `{"v":1,"after":"${after}","settled":["${settled}"],"names":["old"],"timeMs":${Date.now()},"priority":0}`;
    await store.write([[key, value]]);
    const { im, heard } = await restarted(account, store);
    await expect.poll(() => bodies(heard)).toEqual(["1", "3"]);
    await im.disconnect();
    for (const [bad, condition] of [
      ['{"v":2}', "newer-version"],
      ['{"v":1,"after":7}', "damaged"],
    ]) {
      await store.write([[key, bad]]);
      expect((await failure(restarted(account, store))).condition).toBe(condition);
    }
  });

  test("a position that the archive has dropped falls back on its time", async () => {
    const [alice, account, store] = [await fixture.online(), await fixture.account(), new MemoryStore()];
    alice.on("messageError", () => {});
    const position = { v: 1, after: "1", settled: [], names: [], timeMs: Date.now() };
    await store.write([[`recovery/${account.jid}/${account.jid}`, JSON.stringify(position)]]);
    await tell(alice, account.jid, ["kept"]);
    const { heard } = await restarted(account, store);
    await expect.poll(() => bodies(heard)).toEqual(["kept"]);
  });
});

test("live messages do not wait for an archive that never answers, nor does disconnect()", async () => {
  const { alice, bob, heard } = await pair();
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  bob.im.intercept((stanza) => /urn:xmpp:mam:2/.test(stanza));
  for (const [body, release] of [
    ["a", () => vi.advanceTimersByTime(10_000)],
    ["b", () => bob.im.disconnect()],
  ]) {
    await bob.cut();
    bob.mend();
    await bob.im.waitFor("streamReady");
    const arrived = bob.im.waitFor("stanza", { filter: (stanza) => stanza.getChildText("body") === body });
    await Promise.all([arrived, tell(alice, bob.im.jid.bare, [body])]);
    expect(bodies(heard)).not.toContain(body);
    await Promise.all([saying(bob.im, body), release()]);
  }
});

test("the results of the program's own archive query still reach it, and a wrong option is named", async () => {
  const { alice, bob } = await pair();
  await Promise.all([saying(bob.im, "a"), tell(alice, bob.im.jid, ["a"])]);
  const payload = xml("query", { xmlns: "urn:xmpp:mam:2", queryid: "mine" });
  const [result] = await Promise.all([
    bob.im.waitFor("notification"),
    bob.im.sendIq({ type: "set", payload }),
  ]);
  expect(result.element.getChild("result").attrs.queryid).toBe("mine");
  for (const recovery of ["yes", { maxAgeMs: -1 }, { maxAgeMs: "1" }])
    expect(() => new ImConnection({ jid: "a@localhost", password: "x", recovery })).toThrow(/maxAgeMs/);
});

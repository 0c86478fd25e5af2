import { MemoryStore, xml } from "@anyxmpp/core";
import { carbons, history, rooms } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { bodies, enter, flakyUser, newRoom } from "./support/rooms.js";

const fixture = useServer({ archive: true });
const numbers = (from, to) => Array.from({ length: to - from }, (_, i) => String(from + i));

async function all(messages) {
  const found = [];
  for await (const message of messages) found.push(message);
  return found;
}

async function tell(from, to, texts) {
  await Promise.all(texts.map((body) => from.sendMessage({ to: to.jid.bare, body })));
  await caughtUp(from, to);
}

describe("a query", () => {
  test("pages in both directions, with filters", async () => {
    const [alice, bob, carol] = [await fixture.online(), await fixture.online(), await fixture.online()];
    await tell(bob, alice, numbers(0, 25));
    await tell(alice, carol, ["out"]);
    const leaks = [record(alice, "message"), record(alice, "notification")];
    const find = async (query) => bodies(await all(history(alice).query({ pageSize: 10, ...query })));

    const whole = await all(history(alice).query({ pageSize: 10 }));
    expect(bodies(whole)).toEqual([...numbers(0, 25), "out"]);
    expect(whole[0]).toMatchObject({ direction: "received", peer: bob.jid, stamp: expect.any(Date) });
    expect(whole[25]).toMatchObject({ direction: "sent", peer: carol.jid.bare, archive: alice.jid.bare });
    expect(await find({ with: carol.jid.bare })).toEqual(["out"]);
    expect(await find({ after: whole[22].archiveId })).toEqual(["23", "24", "out"]);
    expect(await find({ before: whole[12].archiveId })).toEqual(numbers(0, 12).reverse());
    expect(await find({ newestFirst: true, limit: 12 })).toEqual(["out", ...numbers(14, 25).reverse()]);
    expect(await find({ limit: 0 })).toEqual([]);
    expect(await find({ end: new Date(2001, 0) })).toEqual([]);
    expect(await find({ start: new Date(Date.now() + 60_000) })).toEqual([]);
    expect(leaks).toEqual([[], []]);
    for (const bad of [{ pageSize: 0 }, { limit: -1 }, { start: "today" }, { after: new Date() }])
      expect((await failure(find(bad))).message).toContain(Object.keys(bad)[0]);
  });

  test("reads a room, whose ids are those of its live messages", async () => {
    const { im, room } = await enter(fixture, newRoom(), "alice");
    const live = record(room, "message");
    await Promise.all(numbers(0, 5).map((body) => room.send(body)));
    const found = await all(history(im).query({ room: room.jid, pageSize: 2 }));
    await expect.poll(() => live).toHaveLength(5);
    expect(found.map(({ archiveId }) => archiveId)).toEqual(live.map(({ stanzaId }) => stanzaId));
    expect((await failure(all(history(im).query({ room: newRoom() })))).condition).toBe("item-not-found");
  });

  test("finds nothing new once archiving is off", async () => {
    const [alice, bob] = [await fixture.online(), await fixture.online()];
    await history(alice).setArchiving("never");
    await tell(bob, alice, ["unkept"]);
    expect(await all(history(alice).query())).toEqual([]);
  });
});

describe("catching up", () => {
  test("goes on from the stored cursor in a later process", async () => {
    const options = { ...(await fixture.account()), store: new MemoryStore() };
    const [first, bob] = [create(options), await fixture.online()];
    await first.connect();
    await tell(bob, first, numbers(0, 6));
    for await (const { body } of history(first).catchUp()) if (body === "3") break;
    await first.disconnect();
    await bob.sendMessage({ to: options.jid, body: "6" });

    const second = create(options);
    await second.connect();
    expect(bodies(await all(history(second).catchUp({ pageSize: 2 })))).toEqual(numbers(3, 7));
    expect(await all(history(second).catchUp())).toEqual([]);
    expect(await all(history(second).catchUp({ cursor: "other" }))).toHaveLength(7);
  });

  test("gives again a message that the loop failed on, but not one that it aborted after", async () => {
    const [alice, bob] = [await fixture.online(), await fixture.online()];
    await tell(bob, alice, numbers(0, 4));
    const follow = async (handle, signal) => {
      for await (const { body } of history(alice).follow({ signal })) await handle(body);
    };
    await failure(follow((body) => body === "1" && Promise.reject(new Error("The disk is full."))));
    const [stop, seen] = [new AbortController(), []];
    const stopped = await failure(follow((body) => seen.push(body) === 2 && stop.abort(), stop.signal));
    expect([stopped.name, seen]).toEqual(["AbortError", ["1", "2"]]);
    expect(bodies(await all(history(alice).catchUp()))).toEqual(["3"]);
  });

  test("reads a version 1 cursor, and refuses a newer or damaged one", async () => {
    const store = new MemoryStore();
    const [alice, bob] = [await fixture.online({ store }), await fixture.online()];
    await tell(bob, alice, ["a", "b"]);
    const [{ archiveId }] = await all(history(alice).query());
    const key = `history/${alice.jid.bare}/${alice.jid.bare}/default`;
    await store.write([[key, `{"v":1,"id":"${archiveId}","stampMs":1700000000000}`]]);
    expect(bodies(await all(history(alice).catchUp()))).toEqual(["b"]);
    for (const [value, condition] of [
      ['{"v":2}', "newer-version"],
      ['{"v":1,"id":7}', "damaged"],
    ]) {
      await store.write([[key, value]]);
      expect((await failure(all(history(alice).catchUp()))).condition).toBe(condition);
    }
  });

  test("has no gap or repeat amid live messages and a lost session", async () => {
    const [alice, bob] = [await flakyUser(fixture), await fixture.online()];
    const send = (texts) =>
      Promise.all(texts.map((body) => bob.sendMessage({ to: alice.im.jid.bare, body })));
    await tell(bob, alice.im, numbers(0, 30));
    const seen = [];
    for await (const { body } of history(alice.im).follow({ pageSize: 7 })) {
      seen.push(body);
      if (body === "3") await send(numbers(30, 40));
      if (body === "39") send(numbers(40, 50));
      if (body === "45") {
        await alice.cut();
        await send(numbers(50, 60));
        alice.mend();
      }
      if (body === "59") {
        for (let i = 0; i < 2; i++) bob.sendMessage({ to: alice.im.jid, body: "60", originId: "resent" });
        send(["61"]);
      }
      if (body === "61") alice.im.disconnect();
    }
    expect(seen).toEqual(numbers(0, 62));
  });

  test("follows a room across a rejoin, until aborted", async () => {
    const address = newRoom();
    const alice = await enter(fixture, address, "alice");
    const bob = await flakyUser(fixture);
    await rooms(bob.im).join(address, { history: false });
    await alice.room.send("0");
    const controller = new AbortController();
    const seen = [];
    const loop = async () => {
      for await (const { body } of history(bob.im).follow({ room: address, signal: controller.signal })) {
        seen.push(body);
        if (body === "0") alice.room.send("1");
        if (body === "1") {
          expect((await failure(all(history(bob.im).catchUp({ room: address })))).message).toMatch(
            /Another loop/,
          );
          await bob.cut();
          await alice.room.send("2");
          bob.mend();
        }
        if (body === "2") alice.room.send("3");
        if (body === "3") controller.abort();
      }
    };
    expect((await failure(loop())).name).toBe("AbortError");
    expect(seen).toEqual(numbers(0, 4));
  });
});

test("carbons copy both directions on each session, and only from our own account", async () => {
  const account = await fixture.account();
  const [phone, laptop, bob] = [create(account), create(account), await fixture.online()];
  const [sent, received] = [record(carbons(laptop), "sent"), record(carbons(laptop), "received")];
  const direct = record(laptop, "message");
  await Promise.all([phone.connect(), laptop.connect()]);
  await laptop.disconnect();
  await laptop.connect();
  await caughtUp(laptop, laptop);

  await phone.sendMessage({ to: bob.jid, body: "out" });
  await bob.sendMessage({ to: phone.jid, body: "in" });
  await expect.poll(() => [bodies(sent), bodies(received)]).toEqual([["out"], ["in"]]);
  expect([sent[0].peer, received[0].peer]).toEqual([bob.jid, bob.jid]);
  const answer = bob.waitFor("message", { filter: ({ body }) => body === "more" });
  await sent[0].reply("more");
  await answer;

  const fake = xml("message", { xmlns: "jabber:client", from: "boss@localhost" }, xml("body", {}, "pay"));
  const children = xml("received", "urn:xmpp:carbons:2", xml("forwarded", "urn:xmpp:forward:0", fake));
  await bob.sendMessage({ to: laptop.jid, children });
  await caughtUp(bob, laptop);
  await carbons(laptop).disable();
  await phone.sendMessage({ to: bob.jid, body: "private" });
  await caughtUp(phone, laptop);
  expect([sent.length, received.length, direct, laptop.errors]).toEqual([1, 1, [], []]);

  await carbons(laptop).enable();
  const [copy] = await Promise.all([
    carbons(laptop).waitFor("sent"),
    phone.sendMessage({ to: bob.jid, body: "shared" }),
  ]);
  expect(copy.body).toBe("shared");
});

test("follow ends with disconnect()", async () => {
  const [alice, bob] = [await fixture.online(), await fixture.online()];
  await tell(bob, alice, ["only"]);
  const loop = history(alice).follow();
  expect((await loop.next()).value.body).toBe("only");
  await alice.disconnect();
  expect(await loop.next()).toMatchObject({ done: true });
});

import { MemoryStore } from "@anyxmpp/core";
import { Bot, messages, RoomMessage, rooms } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { numbers } from "../../core/test/support/traffic.js";
import { create, record, useServer } from "./support/fixture.js";
import { lose } from "./support/recovery.js";
import { archiving, bodies, enter, flakyUser, newRoom, saying } from "./support/rooms.js";

const fixture = useServer({ archive: true });
const say = (room, texts) => Promise.all(texts.map((body) => room.send(body)));

async function pair(hasArchive, options = {}) {
  const address = newRoom();
  const alice = (await enter(fixture, address, "alice", { config: archiving(hasArchive) })).room;
  await alice.send("before");
  const bob = await flakyUser(fixture);
  const room = await rooms(bob.im).join(address, { nick: ["bob", "bob2"], ...options });
  async function whileOut(action) {
    await Promise.all([alice.waitFor("occupantLeave"), bob.cut()]);
    await action();
    bob.mend();
    await room.waitFor("rejoined");
  }
  const gaps = () => all.filter(({ chat }) => chat);
  const all = record(bob.im, "gap");
  return { alice, bob, room, whileOut, heard: record(room, "message"), gaps };
}

describe("with an archive", () => {
  test.each([false, undefined])(
    "what was said comes once and in order, with history: %s",
    async (history) => {
      const { alice, bob, room, whileOut, heard, gaps } = await pair(true, { history });
      await whileOut(() => say(alice, numbers(5)));
      await Promise.all([saying(room, "9"), say(alice, numbers(5, 5))]);
      await whileOut(async () => {
        await say(alice, numbers(110, 10));
        alice.once("occupantJoin", () => say(alice, numbers(5, 120)));
      });
      await expect.poll(() => bodies(heard)).toEqual(numbers(125));
      expect(heard[0]).toBeInstanceOf(RoomMessage);
      expect(heard[0]).toMatchObject({
        source: "archive",
        nick: "alice",
        isHistory: false,
        occupant: undefined,
      });
      expect([gaps(), bob.im.stats().recoveredMessages >= 115]).toEqual([[], true]);
    },
  );

  test("what a history listener has had is not also a message", async () => {
    const { alice, room, whileOut, heard } = await pair(true, { history: { maxStanzas: 2 } });
    await room.waitFor("history");
    const old = record(room, "history");
    await whileOut(() => say(alice, numbers(5)));
    expect([bodies(old), bodies(heard)]).toEqual([["3", "4"], numbers(3)]);
  });

  test("a stage sees a missed message first as the one that is delivered", async () => {
    const { alice, bob, room, whileOut, heard } = await pair(true);
    const sources = [];
    messages(bob.im).addStage({
      name: "once",
      incoming: async ({ message }) => message.body === "missed" && sources.push(message.source),
    });
    await Promise.all([saying(room, "missed"), whileOut(() => alice.send("missed"))]);
    expect([sources[0], bodies(heard)]).toEqual(["archive", ["missed"]]);
  });

  test("a bot does not answer itself, even if it has lost its nick", async () => {
    const { alice, bob, room, whileOut } = await pair(true, { history: false });
    const handled = [];
    await new Bot(bob.im).otherwise((ctx) => handled.push(ctx.text)).start();
    lose(bob.im, "mine");
    const own = room.send("mine");
    await Promise.all([saying(alice, "mine"), bob.im.drained()]);
    await whileOut(async () => {
      await enter(fixture, room.jid, "bob");
      await alice.send("one");
    });
    await own;
    await whileOut(() => alice.send("two"));
    await expect.poll(() => handled).toEqual(["one", "two"]);
    expect(room.nick).toBe("bob2");
  });
});

describe("with no archive", () => {
  test("the replay supplies what follows a message that we had", async () => {
    const { alice, whileOut, heard, gaps } = await pair(false);
    await whileOut(() => say(alice, ["a", "a"]));
    await whileOut(() => say(alice, ["b"]));
    expect([bodies(heard), heard[0].source, gaps()]).toEqual([["a", "a", "b"], "archive", []]);
  });

  test.each([
    [{ maxStanzas: 2 }, ["3", "4"]],
    [false, []],
  ])("a replay of %j that does not reach back to us is a gap", async (history, expected) => {
    const { alice, room, whileOut, heard, gaps } = await pair(false, { history });
    await whileOut(() => say(alice, numbers(5)));
    expect([bodies(heard), gaps()]).toMatchObject([expected, [{ chat: room.jid }]]);
  });
});

describe("a restart with a store", () => {
  async function run(options, address) {
    const im = create(options);
    const [heard, gaps] = [record(rooms(im), "message"), record(im, "gap")];
    await im.connect();
    return { im, heard, gaps, room: await rooms(im).join(address, { nick: "bob" }) };
  }

  test.each([
    ["brings what was said meanwhile", true, () => {}, ["meanwhile", "last"], 0],
    ["brings nothing after leave()", true, (room) => room.leave(), ["last"], 0],
    ["is a gap if the room has no archive", false, () => {}, ["last"], 1],
  ])("%s", async (_, hasArchive, beforeStop, expected, gapCount) => {
    const address = newRoom();
    const alice = (await enter(fixture, address, "alice", { config: archiving(hasArchive) })).room;
    await alice.send("before");
    const options = { ...(await fixture.account()), store: new MemoryStore() };
    const first = await run(options, address);
    await Promise.all([saying(first.room, "had"), alice.send("had")]);
    await beforeStop(first.room);
    await first.im.disconnect();
    await alice.send("meanwhile");
    const { room, heard, gaps } = await run(options, address);
    await Promise.all([saying(room, "last"), alice.send("last")]);
    expect([bodies(heard), gaps.length]).toEqual([expected, gapCount]);
  });

  test("brings what an inherited session held before the room was joined again", async () => {
    const address = newRoom();
    const alice = (await enter(fixture, address, "alice")).room;
    const [account, store] = [await fixture.account(), new MemoryStore()];
    const first = await flakyUser({ ...fixture, account: () => account }, { store, reconnect: false });
    await rooms(first.im).join(address, { nick: "bob" });
    first.relay.reset();
    await first.im.waitFor("offline");
    await say(alice, numbers(3));
    const { heard } = await run({ ...account, store }, address);
    await expect.poll(() => bodies(heard)).toEqual(numbers(3));
  });
});

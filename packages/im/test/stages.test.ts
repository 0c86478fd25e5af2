import { MemoryStore, xml } from "@anyxmpp/core";
import { Bot, Client, carbons, corrections, history, messages, receipts, rooms } from "@anyxmpp/im";
import { describe, expect, onTestFinished, test } from "vitest";
import { caughtUp, create, failure, noDns, record, useServer } from "./support/fixture.js";
import { bodies, enter, flakyUser, newRoom, saying } from "./support/rooms.js";
import { scramble, scrambler } from "./support/scrambler.js";

const fixture = useServer({ archive: true });
const numbers = (count) => Array.from({ length: count }, (_, index) => `n${index}`);
const never = () => new Promise(() => {});

async function user(options = {}) {
  const im = await fixture.user(options);
  scrambler(im);
  await im.connect();
  return im;
}

async function all(iterable) {
  const found = [];
  for await (const item of iterable) found.push(item);
  return found;
}

describe("an asynchronous stage", () => {
  test("transforms direct, carbon, archive, room and private messages, in order", async () => {
    const account = await fixture.account();
    const [alice, laptop, bob] = [await user(account), await user(account), await user()];
    await carbons(laptop).enable();
    const wire = record(alice, "debugSend");
    const [direct, copies] = [record(bob, "message"), record(carbons(laptop), "sent")];
    const texts = numbers(20);
    await Promise.all([
      saying(bob, "n19"),
      saying(carbons(laptop), "n19", "sent"),
      ...texts.map((body) => alice.sendMessage({ to: bob.jid, body })),
    ]);
    const archived = await all(history(bob).query({ pageSize: 7 }));
    expect([direct, copies, archived].map(bodies)).toEqual([texts, texts, texts]);
    expect([direct, copies, archived].map(([{ source, encryption }]) => [source, encryption.kind])).toEqual([
      ["live", "hex"],
      ["carbon", "hex"],
      ["archive", "hex"],
    ]);

    const address = newRoom();
    const [mine, theirs] = [
      await rooms(alice).join(address, { nick: "a" }),
      await rooms(bob).join(address, { nick: "b" }),
    ];
    const heard = record(theirs, "message");
    await Promise.all([saying(theirs, "n19"), ...texts.map((body) => mine.send(body))]);
    await Promise.all([saying(theirs, "psst", "privateMessage"), mine.sendPrivate("b", "psst")]);
    await Promise.all([
      saying(bob, "raw"),
      alice.send(xml("message", { to: bob.jid }, xml("body", {}, "raw"))),
    ]);
    expect([heard, await all(history(bob).query({ room: address }))].map(bodies)).toEqual([texts, texts]);
    expect(wire.join()).toContain(scramble("psst"));
    expect(wire.join()).not.toMatch(/>(n\d+|psst|raw)</);
  });

  test.each([
    ["no store", () => undefined],
    ["a store", () => new MemoryStore()],
  ])("keeps each chat's order through link cuts, with %s", async (_, store) => {
    const [alice, bob] = [
      await flakyUser(fixture, { store: store() }),
      await flakyUser(fixture, { store: store() }),
    ];
    const address = newRoom();
    for (const { im } of [alice, bob]) scrambler(im);
    const [mine, theirs] = [await rooms(alice.im).join(address), await rooms(bob.im).join(address)];
    const [direct, heard] = [record(bob.im, "message"), record(theirs, "message")];
    scrambler(alice.im).outgoing = (text) => text === "n20" && alice.relay.reset();
    const cuts = new Set(["n35", "n70"]);
    scrambler(bob.im).incoming = (text) => cuts.delete(text) && bob.relay.reset();
    const texts = numbers(90);
    await Promise.all(
      texts.flatMap((body) => [alice.im.sendMessage({ to: bob.im.jid, body }), mine.send(body)]),
    );
    await expect.poll(() => [direct.length, heard.length]).toEqual([90, 90]);
    expect([bodies(direct), bodies(heard)]).toEqual([texts, texts]);
    expect(bodies(await all(history(bob.im).query({ room: address })))).toEqual(texts);
    await expect
      .poll(async () => (await bob.im.store?.read(`inbox/${bob.im.jid.bare}/staged/`))?.size ?? 0)
      .toBe(0);
  });

  test("sends nothing when it throws, and the chat goes on", async () => {
    const [alice, bob] = [await user(), await user()];
    const room = await rooms(alice).join(newRoom());
    const [wire, heard] = [record(alice, "debugSend"), record(bob, "message")];
    scrambler(alice).outgoing = (text) => text === "secret" && Promise.reject(new Error("no key"));
    const to = bob.jid;
    const failed = [
      alice.sendMessage({ to, body: "secret" }),
      room.send("secret"),
      corrections(alice).send(to, "x", "secret"),
    ].map(failure);
    await Promise.all([alice.sendMessage({ to, body: "next" }), room.send("next"), saying(bob, "next")]);
    for (const error of await Promise.all(failed))
      expect(error).toMatchObject({
        name: "ProcessingError",
        condition: "stage-failed",
        cause: { message: "no key" },
      });
    expect(bodies(heard)).toEqual(["next"]);
    expect(wire.join()).not.toMatch(new RegExp(`secret|${scramble("secret")}`));
  });

  test("that throws or hangs gives a typed error for that message, while other chats do not wait", async () => {
    const [alice, carol, bob] = [await fixture.online(), await fixture.online(), await fixture.online()];
    let signal;
    const act = (text, context) => {
      if (text === "throw") throw new Error("broken");
      if (text === "hang") signal = context.signal;
      return text === "hang" ? never() : undefined;
    };
    messages(bob).addStage({
      name: "moody",
      timeoutMs: 2000,
      incoming: (incoming) => act(incoming.message.body, incoming),
      outgoing: (outgoing) => act(outgoing.element.getChildText("body"), outgoing),
    });
    const heard = record(bob, "message");
    const hung = failure(bob.sendMessage({ to: alice.jid, body: "hang" }));
    const behind = Promise.all([saying(alice, "behind"), bob.sendMessage({ to: alice.jid, body: "behind" })]);
    for (const body of ["throw", "hang", "after"]) alice.sendMessage({ to: bob.jid, body });
    await Promise.all([saying(bob, "after"), carol.sendMessage({ to: bob.jid, body: "other" }), behind]);
    expect(bodies(heard)).toEqual(["other", "after"]);
    expect(bob.errors.map(({ condition, received }) => `${condition} ${received.body}`)).toEqual([
      "stage-failed throw",
      "stage-timeout hang",
    ]);
    expect([(await hung).condition, signal.aborted]).toEqual(["stage-timeout", true]);
  });

  test("serves the bot, Client, receipts and a send just before disconnect()", async () => {
    const bot = new Bot(await fixture.user()).otherwise((ctx) => ctx.reply(`re ${ctx.text}`));
    scrambler(bot.connection);
    receipts(bot.connection).shouldAnswer = () => true;
    await bot.start();
    const client = new Client({ resolver: noDns });
    onTestFinished(() => client.disconnect());
    const { connection } = client.addAccount(await fixture.account());
    scrambler(connection);
    await client.start();
    const to = bot.connection.jid;
    const [answer] = await Promise.all([
      client.waitFor("message"),
      client.sendMessage({ to, body: "one", encrypt: true }),
    ]);
    expect([answer.body, answer.encryption]).toEqual(["re one", { kind: "hex" }]);
    await receipts(connection).deliver({ to, body: "two" });
    const [, id] = await Promise.all([
      saying(bot.connection, "last"),
      connection.sendMessage({ to, body: "last" }),
      client.disconnect(),
    ]);
    expect(id).toEqual(expect.any(String));
  });

  test.each([
    ["the store", true],
    ["the server", false],
  ])("leaves a message that it has not finished to %s", async (_, storeIncoming) => {
    const [store, alice] = [new MemoryStore(), await user()];
    const options = { ...(await fixture.account()), resource: "one", storeIncoming };
    const bob = await flakyUser({ ...fixture, account: () => options }, { store, reconnect: false });
    let reached;
    const isStuck = new Promise((resolve) => {
      reached = resolve;
    });
    scrambler(bob.im).incoming = () => reached() ?? never();
    await Promise.all([isStuck, alice.sendMessage({ to: bob.im.jid, body: "stuck" })]);
    await caughtUp(alice, bob.im);
    await bob.im.sendPresence();
    // What the disk holds when the process dies.
    const disk = new MemoryStore();
    await disk.write([...(await store.read(""))]);
    bob.relay.reset();
    expect([...(await disk.read("")).values()].join().includes(scramble("stuck"))).toBe(storeIncoming);

    const successor = create({ ...options, store: disk });
    scrambler(successor);
    const heard = record(successor, "message");
    await Promise.all([saying(successor, "stuck"), successor.connect()]);
    await Promise.all([saying(successor, "next"), alice.sendMessage({ to: successor.jid, body: "next" })]);
    expect(bodies(heard)).toEqual(["stuck", "next"]);
  });
});

test("a message that must be encrypted is not sent in clear, nor is the answer to one", async () => {
  const [alice, bob] = [await user(), await fixture.online()];
  const remove = messages(bob).addStage({
    name: "reader",
    incoming: ({ message, replace }) => replace(message.element, { encryption: { kind: "hex" } }),
  });
  const [message] = await Promise.all([
    bob.waitFor("message"),
    alice.sendMessage({ to: bob.jid, body: "hi" }),
  ]);
  remove();
  const wire = record(bob, "debugSend");
  for (const send of [
    message.reply("clear"),
    bob.sendMessage({ to: alice.jid, body: "clear", encrypt: true }),
  ].map(failure))
    expect((await send).message).toMatch(/must be encrypted/);
  expect(wire.join()).not.toContain("clear");
});

test("a synchronous stage leaves the path synchronous, and a feature hears only of its element", async () => {
  const [alice, bob] = [await fixture.online(), await fixture.online()];
  const trace = [];
  messages(bob).addStage({
    name: "filter",
    incoming: ({ message, drop }) => message.body === "spam" && drop(),
  });
  messages(bob).onElement("urn:example:dice", (_, { attrs }) => trace.push(`dice ${attrs.eyes}`));
  bob.on("messageXml", () => queueMicrotask(() => trace.push("later")));
  bob.on("message", ({ body }) => trace.push(body));
  for (const [body, children] of [
    ["spam"],
    ["plain"],
    ["roll", xml("dice", { xmlns: "urn:example:dice", eyes: 4 })],
  ]) {
    await alice.sendMessage({ to: bob.jid, body, children });
    await caughtUp(alice, bob);
  }
  expect(trace).toEqual(["later", "plain", "later", "dice 4", "roll", "later"]);
  expect(() => messages(bob).addStage({ name: "filter" })).toThrow(/name/);
});

test("one subscription yields every message of every chat once, with who wrote it and where", async () => {
  const account = await fixture.account();
  const [me, phone, bob] = [create(account), create(account), await fixture.online()];
  const address = newRoom();
  const owner = await enter(fixture, address, "owner", { config: { anonymous: false } });
  await owner.room.send("before");
  await bob.sendMessage({ to: account.jid, body: "stored" });
  await caughtUp(bob, bob);
  carbons(me);
  await me.connect();
  const seen = record(messages(me), "message");
  const next = (body, send) => Promise.all([saying(messages(me), body), send()]);
  await next("stored", () => {});
  await phone.connect();
  await next("live", () => bob.sendMessage({ to: me.jid, body: "live" }));
  await next("mine", () => me.sendMessage({ to: bob.jid, body: "mine" }));
  await failure(me.sendMessage({ to: bob.jid, body: "\0" }));
  await next("from the phone", () => phone.sendMessage({ to: bob.jid, body: "from the phone" }));
  await next("to the phone", () => bob.sendMessage({ to: phone.jid, body: "to the phone" }));
  await next("before", () => rooms(me).join(address, { nick: "me" }));
  const room = rooms(me).get(address);
  await next("hello", () => me.sendMessage({ to: address, body: "hello" }));
  await next("psst", () => room.sendPrivate("owner", "psst"));
  await next("psst back", () => owner.room.sendPrivate("me", "psst back"));
  await me.disconnect();
  await Promise.all([saying(room, "hello", "history"), me.connect()]);
  await next("welcome", () => owner.room.send("welcome"));

  const names = new Map([
    [account.jid, "me"],
    [String(bob.jid.bare), "bob"],
    [String(owner.im.jid.bare), "owner"],
    [address, "room"],
  ]);
  const name = (jid) => jid && names.get(String(jid.bare)) + (jid.resource ? `/${jid.resource}` : "");
  expect(
    seen.map(({ text, chat, author, isOwn, source }) => [
      text,
      name(chat),
      name(author.account) ?? author.nick,
      isOwn,
      source,
    ]),
  ).toEqual([
    ["stored", "bob", "bob", false, "offline"],
    ["live", "bob", "bob", false, "live"],
    ["mine", "bob", "me", true, "live"],
    ["from the phone", "bob", "me", true, "carbon"],
    ["to the phone", "bob", "bob", false, "carbon"],
    ["before", "room", "owner", false, "roomHistory"],
    ["hello", "room", "me", true, "live"],
    ["psst", "room/owner", "me", true, "live"],
    ["psst back", "room/owner", "owner", false, "live"],
    ["welcome", "room", "owner", false, "live"],
  ]);
});

test("a send that waits for a stage ends when the connection does", async () => {
  const im = await fixture.online({ closeTimeoutMs: 20 });
  const signals = [];
  const outgoing = ({ signal }) => new Promise(() => signals.push(signal));
  messages(im).addStage({ name: "stuck", timeoutMs: 0, outgoing });
  const sends = ["one", "two"].map((body) => failure(im.sendMessage({ to: im.jid, body })));
  await im.disconnect();
  expect((await Promise.all(sends)).map(({ condition }) => condition)).toEqual(["closed", "closed"]);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});

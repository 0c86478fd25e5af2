import { xml } from "@anyxmpp/core";
import { Bot, carbons, history, rooms } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { bodies, enter, flakyUser, newRoom, saying } from "./support/rooms.js";

const fixture = useServer({ archive: true });

async function setUp(options = {}, define = (bot) => bot.otherwise((ctx) => ctx.reply(`re ${ctx.text}`))) {
  const bot = new Bot(await fixture.user(), options);
  define(bot);
  await bot.start();
  return bot;
}

async function ask(user, bot, body) {
  const answer = user.waitFor("message");
  await user.sendMessage({ to: bot.connection.jid.bare, body });
  return (await answer).body;
}

test("routes to commands, then patterns, then the rest, inside middleware", async () => {
  const trace = [];
  const bot = await setUp({}, (bot) =>
    bot
      .use(async (ctx, next) => {
        trace.push(`in ${ctx.text}`);
        await (ctx.text === "!add secret" ? ctx.reply("stopped") : next());
        trace.push("out");
      })
      .command(["add", "sum"], (ctx) => ctx.reply(`${ctx.command} ${ctx.args.join("+")} [${ctx.rest}]`))
      .hears(/add (\w+)/g, (ctx) => ctx.reply(`heard ${ctx.match[1]}`))
      .otherwise((ctx) => ctx.reply(`what, ${ctx.name}?`)),
  );
  const user = await fixture.online();
  for (const [body, answer] of [
    ["!add 1  2", "add 1+2 [1  2]"],
    [" !SUM\n3", "sum 3 [3]"],
    ["add tea", "heard tea"],
    ["add tea", "heard tea"],
    ["!constructor", `what, ${user.jid.local}?`],
    ["!add secret", "stopped"],
  ])
    expect(await ask(user, bot, body)).toBe(answer);
  expect(trace.slice(0, 3)).toEqual(["in !add 1  2", "out", "in !SUM\n3"]);
});

test("answers in rooms and in private, but not its echo or history", async () => {
  const address = newRoom();
  const { room } = await enter(fixture, address, "alice");
  await room.send("old");
  const flaky = await flakyUser(fixture);
  const bot = new Bot(flaky.im, { rooms: [{ room: address, history: { maxStanzas: 9 } }], nick: "bot" });
  const handled = [];
  bot.otherwise((ctx) => handled.push(ctx.text) && ctx.reply(`re ${ctx.text} ${ctx.name}`));
  await bot.start();
  await Promise.all([saying(room, "re one alice"), room.send("one")]);
  await Promise.all([saying(room, "re two alice", "privateMessage"), room.sendPrivate("bot", "two")]);

  const back = rooms(flaky.im).get(address).waitFor("rejoined");
  await flaky.im.disconnect();
  await room.send("missed");
  await flaky.im.connect();
  await back;
  await Promise.all([saying(room, "re three alice"), room.send("three")]);
  expect(handled).toEqual(["one", "two", "three"]);
});

test("answers what was stored for it, but no copy, error, headline or message of its own", async () => {
  const account = await fixture.account();
  const user = await fixture.online();
  await user.sendMessage({ to: account.jid, body: "stored" });
  const bot = new Bot(create(account));
  const { connection } = bot;
  const handled = [];
  bot.otherwise((ctx) => handled.push(ctx.text) && ctx.reply("ok"));
  carbons(connection);
  await Promise.all([user.waitFor("message"), bot.start()]);

  const twin = create(account);
  await twin.connect();
  const copy = carbons(connection).waitFor("received");
  await user.sendMessage({ to: twin.jid, body: "for the twin" });
  await copy;
  await twin.sendMessage({ to: connection.jid, body: "myself" });
  await caughtUp(twin, connection);
  for (const type of ["error", "headline"]) await user.sendMessage({ to: connection.jid, type, body: type });
  const children = xml("retract", { xmlns: "urn:xmpp:message-retract:1", id: "x" });
  await user.sendMessage({ to: connection.jid, body: "fallback", children });
  for await (const message of history(connection).query()) expect(message.archiveId).toBeDefined();
  await ask(user, bot, "last");
  expect(handled).toEqual(["stored", "last"]);
});

test("keeps order within a conversation, runs others meanwhile, and survives a handler", async () => {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const bot = await setUp({}, (bot) =>
    bot
      .use((_, next) => void next())
      .command("slow", (ctx) => held.then(() => ctx.reply("slow")))
      .command("fail", () => Promise.reject(new Error("oops")))
      .otherwise((ctx) => ctx.reply(ctx.text)),
  );
  const errors = record(bot, "error");
  const [alice, bob] = [await fixture.online(), await fixture.online()];
  const heard = record(alice, "message");
  for (const body of ["!slow", "!fail", "quick"]) alice.sendMessage({ to: bot.connection.jid, body });
  await caughtUp(alice, bot.connection);
  expect([await ask(bob, bot, "other"), heard]).toEqual(["other", []]);

  const [last, stopped] = [saying(alice, "quick"), bot.stop()];
  release();
  await Promise.all([last, stopped]);
  expect(bodies(heard)).toEqual(["slow", "quick"]);
  await expect.poll(() => errors).toMatchObject([{ name: "ListenerError", cause: { message: "oops" } }]);
});

test("admits only the allowed, by account and never by nick", async () => {
  const [boss, eve] = [await fixture.online(), await fixture.online()];
  const address = newRoom();
  const bot = await setUp({ allow: [boss.jid.bare], subscriptions: "mutual", rooms: [address] });
  const ignored = record(bot, "ignored");
  const eveRoom = await rooms(eve).join(address, { nick: boss.jid.local });
  const bossRoom = await rooms(boss).join(address, { nick: "b" });
  await eve.sendMessage({ to: bot.connection.jid, body: "direct" });
  await eveRoom.send("public");
  await Promise.all([saying(bossRoom, "re hi"), bossRoom.send("hi")]);
  expect(await ask(boss, bot, "hello")).toBe("re hello");
  expect(ignored.map(({ reason, context }) => `${reason} ${context.text}`)).toEqual([
    "notAllowed direct",
    "notAllowed public",
  ]);

  const answers = [eve.waitFor("contactUnsubscribed"), boss.waitFor("subscriptionRequest")];
  for (const user of [eve, boss]) await user.sendPresence({ to: bot.connection.jid.bare, type: "subscribe" });
  await Promise.all(answers);
  await expect.poll(() => boss.roster.get(bot.connection.jid).subscription).toBe("to");
});

test("limits each sender apart, and counts a backlog by when it was sent", async () => {
  const bot = await setUp({ rateLimit: { messages: 2, perMs: 60_000 } });
  const ignored = record(bot, "ignored");
  const [alice, bob] = [await fixture.online(), await fixture.online()];
  const to = bot.connection.jid;
  for (const body of ["1", "2", "3"]) alice.sendMessage({ to, body });
  await caughtUp(alice, bot.connection);
  const last = saying(bob, "re 4");
  for (const day of "1234") {
    const children = xml("delay", { xmlns: "urn:xmpp:delay", stamp: `2020-01-0${day}T00:00:00Z` });
    bob.sendMessage({ to, body: day, children });
  }
  await last;
  expect(ignored).toMatchObject([{ reason: "rateLimit", context: { text: "3", sender: alice.jid.bare } }]);
});

test("names a wrong option, and does not stay half started", async () => {
  const im = await fixture.user();
  for (const options of [
    { allow: "a@b" },
    { rooms: "r@c" },
    { subscriptions: "yes" },
    { rateLimit: {} },
    { prefix: 1 },
  ])
    expect(() => new Bot(im, options)).toThrow(Object.keys(options)[0]);
  expect(() => new Bot(im).command("!ping", () => {})).toThrow(/without the prefix/);

  const address = newRoom();
  await enter(fixture, address, "owner", { config: { password: "x" } });
  expect((await failure(new Bot(im, { rooms: [address] }).start())).condition).toBe("not-authorized");
  expect(im.state).toBe("offline");
  const wrong = await fixture.user({ password: "wrong" });
  expect((await failure(new Bot(wrong, { rooms: [address] }).start())).name).toBe("AuthError");
  expect(wrong.errors).toEqual([]);
});

test("stops without waiting for a handler if told to, and ends loops over its events", async () => {
  const bot = await setUp({}, (bot) =>
    bot.otherwise((ctx) => ctx.reply("busy").then(() => new Promise(() => {}))),
  );
  await ask(await fixture.online(), bot, "work");
  const next = bot.events("ignored").next();
  await bot.stop({ timeoutMs: 0 });
  expect([bot.connection.state, (await next).done]).toEqual(["offline", true]);
});

test("a second start() waits until the bot is back in its room, or is refused", async () => {
  const address = newRoom();
  const owner = await enter(fixture, address, "owner");
  const bot = await setUp({ rooms: [address] });
  await bot.stop();
  await bot.start();
  expect(rooms(bot.connection).get(address).state).toBe("joined");
  await bot.stop();
  await owner.room.ban(bot.connection.jid);
  expect((await failure(bot.start())).condition).toBe("forbidden");
});

test("a handler that fails is reported, and the conversation goes on", async () => {
  const bot = await setUp({}, (bot) =>
    bot.command("fail", () => Promise.reject(new Error("oops"))).otherwise((ctx) => ctx.reply("still here")),
  );
  const [user, errors] = [await fixture.online(), record(bot, "error")];
  user.sendMessage({ to: bot.connection.jid.bare, body: "!fail" });
  expect(await ask(user, bot, "hello")).toBe("still here");
  expect(errors).toMatchObject([{ name: "ListenerError", cause: { message: "oops" } }]);
  await bot[Symbol.asyncDispose]();
  expect(bot.connection.state).toBe("offline");
});

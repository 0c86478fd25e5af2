import { FileStore, MemoryStore } from "@anyxmpp/core";
import { handleMessages, messages, rooms } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { runProgram, temporaryFile } from "../../core/test/support/process.js";
import { numbers } from "../../core/test/support/traffic.js";
import { caughtUp, create, record, useServer } from "./support/fixture.js";
import { tell } from "./support/recovery.js";
import { bodies, enter, newRoom, saying } from "./support/rooms.js";

// With no archive, only the store can bring a message back.
const fixture = useServer({ archive: false });

const BOT = `
  import { setTimeout as sleep } from "node:timers/promises";
  import { Bot, messages } from "${new URL("../dist/index.js", import.meta.url).href}";
  const { path, workMs = 100, hasStage, ...options } = input;
  const bot = new Bot({ ...options, store: new core.FileStore(path), nick: "bot" });
  if (hasStage)
    messages(bot.connection).addStage({
      name: "mark",
      async incoming({ message, replace }) {
        await sleep(20);
        const element = core.parseXml(core.serializeXml(message.element));
        element.getChild("body")?.t("+");
        replace(element);
      },
    });
  bot.on("error", (error) => console.log("error", error.condition, error.received?.body));
  bot.command("do", async (ctx) => {
    await sleep(workMs);
    if (ctx.text.endsWith("poison")) process.kill(process.pid, "SIGKILL");
    await ctx.reply(ctx.text.slice(4));
    console.log("answered");
  });
  await bot.start();
  console.log("ready");`;

async function until(program, line, times = 1) {
  for (let seen = 0; seen < times; ) {
    const next = await program.line();
    if (next === undefined) throw new Error(`The program ended before it printed "${line}".`);
    if (next === line) seen++;
  }
}

async function botOptions(options = {}) {
  return { ...(await fixture.account()), path: await temporaryFile(), ...options };
}

/** Runs the bot until it has answered `count` commands, kills it, and starts it again. */
async function crash(options, count, send) {
  const first = runProgram(BOT, options);
  await until(first, "ready");
  await send();
  await until(first, "answered", count);
  await first.kill();
  return runProgram(BOT, options);
}

function expectEachOnce(answers, expected) {
  expect([...new Set(answers)]).toEqual(expected);
  expect(answers.length - expected.length).toBeLessThanOrEqual(1);
}

const commands = (count) => numbers(count).map((number) => `!do ${number}`);

describe("kill -9", () => {
  test("of a bot with 40 commands waiting loses none, and doubles at most the one in hand", async () => {
    const [user, options] = [await fixture.online(), await botOptions()];
    const answers = record(user, "message");
    await Promise.all([saying(user, "39"), crash(options, 10, () => tell(user, options.jid, commands(40)))]);
    expectEachOnce(bodies(answers), numbers(40));
  });

  test("behind an asynchronous stage loses none, and passes none through the stage twice", async () => {
    const [user, options] = [await fixture.online(), await botOptions({ hasStage: true, workMs: 40 })];
    const answers = record(user, "message");
    await Promise.all([saying(user, "29+"), crash(options, 3, () => tell(user, options.jid, commands(30)))]);
    expectEachOnce(
      bodies(answers),
      numbers(30).map((number) => `${number}+`),
    );
  });

  test("loses no command that was given in a room, or in private there", async () => {
    const address = newRoom();
    const { room } = await enter(fixture, address, "user", { config: { anonymous: false } });
    const options = await botOptions({ rooms: [address] });
    const [all, private_] = [record(room, "message"), record(room, "privateMessage")];
    const send = () =>
      Promise.all(commands(8).flatMap((body) => [room.send(body), room.sendPrivate("bot", body)]));
    await Promise.all([saying(room, "7"), saying(room, "7", "privateMessage"), crash(options, 4, send)]);
    expectEachOnce(bodies(all.filter(({ isOwn }) => !isOwn)), numbers(8));
    expectEachOnce(bodies(private_), numbers(8));
  });

  test("does not make the repeat filter forget", async () => {
    const [user, options] = [await fixture.online(), await botOptions({ workMs: 0 })];
    const answers = record(user, "message");
    const send = (text) => user.sendMessage({ to: options.jid, body: `!do ${text}`, originId: text });
    await crash(options, 2, () => Promise.all([send("once"), send("next")]));
    await Promise.all([saying(user, "last"), send("once"), send("last")]);
    expect(bodies(answers).filter((body) => body === "once")).toHaveLength(1);
  });

  test("by one message three times sets that message aside, and not its neighbours", async () => {
    const [user, other, options] = [await fixture.online(), await fixture.online(), await botOptions()];
    const [answers, others] = [record(user, "message"), record(other, "message")];
    const first = runProgram(BOT, options);
    await until(first, "ready");
    await Promise.all([
      tell(user, options.jid, ["!do poison", "!do after"]),
      tell(other, options.jid, commands(4)),
    ]);
    await first.exited;
    for (const _ of [2, 3]) await runProgram(BOT, options).exited;
    const last = runProgram(BOT, options);
    await until(last, "error set-aside !do poison");
    await expect.poll(() => [bodies(answers), [...new Set(bodies(others))]]).toEqual([["after"], numbers(4)]);
    await last.kill();

    const store = new FileStore(options.path);
    const handling = handleMessages(create({ ...options, store }), () => {});
    expect([bodies(await handling.takeSetAside()), await handling.takeSetAside()]).toEqual([
      ["!do poison"],
      [],
    ]);
    await store.close();
  });
});

describe("stopping in mid-queue", () => {
  async function stuck(handle) {
    const [user, im] = [await fixture.online(), await fixture.user({ store: new MemoryStore() })];
    const [started, gate] = [[], { open: () => {} }];
    const opened = new Promise((open) => Object.assign(gate, { open }));
    const handling = handleMessages(im, async (message) => {
      if (started.push(message.body) === 1) await opened.then(handle);
    });
    await im.connect();
    await tell(user, im.jid, numbers(4));
    await expect.poll(() => started).toEqual(["0"]);
    await caughtUp(user, im);
    await im.disconnect();
    return { im, started, gate, handling };
  }
  const fail = () => Promise.reject(new Error("The connection is closed."));

  test.each([
    ["ends", "before", () => {}, numbers(4)],
    ["ends", "after", () => {}, numbers(4)],
    ["fails", "before", fail, ["0", ...numbers(4)]],
    ["fails", "after", fail, ["0", ...numbers(4)]],
  ])("goes on in order if the handler %s %s the next connect()", async (_, when, handle, expected) => {
    const { im, started, gate, handling } = await stuck(handle);
    if (when === "after") await im.connect().then(() => caughtUp(im, im));
    gate.open();
    if (when === "before") await handling.idle().then(() => im.connect());
    await handling.idle();
    await im.stored();
    expect([started, im.errors, (await im.store.read("inbox/")).size]).toEqual([expected, [], 0]);
  });

  test("never counts as a crash", async () => {
    const [user, options] = [
      await fixture.online(),
      { ...(await fixture.account()), store: new MemoryStore() },
    ];
    await tell(user, options.jid, ["slow"]);
    for (let run = 0; run < 5; run++) {
      const im = create(options);
      await Promise.all([
        new Promise((started) => handleMessages(im, () => new Promise(started))),
        im.connect(),
      ]);
      await im.disconnect();
    }
    expect([...(await options.store.read("inbox/")).values()].map(JSON.parse)).toMatchObject([
      { attempts: 0 },
    ]);
  });
});

test.each([
  [true, 1],
  [false, 0],
])(
  "with storeIncoming: %s, the store has %i copies of a waiting message's text",
  async (storeIncoming, count) => {
    const [user, im] = [
      await fixture.online(),
      await fixture.user({ store: new MemoryStore(), storeIncoming }),
    ];
    messages(im).addStage({ name: "any", incoming: async () => {} });
    const started = new Promise((resolve) => handleMessages(im, () => new Promise(resolve)));
    await im.connect();
    await Promise.all([started, tell(user, im.jid, ["secret text"])]);
    await im.stored();
    const values = [...(await im.store.read("")).values()];
    expect(values.filter((value) => value.includes("secret text"))).toHaveLength(count);
  },
);

test("version 1 records are taken up in order, and a newer or damaged one is reported and kept", async () => {
  const [account, store, address] = [await fixture.account(), new MemoryStore(), newRoom()];
  const direct = (body, rest) =>
    `{"v":1,"xml":"<message xmlns=\\"jabber:client\\" type=\\"chat\\" from=\\"ann@localhost/x\\"><body>${body}</body></message>",` +
    `"from":"ann@localhost/x","chat":"ann@localhost","author":{"account":"ann@localhost"},"isOwn":false,` +
    `"source":"offline","stanzaId":"s1","timeMs":1700000000000,${rest}}`;
  const inRoom =
    `{"v":1,"xml":"<message xmlns=\\"jabber:client\\" type=\\"groupchat\\" from=\\"${address}/ann\\"><body>room</body></message>",` +
    `"from":"${address}/ann","chat":"${address}","author":{"nick":"ann","occupantId":"o1"},"isOwn":false,` +
    `"source":"live","timeMs":1700000000000,"inRoom":true,"attempts":0}`;
  const key = (kind, number) => `inbox/${account.jid}/${kind}/170000000000000${number}`;
  const unreadable = [
    [key("waiting/0", 4), '{"v":2}'],
    [key("waiting/0", 5), '{"v":1,"xml":"<"}'],
  ];
  await store.write([
    [key("staged", 3), direct("staged", '"passed":["first"]')],
    [key("waiting/0", 2), inRoom],
    [key("waiting/0", 1), direct("waiting", '"encryption":{"kind":"omemo","trust":"verified"},"attempts":2')],
    [key("aside/0", 0), direct("aside", '"attempts":3')],
    ...unreadable,
  ]);
  const im = create({ ...account, store });
  const [staged, handled] = [[], []];
  for (const name of ["first", "second"]) messages(im).addStage({ name, incoming: () => staged.push(name) });
  const handling = handleMessages(im, (message) => handled.push(message));
  await im.connect();
  await handling.idle();
  const room = await rooms(im).join(address);
  await handling.idle();
  expect([staged, bodies(handled), bodies(await handling.takeSetAside())]).toEqual([
    ["second"],
    ["waiting", "staged", "room"],
    ["aside"],
  ]);
  expect(handled[0]).toMatchObject({
    author: { account: { local: "ann" } },
    source: "offline",
    stanzaId: "s1",
    time: new Date(1_700_000_000_000),
    encryption: { kind: "omemo", trust: "verified" },
  });
  expect([handled[2].room === room, handled[2].occupantId]).toEqual([true, "o1"]);
  expect(im.errors.map(({ condition }) => condition)).toEqual(["newer-version", "damaged"]);
  expect([...(await store.read("inbox/"))]).toEqual(unreadable);
});

import { MemoryStore, NS, xml } from "@anyxmpp/core";
import { Bot, chatStates, corrections, reactions, replies } from "@anyxmpp/im";
import { talkTo } from "@anyxmpp/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { Questions } from "../src/bot/questions.js";
import { caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { bodies, enter, newRoom, saying } from "./support/rooms.js";

const fixture = useServer({ maxStanzaBytes: 10_000 });

async function start(define, options = {}, im = undefined) {
  const bot = new Bot(im ?? (await fixture.user()), options);
  define(bot);
  const chat = await talkTo(fixture.server, bot);
  onTestFinished(() => chat.close());
  return { bot, chat, errors: bot.connection.errors };
}

const greeter = (bot) =>
  bot
    .command("greet", async (ctx) => {
      ctx.session.name = (await ctx.ask("Name?")).text;
      await ctx.reply(`Hi ${ctx.session.name}`);
    })
    .command("who", (ctx) => ctx.reply(JSON.stringify(ctx.session)));

describe("a question", () => {
  test("takes the next message, even one that was sent ahead, and the rest waits for the handler", async () => {
    const { bot, chat } = await start(greeter);
    expect([await chat.say("!greet"), await chat.say("Ann")]).toEqual(["Name?", "Hi Ann"]);
    for (const body of ["!greet", "Bea", "!who"])
      chat.connection.sendMessage({ to: bot.connection.jid, body });
    expect([await chat.next(), await chat.next(), await chat.next()]).toEqual([
      "Name?",
      "Hi Bea",
      '{"name":"Bea"}',
    ]);
  });

  test("has choices, can be cancelled, and times out", async () => {
    const { bot, chat, errors } = await start((bot) =>
      bot
        .command("tea", async (ctx) =>
          ctx.reply((await ctx.ask("Which?", { choices: ["Green", "Black"] })).text),
        )
        .command("quick", (ctx) =>
          ctx.ask("Now?", { timeoutMs: 20 }).catch((error) => ctx.reply(error.condition)),
        )
        .otherwise((ctx) => ctx.reply("no question")),
    );
    expect(await chat.say("!tea")).toBe("Which?\n1. Green\n2. Black");
    expect(await chat.say("coffee")).toMatch(/^Please answer/);
    expect([await chat.say("2"), await chat.say("!tea"), await chat.say("green")]).toEqual([
      "Black",
      expect.any(String),
      "Green",
    ]);
    await chat.say("!tea");
    await chat.connection.sendMessage({ to: bot.connection.jid, body: "Cancel" });
    expect([await chat.say("1"), await chat.say("!quick"), await chat.next()]).toEqual([
      "no question",
      "Now?",
      "timeout",
    ]);
    expect(errors).toEqual([]);
  });

  test("is for its asker alone, and blocks neither the room nor stop()", async () => {
    const address = newRoom();
    const [ann, eve] = [await enter(fixture, address, "ann"), await enter(fixture, address, "eve")];
    const { bot, errors } = await start(greeter, { rooms: [address], nick: "bot", onlyWhenAddressed: true });
    const ask = ({ room }, body, answer) => Promise.all([saying(room, answer), room.send(body)]);
    await ask(ann, "bot: greet", "Name?");
    await eve.room.send("Eve");
    await ask(eve, "bot: who", "{}");
    await ann.room.setNick("anna");
    await eve.room.setNick("ann");
    await eve.room.send("Eve again");
    await ask(ann, "Ann", "Hi Ann");
    await ask(ann, "bot: greet", "Name?");
    await bot.stop({ timeoutMs: 600_000 });
    expect(errors).toEqual([]);
  });
});

describe("a session", () => {
  test("is each chat's own, and outlives the process in a record of version 1", async () => {
    const options = { ...(await fixture.account()), store: new MemoryStore() };
    const first = await start(greeter, {}, create(options));
    const user = first.chat.connection;
    await first.chat.say("!greet");
    await first.chat.say("Ann");
    await first.bot.stop();
    const key = `bot/${options.jid}/session/${encodeURIComponent(user.jid.bare)}/`;
    expect([...(await options.store.read("bot/"))]).toEqual([[key, '{"v":1,"data":{"name":"Ann"}}']]);

    const second = await start(greeter, {}, create(options));
    expect(await second.chat.say("!who")).toBe("{}");
    await user.disconnect();
    await user.connect();
    expect(await first.chat.say("!who")).toBe('{"name":"Ann"}');
  });

  test("of a private chat does not pass to the nick's next holder", async () => {
    const address = newRoom();
    await enter(fixture, address, "owner");
    await start(
      (bot) =>
        bot.otherwise((ctx) =>
          ctx.reply(`${ctx.session.last} ${Object.assign(ctx.session, { last: ctx.text }).last}`),
        ),
      { rooms: [address], nick: "bot" },
    );
    const tell = ({ room }, body) =>
      Promise.all([room.waitFor("privateMessage"), room.sendPrivate("bot", body)]).then(([{ text }]) => text);
    const ann = await enter(fixture, address, "ann");
    expect([await tell(ann, "a"), await tell(ann, "secret")]).toEqual(["undefined a", "a secret"]);
    await ann.room.leave();
    expect(await tell(await enter(fixture, address, "ann"), "b")).toBe("undefined b");
  });
});

describe("a stream", () => {
  test("shows typing, then one message that is edited up to the whole text", async () => {
    let sawEdit;
    const edited = new Promise((resolve) => {
      sawEdit = resolve;
    });
    async function* model() {
      yield "One \ud83d";
      await new Promise((resolve) => setImmediate(resolve));
      yield "\ude00";
      await edited;
      yield* [" two", " three"];
    }
    const { bot, chat } = await start((bot) =>
      bot.otherwise((ctx) => ctx.stream(model(), { intervalMs: 50 })),
    );
    const user = chat.connection;
    const [states, edits] = [record(chatStates(user), "state"), record(corrections(user), "correction")];
    corrections(user).once("correction", sawEdit);
    const [first] = await Promise.all([
      user.waitFor("message"),
      saying(user, "One 😀 two three"),
      user.sendMessage({ to: bot.connection.jid, body: "go" }),
    ]);
    expect([first.body, states.map(({ state }) => state)]).toEqual(["One ", ["composing", "active"]]);
    expect(edits.map(({ original, body }) => [original.id, body])).toEqual([
      [first.id, "One 😀"],
      [first.id, "One 😀 two three"],
    ]);
  });

  test("splits a long text within the least limit that a server may have, and shows what came before a failure", async () => {
    const text = `${"<é😀&> word ".repeat(1500)}${"x".repeat(9000)}`;
    async function* failing() {
      yield "partial";
      throw new Error("model down");
    }
    const { bot, chat, errors } = await start((bot) =>
      bot
        .command("long", (ctx) => ctx.stream([text]).then(() => ctx.reply("end")))
        .command("fail", (ctx) => ctx.stream(failing())),
    );
    const heard = record(chat.connection, "message");
    await Promise.all([saying(chat.connection, "end"), chat.say("!long")]);
    expect(bodies(heard).slice(0, -1).join("")).toBe(text);
    await Promise.all([
      saying(chat.connection, "partial"),
      chat.connection.sendMessage({ to: bot.connection.jid, body: "!fail" }),
    ]);
    await expect.poll(() => errors).toMatchObject([{ cause: { message: "model down" } }]);
  });
});

test("a handler types, reacts, edits, and sends back the file that it got", async () => {
  const { bot, chat } = await start((bot) =>
    bot.otherwise(async (ctx) => {
      await ctx.react("👍");
      await ctx.edit(await ctx.reply("wait"), "done");
      await ctx.replyWithFile(new TextEncoder().encode(ctx.text), { name: "echo.txt" });
      await ctx.typing();
    }),
  );
  const user = chat.connection;
  const states = record(chatStates(user), "state");
  const [{ emojis }, { body }, { attachments }] = await Promise.all([
    reactions(user).waitFor("reactions"),
    corrections(user).waitFor("correction"),
    user.waitFor("message", { filter: ({ attachments }) => attachments.length > 0 }),
    user.sendMessage({ to: bot.connection.jid, body: "hello" }),
  ]);
  const data = await attachments[0].download({ allowPrivate: true });
  expect([emojis, body, attachments[0].name, new TextDecoder().decode(data)]).toEqual([
    ["👍"],
    "done",
    "echo.txt",
    "hello",
  ]);
  await expect.poll(() => states.map(({ state }) => state)).toEqual(["composing", "active"]);
});

test.each([false, true])(
  "mentions are understood as people type them (onlyWhenAddressed: %s)",
  async (onlyWhenAddressed) => {
    const address = newRoom();
    const { im, room } = await enter(fixture, address, "ann");
    const log = [];
    await start(
      (bot) =>
        bot
          .command("ping", (ctx) => log.push(`ping ${ctx.args}`))
          .otherwise(
            (ctx) =>
              log.push(`${ctx.isMentioned} ${ctx.prompt}`) && ctx.text === "bot: hi" && ctx.reply("yo"),
          ),
      { rooms: [address], nick: "Bot", onlyWhenAddressed },
    );
    for (const body of [
      "Bot: !ping 1",
      "@bot ping 2",
      "bot, ping 3",
      "bot !ping 4",
      "!ping 5",
      "robot: ping",
      "bot ping",
      "mail bot@example.org",
      "ask the BOT.",
    ])
      await room.send(body);
    const [answer] = await Promise.all([saying(room, "yo"), room.send("bot: hi")]);
    await replies(im).send(answer, "thanks", { quote: false });
    const unaddressed = onlyWhenAddressed
      ? []
      : ["ping 5", "false robot: ping", "false mail bot@example.org"];
    const addressed = [
      "ping 1",
      "ping 2",
      "ping 3",
      "ping 4",
      "true bot ping",
      "true ask the BOT.",
      "true hi",
      "true thanks",
    ];
    await expect.poll(() => log.toSorted()).toEqual([...addressed, ...unaddressed].sort());
  },
);

test("quotes keep an argument together, straight or curly", async () => {
  const { chat } = await start((bot) => bot.command("a", (ctx) => ctx.reply(JSON.stringify(ctx.args))));
  for (const [rest, args] of [
    ['"two  words" one', ["two  words", "one"]],
    ["“New York” ‘a b’ „c d“ «e f»", ["New York", "a b", "c d", "e f"]],
    ["don't stop 'til it's \"open", ["don't", "stop", "'til", "it's", '"open']],
    ['"" " x"', ["", " x"]],
  ])
    expect(JSON.parse(await chat.say(`!a ${rest}`))).toEqual(args);
});

test("help lists the commands, unless another handler would have answered it", async () => {
  const nothing = () => {};
  const described = await start((bot) =>
    bot
      .command(["roll", "r"], nothing, { usage: "<sides>", description: "Rolls a die" })
      .command("ping", nothing)
      .command("sudo", nothing, { hidden: true })
      .otherwise(nothing),
  );
  expect(await described.chat.say("!help")).toBe("Commands:\n!roll, !r <sides>: Rolls a die\n!ping");
  expect(await (await start((bot) => bot.command("ping", nothing))).chat.say("!help")).toBe(
    "Commands:\n!ping",
  );
  expect(
    await (await start((bot) => bot.command("ping", nothing).otherwise((ctx) => ctx.reply("mine")))).chat.say(
      "!help",
    ),
  ).toBe("mine");
});

test("ignoreEdits leaves corrections out", async () => {
  const { bot, chat } = await start((bot) => bot.otherwise((ctx) => ctx.reply(ctx.text)), {
    ignoreEdits: true,
  });
  await corrections(chat.connection).send(bot.connection.jid, "earlier", "edited");
  expect(await chat.say("new")).toBe("new");
});

describe("an endless exchange is ended", () => {
  test("between two bots, whatever they say", async () => {
    let count = 0;
    const chatter = (bot) => bot.otherwise((ctx) => ctx.reply(`line ${++count}.`));
    const [one, two] = [(await start(chatter)).bot, (await start(chatter)).bot];
    await Promise.all([
      Promise.race([one.waitFor("loop"), two.waitFor("loop")]),
      one.connection.sendMessage({ to: two.connection.jid, body: "hi" }),
    ]);
    await caughtUp(one.connection, two.connection);
    expect(count).toBe(20);
  });

  test.each([
    ["echoes", (text) => `you said ${text}`],
    ["always says the same", () => "I am away"],
  ])("with a program that %s", async (_, answer) => {
    const { bot, chat } = await start((bot) => bot.otherwise((ctx) => ctx.reply("What?")), { loopGuard: 5 });
    const heard = record(chat.connection, "message");
    chat.connection.on("message", (message) => message.reply(answer(message.body)));
    await Promise.all([bot.waitFor("loop"), chat.say("hi")]);
    expect(heard.length).toBeLessThanOrEqual(6);
  });

  test("but not with a script that repeats a command, or a sender who does not wait", async () => {
    const { bot, chat } = await start(
      (bot) => bot.command("ping", (ctx) => ctx.reply("pong")).otherwise((ctx) => ctx.reply("ok")),
      { loopGuard: 3 },
    );
    for (let count = 0; count < 8; count++) expect(await chat.say("!ping")).toBe("pong");
    for (let count = 0; count < 3; count++) await chat.say("same");
    for (let count = 0; count < 2; count++)
      await chat.connection.sendMessage({ to: bot.connection.jid, body: "same" });
    expect([await chat.next(), await chat.next()]).toEqual(["ok", "ok"]);
  });
});

test("talkTo says so when the bot is silent", async () => {
  const { chat } = await start(() => {});
  expect((await failure(chat.say("hello", { timeoutMs: 20 }))).message).toMatch(/said nothing/);
});

test("a dialogue goes on when its person's account becomes visible", async () => {
  const address = newRoom();
  const { room } = await enter(fixture, address, "ann");
  await start(greeter, { rooms: [address], nick: "bot" });
  const tell = (body) =>
    Promise.all([room.waitFor("privateMessage"), room.sendPrivate("bot", body)]).then(([{ text }]) => text);
  expect(await tell("!greet")).toBe("Name?");
  await room.setRole("bot", "moderator");
  expect([await tell("Ann"), await tell("!who")]).toEqual(["Hi Ann", '{"name":"Ann"}']);
});

test("a session does not pass to the next holder of a nick in a room that the program entered by hand", async () => {
  const address = newRoom();
  await enter(fixture, address, "owner");
  const { bot } = await start((bot) =>
    bot.otherwise(async (ctx) => {
      await ctx.reply(`after ${ctx.session.last}`);
      ctx.session.last = ctx.text;
    }),
  );
  await bot.connection.sendPresence({ to: `${address}/bot`, children: xml("x", NS.muc) });
  await expect.poll(() => fixture.server.occupants(address)).toHaveLength(2);
  for (const body of ["secret", "hello"]) {
    const { room } = await enter(fixture, address, "ann");
    const [answer] = await Promise.all([room.waitFor("privateMessage"), room.sendPrivate("bot", body)]);
    expect(answer.text).toBe("after undefined");
    await room.leave();
  }
});

test("a session that is no object is refused, and the chat goes on", async () => {
  const { chat, errors } = await start(
    (bot) => greeter(bot).command("spoil", (ctx) => Object.assign(ctx, { session: 5 }).reply("done")),
    {},
    await fixture.user({ store: new MemoryStore() }),
  );
  expect([await chat.say("!spoil"), await chat.say("!who")]).toEqual(["done", "{}"]);
  expect(errors.map(({ name }) => name)).toEqual(["UsageError"]);
});

test("an endless dialogue keeps only its first 100 answers in the store", async () => {
  const store = new MemoryStore();
  const { bot, chat } = await start(
    (bot) =>
      bot.command("quiz", async (ctx) => {
        for (let count = 0; ; count++) await ctx.ask(`Question ${count}?`);
      }),
    {},
    await fixture.user({ store }),
  );
  for (const body of ["!quiz", ...Array(120).keys()])
    chat.connection.sendMessage({ to: bot.connection.jid, body: String(body) });
  await saying(chat.connection, "Question 120?");
  await expect.poll(async () => (await store.read("inbox/")).size).toBe(101);
});

test("a command may have the bot's own name", async () => {
  const im = await fixture.user();
  const name = im.jid.local;
  const { chat } = await start((bot) => bot.command(name, (ctx) => ctx.reply(ctx.rest)), { prefix: "" }, im);
  expect(await chat.say(`${name} :)`)).toBe(":)");
});

test("a stream may be empty or aborted, and must be iterable", async () => {
  const stop = new AbortController();
  async function* stalled() {
    yield "So far";
    await new Promise(() => {});
  }
  const { chat } = await start((bot) =>
    bot
      .command("empty", async (ctx) => ctx.reply(JSON.stringify(await ctx.stream([" ", ""]))))
      .command("stalled", (ctx) => ctx.stream(stalled(), stop).catch((error) => ctx.reply(error.name)))
      .command("promise", (ctx) =>
        ctx.stream(Promise.resolve([])).catch((error) => ctx.reply(error.message)),
      ),
  );
  expect([await chat.say("!empty"), await chat.say("!stalled")]).toEqual(['" "', "So far"]);
  stop.abort();
  expect(await chat.next()).toBe("AbortError");
  expect(await chat.say("!promise")).toMatch(/Await/);
});

test("an exchange is ended between bots that answer without ctx.reply", async () => {
  let count = 0;
  const chatter = (bot) => bot.otherwise(({ message }) => ++count < 100 && message.reply(`line ${count}.`));
  const [one, two] = [(await start(chatter)).bot, (await start(chatter)).bot];
  one.connection.sendMessage({ to: two.connection.jid, body: "hi" });
  await Promise.race([one.waitFor("loop"), two.waitFor("loop")]);
  expect(count).toBe(20);
});

test("an exchange is ended among three bots in a room, where each answer gets two", async () => {
  const address = newRoom();
  const { room } = await enter(fixture, address, "ann");
  let [count, seen] = [0, 0];
  for (const nick of ["a", "b", "c"]) {
    const { bot } = await start(
      (bot) => bot.otherwise((ctx) => ++seen && count < 500 && ctx.reply(`line ${++count}.`)),
      { rooms: [address], nick, loopGuard: 8 },
    );
    bot.on("loop", () => seen++);
  }
  await room.send("hi");
  await expect.poll(() => seen - 2 * count).toBe(3);
  expect(count).toBeLessThanOrEqual(3 + 3 * 3 * 8);
});

test("two bots that answer each other's refusals stop", async () => {
  const [one, two] = [(await start(() => {}, { allow: [] })).bot, (await start(() => {}, { allow: [] })).bot];
  for (const bot of [one, two]) bot.on("ignored", ({ context }) => context.reply("Not you."));
  const refusals = record(two, "ignored");
  await Promise.all([
    two.waitFor("loop"),
    one.connection.sendMessage({ to: two.connection.jid, body: "hi" }),
  ]);
  expect(refusals).toHaveLength(10);
});

test("the oldest of over 10,000 open questions is cancelled", async () => {
  const questions = new Questions("!");
  const ask = (person) => failure(questions.ask({ person, reply: async () => "", next() {} }, "Well?", {}));
  const asked = Array.from({ length: 10_001 }, (_, index) => ask(String(index)));
  questions.close();
  const [oldest, next] = await Promise.all(asked);
  expect([oldest.condition, next.condition]).toEqual(["cancelled", "stopped"]);
});

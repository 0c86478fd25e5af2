// Starts a local ejabberd, puts a bot in a room, and lets you talk to it from the terminal.
import { randomInt } from "node:crypto";
import { createInterface } from "node:readline";
import { Bot, ImConnection, rooms } from "@anyxmpp/im";
import { startEjabberd } from "@anyxmpp/testing";

const ROOM = "lobby@conference.localhost";

async function startBot(account) {
  const bot = new Bot({ ...account, rooms: [ROOM], rateLimit: { messages: 20, perMs: 10_000 } });
  bot.command("help", (ctx) => ctx.reply("Try !who, !roll 20, !topic Anything, or say hello."));
  bot.command("who", (ctx) =>
    ctx.reply(`Here: ${[...(ctx.room?.occupants.keys() ?? [])].sort().join(", ")}`),
  );
  bot.command("roll", (ctx) => {
    const sides = Number(ctx.args[0] ?? 6);
    if (!Number.isInteger(sides) || sides < 2 || sides > 1000) return ctx.reply("A die has 2 to 1000 sides.");
    return ctx.reply(`${ctx.name} rolls ${randomInt(sides) + 1}`);
  });
  bot.command("topic", (ctx) => ctx.room?.setSubject(ctx.rest));
  bot.hears(/\b(hello|hi)\b/i, (ctx) => ctx.reply(`Hello, ${ctx.name}!`));
  await bot.start();

  const room = rooms(bot.connection).get(ROOM);
  room.on("occupantJoin", ({ nick }) => room.send(`Welcome, ${nick}! Say !help to see what I can do.`));
  return bot;
}

/** Others' text must not steer the terminal. */
const print = (text) => console.log(text.replace(/\p{Cc}/gu, " "));

/** Sends each line of input to the room, until the input ends. */
async function chat(you) {
  await you.connect();
  const room = await rooms(you).join(ROOM);
  room.on("message", ({ nick, body, isOwn }) => isOwn || print(`<${nick}> ${body}`));
  room.on("subject", ({ nick, subject }) => print(`* ${nick} set the topic: ${subject ?? ""}`));
  console.log(`You are in ${ROOM}. Type a message, or press Ctrl-D to stop.`);
  for await (const line of createInterface({ input: process.stdin })) {
    if (line.trim()) await room.send(line).catch((error) => console.error(error.message));
  }
  return room;
}

// The server ends with this process, so leaving at once leaves nothing behind.
process.once("SIGINT", () => process.exit(130));
process.once("SIGTERM", () => process.exit(143));

console.log("Starting ejabberd…");
const server = await startEjabberd();
const you = new ImConnection(await server.createUser("you"));
try {
  const bot = await startBot(await server.createUser("bot"));
  const room = await chat(you);
  // Once the bot has seen a last word, it has seen every line, and stop() lets it answer them.
  const last = rooms(bot.connection).waitFor("notification", { filter: ({ id }) => id === "last" });
  await Promise.all([last, room.send({ id: "last" })]);
  await bot.stop();
  await room.leave();
} finally {
  await you.disconnect();
  await server.stop();
}

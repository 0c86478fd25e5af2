// How to test a bot of your own against a real server. Run it with: npx vitest run testing-a-bot
// In a project that has installed anyxmpp, import from "anyxmpp" and "anyxmpp/testing".
import { Bot, ImConnection, type ImConnectionOptions, rooms } from "@anyxmpp/im";
import { type Ejabberd, startEjabberd, startRelay, talkTo } from "@anyxmpp/testing";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const ROOM = "team@conference.localhost";

/** The bot under test. In your project it is in a file of its own. */
function createCounterBot(options: ImConnectionOptions): Bot {
  const counts = new Map<string, number>();
  return new Bot({ ...options, rooms: [ROOM] }).command("count", (ctx) => {
    const count = (counts.get(ctx.conversation) ?? 0) + 1;
    counts.set(ctx.conversation, count);
    return ctx.reply(`That makes ${count}.`);
  });
}

let server: Ejabberd;
beforeAll(async () => {
  server = await startEjabberd();
}, 120_000);
afterAll(() => server?.stop());

async function startBot(options: ImConnectionOptions): Promise<Bot> {
  const bot = createCounterBot(options);
  onTestFinished(() => bot.stop());
  await bot.start();
  return bot;
}

async function logIn(name: string): Promise<ImConnection> {
  const user = new ImConnection(await server.createUser(name));
  onTestFinished(() => user.disconnect());
  await user.connect();
  return user;
}

test("counts in a direct chat", async () => {
  const chat = await talkTo(server, await startBot(await server.createUser("bot1")));
  expect(await chat.say("!count")).toBe("That makes 1.");
  expect(await chat.say("!count")).toBe("That makes 2.");
});

test("counts in a room", async () => {
  await startBot(await server.createUser("bot2"));
  const room = await rooms(await logIn("bob")).join(ROOM);

  // Listen first, then send, so that a quick answer is not missed.
  const answer = room.waitFor("message", { filter: (message) => !message.isOwn });
  await room.send("!count");
  expect(await answer).toMatchObject({ nick: "bot2", body: "That makes 1." });
});

test("answers what came while its link was down", async () => {
  const account = await server.createUser("bot3");
  const relay = await startRelay(account.service);
  const bot = await startBot({ ...account, service: relay.service });
  onTestFinished(() => bot.stop().then(() => relay.stop()));
  const errors: string[] = [];
  bot.on("error", (error) => errors.push(error.name));
  const carol = await logIn("carol");

  relay.stall();
  const answer = carol.waitFor("message");
  await carol.sendMessage({ to: account.jid, body: "!count" });
  relay.reset();
  expect((await answer).body).toBe("That makes 1.");
  expect(errors).toEqual(["ConnectionError"]);
});

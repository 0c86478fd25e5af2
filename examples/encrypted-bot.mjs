// Starts a local ejabberd and a bot that speaks only encrypted, and lets you talk to it from the terminal.
// For your own server, give startBot() your account and a FileStore, so that the bot keeps its keys.
import { createInterface } from "node:readline";
import { MemoryStore } from "@anyxmpp/core";
import { Bot, ImConnection } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import { startEjabberd } from "@anyxmpp/testing";

async function startBot(account, store) {
  const bot = new Bot({ ...account, store });
  const e2e = omemo(bot.connection, { policy: "require" });
  e2e.on("undecryptable", ({ error }) => console.error(error.message));

  // The policy governs what the bot sends. What it listens to is for the bot to say.
  bot.use((ctx, next) => (ctx.message.encryption ? next() : undefined));
  bot.command("whoami", (ctx) => {
    const { fingerprint, trust } = ctx.message.encryption;
    return ctx.reply(`Your device is ${fingerprint} (${trust}).`);
  });
  bot.otherwise((ctx) => ctx.reply(`Only we two know that you said: ${ctx.message.text}`));

  await bot.start();
  await e2e.ready();
  return bot;
}

/** Sends each line of input, and shows the answer and what the server saw. */
async function chat(you, botJid) {
  you.on("debugSend", (xml) => {
    const [, payload] = /<payload>(.{40})/.exec(xml) ?? [];
    if (payload) console.log(`server sees: ${payload}…`);
  });
  console.log("Type a message or !whoami, or press Ctrl-D to stop.");
  for await (const line of createInterface({ input: process.stdin })) {
    if (!line.trim()) continue;
    try {
      const answered = you.waitFor("message", { timeoutMs: 20_000 });
      const [answer] = await Promise.all([
        answered,
        you.sendMessage({ to: botJid, body: line, encrypt: true }),
      ]);
      console.log(`bot (${answer.encryption.trust}): ${answer.text.replace(/\p{Cc}/gu, " ")}`);
    } catch (error) {
      console.error(error.message);
    }
  }
}

// The server ends with this process, so leaving at once leaves nothing behind.
process.once("SIGINT", () => process.exit(130));
process.once("SIGTERM", () => process.exit(143));

console.log("Starting ejabberd…");
const server = await startEjabberd();
const you = new ImConnection({ ...(await server.createUser("you")), store: new MemoryStore() });
omemo(you);
try {
  const bot = await startBot(await server.createUser("bot"), new MemoryStore());
  await you.connect();
  // A person would scan this as a QR code, or compare the fingerprint in it.
  const { uri } = await omemo(bot.connection).ownDevice();
  console.log(`Verifying ${uri}`);
  await chat(you, await omemo(you).verifyUri(uri));
  await bot.stop();
} finally {
  await you.disconnect();
  await server.stop();
}

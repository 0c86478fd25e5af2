// Repeats what it is told, on any account:
//   XMPP_JID=bot@example.org XMPP_PASSWORD=secret npm run echo-bot
import { Bot } from "@anyxmpp/im";
import { account, run } from "./support/settings.mjs";

await run("echo-bot", async () => {
  const bot = new Bot(await account()).otherwise((ctx) => ctx.reply(ctx.text));
  await bot.start();
  return bot;
});

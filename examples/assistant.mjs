// An assistant that streams its answers and remembers each chat: npm run assistant
import { Bot } from "@anyxmpp/im";
import { account, run } from "./support/settings.mjs";
import { model } from "./support/stand-in-model.mjs";

await run("assistant", async () => {
  const bot = new Bot({ ...(await account()), onlyWhenAddressed: true });
  bot.command(
    "name",
    async (ctx) => {
      ctx.session.name = (await ctx.ask("What shall I call you?")).text;
      await ctx.reply(`Pleased to meet you, ${ctx.session.name}.`);
    },
    { description: "Introduce yourself" },
  );
  bot.otherwise(async (ctx) => {
    const turns = [...(ctx.session.turns ?? []).slice(-20), ctx.prompt];
    const answer = await ctx.stream(model(ctx.session.name ?? ctx.name, turns));
    ctx.session.turns = [...turns, answer];
  });
  await bot.start();
  return bot;
});

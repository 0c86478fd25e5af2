import { Bot } from "@anyxmpp/im";
import { expect, onTestFinished, test } from "vitest";
import { expectNoSecret, LEGACY } from "../support/users.js";

export function bots({ device }) {
  test.each([
    ["version 2", {}],
    ["the legacy version", LEGACY],
  ])("a bot replies, asks and streams in kind, in %s", async (_, options) => {
    const [host, user] = await Promise.all([device(), device(options)]);
    const bot = new Bot(host.im);
    bot.command("secret", async (ctx) => {
      await ctx.typing();
      const answer = await ctx.ask("secret question");
      await ctx.stream([`${answer.text} `, "streamed"]);
      await ctx.edit(await ctx.reply("secret draft"), "secret final");
    });
    await bot.start();
    onTestFinished(() => bot.stop());

    await user.send(host, "!secret");
    await (await user.got("secret question")).reply("secret answer");
    await Promise.all([user.got("secret answer streamed"), user.got("secret final")]);
    expect(host.im.errors).toEqual([]);
    expectNoSecret(host, user);
  });
}

import { Connection } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { caughtUp, record, useServer } from "../support/fixture.js";
import { behindRelay, numbers, receiver, until } from "../support/traffic.js";

describe.each([
  ["ejabberd", "24.12"],
  ["prosody", "0.12"],
])("%s %s", (name, version) => {
  const fixture = useServer(Connection, { [name]: { version } }, name);

  test.each(["starttls", "bosh"])(
    "over %s, offline messages arrive, and so do those sent across a cut",
    async (transport) => {
      const { relay, options } = await behindRelay(await fixture.account({ transport }));
      const sender = await fixture.online();
      await sender.sendMessage({ to: options.jid, body: "0" });
      await caughtUp(sender, sender);
      const bot = receiver({ ...options, resource: "bot", bind2: false });
      const sessions = record(bot, "sessionReady");
      await bot.connect();
      await until(bot, "0");
      await caughtUp(bot, bot);
      relay.reset();
      await caughtUp(bot, bot);
      for (const body of numbers(20, 1)) sender.sendMessage({ to: bot.jid, body });
      await until(bot, "20");
      expect([bot.bodies, sessions.map(({ resource }) => resource)]).toEqual([numbers(21), ["bot"]]);
      expect(bot.features.getChild("sm")).toBeDefined();
    },
  );
});

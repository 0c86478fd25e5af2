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

describe.each([
  ["ejabberd", { version: "24.12" }],
  ["prosody", { sasl2: true }],
])("with Bind 2 on %s", (name, options) => {
  const fixture = useServer(Connection, { [name]: options }, name);

  test("a restart gets what waited offline and what its dead session held, and replaces that", async () => {
    const [account, sender] = [{ ...(await fixture.account()), resource: "bot" }, await fixture.online()];
    await sender.sendMessage({ to: account.jid, body: "offline" });
    await caughtUp(sender, sender);
    const { relay, options } = await behindRelay(account);
    const dead = receiver({ ...options, reconnect: false });
    const sent = record(dead, "debugSend");
    await dead.connect();
    expect(sent.join()).toContain("urn:xmpp:bind:0");
    await until(dead, "offline");
    await caughtUp(dead, dead);
    relay.reset();
    await dead.waitFor("offline");

    await sender.sendMessage({ to: account.jid, body: "held" });
    await caughtUp(sender, sender);
    const restarted = receiver(account);
    await restarted.connect();
    await until(restarted, "held");
    expect(await fixture.server.sessions(restarted.jid.local)).toEqual([restarted.jid.resource]);
  });
});

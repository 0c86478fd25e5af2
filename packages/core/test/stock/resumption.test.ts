import { Connection } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { create, useServer } from "../support/fixture.js";
import { behindRelay, receiver, until } from "../support/traffic.js";

describe.each(["0.12", "13"])("Prosody %s", (version) => {
  const prosody = useServer(Connection, { version }, "prosody");
  const long = "x".repeat(40_000);

  // The first leaves the server's parser waiting for more, and the second makes it refuse what follows.
  test.each([
    ["text", { body: long }],
    ["tag", { body: "short", id: long }],
  ])("a message arrives though its link breaks twice inside its %s", async (_, content) => {
    const { relay, options } = await behindRelay(await prosody.account());
    const [alice, bob] = [create(Connection, options), receiver(await prosody.account())];
    await Promise.all([alice.connect(), bob.connect()]);
    // Slowly, so that the server has read the first TLS record before the reset.
    const cut = () => {
      relay.fragment(200);
      relay.cutAfter({ toServer: 30_000 });
    };
    cut();
    alice.once("sessionReady", cut);
    await Promise.all([alice.sendMessage({ to: bob.jid, ...content }), until(bob, content.body)]);
    expect([bob.bodies.length, relay.connections > 1]).toEqual([1, true]);
  });
});

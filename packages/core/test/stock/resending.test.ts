import { Connection, xml } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { caughtUp, create, record, useServer } from "../support/fixture.js";
import { behindRelay, receiver, until } from "../support/traffic.js";

/** Cuts Alice's link just after an ack. Returns the bodies that she writes once `fault` has ended her session. */
async function writtenAfter(fixture, fault) {
  const { relay, options } = await behindRelay(await fixture.account());
  const [alice, bob] = [create(Connection, options), receiver(await fixture.account())];
  await Promise.all([alice.connect(), bob.connect()]);
  const to = bob.jid.bare;
  await alice.sendMessage({ to, body: "last" });
  relay.refuse();
  relay.reset();
  const written = record(alice, "debugSend");
  await until(bob, "last");
  await fault(alice.jid.local);
  await bob.connect();
  relay.refuse(false);
  await Promise.all([alice.sendMessage({ to, body: "after" }), until(bob, "after")]);
  expect([bob.bodies, alice.stats().sessionsLost]).toEqual([["last", "after"], 1]);
  return written.flatMap((text) => /<body>(\w+)/.exec(text)?.[1] ?? []);
}

describe.each(["23.01", "24.12"])("ejabberd %s", (version) => {
  const config = { modules: { mod_stream_mgmt: { resume_timeout: 1 } } };
  const fixture = useServer(Connection, { version, config }, "ejabberd");

  test("gets the last acknowledged message again after a restart, which can drop it", async () => {
    expect(await writtenAfter(fixture, () => fixture.server.restart())).toEqual(["last", "after"]);
  }, 60_000);

  test("does not after a session has timed out", async () => {
    const timedOut = (name) => expect.poll(() => fixture.server.sessions(name)).toEqual([]);
    expect(await writtenAfter(fixture, timedOut)).toEqual(["after"]);
  });

  test("a recipient who asks gets their own latest messages again, once", async () => {
    const alice = await fixture.online();
    const [bob, carol] = [receiver(await fixture.account()), receiver(await fixture.account())];
    await Promise.all([bob.connect(), carol.connect()]);
    const repeats = [bob, carol].map((one) => record(one, "messageRepeat"));
    for (const [to, body] of [
      [bob, "a"],
      [carol, "b"],
      [bob, "c"],
    ])
      await alice.sendMessage({ to: to.jid.bare, body });
    const ask = () =>
      bob.sendIq({ type: "set", to: alice.jid, payload: xml("resend", "urn:anyxmpp:resend:0") });
    await ask();
    await alice.drained();
    await ask();
    await Promise.all([caughtUp(alice, bob), caughtUp(alice, carol)]);
    expect(repeats.map((list) => list.map((one) => one.getChildText("body")))).toEqual([["a", "c"], []]);
  });

  test("one that no longer fits the stanza limit is left out, and the rest go", async () => {
    const [alice, bob] = [await fixture.online(), receiver(await fixture.account())];
    await bob.connect();
    const repeats = record(bob, "messageRepeat");
    for (const body of ["x".repeat(20_000), "short"]) await alice.sendMessage({ to: bob.jid.bare, body });
    alice.configure({ limits: { stanzaBytes: 10_000 } });
    await bob.sendIq({ type: "set", to: alice.jid, payload: xml("resend", "urn:anyxmpp:resend:0") });
    await caughtUp(alice, bob);
    expect(repeats.map((one) => one.getChildText("body"))).toEqual(["short"]);
  });

  test("a recipient gets them too if the request overtakes the acknowledgement", async () => {
    const [alice, bob] = [await fixture.online(), receiver(await fixture.account())];
    await bob.connect();
    const repeat = bob.waitFor("messageRepeat");
    // So she reads the request only once her message is in flight, and before its ack.
    alice.pause();
    const asked = bob.sendIq({ type: "set", to: alice.jid, payload: xml("resend", "urn:anyxmpp:resend:0") });
    await caughtUp(bob, bob);
    alice.sendMessage({ to: bob.jid.bare, body: "in flight" });
    await until(bob, "in flight");
    alice.resume();
    await asked;
    expect((await repeat).getChildText("body")).toBe("in flight");
  });
});

describe("Prosody", () => {
  const fixture = useServer(Connection, {}, "prosody");

  test("delivers before it acknowledges, and so gets nothing again after a restart", async () => {
    expect(await writtenAfter(fixture, () => fixture.server.restart())).toEqual(["after"]);
  });
});

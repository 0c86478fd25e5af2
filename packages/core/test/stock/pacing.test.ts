import { Connection, MemoryStore, NS, xml } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { create, record, useServer } from "../support/fixture.js";
import { behindRelay, numbers, receiver } from "../support/traffic.js";

const ping = (from, to, options) =>
  from.sendIq({ type: "get", to, payload: xml("ping", NS.ping), ...options });

describe.each([
  ["ejabberd", "23.01", "starttls"],
  ["ejabberd", "24.12", "websocket"],
  ["prosody", "0.12", "websocket"],
  ["prosody", "13", "starttls"],
])("with the rate limit of Debian's %s %s, over %s", (name, version, transport) => {
  const fixture = useServer(Connection, { limits: "stock", version }, name);

  test("a burst of 2,000 settles steadily and in order, while the link, IQs and replies go on", async () => {
    const alice = create(Connection, { ...(await fixture.account({ transport })), pingIntervalMs: 1000 });
    const bob = receiver(await fixture.account());
    await Promise.all([alice.connect(), bob.connect()]);
    const losses = record(alice, "disconnect");
    const start = performance.now();
    const settledAt = [start];
    for (const body of numbers(2000))
      alice.sendMessage({ to: bob.jid, body }).then(
        () => settledAt.push(performance.now()),
        () => {},
      );

    await Promise.all([
      ping(alice, "localhost", { timeoutMs: 20_000 }),
      ping(bob, alice.jid, { timeoutMs: 20_000 }),
    ]);
    const before = settledAt.length;
    await ping(alice, "localhost", { timeoutMs: 10_000 });
    await alice.sendMessage({ to: alice.jid, body: "urgent", overtake: true });

    const pauses = settledAt.slice(1).map((at, i) => at - settledAt[i]);
    expect(Math.max(...pauses)).toBeLessThan(10_000);
    expect(settledAt.length).toBeGreaterThan(before);
    expect(alice.stats().queuedStanzas).toBeGreaterThan(500);
    expect([losses, alice.errors, bob.bodies]).toEqual([[], [], numbers(bob.bodies.length)]);
  }, 60_000);
});

describe("with Prosody's queue of 500", () => {
  const fixture = useServer(Connection, {}, "prosody");

  test("a restart whose stored session has overflowed connects to a new one", async () => {
    const [alice, account, store] = [await fixture.online(), await fixture.account(), new MemoryStore()];
    const { relay, options } = await behindRelay(account);
    const before = create(Connection, { ...options, store, reconnect: false });
    await before.connect();
    relay.reset();
    await before.waitFor("offline");
    await Promise.all(numbers(600).map((body) => alice.sendMessage({ to: before.jid, body })));
    const after = create(Connection, { ...account, store });
    await after.connect();
    expect(after.stats().sessionsLost).toBe(1);
  });
});

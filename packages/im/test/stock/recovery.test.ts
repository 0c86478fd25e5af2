import { MemoryStore } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { numbers } from "../../../core/test/support/traffic.js";
import { create, record, useServer } from "../support/fixture.js";
import { tell } from "../support/recovery.js";
import { bodies, flakyUser, saying } from "../support/rooms.js";

const STOCK = { limits: "stock", rateLimit: false };

/** Sends 800 messages while Bob's link is down. Prosody keeps 500 for a session. */
async function overflow(fixture, options = {}) {
  const [alice, bob] = [await fixture.online(), await flakyUser(fixture, options)];
  const [heard, gaps] = [record(bob.im, "message"), record(bob.im, "gap")];
  bob.relay.refuse();
  bob.relay.reset();
  await bob.im.waitFor("disconnect");
  await tell(alice, bob.im.jid.bare, numbers(800));
  return { bob, heard, gaps };
}

describe.each(["0.12", "13"])("Prosody %s", (version) => {
  describe("with an archive", () => {
    const fixture = useServer({ ...STOCK, archive: true, version }, "prosody");

    test("800 messages that overflow its queue arrive once and in order", async () => {
      const { bob, heard, gaps } = await overflow(fixture);
      bob.mend();
      await saying(bob.im, "799");
      expect([bodies(heard), gaps]).toEqual([numbers(800), []]);
    });

    test("so they do if the process dies while it holds the later ones back", async () => {
      const [account, store] = [await fixture.account(), new MemoryStore()];
      const { bob, heard } = await overflow({ ...fixture, account: () => account }, { store });
      const left = new Promise((resolve) =>
        bob.im.on("message", ({ body }) => {
          if (body !== "99") return;
          // What a crash would leave.
          bob.relay.stall();
          resolve(bob.im.stored().then(async () => [await store.read(""), bodies(heard)]));
        }),
      );
      bob.mend();
      const [records, before] = await left;
      bob.relay.refuse();
      bob.relay.reset();
      const next = create({ ...account, store: new MemoryStore() });
      await next.store.write([...records]);
      const after = record(next, "message");
      await Promise.all([saying(next, "799"), next.connect()]);
      expect([...new Set([...before, ...bodies(after)])]).toEqual(numbers(800));
    });
  });

  describe("with no archive", () => {
    const fixture = useServer({ ...STOCK, archive: false, version }, "prosody");

    test("the overflow is a gap", async () => {
      const { bob, heard, gaps } = await overflow(fixture);
      bob.mend();
      await Promise.all([saying(bob.im, "799"), bob.im.waitFor("gap")]);
      expect([bodies(heard), gaps.length]).toEqual([numbers(500, 300), 1]);
    });
  });
});

describe.each(["23.01", "24.12"])("ejabberd %s", (version) => {
  const fixture = useServer({ ...STOCK, archive: true, version }, "ejabberd");

  test("more than its offline storage takes arrives once and in order", async () => {
    const [alice, bob] = [await fixture.online(), await flakyUser(fixture)];
    const [heard, gaps] = [record(bob.im, "message"), record(bob.im, "gap")];
    alice.on("messageError", () => {});
    await bob.cut();
    await tell(alice, bob.im.jid.bare, numbers(150));
    bob.mend();
    await saying(bob.im, "149");
    expect([bodies(heard), gaps]).toEqual([numbers(150), []]);
  });
});

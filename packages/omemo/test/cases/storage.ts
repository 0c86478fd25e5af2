import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { FileStore, MemoryStore } from "@anyxmpp/core";
import { omemo } from "@anyxmpp/omemo";
import { expect, onTestFinished, test, vi } from "vitest";
import { flakyUser } from "../../../im/test/support/rooms.js";
import { failure, scratchFolder, startDevice, texts } from "../support/users.js";

/** A store that notes each write, and fails when told to. */
class WatchedStore extends MemoryStore {
  writes = [];
  isBroken = false;

  async write(changes) {
    if (this.isBroken) throw new Error("the disk is full");
    this.writes.push(changes.filter(([, value]) => value !== undefined));
    return super.write(changes);
  }
}

export function storage({ server, device }) {
  test("a ratchet's step is one write with its message, and nothing leaves if that write fails", async () => {
    const [alice, bob] = await Promise.all([
      device({ store: new WatchedStore() }),
      device({ store: new WatchedStore() }),
    ]);
    await alice.send(bob, "secret");
    await bob.got("secret");
    await bob.im.stored();
    const firstStep = ({ store }) =>
      store.writes
        .map((changes) => changes.map(([key]) => key).join())
        .find((keys) => keys.includes("/session/omemo2/"));
    expect(firstStep(alice)).toMatch(/stream\/[^,]*\/out/);
    expect(firstStep(bob)).toContain("inbox/");

    alice.store.isBroken = true;
    expect(await failure(alice.send(bob, "never"))).toMatchObject({
      name: expect.stringMatching(/Store|Connection/),
    });
    expect(alice.sent.filter((text) => text.includes("<payload"))).toHaveLength(1);
    await alice.im.disconnect();
    alice.store.isBroken = false;
    await alice.im.connect();
    await alice.send(bob, "later");
    await bob.got("later");
    expect([texts(bob.inbox), bob.unread]).toEqual([["secret", "later"], []]);
  });

  test("a send that is refused after its ratchet stepped costs the session nothing", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    alice.im.configure({ limits: { sendQueueBytes: 50_000 } });
    await failure(alice.send(bob, "x".repeat(60_000)));
    await alice.send(bob, "secret");
    await bob.got("secret");
  });

  test("with the link down, a message is encrypted and stored, and goes out later", async () => {
    const [{ im, cut, mend }, bob] = await Promise.all([
      flakyUser(server, { store: new MemoryStore() }),
      device(),
    ]);
    await omemo(im, { policy: "require" }).ready();
    await im.sendMessage({ to: bob.jid, body: "secret 1" });
    await cut();
    im.sendMessage({ to: bob.jid, body: "secret 2" });
    await im.stored();
    expect([...(await im.store.read("stream/")).values()].join()).toContain("<payload");
    mend();
    await bob.got("secret 2");
  });

  test("a connection that comes back reads what another has done with its store meanwhile", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    await alice.send(bob, "secret 1");
    await alice.im.disconnect();
    const other = await startDevice(alice.account, { store: alice.store });
    await other.send(bob, "secret 2");
    await alice.e2e.ownDevice();
    await other.send(bob, "secret 2b");
    await other.im.disconnect();
    await alice.im.connect();
    await alice.send(bob, "secret 3");
    await bob.got("secret 3");
    expect([texts(bob.inbox), bob.unread]).toEqual([["secret 1", "secret 2", "secret 2b", "secret 3"], []]);
  });

  test("the upkeep deletes a used prekey and publishes a new signed one, and old keys leave the file", async () => {
    const path = join(await scratchFolder(), "state");
    const store = new FileStore(path, { eraseAfterMs: 50 });
    onTestFinished(() => store.close());
    const intervals = vi.spyOn(globalThis, "setInterval");
    onTestFinished(() => void intervals.mockRestore());
    const [alice, bob] = [await device(), await device({ store })];
    const [keepUp] = intervals.mock.calls.findLast(([, ms]) => ms === 300_000);
    await alice.send(bob, "one");
    await bob.got("one");
    await bob.im.stored();
    const stored = [...(await store.read("omemo/")).values()].map((text) => JSON.parse(text));
    const used = [
      stored.find((record) => record.used).secret,
      stored.find((record) => record.sessions).sessions[0].ratchet.receiving.key,
    ];
    expect(await readFile(path, "utf8")).toContain(used[0]);
    await (await bob.got("one")).reply("two");
    await (await alice.got("two")).reply("three");
    await bob.got("three");

    const now = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 8 * 86_400_000);
    keepUp();
    now.mockRestore();
    await expect.poll(() => bob.sent.some((text) => text.includes('<spk id="2"'))).toBe(true);
    await expect
      .poll(async () =>
        (await readFile(path, "utf8")).match(new RegExp(used.join("|").replaceAll("+", "\\+"))),
      )
      .toBeNull();
  });

  test("with the wrong sealing key connect() fails, and what arrives waits for the right one", async () => {
    const sealingKey = new Uint8Array(32).fill(1);
    const [alice, bob] = await Promise.all([device(), device({ sealingKey })]);
    await bob.im.disconnect();
    await alice.send(bob, "secret");
    const wrong = await server.user({ ...bob.account, store: bob.store });
    omemo(wrong, { sealingKey: new Uint8Array(32) });
    const errors = await Promise.all([omemo(wrong).ready(), wrong.connect()].map(failure));
    for (const error of errors) expect(error).toMatchObject({ name: "StoreError", condition: "locked" });

    const right = await startDevice(bob.account, { store: bob.store, sealingKey });
    await right.got("secret");
    expect([...(await bob.store.read("")).values()].filter((text) => text.includes("rootKey"))).toEqual([]);
  });
}

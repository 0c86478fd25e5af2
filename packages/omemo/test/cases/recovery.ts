import { MemoryStore, parseXml } from "@anyxmpp/core";
import { carbons, history } from "@anyxmpp/im";
import { expect, onTestFinished, test, vi } from "vitest";
import { caughtUp, collect, record, startDevice, texts } from "../support/users.js";

const DAY_MS = 86_400_000;
const payloadsOf = ({ sent }) => sent.filter((text) => text.includes("<payload"));

/** A copy of a stopped device's store, with `change` made to each record. */
async function changed({ store }, change) {
  const records = [...(await store.read("omemo/"))].map(([key, text]) => [
    key,
    change(JSON.parse(text), key),
  ]);
  const copy = new MemoryStore();
  await copy.write(records.map(([key, value]) => [key, value && JSON.stringify(value)]));
  return copy;
}

export function recovery({ server, device }) {
  test("what only the archive has is decrypted once, and what came live is not news again", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    // With no ids to know it by, the first message is recovered too.
    const undo = bob.im.intercept((stanza) => {
      for (const name of ["stanza-id", "origin-id"]) stanza.remove(name, "urn:xmpp:sid:0");
      return false;
    });
    await alice.send(bob, "secret 1");
    await bob.got("secret 1");
    undo();
    await bob.im.disconnect();
    const other = await server.online(bob.account);
    await Promise.all([
      other.waitFor("debugRecv", { filter: (text) => text.includes("<payload") }),
      alice.send(bob, "secret 2"),
    ]);
    await other.disconnect();

    const news = record(bob.im, "message");
    await bob.im.connect();
    expect(await bob.got("secret 2")).toMatchObject({ source: "archive", encryption: { kind: "omemo" } });
    expect(texts(news)).toEqual(["secret 2"]);
    expect(texts(await collect(history(bob.im).query())).filter(Boolean)).toEqual(["secret 1", "secret 2"]);
    expect(bob.unread).toEqual([]);
  });

  test("a carbon does not hide the message itself, which a server hands on when its device has gone", async () => {
    const [alice, laptop] = await Promise.all([device(), device()]);
    const phone = await startDevice(laptop.account, { prepare: carbons });
    const news = record(phone.im, "message");
    await alice.send(laptop.im.jid, "secret");
    expect((await phone.got("secret")).source).toBe("carbon");
    const again = await server.online(alice.account);
    for (const _ of [1, 2])
      await again.sendMessage({
        to: phone.im.jid,
        children: parseXml(payloadsOf(alice)[0]).getChild("encrypted"),
      });
    await caughtUp(again, phone.im);
    await expect.poll(() => texts(news)).toEqual(["secret"]);
  });

  test("a used prekey outlasts a long absence, and a sender whose prekey is gone gets a new session", async () => {
    const [alice, carol, bob] = await Promise.all([device(), device(), device()]);
    const usedIn = async ({ store }) =>
      [...(await store.read("omemo/")).values()].filter((text) => text.includes('"used"'));
    await bob.im.disconnect();
    await alice.send(bob, "secret");
    const used = { sinceMs: Date.now() - 8 * DAY_MS, by: [] };
    const store = await changed(bob, (value, key) => (key.includes("/prekey/") ? { ...value, used } : value));
    const back = await startDevice(bob.account, { store });
    await back.got("secret");
    await back.im.disconnect();
    await expect.poll(async () => (await usedIn(back)).length).toBe(0);

    await carol.send(bob, "lost");
    // Later than a key exchange that merely crosses carol's.
    const { now } = Date;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + 61_000);
    onTestFinished(() => clock.mockRestore());
    const restarted = carol.im.waitFor("debugRecv", { filter: (text) => text.includes('kex="true"') });
    const bare = await startDevice(bob.account, {
      store: await changed(back, (value, key) => (key.includes("/prekey/") ? undefined : value)),
    });
    await restarted;
    expect(bare.unread.map(({ error }) => error.condition)).toEqual(["unknown-prekey"]);
    await carol.send(bob, "found");
    await bare.got("found");
  });
}

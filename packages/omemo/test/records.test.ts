import { Jid, MemoryStore, parseXml } from "@anyxmpp/core";
import { expect, test } from "vitest";
import { omemo2 } from "../src/protocol/omemo2.js";
import { VERSIONS } from "../src/protocol/versions.js";
import { KeptMessages } from "../src/state/kept-messages.js";
import { Peers } from "../src/state/peers.js";
import { Records } from "../src/state/records.js";
import { openEnd } from "./support/ends.js";
import v1 from "./support/records-v1.json" with { type: "json" };

const sealingKey = new Uint8Array(32).fill(1);
const PREFIX = "omemo/bob@example.org/";

async function storeOf(records) {
  const store = new MemoryStore();
  await store.write(Object.entries(records));
  return store;
}

const openBob = async (records, options = {}, version = omemo2) =>
  openEnd("bob", version, { store: await storeOf(records), ...options });
const contentOf = async (store) => Object.fromEntries(await store.read(""));
const emptyRecords = () => Records.open(new MemoryStore(), "bob@example.org", undefined);

test.each(VERSIONS)("records of version 1 open, and their session in $name goes on", async (version) => {
  const bob = await openBob(v1.records, {}, version);
  const alice = { address: { account: Jid.parse("alice@example.org"), deviceId: v1.senderId, version } };
  const { own, peers, kept } = bob.state;
  const read = (text) => bob.read(alice, version.readEncrypted(parseXml(text), "bob@example.org", own.id));
  expect(v1.pending[version.name].map(read)).toEqual(["skipped", "next"]);
  const peer = peers.find("alice@example.org");
  expect([own.hex, peer.record.policy, peer.trustOf(v1.senderId, kept.get("digest").hex)]).toEqual([
    v1.key,
    "require",
    "verified",
  ]);
  expect([kept.get("digest").plaintext, kept.has("alice@example.org", "id1"), bob.announced]).toEqual([
    "read",
    true,
    [],
  ]);
  expect(own.preKeys.slice(0, 2).map(({ id }) => id)).toEqual([3, 103]);
});

test("a sealed record of version 1 opens", async () => {
  expect((await openBob(v1.sealed, { sealingKey })).state.own.hex).toBe(v1.key);
});

test("a key seals what was stored without one, and then no record can be read, added or moved without it", async () => {
  const sealed = await contentOf((await openBob(v1.records, { sealingKey })).store);
  expect(Object.values(sealed).filter((text) => !/^\{"v":1,"sealed":"[^"]+"\}$/.test(text))).toEqual([]);
  expect((await openBob(sealed, { sealingKey })).state.kept.get("digest").plaintext).toBe("read");

  const peer = `${PREFIX}peer/alice@example.org`;
  for (const [records, options] of [
    [sealed, {}],
    [sealed, { sealingKey: new Uint8Array(32) }],
    [{ ...sealed, [peer]: v1.records[peer] }, { sealingKey }],
    [{ ...sealed, [`${PREFIX}peer/mallory@example.org`]: sealed[peer] }, { sealingKey }],
  ])
    await expect(openBob(records, options)).rejects.toMatchObject({
      name: "StoreError",
      condition: "locked",
    });
});

test.each(Object.keys(v1.records))(
  "a damaged or newer %s is refused, and the store is left as it was",
  async (key) => {
    for (const [text, condition] of [
      ['{"v":1}', "damaged"],
      ['{"v":2}', "newer-version"],
    ]) {
      const store = await storeOf({ ...v1.records, [key]: text });
      await expect(openEnd("bob", omemo2, { store })).rejects.toMatchObject({ condition });
      expect(await contentOf(store)).toEqual({ ...v1.records, [key]: text });
    }
  },
);

test("strangers are forgotten before contacts, and decisions never", async () => {
  const records = await emptyRecords();
  const peers = new Peers(records, 10);
  const session = { ratchet: { skipped: [] } };
  peers.get("contact").update({ isContact: true });
  peers.get("contact").setSessions("omemo2", 1, [session]);
  peers.get("decided").decide("ab", "distrusted");
  for (let index = 0; index < 100; index++) {
    peers.get(`stranger${index}`).addKey(1, "ab", true);
    peers.get(`stranger${index}`).setSessions("omemo2", 1, [session]);
    peers.trim();
  }
  const kept = records.takeChanges().flatMap(([key, value]) => (value ? key.slice(PREFIX.length) : []));
  expect(kept.length).toBeLessThanOrEqual(10);
  expect(kept).toEqual(
    expect.arrayContaining(["session/omemo2/1/contact", "peer/decided", "peer/stranger99"]),
  );
});

test("a store that is full of contacts still takes a stranger", async () => {
  const peers = new Peers(await emptyRecords(), 10);
  for (let index = 0; index < 10; index++) peers.get(`contact${index}`).update({ isContact: true });
  peers.get("stranger");
  peers.trim();
  expect(["contact0", "stranger"].filter((address) => peers.find(address))).toEqual(["stranger"]);
});

test("one account's keys, sessions and skipped keys are bounded", async () => {
  const records = await emptyRecords();
  const peer = new Peers(records).get("stranger");
  const session = { ratchet: { skipped: new Array(1000) } };
  for (let id = 0; id < 300; id++) {
    peer.addKey(id, String(id), true);
    peer.setSessions("legacy", id, new Array(9).fill(session));
  }
  expect([peer.record.keys.length, peer.sessions("legacy", 299).length]).toEqual([128, 4]);
  expect(records.takeChanges().filter(([key, value]) => value && key.includes("session/"))).toHaveLength(1);
});

test("used prekeys are bounded, and so are the exchanges that one takes", async () => {
  const { own } = (await openEnd("bob", omemo2)).state;
  const keysFor = (preKeyId) => () => own.keysFor({ preKeyId, signedPreKeyId: 1 });
  for (let id = 1; id <= 501; id++) own.use(id, "digest");
  expect(keysFor(1)).toThrow("no longer has");
  expect(keysFor(2)).not.toThrow();
  for (let count = 1; count < 64; count++) own.use(2, `digest ${count}`);
  expect(keysFor(2)).toThrow("no longer has");
});

test("kept plaintext is bounded in number and in length, and keepMessages: 0 erases it", async () => {
  const kept = new KeptMessages(await emptyRecords(), 3);
  const keep = (id, plaintext) => kept.set(id, { chat: "chat", ids: [id], plaintext });
  const known = (ids) => [...ids].filter((id) => kept.get(id)?.plaintext).join("");
  for (const id of "abcd") keep(id, "short");
  expect(known("abcd")).toBe("bcd");
  for (const id of "ef") keep(id, "x".repeat(20_000));
  expect(known("bcdef")).toBe("f");
  // A correction must be known to be about an encrypted message, whether its text is kept or not.
  for (let count = 0; count < 995; count++) keep(`more ${count}`, "short");
  expect([kept.has("chat", "a"), kept.has("chat", "b")]).toEqual([false, true]);
  const { store } = await openBob(v1.records, { keepMessages: 0 });
  expect((await contentOf(store))[`${PREFIX}message/digest`]).not.toContain("plaintext");
});

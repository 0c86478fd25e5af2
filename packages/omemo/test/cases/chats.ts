import { parseXml, xml } from "@anyxmpp/core";
import { carbons, corrections, history, reactions, replies, retractions } from "@anyxmpp/im";
import { expect, test } from "vitest";
import {
  caughtUp,
  collect,
  expectNoSecret,
  failure,
  LEGACY,
  record,
  startDevice,
  texts,
} from "../support/users.js";

export function chats({ server, device }) {
  test.each([
    ["version 2", {}, "urn:xmpp:omemo:2"],
    ["the legacy version", LEGACY, "eu.siacs.conversations.axolotl"],
  ])(
    "in %s, replies, quotes, corrections and retractions follow the encrypted message",
    async (_, options, xmlns) => {
      const prepare = (im) => [corrections, replies, retractions].map((extension) => extension(im));
      const [alice, bob] = await Promise.all([device({ prepare }), device({ prepare, ...options })]);
      const [edits, removals] = [
        record(corrections(bob.im), "correction"),
        record(retractions(bob.im), "retraction"),
      ];

      const id = await alice.send(bob, "secret <1> & 🐈");
      await corrections(alice.im).send(bob.jid, id, "secret 2");
      const first = await bob.got("secret <1> & 🐈");
      expect(first.encryption).toEqual({
        kind: "omemo",
        fingerprint: (await alice.e2e.ownDevice()).fingerprint,
        trust: "trusted",
      });
      await first.reply("secret 3");
      await replies(bob.im).send(first, "secret 4");
      const quoting = await alice.got("secret 4");
      expect([quoting.body.startsWith("> "), replies(alice.im).of(quoting) !== undefined]).toEqual([
        true,
        true,
      ]);
      expect((await failure(first.reply("secret \0"))).name).toBe("SerializeError");
      bob.im.configure({ invalidCharacters: "replace" });
      await first.reply("secret \0");
      await alice.got("secret \ufffd");
      await retractions(alice.im).send(bob.jid, id);
      await expect.poll(() => removals.length).toBe(1);
      for (const { im, store } of [alice, bob]) {
        await im.stored();
        const kept = [...(await store.read("omemo/")).values()].map((text) => JSON.parse(text));
        expect(kept.filter(({ ids }) => ids?.includes(id)).map(({ plaintext }) => plaintext)).toEqual([
          undefined,
        ]);
        expect(texts(await collect(history(im).query()))).toContain("secret 3");
      }

      expect([edits[0].body, edits[0].message.encryption.kind, removals[0].message.encryption.kind]).toEqual([
        "secret 2",
        "omemo",
        "omemo",
      ]);
      expect(alice.own[0]).toMatchObject({ body: "secret <1> & 🐈", encryption: { kind: "omemo" } });
      const used = alice.sent.flatMap((text) => text.match(/(?<=<encrypted xmlns=")[^"]*/g) ?? []);
      expect([...new Set(used)]).toEqual([xmlns]);
      expectNoSecret(alice, bob);
      expect([...alice.unread, ...bob.unread, ...alice.im.errors, ...bob.im.errors]).toEqual([]);
    },
  );

  test("version 2 hides a reaction, a subject and a program's own payload", async () => {
    const [alice, bob] = await Promise.all([device({ prepare: reactions }), device()]);
    await alice.send(bob, "hello", {
      subject: "secret subject",
      children: xml("order", "urn:example", "secret order"),
    });
    const message = await bob.got("hello");
    expect([message.subject, message.element.getChildText("order", "urn:example")]).toEqual([
      "secret subject",
      "secret order",
    ]);
    const [reaction] = await Promise.all([
      reactions(alice.im).waitFor("reactions"),
      reactions(bob.im).send(message, ["🤫"]),
    ]);
    expect(reaction.message.encryption.kind).toBe("omemo");
    expect(bob.wire.join("")).not.toContain("🤫");
    expectNoSecret(alice, bob);
  });

  test("offline messages, carbons and the archive, on each of our devices and in each one's version", async () => {
    const [alice, laptop] = await Promise.all([device(), device({ prepare: carbons })]);
    const phone = await startDevice(laptop.account, { prepare: carbons, ...LEGACY });
    await alice.send(laptop.im.jid, "secret 1");
    expect((await phone.got("secret 1")).source).toBe("carbon");
    await (await laptop.got("secret 1")).reply("secret 2");
    await expect
      .poll(() => phone.own.map(({ text, source }) => [text, source]))
      .toEqual([["secret 2", "carbon"]]);

    await Promise.all([phone.im.disconnect(), laptop.im.disconnect()]);
    await alice.send(laptop, "secret 3");
    const again = await startDevice(laptop.account, { store: laptop.store });
    expect((await again.got("secret 3")).source).toBe("offline");
    await phone.im.connect();
    for (const { im, unread } of [alice, again, phone, phone]) {
      const archived = (await collect(history(im).query())).filter(({ body }) => body);
      expect(archived.map(({ text, encryption }) => `${text} ${encryption.kind}`)).toEqual(
        [1, 2, 3].map((n) => `secret ${n} omemo`),
      );
      expect(unread).toEqual([]);
    }
    expectNoSecret(alice, laptop, phone, again);
  });

  test("first messages that cross keep their order, and a long run of them gets a heartbeat", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    const bodies = Array.from({ length: 60 }, (_, index) => `secret ${index}`);
    await Promise.all(bodies.flatMap((body) => [alice.send(bob, body), bob.send(alice, body)]));
    await Promise.all([alice.got("secret 59"), bob.got("secret 59")]);
    expect([texts(alice.inbox), texts(bob.inbox)]).toEqual([bodies, bodies]);

    await bob.send(alice, "secret turn");
    await alice.got("secret turn");
    const empties = () =>
      bob.sent.filter((text) => text.includes("<header") && !text.includes("<payload")).length;
    const before = empties();
    await Promise.all(bodies.map((body) => alice.send(bob, body)));
    await expect.poll(empties).toBeGreaterThan(before);
    expect([...alice.unread, ...bob.unread]).toEqual([]);
  });

  test("what cannot be decrypted is an event with its reason, and a replay is nothing", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    const forger = await server.online(alice.account);
    await alice.send(bob, "secret");
    await bob.got("secret");
    const genuine = alice.sent.find((text) => text.includes("<payload"));
    const forge = (text) =>
      forger.sendMessage({ to: bob.im.jid, body: "forged", children: parseXml(text).getChild("encrypted") });
    const altered = genuine.replace(/(?<=<payload>)/, "AAAA");

    await forge(genuine);
    await forge(altered);
    await forge(altered.replace(/rid="\d+"/, 'rid="1"'));
    await forge(altered.replace(/sid="\d+"/, 'sid="x"'));
    await expect
      .poll(() => bob.unread.map(({ error }) => error.condition))
      .toEqual(["key-used", "not-for-this-device", "malformed"]);
    expect(bob.unread[0].error.message).toContain(alice.jid);
    expect(texts(bob.inbox)).toEqual(["secret"]);

    expect(texts(await collect(history(bob.im).query())).filter(Boolean)).toEqual(["secret"]);

    bob.e2e.off("undecryptable", bob.noteUnread);
    await forge(altered);
    await caughtUp(forger, bob.im);
    expect(bob.im.errors).toMatchObject([{ name: "DecryptionError", condition: "key-used" }]);
  });
}

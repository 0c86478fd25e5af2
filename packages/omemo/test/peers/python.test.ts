import { MemoryStore } from "@anyxmpp/core";
import { carbons, history, rooms } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { collect, expectNoSecret, privateRoom, startDevice, texts, useServer } from "../support/users.js";
import { startPython } from "./support/python.js";

const NAMESPACES = { legacy: "eu.siacs.conversations.axolotl", omemo2: "urn:xmpp:omemo:2" };
const TIMEOUT_MS = 90_000;

const heard = (python, body) =>
  expect
    .poll(() => [...texts(python.messages), ...python.failures.map(({ error }) => error)])
    .toContain(body);

describe.each(["ejabberd", "prosody"])("python-omemo on %s", { timeout: TIMEOUT_MS }, (name) => {
  const fixture = useServer({ archive: true }, name);
  const device = async (options = {}) => startDevice(await fixture.account(), options);
  const python = async (...versions) => startPython(await fixture.account(), versions);

  test.each(["legacy", "omemo2"])(
    "%s: either side starts, in order or not, or both at once",
    async (version) => {
      const [peer, starter, answerer, crosser] = await Promise.all([
        python(version),
        device(),
        device(),
        device(),
      ]);

      await starter.send(peer, "secret 1 <&> ✓ 🐈");
      await starter.send(peer, "secret 2");
      await heard(peer, "secret 2");
      const { fingerprint } = await starter.e2e.ownDevice();
      expect(peer.messages[0]).toEqual({
        body: "secret 1 <&> ✓ 🐈",
        namespace: NAMESPACES[version],
        sender: starter.jid,
        fingerprint,
      });
      for (let turn = 0; turn < 3; turn++) {
        await peer.run("send", { to: starter.jid, body: `secret ping ${turn}` });
        const ping = await starter.got(`secret ping ${turn}`);
        expect(ping.encryption).toEqual({ kind: "omemo", fingerprint: peer.fingerprint, trust: "trusted" });
        await ping.reply(`secret pong ${turn}`);
        await heard(peer, `secret pong ${turn}`);
      }

      // The key exchange itself is overtaken, and one message arrives after the ratchet has stepped.
      for (const body of ["secret a", "secret b", "secret c"])
        await peer.run("send", { to: answerer.jid, body, hold: true });
      for (const body of ["secret c", "secret a"]) await peer.run("release", { body });
      await expect.poll(() => peer.empties.length).toBeGreaterThan(0);
      await (await answerer.got("secret a")).reply("secret answer");
      await heard(peer, "secret answer");
      await peer.run("send", { to: answerer.jid, body: "secret d" });
      await peer.run("release", { body: "secret b" });
      await answerer.got("secret b");
      expect(texts(answerer.inbox)).toEqual(["secret c", "secret a", "secret d", "secret b"]);
      expect(peer.failures).toEqual([]);

      await peer.run("pause");
      await peer.run("send", { to: crosser.jid, body: "secret theirs", hold: true });
      await crosser.send(peer, "secret ours");
      await peer.run("release", { body: "secret theirs" });
      await (await crosser.got("secret theirs")).reply("secret crossed");
      await peer.run("resume");
      await heard(peer, "secret ours");
      await heard(peer, "secret crossed");
      await peer.run("send", { to: crosser.jid, body: "secret settled" });
      await (await crosser.got("secret settled")).reply("secret indeed");
      await heard(peer, "secret indeed");

      expect(peer.failures.filter(({ isEmpty }) => !isEmpty)).toEqual([]);
      for (const one of [starter, answerer, crosser]) expect([...one.unread, ...one.im.errors]).toEqual([]);
      expectNoSecret(starter, answerer, crosser);
    },
  );

  test.each(["legacy", "omemo2"])(
    "%s: two devices on each side, and catch-up after downtime",
    async (version) => {
      const [ours, theirs] = [await fixture.account(), await fixture.account()];
      const prepare = carbons;
      const store = new MemoryStore();
      const [laptop, peer] = await Promise.all([
        startDevice(ours, { prepare }),
        startPython(theirs, [version]),
      ]);
      const [phone, sibling] = await Promise.all([
        startDevice(ours, { prepare, store }),
        startDevice(theirs),
      ]);

      await laptop.send(peer, "secret to both");
      await heard(peer, "secret to both");
      await sibling.got("secret to both");
      await expect.poll(() => texts(phone.own)).toEqual(["secret to both"]);
      await peer.run("send", { to: ours.jid, body: "secret for two" });
      await Promise.all([laptop.got("secret for two"), phone.got("secret for two")]);

      // The laptop takes these, so the phone can get them only from the archive.
      await collect(history(phone.im).catchUp());
      await phone.im.disconnect();
      const missed = ["secret missed 1", "secret missed 2", "secret missed 3"];
      for (const body of missed) await peer.run("send", { to: ours.jid, body });
      await laptop.got("secret missed 3");
      const again = await startDevice(ours, { prepare, store });
      const caughtUp = await collect(history(again.im).catchUp());
      expect(texts(caughtUp)).toEqual(missed);
      await caughtUp.at(-1).reply("secret back");
      await heard(peer, "secret back");

      expect([...peer.failures, ...again.unread, ...laptop.unread, ...sibling.unread]).toEqual([]);
      expectNoSecret(laptop, phone, again, sibling);
    },
  );

  test("a room with a peer of each version, and one of both", async () => {
    const [owner, member, ...peers] = await Promise.all([
      device(),
      device(),
      python("legacy"),
      python("omemo2"),
      python("omemo2", "legacy"),
    ]);
    const room = await privateRoom(owner, [member, ...peers]);
    await rooms(member.im).join(room.jid);
    for (const peer of peers) await peer.run("join", { room: room.jid });

    await room.send({ body: "secret for all", encrypt: true });
    for (const peer of peers) await heard(peer, "secret for all");
    expect(peers.map(({ messages }) => messages[0].namespace)).toEqual([
      NAMESPACES.legacy,
      NAMESPACES.omemo2,
      NAMESPACES.omemo2,
    ]);
    for (const [index, peer] of peers.entries()) {
      await peer.run("send", {
        to: room.jid,
        body: `secret from ${index}`,
        members: [owner.jid, member.jid],
      });
      for (const one of [owner, member]) {
        const { author, encryption } = await one.got(`secret from ${index}`);
        expect([String(author.account), encryption.fingerprint]).toEqual([peer.jid, peer.fingerprint]);
      }
    }
    await (await member.got("secret from 2")).reply("secret reply");
    for (const peer of peers) await heard(peer, "secret reply");
    expect(texts(owner.own)).toEqual(["secret for all"]);
    expectNoSecret(owner, member);
  });
});

import { MemoryStore, xml } from "@anyxmpp/core";
import { pubsub } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { befriend } from "../../../im/test/support/fixture.js";
import { expectNoSecret, failure, record, startDevice, texts } from "../support/users.js";

const DEVICES = "urn:xmpp:omemo:2:devices";
const trustIn = async (one, other) => (await one.e2e.devices(other.jid)).map(({ trust }) => trust);

export function devices({ server, device }) {
  test("trust is blind until a device is verified, and after that a new one needs approval", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    await befriend(alice.im, bob.im);
    const announced = record(alice.e2e, "device");
    const { id, fingerprint, uri } = await bob.e2e.ownDevice();
    expect(fingerprint).toMatch(/^[\da-f]{8}( [\da-f]{8}){7}$/);
    expect(uri).toBe(`xmpp:${bob.jid}?omemo-sid-${id}=${fingerprint.replaceAll(" ", "")}`);
    expect(await alice.e2e.devices(bob.jid)).toEqual([{ id, fingerprint, trust: "trusted" }]);
    expect(String(await alice.e2e.verifyUri(uri))).toBe(bob.jid);
    await alice.send(bob, "secret 0");
    await bob.got("secret 0");

    const tablet = await startDevice(bob.account);
    await expect.poll(() => announced.map(({ trust }) => trust)).toEqual(["trusted", "undecided"]);
    await alice.send(bob, "secret 1");
    await bob.got("secret 1");
    await expect
      .poll(() => tablet.unread.map(({ error }) => error.condition))
      .toEqual(["not-for-this-device"]);
    await tablet.send(alice, "secret 2");
    expect((await alice.got("secret 2")).encryption.trust).toBe("undecided");

    await alice.e2e.setTrust(bob.jid, `05${announced[1].fingerprint.toUpperCase()}`, "trusted");
    await alice.e2e.setTrust(bob.jid, fingerprint, "distrusted");
    expect(await trustIn(alice, bob)).toEqual(["distrusted", "trusted"]);
    await alice.send(bob, "secret 3");
    await tablet.got("secret 3");
    await bob.send(alice, "secret 4");
    await expect
      .poll(() => [alice, bob].map(({ unread }) => unread[0]?.error.condition))
      .toEqual(["distrusted", "not-for-this-device"]);
    expect(texts(alice.inbox)).toEqual(["secret 2"]);
    expectNoSecret(alice, bob, tablet);
  });

  test("in manual mode nothing is sent until a device is approved", async () => {
    const [alice, bob] = await Promise.all([device({ trust: "manual" }), device()]);
    const [{ jid, fingerprint }, error] = await Promise.all([
      alice.e2e.waitFor("device"),
      failure(alice.send(bob, "secret")),
    ]);
    expect(error.condition).toBe("no-trusted-device");
    await alice.e2e.setTrust(jid, fingerprint, "verified");
    await alice.send(bob, "secret");
    await (await bob.got("secret")).reply("secret too");
    expect((await alice.got("secret too")).encryption.trust).toBe("verified");
  });

  test("a device that is dropped from its list comes back, one with no keys is passed over, and an old one can be removed", async () => {
    const [alice, old] = await Promise.all([device(), device()]);
    await old.im.disconnect();
    const bob = await startDevice(old.account);
    const [oldId, id] = [(await old.e2e.ownDevice()).id, (await bob.e2e.ownDevice()).id];
    const listed = async () =>
      (await pubsub(alice.im).items(DEVICES, { service: bob.jid }))[0].payload.children.map(
        ({ attrs }) => attrs,
      );
    const others = [{ id: String(oldId) }, { id: "7", label: "Phone" }];
    const list = xml(
      "devices",
      "urn:xmpp:omemo:2",
      others.map((attrs) => xml("device", attrs)),
    );
    const other = pubsub(await server.online(bob.account));
    await other.retract("urn:xmpp:omemo:2:bundles", String(id));
    await other.publish(DEVICES, list, { id: "current" });
    await expect.poll(listed).toEqual([...others, { id: String(id) }]);
    await alice.send(bob, "secret");
    await bob.got("secret");
    expect(alice.sent.join()).toContain(`<key rid="${id}" kex=`);

    await bob.e2e.removeDevice(oldId);
    for (const { e2e } of [alice, bob])
      expect((await e2e.devices(bob.jid)).map((one) => one.id)).toEqual([id]);
  });

  test("a used prekey is replaced in both published bundles", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    const { id } = await bob.e2e.ownDevice();
    await alice.send(bob, "secret");
    for (const node of ["urn:xmpp:omemo:2:bundles", `eu.siacs.conversations.axolotl.bundles:${id}`]) {
      const preKeys = async () =>
        (await pubsub(alice.im).items(node, { service: bob.jid }))[0].payload.getChild("prekeys").children;
      const summary = (keys) => [keys.length, Object.values(keys.at(-1).attrs)];
      await expect.poll(async () => summary(await preKeys())).toEqual([100, ["101"]]);
    }
  });

  test("after a backup is restored, a lost session is replaced by itself, and a broken one by a reset", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    const backUp = async ({ store }) => [...(await store.read("omemo/"))];
    async function restore(running, backup) {
      await running.im.disconnect();
      const store = new MemoryStore();
      await store.write(backup);
      return startDevice(bob.account, { store });
    }
    async function talk(other, round) {
      await other.send(alice, `ping ${round}`);
      await (await alice.got(`ping ${round}`)).reply(`pong ${round}`);
      await other.got(`pong ${round}`);
    }
    const beforeAny = await backUp(bob);
    await talk(bob, 1);

    const second = await restore(bob, beforeAny);
    const isKeyExchange = (text) => text.includes('kex="true"');
    await Promise.all([alice.im.waitFor("debugRecv", { filter: isKeyExchange }), alice.send(bob, "lost")]);
    expect(second.unread.map(({ error }) => error.condition)).toEqual(["no-session"]);
    await alice.send(bob, "found");
    await second.got("found");

    const outdated = await backUp(second);
    for (const round of [2, 3]) await talk(second, round);
    const third = await restore(second, outdated);
    await alice.send(bob, "broken");
    await expect.poll(() => third.unread.map(({ error }) => error.condition)).toEqual(["not-authentic"]);
    expect(third.sent.filter(isKeyExchange)).toEqual([]);
    await third.e2e.resetSessions(alice.jid);
    await talk(third, 4);
  });
}

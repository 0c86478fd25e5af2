import { Component, MemoryStore, NS, StanzaError, xml } from "@anyxmpp/core";
import { chatStates, pubsub, reactions, receipts } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import { expect, test } from "vitest";
import { create } from "../../../core/test/support/fixture.js";
import { befriend } from "../../../im/test/support/fixture.js";
import { expectNoSecret, failure, LEGACY, startDevice } from "../support/users.js";

export function policies({ server, device }) {
  /** Sends with no `encrypt`, and tells whether it arrived encrypted. */
  async function goesEncrypted(from, to, body) {
    await from.im.sendMessage({ to: to.jid, body });
    return (await to.got(body)).encryption !== undefined;
  }

  test("in kind: a reply follows its message, and any other send follows the other side's latest", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    expect(await goesEncrypted(alice, bob, "plain")).toBe(false);
    await alice.send(bob, "secret");
    await bob.got("secret");
    await (await bob.got("plain")).reply("plain reply");
    expect((await alice.got("plain reply")).encryption).toBeUndefined();
    expect(await goesEncrypted(bob, alice, "secret too")).toBe(true);
    await alice.send(bob, "plain again", { encrypt: false });
    await bob.got("plain again");
    expect(await goesEncrypted(bob, alice, "plain too")).toBe(false);
  });

  test("prefer: in clear only for someone who never had a device", async () => {
    const [alice, bob, carol] = await Promise.all([
      device({ policy: "prefer" }),
      device(LEGACY),
      server.online(),
    ]);
    expect(await goesEncrypted(alice, bob, "secret")).toBe(true);
    const [plain] = await Promise.all([
      carol.waitFor("message"),
      alice.im.sendMessage({ to: carol.jid, body: "plain" }),
    ]);
    expect(plain.body).toBe("plain");

    await bob.im.disconnect();
    await pubsub(await server.online(bob.account)).delete("eu.siacs.conversations.axolotl.devicelist");
    expect(await alice.e2e.devices(bob.jid)).toEqual([]);
    expect(await failure(alice.im.sendMessage({ to: bob.jid, body: "secret" }))).toMatchObject({
      condition: "no-devices",
    });
    expectNoSecret(alice);
  });

  test("require: it names the person and the cause, lets signals through, and is stored for a chat", async () => {
    const prepare = (im) => [chatStates, reactions, receipts].map((extension) => extension(im));
    const [alice, bob, carol] = await Promise.all([
      device({ prepare }),
      device({ prepare, ...LEGACY }),
      server.online(),
    ]);
    await befriend(alice.im, bob.im);
    await bob.send(alice, "secret");
    const message = await alice.got("secret");
    await Promise.all([reactions(bob.im).waitFor("reactions"), reactions(alice.im).send(message, ["👍"])]);
    for (const jid of [bob.jid, carol.jid]) await alice.e2e.setPolicy(jid, "require");
    const gateway = create(Component, server.server.component);
    gateway.handleIq({ type: "get", xmlns: NS.pubsub, name: "pubsub" }, () =>
      Promise.reject(new StanzaError("internal-server-error")),
    );
    await gateway.connect();
    const unwell = `someone@${gateway.jid}`;

    const refusals = [
      [carol.jid.bare, "no-devices", alice.im.sendMessage({ to: carol.jid, body: "secret" })],
      [
        carol.jid.bare,
        "no-devices",
        alice.im.send(xml("message", { to: carol.jid }, xml("body", {}, "secret"))),
      ],
      [bob.jid, "encryption-required", alice.send(bob, "secret", { encrypt: false })],
      [bob.jid, "cannot-hide", reactions(alice.im).send(message, ["🤫"])],
      [bob.jid, "cannot-hide", message.reply({ body: "hi", subject: "secret" })],
      [
        bob.jid,
        "cannot-hide",
        message.reply({ body: "hi", children: xml("x", "jabber:x:oob", xml("url", {}, "secret")) }),
      ],
      [unwell, "lookup-failed", alice.send(unwell, "secret")],
    ].map(async ([jid, condition, sent]) => {
      const error = await failure(sent);
      expect([error.name, error.condition, String(error.jid)]).toEqual([
        "EncryptionError",
        condition,
        String(jid),
      ]);
      expect(error.message).toContain(String(jid));
    });
    await Promise.all(refusals);
    await Promise.all([chatStates(bob.im).waitFor("state"), chatStates(alice.im).send(bob.jid, "composing")]);
    await receipts(alice.im).deliver({ to: bob.im.jid, body: "secret, with a receipt" });
    expect(alice.wire.join("")).not.toContain("🤫");
    expectNoSecret(alice);

    await alice.im.disconnect();
    const { e2e } = await startDevice(alice.account, { store: alice.store, policy: "prefer" });
    await e2e.setPolicy(carol.jid, undefined);
    expect([await e2e.getPolicy(bob.jid), await e2e.getPolicy(carol.jid)]).toEqual(["require", "prefer"]);
  });

  test("mistakes in the set-up are named", async () => {
    const [bare, im] = [await server.user(), await server.user({ store: new MemoryStore() })];
    expect(() => omemo(bare)).toThrow("needs the store option");
    expect(() => omemo({})).toThrow("bot.connection");
    expect(() => omemo(im, { policy: "required" })).toThrow('"require"');
    expect(() => omemo(im, { polcy: "require" })).toThrow('no option "polcy"');
    expect(() => omemo(im, { sealingKey: "password" })).toThrow("32 bytes");
    expect(omemo(im)).toBe(omemo(im));
    expect(() => omemo(im, { policy: "require" })).toThrow("first call");
    expect((await failure(omemo(im).setTrust("a@b", "abc", "verified"))).message).toContain("64 hex digits");
    expect((await failure(omemo(im).setTrust("a@b", "ab".repeat(32), "yes"))).message).toContain(
      '"verified"',
    );
    await Promise.all([omemo(im).ready(), im.connect()]);
  });
}

import { history, pubsub, rooms } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { newRoom } from "../../../im/test/support/rooms.js";
import { encrypt } from "../../src/cipher/encrypt.js";
import { legacy } from "../../src/protocol/legacy.js";
import { openEnd } from "../support/ends.js";
import { collect, expectNoSecret, failure, LEGACY, privateRoom, texts } from "../support/users.js";

export function privateRooms({ server, device }) {
  test("members read a room live, in private, in its history and in its archive, and one who was put out does not", async () => {
    const [owner, bob, late, reader] = await Promise.all([device(), device(LEGACY), device(), device()]);
    const room = await privateRoom(owner, [bob, late, reader]);
    await rooms(bob.im).join(room.jid, { nick: "bob" });
    await room.send({ body: "secret 1", encrypt: true });
    const first = await bob.got("secret 1");
    expect([String(first.author.account), first.encryption.kind]).toEqual([owner.jid, "omemo"]);
    await first.reply("secret 2");
    await owner.got("secret 2");
    expect(texts(owner.own)).toEqual(["secret 1"]);

    await room.sendPrivate("bob", { body: "secret aside", encrypt: true });
    await (await bob.got("secret aside")).reply("secret answer");
    expect((await owner.got("secret answer")).encryption.kind).toBe("omemo");

    await rooms(late.im).join(room.jid, { history: { maxStanzas: 10 } });
    expect((await late.got("secret 2")).source).toBe("roomHistory");
    expect(texts(late.inbox)).toEqual(["secret 1", "secret 2"]);
    await rooms(reader.im).join(room.jid, { history: { maxStanzas: 0 } });
    for (const { im } of [owner, late, reader]) {
      const archived = await collect(history(im).query({ room: room.jid }));
      expect(texts(archived).filter(Boolean)).toEqual(["secret 1", "secret 2"]);
    }

    const misdirected = owner.im.sendMessage({ to: room.jid, type: "chat", body: "secret" });
    expect((await failure(misdirected)).name).toBe("EncryptionError");

    await Promise.all([room.waitFor("occupantLeave"), room.ban(late.jid)]);
    await room.send("secret 3");
    await reader.got("secret 3");
    expect(owner.sent.findLast((text) => text.includes("<payload"))).not.toContain(late.jid);
    expect([owner, bob, late, reader].flatMap(({ unread, im }) => [...unread, ...im.errors])).toEqual([]);
    expectNoSecret(owner, bob, late, reader);
  });

  test('under "prefer", a message right after joining a private room, or after making it private, is encrypted', async () => {
    const [owner, bob] = await Promise.all([device({ policy: "prefer" }), device({ policy: "prefer" })]);
    const room = await privateRoom(owner, [bob]);
    await (await rooms(bob.im).join(room.jid)).send("secret 1");
    await owner.got("secret 1");
    const open = await rooms(owner.im).join(newRoom());
    await open.send("in clear");
    await open.configure({ membersOnly: true, anonymous: false });
    await open.send("secret 2");
    expectNoSecret(owner, bob);
  });

  test("in a room's history, a member cannot pass a key off as another member's", async () => {
    const [owner, bob, mallory] = await Promise.all([device(), device(), server.online()]);
    const room = await privateRoom(owner, [bob, { jid: mallory.jid.bare }]);
    const forger = await openEnd("forger", legacy);
    const { id } = await bob.e2e.ownDevice();
    const [{ payload }] = await pubsub(mallory).items(legacy.bundleItem(id).node, { service: bob.jid });
    const to = { address: { account: bob.im.jid.bare, deviceId: id, version: legacy } };
    const target = { ...to.address, session: forger.start(to, payload) };
    const { element } = encrypt(forger.state, legacy, [target], Buffer.from("forged"));
    const genuine = await owner.e2e.ownDevice();
    element.getChild("header").attrs.sid = String(genuine.id);
    const visit = await rooms(mallory).join(room.jid);
    await visit.send({ body: "stand-in", children: element });
    await visit.leave();

    await rooms(bob.im).join(room.jid, { history: { maxStanzas: 10 } });
    await expect.poll(() => bob.unread.map(({ error }) => error.condition)).toEqual(["unknown-sender"]);
    expect((await bob.e2e.devices(owner.jid)).map(({ fingerprint }) => fingerprint)).toEqual([
      genuine.fingerprint,
    ]);
  });

  test("a room is refused if it hides addresses or a member has no device, and so is its subject", async () => {
    const [owner, plain] = await Promise.all([
      device({ policy: "require", keepMessages: 0 }),
      server.account(),
    ]);
    const anonymous = await rooms(owner.im).join(newRoom());
    expect(await failure(anonymous.send("secret"))).toMatchObject({ condition: "anonymous-room" });
    expect(await failure(anonymous.sendPrivate(anonymous.nick, "secret"))).toMatchObject({
      condition: "anonymous-room",
    });
    const room = await privateRoom(owner, [plain]);
    const error = await failure(room.send("secret"));
    expect([error.condition, String(error.jid)]).toEqual(["no-devices", plain.jid]);
    expect(await failure(room.setSubject("secret"))).toMatchObject({ condition: "cannot-hide" });

    await room.setAffiliation(plain.jid, "none");
    await room.send("secret alone");
    await expect.poll(() => texts(owner.own)).toEqual(["secret alone"]);
    await owner.e2e.setPolicy(anonymous.jid, "prefer");
    await anonymous.send("in clear");
    expectNoSecret(owner);
    expect([...(await owner.store.read("omemo/")).values()].join()).not.toContain("secret alone");
  });
}

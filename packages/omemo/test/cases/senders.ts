import { join } from "node:path";
import { FileStore, MemoryStore, xml } from "@anyxmpp/core";
import { chats, directFiles, messages, notify, replies, rooms } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import { expect, onTestFinished, test } from "vitest";
import { expectNoSecret, failure, privateRoom, scratchFolder, texts } from "../support/users.js";

/** Whatever sends, besides `sendMessage` and a bot. */
export function senders({ server, device }) {
  test("the documented start, with a FileStore that the next connection takes over", async () => {
    const [account, bob, folder] = await Promise.all([server.account(), device(), scratchFolder()]);
    for (const trust of ["trusted", "verified"]) {
      const store = new FileStore(join(folder, "state"));
      onTestFinished(() => store.close());
      const im = await server.user({ ...account, store });
      omemo(im);
      await im.connect();
      await omemo(im).ready();
      const answered = im.waitFor("message");
      await im.sendMessage({ to: bob.jid, body: `secret, ${trust}`, encrypt: true });
      await (await bob.got(`secret, ${trust}`)).reply("secret answer");
      const devices = await omemo(im).devices(bob.jid);
      const { id, fingerprint } = await bob.e2e.ownDevice();
      expect(devices).toEqual([{ id, fingerprint, trust }]);
      expect((await answered).encryption).toEqual({ kind: "omemo", fingerprint, trust });
      await omemo(im).setTrust(bob.jid, fingerprint, "verified");
      await im.disconnect();
      await store.close();
    }
    expect(await bob.e2e.devices(account.jid)).toHaveLength(1);
    expectNoSecret(bob);
  });

  test("notify() encrypts, and names whom it could not encrypt for", async () => {
    const [account, plain, bob] = await Promise.all([server.account(), server.account(), device()]);
    const sent = [];
    const setUp = (im) => omemo(im.on("debugSend", (text) => sent.push(text)));
    const options = { ...account, store: new MemoryStore(), setUp, encrypt: true };
    await notify({ ...options, to: bob.jid, text: "secret 1" });
    const error = await failure(notify({ ...options, to: [plain.jid, bob.jid], text: "secret 2" }));
    expect([error.condition, error.failures.map(({ to }) => String(to))]).toEqual([
      "no-devices",
      [plain.jid],
    ]);
    await Promise.all([bob.got("secret 1"), bob.got("secret 2")]);
    expectNoSecret({ wire: sent }, bob);
  });

  test("a chat's edit, reply, reaction and retraction follow their message, after the other side wrote in clear", async () => {
    const [alice, bob] = await Promise.all([device({ prepare: chats, keepMessages: 1 }), device()]);
    const chat = chats(alice.im).open(bob.jid);
    await chat.send("secret 1", { encrypt: true });
    await bob.send(alice, "plain", { encrypt: false });
    await expect.poll(() => texts(chat.messages)).toEqual(["secret 1", "plain"]);
    const [first] = chat.messages;
    await chat.edit(first, "secret 2");
    await chat.send("secret 3", { replyTo: first });
    await chat.react(first, "🤫");
    await chat.retract(first);
    await Promise.all([bob.got("secret 2"), bob.got("secret 3")]);
    expect(alice.sent.filter((text) => /🤫|<retract /u.test(text))).toEqual([]);
    expectNoSecret(alice, bob);
  });

  test("an answer that is asked for in clear does not quote an encrypted message", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    await alice.send(bob, "secret");
    await replies(bob.im).send(await bob.got("secret"), { body: "plain", encrypt: false });
    await alice.got("plain");
    expectNoSecret(alice, bob);
  });

  test('under "require", an invitation is encrypted or refused', async () => {
    const [alice, bob] = await Promise.all([device({ policy: "require" }), device({ prepare: rooms })]);
    const room = await privateRoom(alice, []);
    const reason = "secret reason";
    expect(await failure(room.invite(bob.jid, { reason }))).toMatchObject({ condition: "cannot-hide" });
    const [invitation] = await Promise.all([
      rooms(bob.im).waitFor("invitation"),
      room.invite(bob.jid, { reason, direct: true }),
    ]);
    expect([String(invitation.room), invitation.reason]).toEqual([String(room.jid), reason]);
    expectNoSecret(alice, bob);
  });

  test('under "require", a direct transfer is refused before its name is offered', async () => {
    const [alice, bob] = await Promise.all([device({ policy: "require" }), device({ prepare: directFiles })]);
    const transfer = (options) =>
      failure(directFiles(alice.im).send(bob.im.jid, new Uint8Array(1), { name: "secret", ...options }));
    expect((await transfer({})).message).toContain(`${bob.im.jid} must be encrypted`);
    expect(await transfer({ encrypt: false })).toMatchObject({ condition: "encryption-required" });
    expect(alice.sent.join()).not.toContain("secret");
  });

  test("neither a message that cannot be decrypted nor a room's own notice leads to a send in clear", async () => {
    const [alice, bob] = await Promise.all([device(), device()]);
    const header = xml("header", { sid: "1" });
    const children = xml("encrypted", "urn:xmpp:omemo:2", header, xml("payload", {}, "AAAA"));
    const [{ message }] = await Promise.all([
      bob.e2e.waitFor("undecryptable"),
      alice.send(bob, "stand-in", { children, encrypt: false }),
    ]);
    await message.reply("secret 1");
    await bob.im.sendMessage({ to: alice.jid, body: "secret 2" });
    await Promise.all([alice.got("secret 1"), alice.got("secret 2")]);
    expect(bob.inbox).toEqual([]);

    const room = await privateRoom(alice, [bob]);
    await (await rooms(bob.im).join(room.jid)).send({ body: "secret 3", encrypt: true });
    await alice.got("secret 3");
    // Neither server can be made to send one.
    const notice = xml("message", { from: room.jid, type: "groupchat" }, xml("body", {}, "Notice"));
    messages(alice.im).inbound.receive(notice, room.jid);
    await alice.got("Notice");
    await room.send("secret 4");
    await bob.got("secret 4");
    expectNoSecret(alice, bob);
  });
}

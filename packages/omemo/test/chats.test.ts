import { chats, rooms } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import { expect, test } from "vitest";
import { chatOf, deviceOf, loadAll, shows, stored } from "../../im/test/support/chats.js";
import { useServer } from "../../im/test/support/fixture.js";
import { newRoom } from "../../im/test/support/rooms.js";

const fixture = useServer({ archive: true });

async function device(account) {
  const im = deviceOf(account ?? (await fixture.account()));
  omemo(im).on("undecryptable", ({ message }) => chats(im).addUnreadable(message));
  await im.connect();
  await omemo(im).ready();
  return im;
}

test.each(["a contact", "a room"])(
  "a timeline with %s is decrypted, and its changes are encrypted",
  async (kind) => {
    const [alice, bob] = [await device(), await device()];
    const room = kind === "a room" ? newRoom() : undefined;
    for (const im of room ? [alice, bob] : []) await rooms(im).join(room, { config: { anonymous: false } });
    if (room) await rooms(alice).get(room).setAffiliation(bob.jid, "member");
    const [ours, theirs] = [chatOf(alice, room ?? bob), chatOf(bob, room ?? alice)];
    const [typo, gone] = [
      await ours.send("typo", { encrypt: true }),
      await ours.send("a secret", { encrypt: true }),
    ];
    await ours.edit(typo, "fixed");
    await ours.retract(gone);
    await shows(theirs, ["fixed", "(retracted)"]);
    await theirs.react(typo, "👍");
    await theirs.send("answer", { replyTo: typo });
    for (const chat of [ours, theirs]) {
      await loadAll(chat);
      await expect
        .poll(() => chat.messages)
        .toMatchObject([
          { text: "fixed", encryption: { kind: "omemo" }, reactions: [{ emoji: "👍" }] },
          { isRetracted: true },
          { text: "answer", encryption: { kind: "omemo" } },
        ]);
    }
    expect((await stored(alice)) + (await stored(bob))).not.toMatch(/secret/);
    expect([alice.errors, bob.errors]).toEqual([[], []]);
  },
);

test("a new device shows that there are messages which it cannot read", async () => {
  const [alice, bob] = [await device(), await device()];
  await chatOf(alice, bob).send("before your time", { encrypt: true });
  await shows(chatOf(bob, alice), ["before your time"]);
  const chat = await loadAll(chatOf(await device(bob.account), alice));
  await expect
    .poll(() => chat.messages)
    .toMatchObject([{ text: undefined, isRetracted: false, isOwn: false }]);
});

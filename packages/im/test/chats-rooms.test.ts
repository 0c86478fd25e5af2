import { chats, corrections, moderation, retractions, rooms } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { chatOf, loadAll, onlineDevice, shows, stored, texts } from "./support/chats.js";
import { byServer, failure, useServer } from "./support/fixture.js";
import { archiving, enter, newRoom, saying } from "./support/rooms.js";

const fixture = useServer({ archive: true });

async function member(address, nick, options = {}) {
  const im = await onlineDevice(await fixture.account());
  const room = await rooms(im).join(address, { nick, ...options });
  return { im, room, chat: chatOf(im, address) };
}

test("a room's timeline has each message once, with its author's changes", async () => {
  const address = newRoom();
  const [ann, ben] = [await member(address, "ann"), await member(address, "ben")];
  const id = await ben.chat.send("typo");
  await shows(ann.chat, ["typo"]);
  await ben.room.setNick("benjamin");
  await ben.chat.edit(id, "hello");
  await ann.chat.react(ann.chat.messages[0], "👋");
  await ann.chat.retract(await ann.chat.send("a secret", { replyTo: ann.chat.messages[0] }));
  for (const { chat, im } of [ann, ben]) {
    await expect
      .poll(() => chat.messages)
      .toMatchObject([
        {
          text: "hello",
          author: { nick: "ben" },
          isOwn: im === ben.im,
          reactions: [{ authors: [{ nick: "ann" }] }],
        },
        { isRetracted: true },
      ]);
    expect(texts(await loadAll(chat))).toEqual(["hello", "(retracted)"]);
    expect(await stored(im)).not.toMatch(/secret/);
  }
  expect(chats(ann.im).list).toMatchObject([{ jid: ann.room.jid, isRoom: true, unread: 1 }]);
  await ann.chat.markRead();
  await expect.poll(() => ben.chat.messages[0].status).toBe("read");

  await ben.chat.setTyping(true);
  await expect.poll(() => ann.chat.typing).toMatchObject([{ nick: "benjamin" }]);
  await chats(ben.im).open(`${address}/ann`).send("just for you");
  await shows(chats(ann.im).open(`${address}/benjamin`), ["just for you"]);
  await ben.chat.clear();
  expect([ben.chat.messages, chats(ben.im).list.at(-1)]).toMatchObject([[], { isRoom: true }]);
  await ben.room.leave();
  await expect.poll(() => ann.chat.typing).toEqual([]);
  expect((await failure(ben.chat.send("from outside"))).message).toMatch(/not in the room/);
  expect([ann.im.errors, ben.im.errors]).toEqual([[], []]);
});

/** Ann edits one message and retracts another. Eve then takes her nick, and tries the same on a third. */
async function leaveHistory(address) {
  const ann = await enter(fixture, address, "ann");
  const [edits, removals] = [corrections(ann.im), retractions(ann.im)];
  const [typo, secret] = [await ann.room.send("typo"), await ann.room.send("a secret")];
  const [kept] = await Promise.all([saying(ann.room, "kept"), ann.room.send("kept")]);
  await edits.send(ann.room, typo, "fixed");
  await removals.send(ann.room, secret);
  await ann.room.leave();
  const eve = await enter(fixture, address, "ann");
  await eve.room.send({ id: kept.id, originId: kept.originId, body: "kept" });
  await corrections(eve.im).send(eve.room, kept.id, "forged");
  await retractions(eve.im).send(eve.room, kept.stanzaId);
}

const PROVEN = ["fixed", "(retracted)", "kept", "forged"];

test("a room's archive proves authors by their accounts", async () => {
  const address = newRoom();
  await enter(fixture, address, "owner", { config: { anonymous: false } });
  await leaveHistory(address);
  const { chat, im } = await member(address, "late");
  await shows(await loadAll(chat), PROVEN);
  expect(await stored(im)).not.toMatch(/secret/);
  expect([chat.unread, chat.hasOlder, im.errors]).toEqual([0, false, []]);
});

test("in a room that hides accounts, a nick alone changes nothing", async () => {
  const address = newRoom();
  await enter(fixture, address, "owner");
  const witness = await member(address, "witness");
  await leaveHistory(address);
  await shows(witness.chat, PROVEN);
  expect(texts(await loadAll(witness.chat)).slice(0, 3)).toEqual(PROVEN.slice(0, 3));

  const { chat } = await member(address, "late");
  // ejabberd 23.01 gives no occupant ids.
  const unproven = ["typo", "a secret", "kept", "fixed", "kept", "forged"];
  await shows(await loadAll(chat), byServer({ ejabberd: unproven, prosody: PROVEN }));
  const doubted = chat.messages.filter(({ mayBeRetracted }) => mayBeRetracted).map(({ text }) => text);
  expect(doubted).toEqual(byServer({ ejabberd: ["a secret", "kept"], prosody: [] }));
});

test("what was said while we were out is fetched, and counts as unread", async () => {
  const address = newRoom();
  const owner = await enter(fixture, address, "owner");
  const { im, room, chat } = await member(address, "ann");
  const id = await chat.send("typo");
  await loadAll(chat);
  await room.leave();
  const missed = Array.from({ length: 30 }, (_, index) => String(index));
  await Promise.all(missed.map((text) => owner.room.send(text)));
  await rooms(im).join(address, { nick: "ann" });
  await chat.edit(id, "mine");
  await shows(chat, ["mine", ...missed]);
  await expect.poll(() => chat.unread).toBe(30);

  const phone = await onlineDevice(im.account);
  await rooms(phone).join(address, { nick: "phone" });
  await shows(chatOf(phone, address), ["mine", ...missed]);
  await chatOf(phone, address).markRead({ tellSender: false });
  await expect.poll(() => chat.unread).toBe(0);
});

test("a room with no archive replays its history without doubling it", async () => {
  const address = newRoom();
  const owner = await enter(fixture, address, "owner", { config: archiving(false) });
  const { im, room, chat } = await member(address, "ann");
  await owner.room.send("1");
  await shows(chat, ["1"]);
  await chat.send("2");
  await room.leave();
  await owner.room.send("3");
  await im.disconnect();
  const restarted = await onlineDevice(im.account, { store: im.store });
  await rooms(restarted).join(address, { nick: "ann" });
  await owner.room.send("4");
  await shows(await loadAll(chatOf(restarted, address)), ["1", "2", "3", "4"]);
  expect(restarted.errors).toEqual([]);
});

test("a moderator's removal holds live and in the archive, where the service offers that", async () => {
  const address = newRoom();
  const [owner, eve] = [await member(address, "owner"), await member(address, "eve")];
  const [spam] = await Promise.all([saying(owner.room, "buy now"), eve.chat.send("buy now")]);
  const removal = moderation(owner.im).moderate(spam, { reason: "Spam" });
  if (fixture.name === "ejabberd")
    return expect((await failure(removal)).condition).toBe("feature-not-implemented");
  await removal;
  for (const { im, chat } of [owner, eve, await member(address, "late")]) {
    await loadAll(chat);
    const moderated = {
      isRetracted: true,
      author: { nick: "eve" },
      moderation: { by: "owner", reason: "Spam" },
    };
    await expect.poll(() => chat.messages).toMatchObject([moderated]);
    expect(await stored(im)).not.toMatch(/buy now/);
  }
});

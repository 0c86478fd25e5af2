import { MemoryStore, xml } from "@anyxmpp/core";
import { chats, corrections, messages, reactions, retractions } from "@anyxmpp/im";
import { startRelay } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { chatOf, deviceOf, loadAll, onlineDevice, shows, stored, texts } from "./support/chats.js";
import { befriend, caughtUp, failure, useServer } from "./support/fixture.js";

const fixture = useServer({ archive: true });
const user = async (options = {}) => onlineDevice(await fixture.account(), options);
const numbers = (from, to) => Array.from({ length: to - from }, (_, i) => String(from + i));
const statuses = (chat) => chat.messages.map(({ status }) => status);
const tell = (from, to, bodies) =>
  Promise.all(bodies.map((body) => from.sendMessage({ to: to.jid.bare, body })));

test("a message shows at once, and goes from sending to read", async () => {
  const [alice, bob] = [await user(), await user({ store: undefined })];
  const [ours, theirs] = [chatOf(alice, bob), chatOf(bob, alice)];
  expect(chats(alice).open(String(bob.jid.bare).toUpperCase())).toBe(ours);
  const sending = ours.send("to a stranger");
  expect(ours.messages).toMatchObject([{ text: "to a stranger", status: "sending", isOwn: true }]);
  expect(ours.messages).toMatchObject([{ id: await sending }]);
  expect(statuses(ours)).toEqual(["sent"]);

  await befriend(alice, bob);
  await ours.send("to a friend");
  await expect.poll(() => statuses(ours)).toEqual(["sent", "delivered"]);
  await expect.poll(() => theirs.unread).toBe(2);
  expect(theirs.messages[0]).toMatchObject({
    isOwn: false,
    status: undefined,
    author: { account: alice.jid.bare },
  });
  await theirs.markRead();
  expect(theirs.unread).toBe(0);
  await expect.poll(() => statuses(ours)).toEqual(["read", "read"]);

  await alice.sendMessage({ to: bob.jid.bare, body: "sent past the chat" });
  await expect.poll(() => theirs.unread).toBe(1);
  await theirs.markRead({ tellSender: false });
  await theirs.send("answer");
  await expect.poll(() => statuses(ours)).toEqual(["read", "read", "delivered", undefined]);
  expect([alice.errors, bob.errors]).toEqual([[], []]);
});

test("edits, reactions, replies, files and retractions reach both sides, and a new device", async () => {
  const [alice, bob] = [await user(), await user()];
  const [ours, theirs] = [chatOf(alice, bob), chatOf(bob, alice)];
  const [first, secret] = [await ours.send("at 7"), await ours.send("the secret")];
  await ours.edit(first, "at 8");
  await ours.edit(first, "at 9");
  await ours.edit(secret, "another secret");
  await ours.retract(secret);
  expect(texts(ours)).toEqual(["at 9", "(retracted)"]);
  await shows(theirs, texts(ours));
  await theirs.react(first, ["👍", "🎉"]);
  await theirs.react(first, "👍");
  await ours.react(first, "👍");
  await theirs.send("fine", { replyTo: theirs.messages[0] });
  await expect.poll(() => ours.messages).toHaveLength(3);
  await ours.sendFile(new TextEncoder().encode("attached"), { name: "note.txt" });

  const phone = await onlineDevice(alice.account);
  for (const chat of [ours, theirs, chatOf(phone, bob)]) {
    await expect
      .poll(() => chat.messages)
      .toMatchObject([
        { text: "at 9", isEdited: true, reactions: [{ emoji: "👍", count: 2, isOwn: true }] },
        { text: undefined, isRetracted: true },
        { text: "fine" },
        { attachments: [{ name: "note.txt" }] },
      ]);
    expect(chat.find(chat.messages[2].replyTo)).toBe(chat.messages[0]);
  }
  const resolver = { resolveHost: async () => ["127.0.0.1"] };
  const bytes = await theirs.messages[3].attachments[0].download({ allowPrivate: true, resolver });
  expect(new TextDecoder().decode(bytes)).toBe("attached");
  for (const im of [alice, bob, phone]) expect(await stored(im)).not.toMatch(/secret/);

  for (const [call, hint] of [
    [() => theirs.edit(first, "mine now"), /own messages/],
    [() => theirs.retract(first), /own messages/],
    [() => ours.edit(secret, "back"), /retracted/],
    [() => ours.react(first, "yes"), /emoji/],
    [() => ours.retry(first), /failed/],
    [() => ours.react("no such id", "👍"), /loaded message/],
    [() => ours.send({ body: "hi" }), /string/],
  ])
    expect(await failure(call())).toMatchObject({ name: "UsageError", message: expect.stringMatching(hint) });
  expect(ours.messages).toHaveLength(4);
});

test("nobody changes what another wrote", async () => {
  const [alice, bob, eve] = [await user(), await user(), await fixture.online()];
  const chat = chatOf(alice, bob);
  const id = await chat.send("mine");
  for (const forger of [bob, eve]) {
    await retractions(forger).send(alice.jid.bare, id);
    await corrections(forger).send(alice.jid.bare, id, "forged");
  }
  await reactions(eve).send({ to: alice.jid.bare, id }, "👎");
  await eve.sendMessage({ to: alice.jid, type: "error", id, children: xml("error", { type: "cancel" }) });
  await bob.sendMessage({ to: alice.jid.bare, id, originId: id, body: "mine" });
  await caughtUp(eve, alice);
  await caughtUp(bob, alice);
  await chats(alice).ready();
  expect(chat.messages[0]).toMatchObject({
    id,
    text: "mine",
    isEdited: false,
    status: "sent",
    reactions: [],
  });
  expect(chat.messages.slice(1)).toMatchObject([{ isOwn: false, id: expect.not.stringMatching(`^${id}$`) }]);
});

test("a change in clear leaves an encrypted message alone, and ours to one are encrypted", async () => {
  const [alice, bob] = [deviceOf(await fixture.account()), deviceOf(await fixture.account())];
  const encryption = { kind: "test" };
  for (const im of [alice, bob]) {
    messages(im).addStage({
      name: "seal",
      incoming: ({ message: { element }, replace }) =>
        element.getChild("sealed") && replace(element, { encryption }),
      outgoing(outgoing) {
        if (outgoing.encrypt)
          Object.assign(outgoing, { encryption }).element.append(xml("sealed", "urn:example"));
      },
    });
    await im.connect();
  }
  const [ours, theirs] = [chatOf(alice, bob), chatOf(bob, alice)];
  const id = await ours.send("sealed", { encrypt: true });
  const other = await ours.send("also sealed", { encrypt: true });
  await retractions(alice).send(bob.jid.bare, other);
  await corrections(alice).send(bob.jid.bare, id, "in clear");
  await shows(theirs, ["sealed", "also sealed", "in clear"]);
  await ours.edit(id, "sealed again");
  await ours.retract(other);
  await shows(theirs, ["sealed again", "(retracted)", "in clear"]);
  await theirs.send("answer", { replyTo: id });
  expect(theirs.messages.map((message) => message.encryption?.kind)).toEqual([
    "test",
    "test",
    undefined,
    "test",
  ]);
});

test("a send that fails or bounces stays, and can be retried or removed", async () => {
  const [alice, bob] = [deviceOf(await fixture.account()), await user()];
  const chat = chatOf(alice, bob);
  for (const text of ["too early", "never mind"])
    expect((await failure(chat.send(text))).condition).toBe("not-connected");
  expect(statuses(chat)).toEqual(["failed", "failed"]);
  await chat.retract(chat.messages[1]);
  await alice.connect();
  await chat.retry(chat.messages[0]);
  expect(chat.messages).toMatchObject([{ status: "sent" }, { isRetracted: true }]);
  await shows(chatOf(bob, alice), ["too early"]);

  const nobody = chats(alice).open("nobody@localhost");
  await nobody.send("hello?");
  await expect.poll(() => statuses(nobody)).toEqual(["failed"]);
});

test("the list follows activity, and snapshots change only when told of", async () => {
  const [alice, bob, carol] = [await user(), await user(), await user()];
  const chat = chatOf(alice, bob);
  await chat.ready();
  const seen = [chats(alice), chat].map(({ subscribe, getSnapshot }) => {
    const snapshots = [getSnapshot()];
    return { snapshots, getSnapshot, stop: subscribe(() => snapshots.push(getSnapshot())) };
  });
  const list = () => chats(alice).list.map(({ jid, unread, lastMessage }) => [jid, unread, lastMessage.text]);
  await tell(bob, alice, ["1", "2"]);
  await shows(chat, ["1", "2"]);
  const [before, snapshot] = [chat.messages, chat.getSnapshot()];
  await tell(carol, alice, ["3"]);
  await expect.poll(list).toEqual([
    [carol.jid.bare, 1, "3"],
    [bob.jid.bare, 2, "2"],
  ]);
  expect(chat.getSnapshot()).toBe(snapshot);
  await chat.send("4");
  expect(list()).toEqual([
    [bob.jid.bare, 2, "4"],
    [carol.jid.bare, 1, "3"],
  ]);
  expect(before).toHaveLength(2);
  expect(chat.messages[0]).toBe(before[0]);
  expect([snapshot, before, before[0], chats(alice).list].every(Object.isFrozen)).toBe(true);

  const typist = chatOf(bob, alice);
  await typist.setTyping(true);
  await expect.poll(() => chat.typing).toMatchObject([{ account: bob.jid.bare }]);
  await typist.send("5");
  await expect.poll(() => [chat.typing, chat.unread]).toEqual([[], 3]);
  await typist.retract(typist.messages.at(-1));
  await expect.poll(() => chat.unread).toBe(2);

  for (const { snapshots, getSnapshot, stop } of seen) {
    expect(snapshots.at(-1)).toBe(getSnapshot());
    expect(new Set(snapshots).size).toBe(snapshots.length);
    stop();
  }
  chat.close();
  expect([chat.messages, chat.unread]).toEqual([[], 2]);
  await chatOf(alice, bob).ready();
  expect(texts(chat)).toEqual(["1", "2", "4", "(retracted)"]);
  await chat.clear();
  expect([chat.messages, list()]).toEqual([[], [[carol.jid.bare, 1, "3"]]]);
  expect(await stored(alice)).not.toContain(String(bob.jid.bare));
  expect(seen[1].snapshots.at(-1).messages).toHaveLength(4);
});

test("our devices share their messages and how far they have read, also after being offline", async () => {
  const [laptop, bob] = [await user(), await user()];
  const phone = await onlineDevice(laptop.account);
  const [onLaptop, onPhone, theirs] = [chatOf(laptop, bob), chatOf(phone, bob), chatOf(bob, laptop)];
  await onLaptop.send("1");
  await theirs.send("2");
  await expect.poll(() => [onLaptop.unread, onPhone.unread]).toEqual([1, 1]);
  await onLaptop.markRead({ tellSender: false });
  await expect.poll(() => onPhone.unread).toBe(0);

  await phone.disconnect();
  await theirs.send("3");
  await shows(onLaptop, ["1", "2", "3"]);
  await onLaptop.markRead({ tellSender: false });
  await onLaptop.edit(await onLaptop.send("typo"), "4");
  await theirs.send("5");
  await shows(onLaptop, numbers(1, 6));
  const restarted = await onlineDevice(laptop.account, { store: phone.store });
  const again = chatOf(restarted, bob);
  await shows(again, numbers(1, 6));
  await expect.poll(() => again.unread).toBe(1);
  expect(again.messages.map(({ isOwn }) => isOwn)).toEqual([true, false, false, true, false]);

  await restarted.disconnect();
  await again.markRead();
  expect([again.unread, onLaptop.unread]).toEqual([0, 1]);
  await restarted.connect();
  await expect.poll(() => onLaptop.unread).toBe(0);
  expect([laptop.errors, phone.errors, restarted.errors]).toEqual([[], [], []]);
});

test("older pages come from the store, offline too, and then from the archive", async () => {
  const [account, bob] = [await fixture.account(), await fixture.online()];
  const earlier = deviceOf(account, { store: undefined });
  await earlier.connect();
  const id = await bob.sendMessage({ to: earlier.jid.bare, body: "typo" });
  await tell(bob, earlier, numbers(1, 270));
  await corrections(bob).send(earlier.jid.bare, id, "0");
  await caughtUp(bob, earlier);
  await earlier.disconnect();

  const alice = await onlineDevice(account);
  await expect.poll(() => chats(alice).list).toMatchObject([{ unread: 0 }]);
  await tell(bob, alice, numbers(270, 275));
  await caughtUp(bob, alice);
  await alice.disconnect();

  const later = deviceOf(account, { store: alice.store });
  await chats(later).ready();
  expect(chats(later).list).toMatchObject([{ unread: 5, lastMessage: { text: "274" } }]);
  const chat = chatOf(later, bob);
  await chat.ready();
  expect(chat.messages.length).toBeLessThan(100);
  // The correction stands in for its message, which only the archive has.
  expect(texts(await loadAll(chat))).toEqual([...numbers(71, 270), "0", ...numbers(270, 275)]);
  expect(chat.hasOlder).toBe(true);
  await later.connect();
  expect(texts(await loadAll(chat))).toEqual(numbers(0, 275));
  expect([chat.hasOlder, chat.unread, later.errors]).toEqual([false, 5, []]);
});

/** A store whose process dies at some write. `remains` is what the next process finds. */
function doomedStore(isFatal) {
  const remains = new MemoryStore();
  let resolve;
  const died = new Promise((done) => {
    resolve = done;
  });
  let isDead = false;
  const live = new MemoryStore();
  async function write(changes) {
    isDead ||= isFatal(changes);
    if (isDead) resolve();
    await Promise.all([live.write(changes), isDead || remains.write(changes)]);
  }
  return { remains, died, store: { read: (prefix) => live.read(prefix), write } };
}

test("a crash between the acknowledgement and the merge loses nothing", async () => {
  const { store, remains, died } = doomedStore((changes) => changes.some(([key]) => key.includes("/row/")));
  const [alice, bob] = [await user({ store }), await fixture.online()];
  await tell(bob, alice, ["survives"]);
  await died;
  const restarted = deviceOf(alice.account, { store: remains });
  await chats(restarted).ready();
  expect(chats(restarted).list).toMatchObject([{ unread: 1, lastMessage: { text: "survives" } }]);
});

test("a send that a crash interrupted is finished by the next process", async () => {
  const [account, bob] = [await fixture.account(), await user()];
  const relay = await startRelay(account.service);
  onTestFinished(() => relay.stop());
  let isDue = false;
  const { store, remains } = doomedStore(() => isDue);
  const alice = await onlineDevice({ ...account, service: relay.service }, { store });
  relay.refuse();
  relay.reset();
  await alice.waitFor("disconnect");
  chatOf(alice, bob)
    .send("delayed")
    .catch(() => {});
  await expect.poll(() => stored(alice)).toContain('"isQueued":true');
  isDue = true;

  const restarted = deviceOf(account, { store: remains });
  const chat = chatOf(restarted, bob);
  await chat.ready();
  expect(statuses(chat)).toEqual(["sending"]);
  await restarted.connect();
  await expect.poll(() => statuses(chat)).toEqual(["sent"]);
  await shows(chatOf(bob, alice), ["delayed"]);
});

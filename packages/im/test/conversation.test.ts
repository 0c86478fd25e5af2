import { xml } from "@anyxmpp/core";
import {
  chatStates,
  corrections,
  disco,
  history,
  markers,
  reactions,
  referenceId,
  replies,
  retractions,
  rooms,
} from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { archiving } from "./support/rooms.js";

const fixture = useServer();
// ejabberd 23.01 gives no occupant ids.
const prosody = fixture.name === "prosody" ? fixture : useServer({}, "prosody");
const EXTENSIONS = [chatStates, corrections, markers, reactions, replies, retractions];
const replace = (id) => xml("replace", { xmlns: "urn:xmpp:message-correct:0", id });
const retract = (id) => xml("retract", { xmlns: "urn:xmpp:message-retract:1", id });
let roomCount = 0;

async function user() {
  const im = await fixture.user();
  for (const extension of EXTENSIONS) extension(im);
  await im.connect();
  return im;
}

async function direct() {
  const [alice, bob, eve] = await Promise.all([user(), user(), user()]);
  const post = (im, content) => im.sendMessage({ to: bob.jid, ...content });
  return { alice, bob, eve, to: bob.jid.bare, inbox: bob, event: "message", post, sender: alice.jid };
}

async function inRoom(config = {}) {
  const { alice, bob, eve } = await direct();
  const address = `talk${++roomCount}@conference.localhost`;
  const to = await rooms(alice).join(address, { nick: "alice", config });
  const inbox = await rooms(bob).join(address, { nick: "bob" });
  await rooms(eve).join(address, { nick: "eve" });
  const post = (im, content) => rooms(im).get(address).send(content);
  return { alice, bob, eve, to, inbox, event: "message", post, sender: `${address}/alice`, address };
}

async function inPrivate() {
  const scene = await inRoom();
  const post = (im, content) => rooms(im).get(scene.address).sendPrivate("bob", content);
  return { ...scene, to: `${scene.address}/bob`, event: "privateMessage", post };
}

/** Resolves with the message as Bob got it. */
async function say({ alice, inbox, event, post }, body, { from = alice, ...more } = {}) {
  const [message] = await Promise.all([
    inbox.waitFor(event, { filter: (m) => m.body === body }),
    post(from, { body, ...more }),
  ]);
  return message;
}

describe.each([
  ["a direct chat", direct],
  ["a room", inRoom],
  ["a private chat in a room", inPrivate],
])("in %s", (_name, setUp) => {
  test("chat states are sent once each, and a message ends the typing", async () => {
    const scene = await setUp();
    const { alice, bob, to, sender } = scene;
    const [seen, own] = [record(chatStates(bob), "state"), record(chatStates(alice), "state")];
    for (const state of ["composing", "composing", "paused", "composing"])
      await chatStates(alice).send(to, state);
    await say(scene, "one");
    await chatStates(alice).send(to, "composing");
    await say(scene, "two");
    expect(seen.map(({ state }) => state)).toEqual([
      "composing",
      "paused",
      "composing",
      "active",
      "composing",
      "active",
    ]);
    expect(String(seen[0].from)).toBe(String(sender));
    expect(own).toEqual([]);
  });

  test("markers, replies and reactions name the message that they are about", async () => {
    const { alice, bob, to, inbox, event } = await setUp();
    const [message, id] = await Promise.all([
      inbox.waitFor(event),
      markers(alice).sendMarkable(to, "😀 cake?\nor 🥧"),
    ]);
    const name = message.type === "groupchat" ? message.stanzaId : id;
    expect([name, referenceId(message)]).toEqual([expect.any(String), name]);

    const [marker, sent] = await Promise.all([
      markers(alice).waitFor("displayed"),
      markers(bob).markDisplayed(message),
    ]);
    expect([marker.id, marker.isOwn, sent]).toEqual([name, false, true]);
    expect(await markers(alice).markDisplayed(marker.message)).toBe(false);

    const [reply] = await Promise.all([replies(alice).waitFor("reply"), replies(bob).send(message, "🎂!")]);
    expect(reply).toMatchObject({ id: name, body: "🎂!", quote: "> 😀 cake?\n> or 🥧\n" });
    expect(reply.message.element.getChild("fallback").getChild("body").attrs).toEqual({
      start: "0",
      end: "17",
    });
    const [nested] = await Promise.all([
      replies(bob).waitFor("reply", { filter: (r) => !r.isOwn }),
      replies(alice).send(reply.message, "ok"),
    ]);
    expect(nested.message.body).toBe("> 🎂!\nok");

    const sets = reactions(alice).events("reactions");
    const emojis = ["👍🏽", "❤️", "👩‍👩‍👧", "🇳🇿", "1️⃣"];
    await reactions(bob).send(message, [...emojis, "❤️"]);
    await reactions(bob).send(message, []);
    expect((await sets.next()).value).toMatchObject({ id: name, emojis });
    expect((await sets.next()).value).toMatchObject({ id: name, emojis: [] });
  });

  test("only the sender can correct or retract", async () => {
    const scene = await setUp();
    const { alice, bob, eve, to } = scene;
    const [corrected, retracted] = [
      record(corrections(bob), "correction"),
      record(retractions(bob), "retraction"),
    ];
    const message = await say(scene, "helo");
    const original = { from: message.from, id: referenceId(message) };

    for (const id of [message.id, original.id]) {
      const forged = await say(scene, `forged ${id}`, { from: eve, children: [replace(id), retract(id)] });
      expect([corrections(bob).of(forged), retractions(bob).of(forged)]).toEqual([undefined, undefined]);
    }
    await say(scene, "unknown", { children: replace("no such id") });
    await say(scene, "itself", { id: "self", children: replace("self") });

    const second = await corrections(alice).send(to, message.id, "hello");
    await corrections(alice).send(to, second, "hello!");
    await retractions(alice).send(to, message.id);
    await say(scene, "done");
    expect(corrected).toMatchObject([
      { original, body: "hello" },
      { original, body: "hello!" },
    ]);
    expect(corrected.map(({ original }) => String(original.from))).toEqual([
      String(message.from),
      String(message.from),
    ]);
    expect(retracted).toMatchObject([{ original }]);
    expect(retracted[0].message.element.getChild("retract").attrs.id).toBe(original.id);
    expect(corrections(bob).of(corrected[0].message).body).toBe("hello");
    expect([alice.errors, bob.errors]).toEqual([[], []]);
  });
});

test.each([true, false])("whoever takes over a nick cannot touch its messages (archive: %s)", async (mam) => {
  const scene = await inRoom(archiving(mam));
  const { bob, eve, to, address } = scene;
  const seen = [record(corrections(bob), "correction"), record(retractions(bob), "retraction")];
  const message = await say(scene, "mine");
  expect(message.stanzaId !== undefined).toBe(mam);
  await to.leave();
  await rooms(eve).get(address).setNick("alice");
  await say(scene, "stolen", { from: eve, children: [replace(message.id), retract(referenceId(message))] });
  expect(seen).toEqual([[], []]);

  // Nor by first sending a message with the same id.
  await say(scene, "decoy", { from: eve, id: message.id });
  await say(scene, "stolen too", { from: eve, children: [replace(message.id), retract(message.id)] });
  expect(seen.flat().filter(({ original }) => original.id === referenceId(message))).toEqual([]);
  if (!mam) expect((await failure(reactions(bob).send(message, "👍"))).message).toContain("archive");
});

test("where the room gives occupant ids, authorship outlasts leaving and a new nick", async () => {
  const address = "ids@conference.localhost";
  const users = [];
  for (const name of ["bob", "alice", "eve"]) {
    const im = create(await prosody.server.createUser(name));
    retractions(im);
    await im.connect();
    await rooms(im).join(address);
    users.push(im);
  }
  const [bob, alice, eve] = users;
  const room = (im) => rooms(im).get(address);
  const scene = { alice, inbox: room(bob), event: "message", post: (im, content) => room(im).send(content) };
  const seen = record(retractions(bob), "retraction");
  const message = await say(scene, "mine");
  await room(alice).leave();
  await room(eve).setNick("alice");
  await say(scene, "stolen", {
    from: eve,
    children: [retract(message.id), message.element.getChild("occupant-id")],
  });
  await rooms(alice).join(address, { nick: "back" });
  await retractions(alice).send(address, message.id);
  await say(scene, "done");
  expect(seen.map(({ from, original }) => [from.resource, original.from.resource, original.id])).toEqual([
    ["back", "alice", referenceId(message)],
  ]);
});

test("a room's history raises no event, and its archive can be replied to", async () => {
  const { alice, to, address } = await inRoom();
  await corrections(alice).send(to, await to.send("old"), "older");
  const late = await user();
  const seen = record(corrections(late), "correction");
  await rooms(late).join(address);
  const archived = [];
  for await (const message of history(late).query({ room: address })) archived.push(message);
  const [reply] = await Promise.all([
    replies(alice).waitFor("reply"),
    replies(late).send(archived[0], "late"),
  ]);
  expect([reply.id, seen]).toEqual([archived[0].archiveId, []]);
});

test("a correction may come from another of the sender's devices, or wait in offline storage", async () => {
  const account = await fixture.account();
  const [phone, desk, bob] = await Promise.all([
    fixture.online(account),
    fixture.online(account),
    fixture.user(),
  ]);
  await corrections(desk).send(bob.jid, await phone.sendMessage({ to: bob.jid, body: "teh" }), "the");
  await chatStates(desk).send(bob.jid, "composing");
  const states = record(chatStates(bob), "state");
  const [correction] = await Promise.all([corrections(bob).waitFor("correction"), bob.connect()]);
  expect([correction.body, String(correction.original.from), states]).toEqual(["the", String(phone.jid), []]);
  expect((await disco(phone).info(bob.jid)).features).toContain("urn:xmpp:message-correct:0");
});

test("odd payloads get defaults or are skipped", async () => {
  const scene = await direct();
  const { alice, bob } = scene;
  const events = [
    record(chatStates(bob), "state"),
    record(markers(bob), "displayed"),
    record(corrections(bob), "correction"),
    record(retractions(bob), "retraction"),
  ];
  const withRange = (attrs) => [
    xml("reply", { xmlns: "urn:xmpp:reply:0", id: "x", to: "@@" }),
    xml("fallback", { xmlns: "urn:xmpp:fallback:0", for: "urn:xmpp:reply:0" }, xml("body", attrs)),
  ];
  for (const range of [{ start: -1, end: 2 }, { start: 0, end: 99 }, { start: 3, end: 1 }, { start: "x" }]) {
    expect(replies(bob).of(await say(scene, "text", { children: withRange(range) }))).toMatchObject({
      body: "text",
      quote: "",
      to: undefined,
    });
  }
  const texts = ["👍", "👍", "<b>", "", "👍👍", "7", "😀\u200d".repeat(5000)];
  const children = [
    xml(
      "reactions",
      { xmlns: "urn:xmpp:reactions:0", id: "x" },
      texts.map((text) => xml("reaction", {}, text)),
    ),
    xml("displayed", "urn:xmpp:chat-markers:0"),
    xml("dancing", "http://jabber.org/protocol/chatstates"),
    replace(undefined),
    retract(""),
  ];
  const odd = await say(scene, "odd", { children });
  expect(reactions(bob).of(odd).emojis).toEqual(["👍"]);
  expect(await markers(bob).markDisplayed(odd)).toBe(false);
  await caughtUp(alice, bob);
  expect([...events.flat(), ...bob.errors]).toEqual([]);
});

test("bad arguments reject, and say what to change", async () => {
  const im = await fixture.online();
  const calls = [
    chatStates(im).send(im.jid, "typing"),
    corrections(im).send(im.jid, undefined, "text"),
    corrections(im).send(im.jid, "id", ""),
    retractions(im).send(im.jid, ""),
    replies(im).send("id", "text"),
    reactions(im).send({ to: im.jid, id: "id" }, ":+1:"),
    markers(im).markDisplayed("id"),
  ];
  for (const error of await Promise.all(calls.map(failure))) expect(error.name).toBe("UsageError");
});

test("no chat state goes to a room that we have left", async () => {
  const { alice, to } = await inRoom();
  await to.leave();
  const sent = record(alice, "debugSend");
  await chatStates(alice).send(to, "composing");
  expect(sent.join()).not.toContain("composing");
});

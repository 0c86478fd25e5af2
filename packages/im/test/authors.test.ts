import { NS, xml } from "@anyxmpp/core";
import { Bot, history, Message, receipts, rooms } from "@anyxmpp/im";
import { startScriptedServer } from "@anyxmpp/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { befriend, caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { bodies, enter, flakyUser, newRoom, saying } from "./support/rooms.js";

const fixture = useServer();
const delay = (attrs = {}) => xml("delay", { xmlns: NS.delay, stamp: "2020-01-01T00:00:00Z", ...attrs });

/** A bot that notes who it takes each sender for, and whom it turns away. */
async function startBot(im, options) {
  const bot = new Bot(im, options);
  const log = [];
  bot.otherwise(({ text, sender }) => log.push(`${text} by ${sender.local}`));
  bot.on("ignored", ({ context }) => log.push(`${context.text} ignored`));
  await bot.start();
  return log;
}

describe("a nick is not a person", () => {
  test.each([
    ["keeps it", false],
    ["hands it back", true],
  ])("when a stranger writes under it while we are out, and %s", async (_, handsBack) => {
    const [address, bot, boss, eve] = [
      newRoom(),
      await flakyUser(fixture, { resource: "r" }),
      await fixture.online(),
      await fixture.online(),
    ];
    const log = await startBot(bot.im, { allow: [boss.jid.bare], rooms: [address], nick: "bot" });
    const bossRoom = await rooms(boss).join(address, { nick: "boss" });
    await bossRoom.sendPrivate("bot", "real");
    await expect.poll(() => log).toHaveLength(1);

    const down = bot.im.waitFor("disconnect");
    bot.relay.refuse();
    bot.relay.reset();
    await down;
    await bossRoom.leave();
    const eveRoom = await rooms(eve).join(address, { nick: "boss" });
    await eveRoom.sendPrivate("bot", "forged");
    await eveRoom.sendPrivate("bot", {
      body: "forged with a stamp",
      children: delay({ stamp: "2999-01-01T00:00:00Z" }),
    });
    await eveRoom.send("in public");
    if (handsBack) {
      await eveRoom.leave();
      await rooms(boss).join(address, { nick: "boss" });
    }
    await fixture.server.endSessions(bot.im.jid.local);
    const back = rooms(bot.im).get(address).waitFor("rejoined");
    bot.mend();
    await back;
    await boss.sendMessage({ to: bot.im.jid, body: "last" });
    await expect.poll(() => log.at(-1)).toBe(`last by ${boss.jid.local}`);
    expect(log).toContain("forged ignored");
    expect(log.filter((line) => line.includes(" by "))).toEqual([
      `real by ${boss.jid.local}`,
      `last by ${boss.jid.local}`,
    ]);
  });

  test("but what a resumed session held is still the allowed user's", async () => {
    const [address, bot, boss] = [newRoom(), await flakyUser(fixture), await fixture.online()];
    const log = await startBot(bot.im, { allow: [boss.jid.bare], rooms: [address], nick: "bot" });
    const room = await rooms(boss).join(address, { nick: "boss" });
    bot.relay.stall();
    await room.send("held");
    bot.relay.reset();
    await expect.poll(() => log).toEqual([`held by ${boss.jid.local}`]);
  });

  test("so a private answer follows its asker, and rejects once another has the nick", async () => {
    const address = newRoom();
    const [{ room }, asker] = [await enter(fixture, address, "bot"), await enter(fixture, address, "ann")];
    const [question] = await Promise.all([
      room.waitFor("privateMessage"),
      asker.room.sendPrivate("bot", "pin?"),
    ]);
    await Promise.all([room.waitFor("occupantRename"), asker.room.setNick("anna")]);
    await Promise.all([saying(asker.room, "wait", "privateMessage"), question.reply("wait")]);
    await asker.room.leave();
    const [, eve] = await Promise.all([room.waitFor("occupantJoin"), enter(fixture, address, "anna")]);
    const overheard = record(eve.room, "privateMessage");
    for (const call of [
      () => question.reply("1234"),
      () => room.sendPrivate(question.occupant, "1234"),
      () => room.kick(question.occupant),
    ])
      expect((await failure(call())).condition).toBe("occupant-gone");
    await Promise.all([saying(eve.room, "end"), room.send("end")]);
    expect(overheard).toEqual([]);
  });

  test.each(["resumed", "lost"])(
    "also if it changes hands while the link is down and the session is %s",
    async (fate) => {
      const address = newRoom();
      const [asker, bot] = [await enter(fixture, address, "ann"), await flakyUser(fixture)];
      await enter(fixture, address, "keeper");
      const room = await rooms(bot.im).join(address, { nick: "bot" });
      const [question] = await Promise.all([
        room.waitFor("privateMessage"),
        asker.room.sendPrivate("bot", "pin?"),
      ]);
      if (fate === "lost") await bot.cut();
      else await Promise.all([bot.im.waitFor("disconnect"), bot.relay.refuse(), bot.relay.reset()]);
      await asker.room.leave();
      await enter(fixture, address, "ann");
      const answer = failure(question.reply("1234"));
      bot.mend();
      expect((await answer).condition).toBe("occupant-gone");
    },
  );

  test("and an occupant cannot name an account for the room's archive", async () => {
    const address = newRoom();
    const [owner, eve] = [await enter(fixture, address, "owner"), await enter(fixture, address, "eve")];
    await eve.room.send({
      body: "pay",
      children: xml("x", NS.mucUser, xml("item", { jid: "boss@localhost" })),
    });
    await eve.room.leave();
    const guest = await enter(fixture, address, "guest");
    const authorFor = async ({ im }) => (await history(im).query({ room: address }).next()).value.author;
    expect((await authorFor(guest)).account).toBeUndefined();
    expect([undefined, eve.im.jid.bare]).toContainEqual((await authorFor(owner)).account);
  });
});

describe("a room vouches for accounts", () => {
  async function invitedBot(accept) {
    const [im, boss] = [await fixture.user(), await fixture.online()];
    rooms(im).on("invitation", (invitation) => accept(invitation, im));
    return { im, boss, log: await startBot(im, { allow: [boss.jid.bare] }) };
  }

  test.each([
    ["accept()", (invitation) => invitation.accept()],
    ["join()", (invitation, im) => rooms(im).join(String(invitation.room))],
  ])("not if it is an account that invited us to itself, and we went by %s", async (_, accept) => {
    const { im, boss, log } = await invitedBot(accept);
    const eve = await fixture.online({ resource: im.jid.local });
    const accomplice = await fixture.online({ ...(await fixture.server.createUser(`x${im.jid.local}`)) });
    const presence = (jid, ...status) => ({
      to: im.jid,
      children: xml("x", NS.mucUser, xml("item", { jid, role: "participant" }), status),
    });
    const asked = eve.waitFor("presenceXml", { filter: (stanza) => stanza.getChild("x", NS.muc) });
    await accomplice.sendMessage({
      to: im.jid,
      children: xml("x", { xmlns: "jabber:x:conference", jid: eve.jid.bare }),
    });
    await asked;
    await Promise.all([
      rooms(im).waitFor("joined"),
      eve.sendPresence(presence(im.jid, xml("status", { code: 110 }))),
    ]);
    await fixture.server.sendStanza({
      from: `${eve.jid.bare}/boss`,
      to: String(im.jid),
      stanza: String(xml("presence", {}, presence(boss.jid).children)),
    });
    const stanza = '<message type="groupchat"><body>forged</body></message>';
    const [message] = await Promise.all([
      rooms(im).waitFor("message"),
      fixture.server.sendStanza({ from: `${eve.jid.bare}/boss`, to: String(im.jid), stanza }),
    ]);
    expect([message.occupant.realJid, message.realJid, message.author.account]).toEqual([
      boss.jid,
      undefined,
      undefined,
    ]);
    expect(log).toEqual(["forged ignored"]);
  });

  test.each([
    [undefined, "by"],
    [false, "ignored"],
  ])("if it is on our own server, with trusted: %s", async (trusted, verdict) => {
    const { im, boss, log } = await invitedBot((invitation) => invitation.accept({ trusted }));
    const room = await rooms(boss).join(newRoom(), { config: { anonymous: false } });
    await Promise.all([room.waitFor("occupantJoin"), room.invite(im.jid.bare, { direct: true })]);
    await room.send("hello");
    await expect.poll(() => log).toEqual([expect.stringContaining(`hello ${verdict}`)]);
  });

  test("to a moderator who was made one after joining", async () => {
    const address = newRoom();
    const [boss, im] = [await enter(fixture, address, "boss"), await fixture.user()];
    const log = await startBot(im, { allow: [boss.im.jid.bare], rooms: [address], nick: "bot" });
    await boss.room.send("early");
    await boss.room.setRole("bot", "moderator");
    await boss.room.send("late");
    await expect.poll(() => log).toEqual(["early ignored", `late by ${boss.im.jid.local}`]);
  });

  test("and does not get a refused account past allow", async () => {
    const [address, troll, friend] = [newRoom(), await fixture.online(), await fixture.online()];
    const allow = (jid) => String(jid) !== String(troll.jid.bare);
    const log = await startBot(await fixture.user(), { allow, rooms: [address], nick: "bot" });
    const [theirs, other] = [await rooms(troll).join(address), await rooms(friend).join(address)];
    await theirs.sendPrivate("bot", { body: "stamped", children: delay() });
    await theirs.send("public");
    await other.send("hello");
    await expect
      .poll(() => log)
      .toEqual(["stamped ignored", "public ignored", `hello by ${friend.jid.local}`]);
  });
});

test("a sender's own delay does not make a message old", async () => {
  const address = newRoom();
  const [{ room }, phone] = [await enter(fixture, address, "bot"), await enter(fixture, address, "phone")];
  const [live, old] = [record(room, "message"), record(room, "history")];
  await phone.room.send({ body: "1", children: delay() });
  await phone.room.send({ body: "2", children: delay({ from: phone.im.jid }) });
  await Promise.all([saying(room, "3"), phone.room.send({ body: "3", children: delay({ from: address }) })]);
  expect([live.map(({ body, source }) => `${body} ${source}`), old]).toEqual([
    ["1 live", "2 live", "3 live"],
    [],
  ]);
  expect([live[0].author.account, live[0].time.getFullYear() > 2020]).toEqual([phone.im.jid.bare, true]);
});

test("lines under one origin-id all arrive, and a repeat does not", async () => {
  const address = newRoom();
  const [{ room }, gateway] = [await enter(fixture, address, "bot"), await enter(fixture, address, "irc")];
  const heard = record(room, "message");
  for (const body of ["one", "two", "two", "three"])
    gateway.im.sendMessage({ to: address, type: "groupchat", body, originId: "same" });
  await saying(room, "three");
  expect(bodies(heard)).toEqual(["one", "two", "three"]);
});

test("a bot hears only what the person wrote", async () => {
  const [im, user] = [await fixture.user(), await fixture.online()];
  const log = await startBot(im, {});
  const quote = (end) => [
    xml("reply", { xmlns: "urn:xmpp:reply:0", id: "x" }),
    xml(
      "fallback",
      { xmlns: "urn:xmpp:fallback:0", for: "urn:xmpp:reply:0" },
      xml("body", { start: 0, end }),
    ),
  ];
  for (const [body, children] of [
    ["> deploy now\nplease do not", quote(13)],
    ["> 😀\n!ping", quote(4)],
    ["I sent you an encrypted message", xml("encryption", { xmlns: "urn:xmpp:eme:0", namespace: "urn:x" })],
    [
      "Retracted",
      xml("apply-to", { xmlns: "urn:xmpp:fasten:0", id: "x" }, xml("retract", "urn:xmpp:message-retract:0")),
    ],
    ["For old clients", xml("fallback", "urn:xmpp:fallback:0")],
    ["last"],
  ])
    user.sendMessage({ to: im.jid, body, children });
  await expect
    .poll(() => log)
    .toEqual(["please do not", "!ping", "last"].map((text) => `${text} by ${user.jid.local}`));
});

test("the whole stanza counts toward a bot's limit", async () => {
  const heavy = `<message from="eve@localhost/x"><body>a</body><ballast xmlns="urn:example">${"x".repeat(200_000)}</ballast></message>`;
  const server = await startScriptedServer(async (peer) => {
    await peer.login();
    for (let count = 0; count < 210; count++) peer.send(heavy);
    peer.send('<message from="ann@localhost/x"><body>last</body></message>');
  });
  onTestFinished(() => server.stop());
  const im = create({ ...server.options, retrieveRoster: false, initialPresence: false });
  const bot = new Bot(im).otherwise(() => new Promise(() => {}));
  const ignored = record(bot, "ignored");
  await Promise.all([saying(im, "last"), bot.start()]);
  expect(ignored.map(({ reason }) => reason)).toEqual(Array(5).fill("overloaded"));
});

test("the answer to a copy of a private message does not go to the nick's next holder", async () => {
  const address = newRoom();
  const [{ im, room }, ann] = [await enter(fixture, address, "me"), await enter(fixture, address, "ann")];
  const [live] = await Promise.all([room.waitFor("privateMessage"), ann.room.sendPrivate("me", "secret?")]);
  await ann.room.leave();
  await Promise.all([room.waitFor("occupantJoin"), enter(fixture, address, "ann")]);
  // Not every server archives private messages, so this stands for the archive's copy.
  const copy = new Message(im, live.element);
  expect((await failure(copy.reply("the secret"))).condition).toBe("occupant-gone");
});

test("a private answer that waits for the link ends with its signal, or with disconnect()", async () => {
  const [address, me] = [newRoom(), await flakyUser(fixture)];
  const [ann, room] = [
    await enter(fixture, address, "ann"),
    await rooms(me.im).join(address, { nick: "me" }),
  ];
  const [question] = await Promise.all([room.waitFor("privateMessage"), ann.room.sendPrivate("me", "well?")]);
  await me.cut();
  const stop = new AbortController();
  const answers = [question.reply({ body: "one", signal: stop.signal }), question.reply("two")].map(failure);
  stop.abort();
  expect((await answers[0]).name).toBe("AbortError");
  await me.im.disconnect();
  expect((await answers[1]).name).toBe("ConnectionError");
});

test("a stranger cannot have a contact, or our own account, taken for a room", async () => {
  const [im, boss, eve] = [await fixture.online(), await fixture.online(), await fixture.online()];
  await befriend(im, boss);
  const [invitations, address] = [record(rooms(im), "invitation"), newRoom()];
  for (const jid of [boss.jid.bare, im.jid.bare, address])
    eve.sendMessage({ to: im.jid, children: xml("x", { xmlns: "jabber:x:conference", jid }) });
  await caughtUp(eve, im);
  expect(invitations.map(({ room }) => String(room))).toEqual([address]);
});

test("a receipt for a private message counts only from that occupant", async () => {
  const address = newRoom();
  const [me, ann, eve] = [
    await enter(fixture, address, "me"),
    await enter(fixture, address, "ann"),
    await enter(fixture, address, "eve"),
  ];
  const delivered = receipts(me.im).deliver({ to: `${address}/ann`, id: "1", body: "hi" });
  for (const { room } of [eve, ann])
    await Promise.all([
      me.room.waitFor("notification"),
      room.sendPrivate("me", { children: xml("received", { xmlns: "urn:xmpp:receipts", id: "1" }) }),
    ]);
  expect((await delivered).from.resource).toBe("ann");
});

test("a room that starts to show addresses vouches for those who are already in it", async () => {
  const address = newRoom();
  const [boss, im] = [await enter(fixture, address, "boss"), await fixture.user()];
  const log = await startBot(im, { allow: [boss.im.jid.bare], rooms: [address], nick: "bot" });
  const room = rooms(im).get(address);
  await boss.room.configure({ anonymous: false });
  await expect.poll(() => room.features.has("muc_nonanonymous")).toBe(true);
  await expect.poll(() => room.occupants.get("boss").realJid).toBeDefined();
  await boss.room.send("late");
  await expect.poll(() => log).toEqual([`late by ${boss.im.jid.local}`]);
});

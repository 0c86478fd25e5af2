import { xml } from "@anyxmpp/core";
import { bookmarks, RoomMessage, rooms } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { archiving, bodies, enter, flakyUser, newRoom, saying } from "./support/rooms.js";

const fixture = useServer();

async function pair(options = {}) {
  const address = newRoom();
  const alice = await enter(fixture, address, "alice", options);
  const seen = alice.room.waitFor("occupantJoin");
  const bob = await enter(fixture, address, "bob");
  await seen;
  return { address, alice, bob };
}

describe("a room", () => {
  test("is created, and tracks its occupants", async () => {
    const { address, alice, bob } = await pair();
    expect([alice.room.created, bob.room.created]).toEqual([true, false]);
    expect([...bob.room.occupants.keys()].sort()).toEqual(["alice", "bob"]);
    expect(alice.room.me).toMatchObject({ role: "moderator", affiliation: "owner" });
    expect(alice.room.occupants.get("bob").realJid).toEqual(bob.im.jid);
    expect(bob.room.occupants.get("alice").realJid).toBeUndefined();
    expect(await rooms(bob.im).join(address)).toBe(bob.room);

    const gone = alice.room.waitFor("occupantLeave");
    await bob.room.leave({ status: "bye" });
    expect(await gone).toMatchObject({ cause: "left", reason: "bye", occupant: { nick: "bob" } });
    expect([bob.room.state, alice.room.occupants.size, [...rooms(bob.im)]]).toEqual(["left", 1, []]);
    expect((await failure(bob.room.send("hi"))).message).toMatch(/no longer in/);
  });

  test("carries messages, marks our echo, and leaks nothing to the connection", async () => {
    const { alice, bob } = await pair();
    const leaks = ["message", "notification", "presenceUpdate"].map((event) => record(alice.im, event));
    const heard = record(rooms(alice.im), "message");
    const id = await alice.room.send("hello");
    bob.room.on("privateMessage", (message) => message.reply("psst back"));
    const whisper = saying(alice.room, "psst back", "privateMessage");
    const state = rooms(alice.im).waitFor("notification");
    await bob.room.send({ children: xml("active", "http://jabber.org/protocol/chatstates") });
    await bob.room.send({
      body: "hi",
      children: xml("occupant-id", { xmlns: "urn:xmpp:occupant-id:0", id: "x" }),
    });
    await alice.room.sendPrivate("bob", "psst");

    expect(await whisper).toMatchObject({ isPrivate: true, nick: "bob" });
    expect(await state).toBeInstanceOf(RoomMessage);
    expect(heard).toMatchObject([
      { id, body: "hello", isOwn: true, stanzaId: expect.any(String) },
      { body: "hi", isOwn: false, realJid: bob.im.jid },
    ]);
    expect(heard[1].occupantId).not.toBe("x");
    expect(heard[1].occupant).toBe(alice.room.occupants.get("bob"));
    expect(leaks.flat().filter(({ from, jid }) => (from ?? jid).domain !== "localhost")).toEqual([]);
    expect(alice.im.roster.contactsOffRoster).toEqual([]);
  });

  test("replays history apart from live messages, to listeners added after the join", async () => {
    const { address, alice } = await pair();
    await Promise.all([alice.room.send("one"), alice.room.send("two"), alice.room.setSubject("Tea")]);
    for (const [history, expected] of [
      [undefined, ["one", "two"]],
      [{ maxStanzas: 1 }, ["two"]],
      [{ maxStanzas: 0 }, []],
      [false, []],
    ]) {
      const { room } = await enter(fixture, address, "carol", { history });
      const [old, live] = [record(room, "history"), record(room, "message")];
      expect(room.subject).toBe("Tea");
      const left = room.waitFor("left");
      await room.leave();
      await left;
      expect([bodies(old), live]).toEqual([expected, []]);
    }
    const changed = alice.room.waitFor("subject");
    await alice.room.setSubject("");
    expect(await changed).toEqual({ subject: undefined, nick: "alice" });
  });

  test("handles taken nicks and changes of nick", async () => {
    const { address, alice, bob } = await pair();
    const carol = await fixture.online();
    expect(await failure(rooms(carol).join(address, { nick: "bob" }))).toMatchObject({
      name: "StanzaError",
      condition: "conflict",
    });
    expect((await rooms(carol).join(address, { nick: ["alice", "bob", "carol"] })).nick).toBe("carol");

    const occupant = alice.room.occupants.get("bob");
    expect((await failure(bob.room.setNick("alice"))).condition).toBe("conflict");
    const renamed = alice.room.waitFor("occupantRename");
    await bob.room.setNick("rob");
    expect((await renamed).occupant).toBe(occupant);
    expect([occupant.nick, bob.room.me.nick, alice.room.occupants.has("bob")]).toEqual(["rob", "rob", false]);
    await bob.room.send("still here");
  });

  test("takes a configuration, a password and invitations", async () => {
    const address = newRoom();
    const { im, room } = await enter(fixture, address, "alice", {
      config: { name: "Den", password: "s3cret" },
    });
    await room.configure({ anonymous: false, fields: { "muc#roomconfig_allowinvites": true } });
    const form = await room.getConfig();
    expect([form.get("muc#roomconfig_roomname"), form.get("muc#roomconfig_whois")]).toEqual([
      "Den",
      "anyone",
    ]);

    const guest = await fixture.online();
    const leaked = record(guest, "message");
    expect((await failure(rooms(guest).join(address))).condition).toBe("not-authorized");
    let invited = rooms(guest).waitFor("invitation");
    await room.invite(guest.jid.bare, { reason: "come" });
    expect(await invited).toMatchObject({
      room: room.jid,
      reason: "come",
      isDirect: false,
      password: "s3cret",
    });
    const declined = rooms(im).waitFor("invitationDeclined");
    await (await invited).decline({ reason: "busy" });
    expect(await declined).toMatchObject({ room: room.jid, reason: "busy" });

    invited = rooms(guest).waitFor("invitation");
    await room.invite(guest.jid.bare, { direct: true });
    expect(await invited).toMatchObject({ from: im.jid, isDirect: true });
    const joined = await (await invited).accept();
    expect([joined.nick, joined.occupants.get("alice").realJid, leaked]).toEqual([
      guest.jid.local,
      im.jid,
      [],
    ]);
  });

  test("never refuses a message in silence", async () => {
    const { alice, bob } = await pair({ config: { moderated: true } });
    const muted = bob.room.waitFor("occupantUpdate", { filter: ({ role }) => role === "visitor" });
    await alice.room.setRole("bob", "visitor");
    await muted;
    expect((await failure(bob.room.send("hey"))).condition).toBe("forbidden");
    expect((await failure(bob.room.setSubject("mine"))).condition).toBe("forbidden");
    let reported = bob.im.waitFor("error");
    bob.room.send("unawaited");
    expect((await reported).condition).toBe("forbidden");
    reported = alice.im.waitFor("error");
    await alice.room.sendPrivate("nobody", "hello?");
    expect((await reported).condition).toBe("item-not-found");
  });

  test("is not rejoined after a kick, a ban or its destruction", async () => {
    const { address, alice, bob } = await pair();
    let left = bob.room.waitFor("left");
    await alice.room.kick("bob", { reason: "calm down" });
    expect(await left).toMatchObject({ cause: "kicked", reason: "calm down" });
    await bob.im.disconnect();
    await bob.im.connect();
    expect([...rooms(bob.im)]).toEqual([]);

    left = (await rooms(bob.im).join(address, { nick: "bob" })).waitFor("left");
    await alice.room.ban(bob.im.jid);
    expect((await left).cause).toBe("banned");
    expect(await alice.room.getMembers("outcast")).toMatchObject([{ jid: bob.im.jid.bare }]);
    expect((await failure(rooms(bob.im).join(address))).condition).toBe("forbidden");

    left = alice.room.waitFor("left");
    await alice.room.destroy({ reason: "moved", alternate: "new@conference.localhost" });
    expect(await left).toMatchObject({ cause: "destroyed", reason: "moved", alternate: { local: "new" } });
    expect([alice.im.errors, bob.im.errors]).toEqual([[], []]);
  });

  test("hears our broadcast presence", async () => {
    const { address, alice, bob } = await pair();
    const away = alice.room.waitFor("occupantUpdate", { filter: ({ presence }) => presence.show === "away" });
    await bob.im.setPresence({ show: "away", status: "lunch" });
    expect((await away).presence.status).toBe("lunch");

    const carol = await fixture.online({ initialPresence: { show: "dnd" } });
    await caughtUp(carol, carol);
    expect((await rooms(carol).join(address)).me.presence.show).toBe("dnd");

    const left = bob.room.waitFor("left");
    await bob.im.sendPresence({ type: "unavailable" });
    expect((await left).cause).toBe("left");
  });

  test("that the program entered by hand is left to the program", async () => {
    const { address, alice } = await pair();
    const im = await fixture.online();
    rooms(im);
    const seen = alice.room.waitFor("occupantJoin");
    await im.sendPresence({ to: `${address}/raw`, children: xml("x", "http://jabber.org/protocol/muc") });
    await seen;
    const [message] = await Promise.all([saying(im, "hello"), alice.room.send("hello")]);
    expect(message).not.toBeInstanceOf(RoomMessage);
  });

  test("refuses bad arguments by name", async () => {
    const im = await fixture.online();
    for (const [address, options, text] of [
      ["conference.localhost", {}, /room@service/],
      [newRoom(), { nick: " " }, /nick/],
      [newRoom(), { nick: [] }, /nick/],
      [newRoom(), { history: { maxStanzas: -1 } }, /maxStanzas/],
      [newRoom(), { config: { colour: "red" } }, /colour/],
      [newRoom(), { timeoutMs: "soon" }, /timeoutMs/],
      [newRoom(), { signal: AbortSignal.abort() }, /aborted/],
    ])
      expect((await failure(rooms(im).join(address, options))).message).toMatch(text);
    expect([...rooms(im)]).toEqual([]);
    expect((await failure(rooms(await fixture.user()).join(newRoom()))).condition).toBe("not-connected");
  });
});

describe("rejoining", () => {
  async function flakyPair() {
    const address = newRoom();
    const alice = await enter(fixture, address, "alice");
    const bob = await flakyUser(fixture);
    return { address, alice, bob, room: await rooms(bob.im).join(address, { nick: ["bob", "bob2"] }) };
  }

  test.each(["bob", "bob2"])("as %s after a new session, then sends what waited", async (nick) => {
    const { address, alice, bob, room } = await flakyPair();
    const [heard, live, old] = [
      record(alice.room, "message"),
      record(room, "message"),
      record(room, "history"),
    ];
    const gone = alice.room.waitFor("occupantLeave");
    await bob.cut();
    await gone;
    await alice.room.send("missed");
    await enter(fixture, address, nick === "bob" ? "carol" : "bob");
    const sends = ["a", "b", "c"].map((body) => room.send(body));
    const back = room.waitFor("rejoined");
    const last = saying(alice.room, "c");
    bob.mend();
    await Promise.all([...sends, last]);
    expect(await back).toBe(room);
    expect([room.nick, room.occupants.size]).toEqual([nick, 3]);
    expect(bodies(heard)).toEqual(["missed", "a", "b", "c"]);
    expect([bodies(old), bodies(live)]).toEqual([["missed"], ["a", "b", "c"]]);
  });

  test("is not needed on a resumed session, whose held messages are live", async () => {
    const { alice, bob, room } = await flakyPair();
    const [old, drops] = [record(room, "history"), record(room, "rejoining")];
    bob.relay.stall();
    await alice.room.send("held");
    const heard = saying(room, "held");
    const sent = room.send("mine");
    bob.relay.reset();
    await Promise.all([heard, sent]);
    expect([old, drops]).toEqual([[], []]);
  });

  test.each([
    [true, "sent"],
    [false, "session-lost"],
  ])("settles a message whose echo was lost, with archive %s, as %s", async (mam, outcome) => {
    const address = newRoom();
    const alice = await enter(fixture, address, "alice", { config: archiving(mam) });
    const bob = await flakyUser(fixture);
    let isDeaf = false;
    bob.im.intercept((stanza) => isDeaf && stanza.is("message"));
    const room = await rooms(bob.im).join(address, { history: false });
    isDeaf = true;
    const sent = room.send("once").then(
      () => "sent",
      (error) => error.condition,
    );
    await Promise.all([saying(alice.room, "once"), bob.im.drained()]);
    await bob.cut();
    isDeaf = false;
    bob.mend();
    expect(await sent).toBe(outcome);
  });

  test("stops at a ban that came meanwhile, and fails what waited", async () => {
    const { alice, bob, room } = await flakyPair();
    await bob.cut();
    await alice.room.ban(bob.im.jid);
    const [sent, left] = [failure(room.send("hello")), room.waitFor("left")];
    bob.mend();
    expect([(await left).cause, (await sent).condition]).toEqual(["banned", "forbidden"]);
  });

  test("follows disconnect() and connect()", async () => {
    const { im, room } = await enter(fixture, newRoom(), "alice", { config: { name: "Den" } });
    room.send("unawaited");
    await im.disconnect();
    const back = room.waitFor("rejoined");
    await im.connect();
    await back;
    expect((await room.getConfig()).get("muc#roomconfig_roomname")).toBe("Den");
    expect(im.errors).toEqual([]);
  });

  test.each(["a self-ping", "a refused message"])("follows %s", async (trigger) => {
    const address = newRoom();
    const im = await fixture.online();
    let isDeaf = false;
    im.intercept((stanza) => isDeaf && stanza.attrs.type === "unavailable");
    const selfPingIntervalMs = trigger === "a self-ping" ? 50 : undefined;
    const owner = await enter(fixture, address, "owner");
    const room = await rooms(im).join(address, { nick: "bob", selfPingIntervalMs });
    const back = room.waitFor("rejoined");
    isDeaf = true;
    await owner.room.kick("bob");
    const heard = record(room, "message");
    const texts = selfPingIntervalMs ? [] : ["a", "b"];
    await Promise.all([back, ...texts.map((text) => room.send(text))]);
    expect([room.state, bodies(heard), im.errors]).toEqual(["joined", texts, []]);
  });
});

describe("bookmarks", () => {
  test("are private, join rooms on every device, and keep what others stored", async () => {
    const account = await fixture.account();
    const [first, second] = [newRoom(), newRoom()];
    const phone = create(account);
    await phone.connect();
    expect(await bookmarks(phone).list()).toEqual([]);
    const extensions = [xml("pinned", "urn:example:pins")];
    await bookmarks(phone).set(first, { autoJoin: true, nick: "me", extensions });
    await bookmarks(phone).set(second, { name: "Later" });

    const laptop = create(account);
    bookmarks(laptop);
    let joined = rooms(laptop).waitFor("joined");
    await laptop.connect();
    expect((await joined).toJSON()).toMatchObject({ jid: { local: first.split("@")[0] }, nick: "me" });
    expect(rooms(laptop).get(second)).toBeUndefined();
    const renamed = await bookmarks(laptop).set(first, { name: "Home" });
    expect([renamed.nick, renamed.extensions.map(({ name }) => name)]).toEqual(["me", ["pinned"]]);

    joined = rooms(laptop).waitFor("joined");
    await bookmarks(phone).set(second, { autoJoin: true });
    expect(String((await joined).jid)).toBe(second);
    const left = rooms(laptop).waitFor("left");
    await bookmarks(phone).remove(first);
    expect(String((await left).room.jid)).toBe(first);
    expect(await bookmarks(laptop).list()).toMatchObject([{ name: "Later", autoJoin: true }]);

    const eve = await fixture.online();
    const items = xml("items", { node: "urn:xmpp:bookmarks:1" });
    const payload = xml("pubsub", "http://jabber.org/protocol/pubsub", items);
    expect((await failure(eve.sendIq({ type: "get", to: account.jid, payload }))).name).toBe("StanzaError");
    const conference = xml("conference", { xmlns: "urn:xmpp:bookmarks:1", autojoin: true });
    items.append(xml("item", { id: first }, conference));
    await eve.sendMessage({ to: laptop.jid, children: xml("event", `${payload.attrs.xmlns}#event`, items) });
    await caughtUp(eve, laptop);
    expect([rooms(laptop).get(first), laptop.errors, phone.errors]).toEqual([undefined, [], []]);

    const removed = bookmarks(laptop).waitFor("remove");
    const retraction = xml("items", items.attrs, xml("retract", { id: second }));
    const stanza = String(xml("message", {}, xml("event", `${payload.attrs.xmlns}#event`, retraction)));
    const leftToo = rooms(laptop).waitFor("left");
    await fixture.server.sendStanza({ from: account.jid, to: String(laptop.jid), stanza });
    expect([String((await removed).room), String((await leftToo).room.jid)]).toEqual([second, second]);
  });
});

test("rooms come back after the server restarts", async () => {
  const { alice, bob } = await pair();
  const back = [alice, bob].map(({ room }) => room.waitFor("rejoined"));
  await fixture.server.restart();
  await Promise.all(back);
  await expect.poll(() => alice.room.occupants.size).toBe(2);
  await Promise.all([saying(alice.room, "again"), bob.room.send("again")]);
});

test("a time of 0 turns a timer off, and leaves without waiting", async () => {
  const { alice, bob } = await pair({ timeoutMs: 0, selfPingIntervalMs: 0 });
  const sent = record(alice.im, "debugSend");
  await alice.room.send("hello");
  const gone = bob.room.waitFor("occupantLeave");
  await alice.room.leave({ timeoutMs: 0 });
  expect([alice.room.state, (await gone).occupant.nick]).toEqual(["left", "alice"]);
  expect(sent.join()).not.toContain("urn:xmpp:ping");
});

test("joining and changing nick are refused while offline, also in a room that we were in", async () => {
  const { im, room } = await enter(fixture, newRoom(), "alice");
  await im.disconnect();
  for (const call of [() => room.setNick("al"), () => rooms(im).join(room.jid)])
    expect((await failure(call())).condition).toBe("not-connected");
});

test("we can join a room again while it closes behind us", async () => {
  const im = await fixture.online();
  const join = (index) => rooms(im).join(`closing${index}@conference.localhost`);
  const back = [];
  for (let index = 0; index < 5; index++) {
    await (await join(index)).leave({ timeoutMs: 0 });
    back.push(await join(index));
  }
  expect([back.map((room) => room.state), im.errors]).toEqual([Array(5).fill("joined"), []]);
});

test("an aborted join leaves us out of the room", async () => {
  const address = newRoom();
  const [{ room }, im, controller] = [
    await enter(fixture, address, "alice"),
    await fixture.online(),
    new AbortController(),
  ];
  const joining = failure(rooms(im).join(address, { nick: "bob", signal: controller.signal }));
  controller.abort();
  expect([(await joining).name, rooms(im).get(address)]).toEqual(["AbortError", undefined]);
  await rooms(im).join(address, { nick: "later" });
  await expect.poll(() => [...room.occupants.keys()]).toEqual(["alice", "later"]);
});

test("leaving lets pending messages through, and one that cannot be written fails alone", async () => {
  const { alice, bob } = await pair();
  const [refused, last] = [failure(alice.room.send("\0")), alice.room.send("goodbye")];
  await Promise.all([saying(bob.room, "goodbye"), alice.room.leave(), last]);
  expect([(await refused).name, alice.room.state]).toEqual(["SerializeError", "left"]);
});

import { randomUUID } from "node:crypto";
import { xml } from "@anyxmpp/core";
import { history, rooms, uploads } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { failure, record, useServer } from "./support/fixture.js";
import { enter, flakyUser, newRoom, saying } from "./support/rooms.js";

const fixture = useServer();

test("a subject is set, set again unchanged, and cleared", async () => {
  const { room } = await enter(fixture, newRoom(), "alice");
  for (const subject of ["Tea", "Tea", ""]) {
    await room.setSubject(subject);
    expect(room.subject).toBe(subject || undefined);
  }
});

test("addresses and nicks work in the form that the server folds them to", async () => {
  const address = `fußball${randomUUID()}@conference.localhost`;
  const first = await enter(fixture, address, "Ann ❤️");
  const second = await enter(fixture, address, ["Ann ❤️", "spare"]);
  expect([second.room.nick, rooms(first.im).get(address.replace("ß", "ss"))]).toEqual(["spare", first.room]);
  const [message] = await Promise.all([saying(second.room, "hi"), first.room.send("hi")]);
  expect([String(message.chat), message.stanzaId]).toEqual([address, expect.any(String)]);
  await second.room.setNick("Bea ❤️");
  await second.room.send("renamed");
  expect((await history(first.im).query({ room: address }).next()).value.body).toBe("hi");
});

test("banning an occupant's address bans their account, and never the room's", async () => {
  const address = newRoom();
  const [{ room }, eve] = [await enter(fixture, address, "owner"), await enter(fixture, address, "eve")];
  const [message] = await Promise.all([room.waitFor("message"), eve.room.send("spam")]);
  for (const who of [address, `${address}/nobody`])
    expect((await failure(room.ban(who))).name).toBe("UsageError");
  expect((await failure(eve.room.ban(`${address}/owner`))).name).toBe("UsageError");
  await room.ban(message.from);
  expect((await room.getMembers("outcast")).map(({ jid }) => jid)).toEqual([eve.im.jid.bare]);
});

test("a temporary room that our rejoin makes again keeps its limits and members", async () => {
  const [address, owner, member, stranger] = [
    newRoom(),
    await flakyUser(fixture),
    await fixture.online(),
    await fixture.online(),
  ];
  const room = await rooms(owner.im).join(address);
  await room.configure({ membersOnly: true, name: "Den" });
  await room.setAffiliation(member.jid, "member");
  await owner.cut();
  await Promise.all([room.waitFor("rejoined"), owner.mend()]);
  expect((await failure(rooms(stranger).join(address))).condition).toBe("registration-required");
  expect((await rooms(member).join(address)).me.affiliation).toBe("member");
  expect((await room.getConfig()).get("muc#roomconfig_roomname")).toBe("Den");
});

test("a room that put us out and is gone is not made again", async () => {
  const address = newRoom();
  const [owner, im] = [await enter(fixture, address, "owner"), await fixture.online()];
  // Some services do not say why.
  im.intercept((stanza) => void stanza.getChild("x")?.remove("destroy"));
  const room = await rooms(im).join(address);
  const [{ cause }] = await Promise.all([room.waitFor("left"), owner.room.destroy()]);
  expect([cause, room.state]).toEqual(["destroyed", "left"]);
  await expect.poll(() => fixture.server.occupants(address).catch(() => [])).toEqual([]);
});

test("with create: false, a mistyped room is not made, even while we are connecting", async () => {
  const [address, im] = [newRoom(), await fixture.user()];
  const wire = record(im, "debugSend");
  im.connect();
  expect((await failure(rooms(im).join(address, { create: false }))).condition).toBe("item-not-found");
  expect([
    wire.some((text) => text.startsWith("<presence") && text.includes(address)),
    rooms(im).get(address),
  ]).toEqual([false, undefined]);
  await enter(fixture, address, "owner");
  expect((await rooms(im).join(address, { create: false })).occupants.size).toBe(2);
});

test("a message or a file for a joined room's address goes to the room", async () => {
  const address = newRoom();
  const [{ im }, { room }] = [await enter(fixture, address, "alice"), await enter(fixture, address, "bob")];
  await Promise.all([saying(room, "all"), im.sendMessage({ to: address, body: "all" })]);
  await Promise.all([
    saying(room, "one", "privateMessage"),
    im.sendMessage({ to: `${address}/bob`, body: "one" }),
  ]);
  const [message, file] = await Promise.all([
    room.waitFor("message"),
    uploads(im).send(address, new Uint8Array(3), { name: "a b.bin" }),
  ]);
  expect(message.attachments).toMatchObject([{ url: file.url, name: expect.stringMatching(/^a.b\.bin$/) }]);
  await im.sendMessage({ to: address, children: xml("poke", "urn:example") });
  expect(im.errors).toEqual([]);
});

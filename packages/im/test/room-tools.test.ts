import { NS, xml } from "@anyxmpp/core";
import { DataForm, moderation, roomDirectory, rooms, voice } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { failure, record, useServer } from "./support/fixture.js";
import { enter, newRoom, saying } from "./support/rooms.js";

const fixture = useServer();

test("a service's public rooms are listed page by page", async () => {
  const im = await fixture.online();
  const addresses = Array.from({ length: 5 }, newRoom).sort();
  for (const address of addresses) await rooms(im).join(address, { config: { public: true, name: "Open" } });
  await rooms(im).join(newRoom(), { config: { public: false } });
  const listed = [];
  for await (const room of roomDirectory(await fixture.online()).list({ pageSize: 2 })) listed.push(room);
  expect(listed.map(({ jid }) => String(jid)).sort()).toEqual(addresses);
  expect(listed[0].name).toMatch(/^Open/);
  expect((await failure(roomDirectory(im).list({ pageSize: 0 }).next())).message).toMatch(/pageSize/);
});

test("a visitor asks for voice and gets it, and cannot ask in another's name", async () => {
  const address = newRoom();
  const owner = await enter(fixture, address, "owner", { config: { moderated: true } });
  const guest = await enter(fixture, address, "guest");
  await Promise.all([owner.room.setRole("guest", "participant"), owner.room.setRole("guest", "visitor")]);
  await expect.poll(() => guest.room.me.role).toBe("visitor");
  const requests = record(voice(owner.im), "request");
  const form = DataForm.submission(`${NS.muc}#request`, { "muc#roomnick": "owner" }).toElement();
  await guest.room.sendPrivate("owner", { children: form });
  const [request] = await Promise.all([
    voice(owner.im).waitFor("request"),
    voice(guest.im).request(guest.room),
  ]);
  expect(requests).toMatchObject([{ room: owner.room, nick: "guest", account: guest.im.jid.bare }]);
  await request.grant();
  await Promise.all([saying(owner.room, "thanks"), guest.room.send("thanks")]);
});

test("a registered nick is kept for its account until it is given up", async () => {
  const [address, ann, eve] = [newRoom(), await fixture.online(), await fixture.online()];
  const { room } = await enter(fixture, address, "owner");
  await room.setAffiliation(ann.jid, "member");
  const directory = roomDirectory(ann);
  expect(await directory.reservedNick(address)).toBeUndefined();
  await directory.register(address, "annie");
  expect(await directory.reservedNick(address)).toBe("annie");
  expect((await failure(rooms(eve).join(address, { nick: "annie" }))).condition).toBe("conflict");
  await directory.unregister(address);
  expect((await rooms(eve).join(address, { nick: "annie" })).nick).toBe("annie");
});

test("only a moderator removes a message, where the service offers that", async () => {
  const address = newRoom();
  const [owner, eve] = [await enter(fixture, address, "owner"), await enter(fixture, address, "eve")];
  const removals = record(moderation(owner.im), "moderated");
  const [spam, own] = await Promise.all([
    saying(owner.room, "spam"),
    saying(eve.room, "spam"),
    eve.room.send("spam"),
  ]);
  const forged = xml(
    "retract",
    { xmlns: "urn:xmpp:message-retract:1", id: spam.stanzaId },
    xml("moderated", "urn:xmpp:message-moderate:1"),
  );
  await Promise.all([saying(owner.room, "forged"), eve.room.send({ body: "forged", children: forged })]);
  expect(removals).toEqual([]);
  if (fixture.server.version.startsWith("23.")) {
    expect((await failure(moderation(owner.im).moderate(spam))).condition).toBe("feature-not-implemented");
    return;
  }
  expect((await failure(moderation(eve.im).moderate(own))).condition).toBe("forbidden");
  const [removal] = await Promise.all([
    moderation(eve.im).waitFor("moderated"),
    moderation(owner.im).moderate(spam, { reason: "ads" }),
  ]);
  expect(removal).toEqual({ room: owner.room.jid, id: spam.stanzaId, by: "owner", reason: "ads" });
  await expect.poll(() => removals).toHaveLength(1);
});

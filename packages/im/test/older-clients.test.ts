import { createHash } from "node:crypto";
import { xml } from "@anyxmpp/core";
import { avatars, bookmarks, privateXml, pubsub, rooms, vcard } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { befriend, caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { newRoom } from "./support/rooms.js";

const OLD = "storage:bookmarks";
const NATIVE = "urn:xmpp:bookmarks:1";

function image(text) {
  const data = new TextEncoder().encode(`GIF89a${text}`);
  return { data, id: createHash("sha1").update(data).digest("hex"), contentType: "image/gif" };
}

const heard = (im, event, from, id) =>
  avatars(im).waitFor(event, { filter: (change) => change.from.equals(from) && change.info?.id === id });

async function withBookmarks(fixture) {
  const im = await fixture.online();
  bookmarks(im).autoJoin = false;
  const oldList = async () => (await privateXml(im).get("storage", OLD))?.getChildren("conference") ?? [];
  const listed = async () =>
    (await bookmarks(im).list()).map(({ room, name }) => `${room.local} ${name}`).sort();
  return { im, oldList, listed };
}

const conference = (local, name, ...children) =>
  xml("conference", { jid: `${local}@conference.localhost`, name }, children);

/** What must hold whether or not the server converts. */
function bothFormats(fixture) {
  test("an avatar that we publish is in our vCard, beside its other fields", async () => {
    const [alice, stranger] = await Promise.all([fixture.online(), fixture.online()]);
    const face = image("alice");
    await vcard(alice).set({ fullName: "Alice" });
    await avatars(alice).publish(face.data, { open: true });
    await expect
      .poll(() => vcard(stranger).get(alice.jid))
      .toMatchObject({ fullName: "Alice", photo: { data: face.data } });
    expect(await avatars(stranger).get(alice.jid)).toMatchObject(face);
    await avatars(alice).clear();
    await expect.poll(async () => (await vcard(stranger).get(alice.jid)).photo).toBeUndefined();
    expect([await avatars(stranger).get(alice.jid), alice.errors]).toEqual([undefined, []]);
  });

  test("an occupant's avatar is announced and fetched, and is not the room's", async () => {
    const [account, bob, room] = [await fixture.account(), await fixture.online(), newRoom()];
    const [face, alice] = [image("occupant"), create(account)];
    await alice.connect();
    await avatars(alice).publish(face.data, { open: true });
    const announced = heard(bob, "roomAvatar", `${room}/alice`, face.id);
    await rooms(bob).join(room, { nick: "bob" });
    await rooms(alice).join(room, { nick: "alice" });
    const { from, info } = await announced;
    expect(await avatars(bob).get(from, { info })).toMatchObject(face);
    expect([await avatars(bob).get(room), bob.errors]).toEqual([undefined, []]);
  });

  test("older clients see our bookmarks, and we see their changes", async () => {
    const { im, oldList, listed } = await withBookmarks(fixture);
    await Promise.all(
      ["a", "b"].map((local) =>
        bookmarks(im).set(`${local}@conference.localhost`, { name: "ours", nick: "me" }),
      ),
    );
    expect((await oldList()).map((entry) => entry.getChildText("nick"))).toEqual(["me", "me"]);
    await privateXml(im).set(xml("storage", OLD, conference("a", "renamed"), conference("c", "theirs")));
    await expect.poll(listed).toEqual(["a renamed", "c theirs"]);
    await bookmarks(im).remove("c@conference.localhost");
    await expect.poll(listed).toEqual(["a renamed"]);
    expect([(await oldList()).length, im.errors]).toEqual([1, []]);
  });

  test("a room has one bookmark, however its address is spelled", async () => {
    const { im, listed } = await withBookmarks(fixture);
    await bookmarks(im).set("fußball@conference.localhost", { name: "Ball" });
    expect(await bookmarks(im).set("fussball@conference.localhost", { nick: "me" })).toMatchObject({
      name: "Ball",
    });
    expect([(await listed()).length, (await pubsub(im).items(NATIVE)).length]).toEqual([1, 1]);
    await bookmarks(im).remove("fussball@conference.localhost");
    await expect.poll(listed).toEqual([]);
  });
}

describe("on a server that converts what it can", () => {
  const fixture = useServer({ prosody: { version: "13" } });
  bothFormats(fixture);

  test("a room's avatar is set by its owner, and announced to those who are in it or enter", async () => {
    const [owner, guest] = await Promise.all([fixture.online(), fixture.online()]);
    const [room, logo] = [newRoom(), image("room")];
    const changed = heard(owner, "roomAvatar", room, logo.id);
    await rooms(owner).join(room, { nick: "owner" });
    await avatars(owner).publish(logo.data, { room });
    await changed;
    expect(await avatars(guest).get(room)).toMatchObject(logo);
    const [{ info }] = await Promise.all([
      heard(guest, "roomAvatar", room, logo.id),
      rooms(guest).join(room, { nick: "guest" }),
    ]);
    expect(await avatars(guest).get(room, { info })).toMatchObject(logo);
    expect((await failure(avatars(guest).clear({ room }))).condition).toBe("forbidden");
    // Prosody 13 goes on announcing the first hash.
    const cleared = fixture.name === "ejabberd" && heard(guest, "roomAvatar", room, undefined);
    await Promise.all([cleared, avatars(owner).clear({ room })]);
    expect([await avatars(guest).get(room), await avatars(owner).get(owner.jid)]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("an occupant's address means the occupant, also for extensions that were added after the join", async () => {
    const [alice, bob, room, face] = [
      await fixture.online(),
      await fixture.online(),
      newRoom(),
      image("late"),
    ];
    await vcard(alice).set({ fullName: "Alice" });
    await avatars(alice).publish(face.data, { open: true });
    await rooms(alice).join(room, { nick: "alice" });
    await rooms(bob).join(room, { nick: "bob" });
    expect((await vcard(bob).get(`${room}/alice`)).fullName).toBe("Alice");
    await expect.poll(() => avatars(bob).get(`${room}/alice`)).toMatchObject(face);
  });

  test("a stranger who poses as a room gets no request", async () => {
    const [im, eve] = await Promise.all([fixture.online(), fixture.online()]);
    avatars(im);
    const sent = record(im, "debugSend");
    const self = xml("x", "http://jabber.org/protocol/muc#user", xml("status", { code: 110 }));
    await eve.sendPresence({ to: im.jid, children: self });
    await caughtUp(eve, im);
    expect(sent.filter((text) => text.includes(`to="${eve.jid.bare}"`))).toEqual([]);
  });
});

describe("on a server that converts nothing", () => {
  const fixture = useServer({
    ejabberd: { config: { modules: { mod_avatar: false, mod_vcard_xupdate: false } } },
    prosody: { modules: { bookmarks: false, vcard_legacy: false, vcard: true } },
  });
  bothFormats(fixture);

  test("an avatar that is only in a vCard is announced by each device, and fetched", async () => {
    const [account, bob] = [await fixture.account(), await fixture.online()];
    const [old, ours, first, second] = [create(account), create(account), image("1"), image("2")];
    await old.connect();
    await befriend(old, bob);
    await vcard(old).set({ photo: { type: "image/png", data: first.data } });
    avatars(ours);
    const [{ from, info }] = await Promise.all([heard(bob, "avatar", account.jid, first.id), ours.connect()]);
    expect(await avatars(bob).get(from, { info })).toMatchObject(first);

    await vcard(old).set({ photo: { type: "image/gif", data: second.data } });
    await Promise.all([
      bob.waitFor("presenceUpdate", {
        filter: ({ jid, current }) => jid.equals(ours.jid) && String(current.element).includes(second.id),
      }),
      old.setPresence({
        children: xml("x", "vcard-temp:x:update", xml("photo", {}, second.id.toUpperCase())),
      }),
    ]);
    expect([await avatars(bob).get(from), await avatars(bob).get(from, { info })]).toMatchObject([
      second,
      undefined,
    ]);
  });

  test("what only one kind of client wrote is kept", async () => {
    const { im, listed } = await withBookmarks(fixture);
    const url = xml("url", { url: "https://example.org/" });
    await privateXml(im).set(
      xml("storage", OLD, url, conference("a", "old", xml("minimize", "urn:example"))),
    );
    const publish = (id, element) =>
      pubsub(im).publish(NATIVE, element, { id: `${id}@conference.localhost` });
    await bookmarks(im).set("a@conference.localhost", { nick: "me" });
    await publish("b", xml("conference", { xmlns: NATIVE, name: "new" }));
    expect(await listed()).toEqual(["a old", "b new"]);
    expect(String(await privateXml(im).get("storage", OLD))).toMatch(/<url .*<minimize/);

    const [{ payload }] = await pubsub(im).items(NATIVE, { ids: ["a@conference.localhost"] });
    payload.attrs.name = "renamed";
    await publish("a", payload);
    expect(await listed()).toEqual(["a renamed", "b new"]);
  });
});

describe("on a server without PEP", () => {
  const fixture = useServer({
    ejabberd: { config: { modules: { mod_avatar: false, mod_pubsub: false } } },
    prosody: { modules: { pep: false, bookmarks: false, vcard4: false, vcard_legacy: false, vcard: true } },
  });

  test("avatars and bookmarks use the old formats alone", async () => {
    const [{ im, listed }, face] = [await withBookmarks(fixture), image("old")];
    await avatars(im).publish(face.data);
    await bookmarks(im).set("a@conference.localhost", { name: "kept" });
    expect([await avatars(im).get(im.jid), await listed(), im.errors]).toMatchObject([face, ["a kept"], []]);
    expect((await failure(pubsub(im).publish("node", undefined))).name).toBe("StanzaError");
  });
});

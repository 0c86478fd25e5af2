import { MemoryStore } from "@anyxmpp/core";
import { RestClient } from "@anyxmpp/rest-auth";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { readLive, writeEnvelope } from "../src/chat/envelope.js";
import { setUp } from "./support.js";

const USAGE = { name: "UsageError" };

// 300 × 100 and progressive, behind a comment that holds what looks like a frame header.
const JPEG = Buffer.from(
  "ffd8" + "fffe000bffc0000b0800010001" + "ffc2000b080064012c01011100" + "ffd9",
  "hex",
);

afterEach(() => vi.useRealTimers());

test.each([
  ["current", "chat_v2", 5333],
  ["legacy", "chat", 5222],
])("the %s bootstrap is read and cached", async (bootstrap, role, port) => {
  const { service, rest } = await setUp({}, { bootstrap });
  const [first] = await Promise.all([rest.config.bootstrap(), rest.config.bootstrap()]);
  first.services = {};
  expect((await rest.config.bootstrap()).services[role]).toMatchObject([{ port }]);
  expect(service.requests).toHaveLength(1);
});

describe("the account", () => {
  const fields = { password: "secret", captchaToken: "solved", birthday: new Date("1923-01-01Z") };

  test("is created, signed in and deleted", async () => {
    const store = new MemoryStore();
    const { service, rest, sent } = await setUp({ email: "new@example.com", password: undefined, store });
    const profileId = await rest.account.create(fields);
    expect(service.requests).toMatchObject([
      { status: 201, json: { birthday: -1483228800000, optIn: false } },
    ]);
    expect((await store.read("")).size).toBe(1);
    await rest.account.delete();
    expect(() => service.account(profileId)).toThrow();
    expect([(await store.read("")).size, sent("POST /v3/sessions")]).toEqual([0, []]);
  });

  test("a taken address carries the service's code", async () => {
    const { service, account, rest } = await setUp();
    const taken = { condition: "conflict", status: 409, code: 22, text: "Email id already exists" };
    await expect(rest.account.create(fields)).rejects.toMatchObject(taken);
    const change = { newEmail: service.createAccount().email, password: account.password };
    await expect(rest.account.changeEmail(change)).rejects.toMatchObject(taken);
    service.expireSessions();
    await rest.blocks.list();
  });

  test("is refused, unsent, until the 18th birthday", async () => {
    const { service, rest } = await setUp({ email: "new@example.com" });
    vi.setSystemTime("2030-06-15T12:00Z");
    for (const birthday of [new Date("2012-06-16Z"), Number.NaN, null, "1980-01-01"]) {
      await expect(rest.account.create({ ...fields, birthday })).rejects.toMatchObject(USAGE);
    }
    expect(service.requests).toEqual([]);
    await rest.account.create({ ...fields, birthday: new Date("2012-06-15Z") });
  });

  test("its profile hides what is left out", async () => {
    const { rest, state } = await setUp();
    await rest.me.setProfile({ age: 30, heightCm: 180, socialNetworks: { instagram: "alice" } });
    expect(state.profile).toMatchObject({
      height: 180,
      weight: -1,
      showAge: false,
      showDistance: false,
      socialNetworks: { instagram: { userId: "alice" }, twitter: { userId: "" } },
    });
    await expect(rest.me.setProfile({ age: 17 })).rejects.toMatchObject(USAGE);
  });
});

describe("profiles", () => {
  test("nearby sends 6 characters, and reuses the answer for its ttl", async () => {
    const { service, rest, sent } = await setUp();
    const bob = service.createAccount("Bob");
    await new RestClient(bob).me.setProfile({
      age: 28,
      showAge: true,
      showDistance: true,
      displayName: "Bob",
    });
    expect(await rest.profiles.nearby({ geohash: "HCX6G89BQFX7" })).toEqual([
      {
        profileId: bob.profileId,
        displayName: "Bob",
        age: 28,
        distanceKm: 2,
        isFavorite: false,
        seen: expect.any(Date),
      },
    ]);
    await rest.profiles.nearby({ geohash: "hcx6g8zz" });
    expect(sent("GET").map(({ url }) => url)).toEqual([
      "/v3/locations/hcx6g8/profiles?online=false&photoOnly=false&favorite=false&pageNumber=1",
    ]);
    expect(await rest.profiles.nearby({ geohash: "hcx6g8", favorite: true })).toEqual([]);
    vi.setSystemTime(Date.now() + 420_001);
    await rest.profiles.nearby({ geohash: "hcx6g8" });
    expect(sent("GET")).toHaveLength(3);
    await expect(rest.profiles.nearby({ geohash: "52.5,13.4" })).rejects.toMatchObject(USAGE);
  });

  test("what an owner hides is absent on every route, even if the service sends it", async () => {
    const { service, rest } = await setUp();
    await rest.signIn();
    const profiles = [
      { profileId: 1, age: 40, distance: 12.5, showAge: false, showDistance: false, lat: 52.5 },
      { profileId: 2, age: 40, distance: 12.5 },
      { profileId: 3, distance: 0, showDistance: true, displayName: 7, seen: 1e300 },
      null,
    ];
    const expected = [
      { profileId: "1", isFavorite: false },
      { profileId: "2", isFavorite: false },
      { profileId: "3", isFavorite: false, distanceKm: 1 },
    ];
    service.script("", { body: { profiles } }, { body: { profiles } }, { body: { profiles } });
    expect(await rest.profiles.nearby({ geohash: "u4pruy" })).toStrictEqual(expected);
    expect(await rest.profiles.getMany([1, 2, 3])).toStrictEqual(expected);
    expect(await rest.profiles.get(1)).toStrictEqual(expected[0]);
    await expect(rest.profiles.getMany(Array(101).fill("1"))).rejects.toMatchObject(USAGE);
  });

  test("favourites, blocks and reports", async () => {
    const { service, account, rest, state, sent } = await setUp();
    const bob = service.createAccount("Bob");
    await rest.favorites.add(Number(bob.profileId));
    expect(sent("POST /v3/favorites")[0].headers["content-length"]).toBe("0");
    expect(await rest.profiles.getMany([Number(bob.profileId)])).toMatchObject([{ isFavorite: true }]);
    await rest.favorites.remove(bob.profileId);
    expect(await rest.profiles.get(bob.profileId)).toMatchObject({ isFavorite: false });

    await rest.blocks.add(bob.profileId);
    expect(await new RestClient(bob).blocks.list()).toEqual({ blocking: [], blockedBy: [account.profileId] });
    expect(await rest.profiles.get(bob.profileId)).toBeUndefined();
    await rest.blocks.clear();
    expect(await rest.blocks.list()).toEqual({ blocking: [], blockedBy: [] });

    const { fieldId, name } = (await rest.config.managedFields()).reportReasons.at(-1);
    await rest.reports.create(bob.profileId, { reason: fieldId, comment: name });
    expect(state.reports).toEqual([{ profileId: bob.profileId, reason: 5, comment: "Spam" }]);
  });
});

describe("photos", () => {
  test("a chat photo is uploaded, saved, served and unsaved", async () => {
    const { rest } = await setUp();
    const { mediaHash } = await rest.photos.uploadChat(JPEG);
    await rest.photos.save(mediaHash);
    expect(await rest.photos.listSaved()).toEqual([{ mediaHash, timestamp: expect.any(Date) }]);
    for (const kind of ["chat", "profile", "thumbnail"]) {
      expect(Buffer.from(await (await fetch(rest.photos.url(mediaHash, kind))).arrayBuffer())).toEqual(JPEG);
    }
    await rest.photos.unsave(mediaHash);
    expect(await rest.me.preferences()).toEqual({
      chatPix: [],
      filters: {},
      phrases: {},
      settings: { unitSystem: 1 },
    });
  });

  test("a crop is sent as right, top, bottom, left", async () => {
    const { rest, sent } = await setUp();
    const crop = { left: 10, top: 20, size: 50 };
    expect(await rest.photos.uploadProfile(JPEG, { crop })).toMatchObject({ action: "pending" });
    await rest.photos.uploadProfile(new Uint8Array(JPEG).buffer);
    expect(sent("POST /v3/me/pics").map(({ url }) => url.split("?")[1])).toEqual([
      "type=profile&thumbCoords=60%2C20%2C70%2C10",
      "type=profile&thumbCoords=200%2C0%2C100%2C100",
    ]);
  });

  test("bad photos and crops are refused, unsent", async () => {
    const { service, rest } = await setUp();
    for (const photo of [Buffer.from("\x89PNG\r\n\x1a\n0000", "latin1"), JPEG.subarray(0, 20), "photo.jpg"]) {
      await expect(rest.photos.uploadChat(photo)).rejects.toThrow(/JPEG/);
    }
    for (const [left, top, size] of [
      [201, 0, 100],
      [0, 1, 100],
      [-1, 0, 10],
      [0, 0, 0],
      [0.5, 0, 10],
    ]) {
      await expect(rest.photos.uploadProfile(JPEG, { crop: { left, top, size } })).rejects.toThrow(/crop/);
    }
    expect(service.requests).toEqual([]);
  });

  test("with another baseUrl and no uploadUrl, uploads stay on that service", async () => {
    const fetch = vi.fn(async () =>
      Response.json({ profileId: "1", sessionId: "s", xmppToken: "x", mediaHash: "h" }),
    );
    const { service, rest } = await setUp({ uploadUrl: undefined, fetch });
    await rest.photos.uploadChat(JPEG);
    expect(fetch.mock.lastCall[0]).toBe(`${service.baseUrl}/v3/me/pics?type=chat`);
  });
});

describe("messages", () => {
  test("system, broadcast and undelivered ones", async () => {
    const { service, account, rest, state } = await setUp();
    state.systemMessages.push({ messageId: 1, type: "ProfileImageRejected", message: "Rejected." });
    state.broadcastMessages.push({ messageId: 2, title: "News", expirationDate: 5 });
    expect(await rest.messages.system()).toEqual([
      { messageId: "1", type: "ProfileImageRejected", message: "Rejected." },
    ]);
    expect(await rest.messages.broadcasts()).toEqual([
      { messageId: "2", title: "News", expirationDate: new Date(5) },
    ]);

    const { messageId } = service.queueMessage({
      sourceProfileId: "9",
      targetProfileId: account.profileId,
      body: "Hi",
    });
    state.undelivered.unshift({ body: "from nobody" });
    expect(await rest.messages.undelivered()).toMatchObject([
      { type: "text", from: "9", body: "Hi", messageId },
    ]);
    await rest.messages.confirm([messageId]);
    expect(await rest.messages.undelivered()).toEqual([]);
  });

  test.each([
    [
      { type: "image", body: "abc123" },
      { type: "image", mediaHash: "abc123" },
    ],
    [
      { type: "image", body: '{"mediaHash":"abc"}' },
      { type: "image", mediaHash: "abc" },
    ],
    [
      { type: "image", body: "{" },
      { type: "unknown", body: "{" },
    ],
    [
      { type: "map", body: { lat: "1.5", lon: -2 } },
      { type: "map", lat: 1.5, lon: -2 },
    ],
    [
      { type: "map", body: '{"lat":91,"lon":0}' },
      { type: "unknown", raw: { type: "map" } },
    ],
    [{ type: "block" }, { type: "block", body: "" }],
    [
      { type: "text", body: [1] },
      { type: "unknown", body: "[1]" },
    ],
    [
      { type: "text", body: "", messageId: "x".repeat(257) },
      { type: "text", messageId: undefined },
    ],
    [{ some: "json" }, { type: "unknown", body: '{"some":"json"}', raw: undefined }],
  ])("reads body %#", (envelope, expected) => {
    expect(readLive("1", JSON.stringify(envelope))).toMatchObject(expected);
  });

  test("no body makes the reader throw, and any text survives", () => {
    const value = fc.jsonValue({ maxDepth: 2 });
    const type = fc.oneof(fc.constantFrom("text", "image", "map"), value);
    const envelope = fc.record({
      type,
      body: value,
      messageId: value,
      timestamp: value,
      sourceProfileId: value,
    });
    const anyText = fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) });
    fc.assert(
      fc.property(envelope, anyText, (odd, text) => {
        expect(readLive("1", JSON.stringify(odd))).toMatchObject({ from: "1", body: expect.any(String) });
        expect(readLive("1", writeEnvelope("id", "1", "2", text))).toMatchObject({
          type: "text",
          body: text,
        });
      }),
      { seed: 1, numRuns: 300 },
    );
    const deep = `{"type":"map","body":${"[".repeat(100_000)}${"]".repeat(100_000)}}`;
    expect(readLive("1", deep).type).toBe("unknown");
  });
});

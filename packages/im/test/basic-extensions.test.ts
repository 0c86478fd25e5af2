import { NS, StanzaError, xml } from "@anyxmpp/core";
import {
  disco,
  outOfBand,
  ping,
  receipts,
  registration,
  rooms,
  signUp,
  softwareVersion,
  vcard,
} from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import {
  befriend,
  byServer,
  caughtUp,
  create,
  failure,
  noDns,
  record,
  useServer,
} from "./support/fixture.js";

// With vcard_legacy, Prosody keeps only the fields that it can convert to vCard 4.
const fixture = useServer({ prosody: { modules: { vcard_legacy: false, vcard: true } } });
const pair = () => Promise.all([fixture.online(), fixture.online()]);

test("ping measures the round trip, and fails for someone who is not there", async () => {
  const [alice, bob] = await pair();
  expect(await ping(alice).ping()).toBeGreaterThan(0);
  expect(await ping(alice).ping(bob.jid)).toBeGreaterThan(0);
  expect((await failure(ping(alice).ping(bob.jid.withResource("gone")))).condition).toBe(
    "service-unavailable",
  );
  bob.intercept((stanza) => stanza.getChild("ping") !== undefined);
  expect((await failure(ping(alice).ping(bob.jid, { timeoutMs: 50 }))).name).toBe("TimeoutError");
});

test("software version is asked and answered", async () => {
  const [alice, bob] = await pair();
  const [asker, answerer] = [softwareVersion(alice), softwareVersion(bob)];
  expect((await asker.get("localhost")).name).toBe(byServer({ ejabberd: "ejabberd", prosody: "Prosody" }));
  expect(await asker.get(bob.jid)).toEqual({ name: "anyxmpp", version: manifest.version });
  answerer.set({ name: "<bot>", version: "2", os: "Plan 9" });
  expect(await asker.get(bob.jid)).toEqual({ name: "<bot>", version: "2", os: "Plan 9" });
  expect(await disco(alice).supports(bob.jid, NS.version)).toBe(true);
});

describe("registration", () => {
  const newcomer = (name) => ({
    jid: `${name}@localhost`,
    password: "pässword",
    service: fixture.server.services.starttls,
    tls: { ca: fixture.server.ca },
    resolver: noDns,
  });

  test("sign up, change the password, reconnect, remove", async () => {
    const options = newcomer("nina");
    await signUp(options);
    expect((await failure(signUp(options))).condition).toBe("conflict");
    const nina = create(options);
    await nina.connect();
    expect(await registration(nina).getForm()).toMatchObject({
      isRegistered: true,
      fields: { username: "nina" },
    });
    expect((await failure(registration(nina).changePassword(""))).name).toBe("UsageError");
    await registration(nina).changePassword("another");
    await nina.disconnect();
    await nina.connect();
    expect((await failure(create(options).connect())).condition).toBe("not-authorized");
    await registration(nina).remove();
    expect([nina.state, nina.errors]).toEqual(["offline", []]);
    expect((await failure(nina.connect())).condition).toBe("not-authorized");
  });

  test("preAuthentication registers and logs in on one stream", async () => {
    const options = newcomer("otto");
    const otto = create({
      ...options,
      async preAuthentication(stream) {
        expect((await failure(registration(stream).register({ username: "otto" }))).message).toMatch(
          byServer({ ejabberd: /also needs: password/, prosody: /"password" is required/ }),
        );
        await registration(stream).register({ username: "otto", password: options.password });
      },
    });
    await otto.connect();
    expect(otto.jid.local).toBe("otto");
  });

  test("registers with a service", async () => {
    const alice = await fixture.online();
    // ejabberd reserves a nick in the whole service, and Prosody in one room, for its members.
    const room = await rooms(await fixture.online()).join("nicks@conference.localhost");
    await room.setAffiliation(alice.jid, "member");
    const at = { service: byServer({ ejabberd: room.jid.domain, prosody: room.jid }) };
    await registration(alice).register({ "muc#register_roomnick": "Al" }, at);
    expect((await registration(alice).getForm(at)).isRegistered).toBe(true);
    await registration(alice).remove(at);
    // On Prosody that ends the membership, without which there is no form.
    await room.setAffiliation(alice.jid, "member");
    expect((await registration(alice).getForm(at)).isRegistered).toBe(false);
  });
});

describe("vCard", () => {
  test("every field survives, and updates keep the others", async () => {
    const [alice, bob] = await pair();
    expect([
      await vcard(alice).get(),
      await vcard(bob).get(alice.jid),
      await vcard(bob).get("nobody@localhost"),
    ]).toEqual([undefined, undefined, undefined]);
    const card = {
      fullName: "Alice <&> Ü",
      nickname: "al",
      birthday: "1990-01-02",
      name: { given: "Alice", family: "Ü" },
      organization: { name: "Org", units: ["A", "B"] },
      emails: [{ address: "a@example.com", types: ["home", "internet"] }],
      phones: [
        { number: "1", types: ["cell"] },
        { number: "2", types: [] },
      ],
      addresses: [{ street: "1 Road", country: "NZ", types: ["work"] }],
      photo: { type: "image/png", data: new Uint8Array(300).map((_, index) => index) },
    };
    await vcard(alice).set({ ...card, other: [xml("MAILER", {}, "mutt")] });
    await Promise.all([vcard(alice).update({ title: "Dr" }), vcard(alice).update({ nickname: undefined })]);
    const { other, ...read } = await vcard(bob).get(alice.jid);
    expect(read).toEqual({ ...card, title: "Dr", nickname: undefined });
    expect(other.map((element) => element.text())).toEqual(["mutt"]);
    expect((await failure(vcard(alice).set({ fullname: "x" }))).message).toMatch(/no field "fullname"/);
  });

  test("an update keeps a field that we would not write, such as a photo with no type", async () => {
    const alice = await fixture.online();
    const payload = xml("vCard", NS.vcard, xml("PHOTO", {}, xml("BINVAL", {}, "AQID")));
    await alice.sendIq({ type: "set", payload });
    await vcard(alice).update({ fullName: "Alice" });
    expect(await vcard(alice).get()).toMatchObject({
      fullName: "Alice",
      photo: { data: Uint8Array.of(1, 2, 3) },
    });
  });

  test("maxAgeMs accepts a cached card", async () => {
    const [alice, bob] = await pair();
    const nickname = async (options) => (await vcard(bob).get(alice.jid, options)).nickname;
    await vcard(alice).set({ nickname: "old" });
    await nickname({ maxAgeMs: 60_000 });
    await vcard(alice).set({ nickname: "new" });
    expect([await nickname({ maxAgeMs: 60_000 }), await nickname()]).toEqual(["old", "new"]);
  });
});

describe("out-of-band data", () => {
  const url = "https://files.example/a?b=1&c=2";

  test("a message carries a link, unless it is a local one", async () => {
    const [alice, bob] = await pair();
    const links = record(outOfBand(bob), "link");
    const children = ["javascript:alert(1)", "not a url"].map((text) =>
      xml("x", "jabber:x:oob", xml("url", {}, text)),
    );
    await outOfBand(alice).send({ to: bob.jid, url, description: "A file", children });
    await caughtUp(alice, bob);
    expect(links).toMatchObject([{ url, description: "A file", message: { body: url } }]);
    expect(outOfBand(bob).linksOf(links[0].message.element)).toEqual([{ url, description: "A file" }]);
    expect((await failure(outOfBand(alice).send({ to: bob.jid, url: "file:///a" }))).name).toBe("UsageError");
  });

  test("an offer is answered by its handler", async () => {
    const [alice, bob] = await pair();
    const offer = (description) => outOfBand(alice).offer({ to: bob.jid, url, description });
    const retrieved = [];
    const stop = outOfBand(bob).handleOffers(async ({ from, url, description }) => {
      if (description === "missing") throw new StanzaError("item-not-found");
      return description !== "unwanted" && retrieved.push([String(from), url]);
    });
    await offer();
    expect(retrieved).toEqual([[String(alice.jid), url]]);
    expect((await failure(offer("missing"))).condition).toBe("item-not-found");
    expect((await failure(offer("unwanted"))).condition).toBe("not-acceptable");
    stop();
    expect((await failure(offer())).condition).toBe("service-unavailable");
  });
});

describe("receipts", () => {
  test("subscribers get them, and strangers only if allowed", async () => {
    const [alice, bob] = await pair();
    receipts(bob);
    const seen = record(receipts(alice), "receipt");
    await receipts(alice).send({ to: bob.jid, body: "stranger" });
    await caughtUp(alice, bob);
    expect(seen).toEqual([]);
    await befriend(alice, bob);
    const receipt = await receipts(alice).deliver({ to: bob.jid.bare, body: "friend", id: "m1" });
    expect([receipt.id, String(receipt.from)]).toEqual(["m1", String(bob.jid)]);

    const stop = receipts(alice).requestAlways();
    const id = await alice.sendMessage({ to: bob.jid, body: "asks" });
    stop();
    await alice.sendMessage({ to: bob.jid, body: "does not ask" });
    await caughtUp(alice, bob);
    expect(seen.map((one) => one.id)).toEqual(["m1", id]);
  });

  test("a resent message is shown once, and still answered", async () => {
    const [alice, bob] = await pair();
    let requests = 0;
    receipts(bob).shouldAnswer = () => ++requests >= 3;
    const messages = record(bob, "message");
    await receipts(alice).deliver({ to: bob.jid, body: "once", resendIntervalMs: 10 });
    expect(messages.map(String)).toEqual(["once"]);
  });

  test("a message stored for someone offline is answered at login", async () => {
    const [alice, bob] = await Promise.all([fixture.online(), fixture.user()]);
    receipts(bob).shouldAnswer = () => true;
    const delivered = receipts(alice).deliver({ to: bob.jid, body: "later" });
    await alice.drained();
    await bob.connect();
    expect((await delivered).from).toEqual(bob.jid);
  });

  test("deliver() ignores a third party, and fails on a bounce, a timeout, an abort or a disconnect", async () => {
    const [alice, bob] = await pair();
    const eve = await fixture.online();
    const deliver = (options) => failure(receipts(alice).deliver({ to: bob.jid, body: "x", ...options }));
    expect((await deliver({ to: "nobody@localhost" })).condition).toBe("service-unavailable");
    expect((await deliver({ timeoutMs: 20 })).name).toBe("TimeoutError");
    expect((await deliver({ signal: AbortSignal.timeout(20) })).name).toBe("AbortError");
    const waiting = deliver({ id: "m" });
    eve.sendMessage({ to: alice.jid, children: xml("received", { xmlns: "urn:xmpp:receipts", id: "m" }) });
    await caughtUp(eve, alice);
    await alice.disconnect();
    expect([(await waiting).condition, alice.errors]).toEqual(["closed", []]);
  });
});

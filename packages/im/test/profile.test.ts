import { xml } from "@anyxmpp/core";
import { disco, idleTime, nicknames, privateStorage, privateXml, pubsub, styling } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { befriend, caughtUp, create, failure, useServer } from "./support/fixture.js";

const fixture = useServer();
const pair = () => Promise.all([fixture.online(), fixture.online()]);
const APP = "urn:example:app";

test("idle time goes with each presence until we are back", async () => {
  const [alice, bob] = await pair();
  await befriend(alice, bob);
  const seenAfter = async (change) => {
    await change;
    await caughtUp(alice, bob);
    const presence = bob.roster.get(alice.jid).priorityPresence;
    return [presence.status, idleTime(bob).since(presence)];
  };
  const since = new Date("2020-01-02T03:04:05Z");
  await alice.setPresence({ status: "a" });
  expect(await seenAfter(idleTime(alice).set(since))).toEqual(["a", since]);
  expect(await seenAfter(alice.setPresence({ status: "b" }))).toEqual(["b", since]);
  expect(await seenAfter(idleTime(alice).set(undefined))).toEqual(["b", undefined]);
  expect(await failure(idleTime(alice).set(5))).toMatchObject({ name: "UsageError" });
});

test("a nickname goes with a subscription request, and contacts hear when it changes", async () => {
  const [alice, bob] = await Promise.all([fixture.online(), fixture.user()]);
  nicknames(bob);
  await bob.connect();
  await nicknames(alice).publish("Al <b>");
  const [request] = await Promise.all([bob.waitFor("subscriptionRequest"), befriend(alice, bob)]);
  expect([nicknames(bob).of(request), await nicknames(bob).get(alice.jid)]).toEqual(["Al <b>", "Al <b>"]);

  // ejabberd notes what a contact wants only from presence that comes after the subscription.
  await bob.refreshPresence();
  await caughtUp(bob, alice);
  const heard = nicknames(bob).waitFor("nickname", { filter: ({ nickname }) => nickname === "Ally" });
  await nicknames(alice).publish("Ally");
  expect((await heard).from).toEqual(alice.jid.bare);
  await nicknames(alice).publish("");
  expect([await nicknames(bob).get(alice.jid), await nicknames(bob).get(bob.jid)]).toEqual([
    undefined,
    undefined,
  ]);
});

test("private storage reaches our other devices and no contact, even in a node that was open", async () => {
  const account = await fixture.account();
  const [desk, phone, bob] = [create(account), create(account), await fixture.online()];
  const seen = [];
  privateStorage(phone).watch(APP, (element) => seen.push(element.getText()));
  await desk.connect();
  await befriend(desk, bob);
  await phone.connect();
  expect(await privateStorage(desk).get(APP)).toBeUndefined();
  await pubsub(desk).publish(APP, xml("settings", APP, "public"), { id: "current" });
  // The server learns in its own time what the phone wants.
  await expect
    .poll(() =>
      privateStorage(desk)
        .set(xml("settings", APP, "secret"))
        .then(() => seen),
    )
    .toContain("secret");
  expect((await privateStorage(phone).get(APP)).getText()).toBe("secret");
  expect((await failure(pubsub(bob).items(APP, { service: account.jid }))).name).toBe("StanzaError");
  await privateStorage(desk).remove(APP);
  await privateStorage(desk).remove(APP);
  expect(await privateStorage(phone).get(APP)).toBeUndefined();
  expect((await failure(privateStorage(desk).set(xml("settings")))).message).toMatch(/namespace/);
});

test("private XML is stored, read and cleared", async () => {
  const im = await fixture.online();
  expect(await privateXml(im).get("settings", APP)).toBeUndefined();
  const settings = xml("settings", { xmlns: APP, theme: "dark" });
  expect((await failure(privateXml(im).set(settings))).message).toMatch(/only attributes/);
  await privateXml(im).set(xml("settings", settings.attrs, "text"));
  expect((await privateXml(im).get("settings", APP)).attrs.theme).toBe("dark");
  await privateXml(im).set(xml("settings", APP));
  expect(await privateXml(im).get("settings", APP)).toBeUndefined();
});

test("styling is announced, and a sender can turn it off", async () => {
  const [alice, bob] = await pair();
  const stylesOf = async (children) => {
    const [message] = await Promise.all([
      bob.waitFor("message"),
      alice.sendMessage({ to: bob.jid, body: "*a*", children }),
    ]);
    return styling(bob)
      .spans(message)
      .map(({ styles }) => styles);
  };
  expect(await stylesOf()).toEqual([["strong"], ["strong"], ["strong"]]);
  expect(await stylesOf(xml("unstyled", "urn:xmpp:styling:0"))).toEqual([[]]);
  expect((await disco(alice).info(bob.jid)).features).toContain("urn:xmpp:styling:0");
});

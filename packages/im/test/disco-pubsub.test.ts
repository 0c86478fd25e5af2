import { Component, Connection, NS, parseXml, StanzaError, xml } from "@anyxmpp/core";
import { DataForm, disco, pubsub } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { create as createAny } from "../../core/test/support/fixture.js";
import { capsHash, isCacheable, NS_CAPS } from "../src/extensions/disco/caps-hash.js";
import { infoElement, readInfo } from "../src/extensions/disco/info.js";
import { befriend, byServer, caughtUp, failure, record, useServer } from "./support/fixture.js";

const fixture = useServer();
const pair = () => Promise.all([fixture.online(), fixture.online()]);
const entry = (text) => xml("entry", "urn:example", text);
const capsFrom = (watcher, { jid }) =>
  watcher.waitFor("presenceXml", {
    filter: (presence) => jid.equals(presence.attrs.from) && presence.getChild("c", NS_CAPS),
  });

describe("discovery", () => {
  test("reads the server, and finds services by feature", async () => {
    const alice = disco(await fixture.online());
    expect((await alice.info("localhost")).identities).toContainEqual(
      expect.objectContaining({ category: "server" }),
    );
    expect((await alice.items("localhost")).map(({ jid }) => String(jid))).toContain("conference.localhost");
    expect(String((await alice.findService(NS.muc)).jid)).toBe("conference.localhost");
    expect(String((await alice.findService(NS.pubsub)).jid)).toBe("pubsub.localhost");
    expect(String((await alice.findService("urn:xmpp:carbons:2")).jid)).toBe("localhost");
    expect(await alice.findService("urn:example:none")).toBeUndefined();
    expect((await failure(alice.info("a@@b"))).name).toBe("JidError");
    expect((await failure(alice.info("localhost", { signal: AbortSignal.abort() }))).name).toBe("AbortError");
  });

  test("answers with features, identities and forms until they are removed", async () => {
    const [alice, bob] = await pair();
    const own = disco(bob);
    own.setIdentity({ category: "client", type: "pc", name: "Bob's" });
    const form = new DataForm({
      type: "result",
      formType: "urn:example:about",
      fields: [{ name: "a", value: 1 }],
    });
    const undo = [
      own.addFeature("urn:a", "urn:b"),
      own.addIdentity({ category: "automation", type: "rpc" }),
      own.addForm(form),
    ];
    own.addFeature("urn:b");
    const before = await disco(alice).info(bob.jid);
    expect(before.features).toEqual([NS.discoInfo, NS.discoItems, NS_CAPS, NS.ping, "urn:a", "urn:b"]);
    expect(before.identities).toEqual([
      { category: "client", type: "pc", name: "Bob's" },
      { category: "automation", type: "rpc" },
    ]);
    expect(before.forms[0].get("a")).toBe("1");
    for (const remove of undo) remove();
    const after = await disco(alice).info(bob.jid);
    expect([after.features.slice(4), after.identities.length, after.forms]).toEqual([["urn:b"], 1, []]);
  });

  test("providers answer for nodes, by asker", async () => {
    const [alice, bob] = await pair();
    disco(bob).addNode("", { items: () => [{ jid: bob.jid, node: "books" }] });
    disco(bob).addNode("books", {
      info: () => ({ features: ["urn:books"] }),
      items: async ({ from }) => [{ jid: "library.example", name: `For ${from.local}` }],
    });
    disco(bob).addNode("locked", { items: () => Promise.reject(new StanzaError("forbidden")) });
    const asker = disco(alice);
    expect(await asker.items(bob.jid)).toMatchObject([{ node: "books" }]);
    expect(await asker.items(bob.jid, { node: "books" })).toMatchObject([{ name: `For ${alice.jid.local}` }]);
    expect((await asker.info(bob.jid, { node: "books" })).features).toEqual(["urn:books"]);
    expect((await failure(asker.items(bob.jid, { node: "locked" }))).condition).toBe("forbidden");
    expect((await failure(asker.items(bob.jid, { node: "none" }))).condition).toBe("item-not-found");
    expect((await failure(asker.info(bob.jid, { node: "none" }))).condition).toBe("item-not-found");
    expect(bob.errors).toEqual([]);
  });

  test("a component answers as one", async () => {
    const component = createAny(Component, fixture.server.component);
    disco(component);
    const [alice] = await Promise.all([fixture.online(), component.connect()]);
    expect((await disco(alice).info(component.jid)).identities).toEqual([
      { category: "component", type: "generic" },
    ]);
  });
});

describe("capabilities", () => {
  const identity = { category: "client", type: "pc" };
  const infoWith = (...features) => ({ identities: [identity], features, forms: [] });

  /** Claims `ver` in a presence to `watcher`, answers with `info`, and counts the watcher's questions. */
  async function claimant(watcher, ver, info) {
    const peer = Object.assign(await fixture.online(), { asked: 0 });
    peer.handleIq({ type: "get", name: "query", xmlns: NS.discoInfo }, ({ from, payload }) => {
      if (watcher.jid.equals(from)) peer.asked++;
      return infoElement(info, payload.attrs.node);
    });
    peer.sendPresence({
      to: watcher.jid,
      children: xml("c", { xmlns: NS_CAPS, hash: "sha-1", node: "urn:n", ver }),
    });
    await capsFrom(watcher, peer);
    return peer;
  }

  test("the hash matches both examples of XEP-0115", () => {
    const features = [NS.muc, NS.discoInfo, NS.discoItems, NS_CAPS];
    const simple = { identities: [{ ...identity, name: "Exodus 0.9.1" }], features, forms: [] };
    expect(capsHash(simple)).toBe("QgayPKawpkPSDYmwT/WM94uAlu0=");
    const values = {
      software_version: "0.11",
      os: "Mac",
      ip_version: ["ipv6", "ipv4"],
      os_version: "10.5.1",
      software: "Psi",
    };
    const complex = {
      identities: [
        { ...identity, lang: "en", name: "Psi 0.11" },
        { ...identity, lang: "el", name: "Ψ 0.11" },
      ],
      features,
      forms: [DataForm.submission("urn:xmpp:dataforms:softwareinfo", values), new DataForm()],
    };
    expect(capsHash(readInfo(parseXml(String(infoElement(complex)))))).toBe("q07IKJEyjvHSyhy//CH0CxmKi8w=");
    expect(capsHash(simple, "md5")).toBeUndefined();
  });

  test("ill-formed, ambiguous and huge answers are not cacheable", () => {
    const form = DataForm.submission("urn:f", {});
    expect(isCacheable({ ...infoWith("a"), forms: [form] })).toBe(true);
    const refused = [
      infoWith("a", "a"),
      infoWith("a<b"),
      infoWith("a".repeat(20_000)),
      { ...infoWith("a"), identities: [identity, identity] },
      { ...infoWith("a"), identities: [identity, { category: "http:", type: "", lang: "a.org", name: "b" }] },
      { ...infoWith("a"), forms: [form, form] },
    ];
    expect(refused.filter(isCacheable)).toEqual([]);
  });

  test("a change is announced once, with the presence kept, also when added after connect()", async () => {
    const [alice, bob] = await pair();
    await befriend(alice, bob);
    disco(alice);
    await bob.setPresence({ show: "dnd", status: "busy" });
    await caughtUp(bob, alice);
    const seen = record(alice, "presenceUpdate");
    disco(bob).addFeature("urn:a");
    const remove = disco(bob).addFeature("urn:b");
    const first = await capsFrom(alice, bob);
    expect([first.getChildText("show"), first.getChildText("status")]).toEqual(["dnd", "busy"]);
    expect(first.getChildren("c", NS_CAPS).map(({ attrs }) => attrs.ver)).toEqual([capsHash(disco(bob).own)]);
    expect(await disco(alice).supports(bob.jid, "urn:b")).toBe(true);
    remove();
    await capsFrom(alice, bob);
    expect(await disco(alice).supports(bob.jid, "urn:b")).toBe(false);
    expect(seen.filter(({ jid }) => jid.equals(bob.jid))).toHaveLength(2);
  });

  test("a change does not make a hidden connection available, and a plain one repeats its presence", async () => {
    const hidden = await fixture.online({ initialPresence: false });
    const sent = record(hidden, "debugSend");
    disco(hidden).addFeature("urn:a");
    await disco(hidden).info("localhost");
    expect(sent.join()).not.toContain("<presence");

    const plain = createAny(Connection, await fixture.account());
    disco(plain);
    await plain.connect();
    await Promise.all([capsFrom(plain, plain), plain.sendPresence({ show: "xa" })]);
    disco(plain).addFeature("urn:a");
    const again = await capsFrom(plain, plain);
    expect([again.getChildText("show"), again.getChild("c").attrs.ver]).toEqual([
      "xa",
      capsHash(disco(plain).own),
    ]);
  });

  test("a verified answer serves everyone, and a forged one nobody else", async () => {
    const alice = await fixture.online();
    disco(alice);
    const real = infoWith("urn:a", "urn:b");
    const answers = [
      infoWith("urn:forged"),
      infoWith("urn:a<urn:b"),
      { ...infoWith("urn:a"), forms: [DataForm.submission("urn:b", {})] },
    ];
    expect(answers.slice(1).map((info) => capsHash(info))).toEqual([capsHash(real), capsHash(real)]);
    for (const info of answers)
      await disco(alice).capabilities((await claimant(alice, capsHash(real), info)).jid);
    const honest = [await claimant(alice, capsHash(real), real), await claimant(alice, capsHash(real), real)];
    for (const { jid } of honest)
      expect((await disco(alice).capabilities(jid)).features).toEqual(real.features);
    expect(honest.map(({ asked }) => asked)).toEqual([1, 0]);
  });
});

describe("publish-subscribe", () => {
  const at = { service: "pubsub.localhost" };

  test("a node's whole life reaches its subscriber", async () => {
    const [alice, bob] = await pair();
    const [owner, reader] = [pubsub(alice), pubsub(bob)];
    const next = async (event, action) => (await Promise.all([reader.waitFor(event), action]))[0];
    const config = {
      title: "News",
      max_items: 10,
      notify_config: true,
      notify_delete: true,
      notify_retract: true,
    };
    expect(await owner.create("news", { ...at, config })).toBe("news");
    expect((await failure(owner.create("news", at))).condition).toBe("conflict");
    expect(await reader.subscribe("news", at)).toMatchObject({ node: "news", state: "subscribed" });
    expect(await reader.subscriptions(at)).toMatchObject([{ node: "news", state: "subscribed" }]);

    const item = await next("item", owner.publish("news", entry("<one>"), { ...at, id: "1" }));
    expect([String(item.service), item.isOwn, item.node, item.id, item.payload.text()]).toEqual([
      at.service,
      false,
      "news",
      "1",
      "<one>",
    ]);
    const id = await owner.publish("news", entry("two"), at);
    const ids = async (options) => (await reader.items("news", { ...at, ...options })).map((one) => one.id);
    expect((await ids()).sort()).toEqual(["1", id].sort());
    expect([await ids({ max: 1 }), await ids({ ids: ["1"] }), await ids({ ids: [] })]).toEqual([
      [id],
      ["1"],
      [],
    ]);

    expect(await next("retract", owner.retract("news", "1", at))).toMatchObject({ id: "1" });
    const form = await owner.getConfiguration("news", at);
    expect(form.get("pubsub#title")).toBe("News");
    const configurations = record(reader, "configuration");
    await owner.configure("news", form.submit({ "pubsub#title": "Olds" }), at);
    expect((await owner.getConfiguration("news", at)).get("pubsub#title")).toBe("Olds");
    await next("purge", owner.purge("news", at));
    // Prosody has no notify_config.
    expect(configurations).toMatchObject(byServer({ ejabberd: [{ node: "news" }], prosody: [] }));
    expect(await ids()).toEqual([]);
    expect(await next("delete", owner.delete("news", at))).toMatchObject({ node: "news" });
    expect((await failure(ids())).condition).toBe("item-not-found");
    expect([...alice.errors, ...bob.errors]).toEqual([]);
  });

  test("affiliations decide who publishes, and unsubscribing ends the events", async () => {
    const [alice, bob] = await pair();
    const node = await pubsub(alice).create(undefined, at);
    expect((await failure(pubsub(bob).publish(node, entry("x"), at))).condition).toBe("forbidden");
    await pubsub(alice).setAffiliation(node, bob.jid, "publisher", at);
    const affiliations = await pubsub(alice).affiliations(node, at);
    expect(affiliations.find(({ jid }) => jid.equals(bob.jid.bare)).affiliation).toBe("publisher");
    const { subscriptionId } = await pubsub(bob).subscribe(node, at);
    await pubsub(bob).unsubscribe(node, { ...at, subscriptionId });
    const items = record(pubsub(bob), "item");
    await pubsub(bob).publish(node, entry("x"), at);
    expect([await pubsub(bob).subscriptions(at), items]).toEqual([[], []]);
  });

  test("notify() brings a contact's PEP items, and our own", async () => {
    const [alice, bob] = await pair();
    await befriend(alice, bob);
    // The server asks what the new capabilities mean, and has read the answer after a round trip.
    pubsub(bob).notify("urn:example:mood");
    await bob.waitFor("debugSend", { filter: (text) => text.includes("mood+notify") });
    await caughtUp(bob, alice);
    const heard = (isOwn) =>
      pubsub(bob).waitFor("item", { filter: (item) => item.isOwn === isOwn && item.id === "now" });
    const [theirs, ours] = await Promise.all([
      heard(false),
      heard(true),
      ...[alice, bob].map((user) =>
        pubsub(user).publish("urn:example:mood", entry(user.jid.local), { id: "now" }),
      ),
    ]);
    expect([String(theirs.service), ours.payload.text()]).toEqual([String(alice.jid.bare), bob.jid.local]);

    await bob.disconnect();
    const [last] = await Promise.all([heard(false), bob.connect()]);
    expect(last.payload.text()).toBe(alice.jid.local);
  });

  test("PEP nodes can be created at the same moment", async () => {
    const users = await pair();
    const nodes = users.flatMap((user) =>
      ["urn:a", "urn:b", "urn:c", "urn:d"].map((node) => [pubsub(user), node]),
    );
    await Promise.all(nodes.map(([own, node]) => own.publish(node, entry(node))));
    for (const [own, node] of nodes) expect((await own.items(node))[0].payload.text()).toBe(node);
  });

  test("publish options are preconditions, which reconfigure meets", async () => {
    const [alice, bob] = await pair();
    const options = { access_model: "whitelist" };
    const read = (node) => pubsub(bob).items(node, { service: alice.jid.bare });
    await pubsub(alice).publish("urn:n", entry("public"), { options: { access_model: "open" } });
    expect((await failure(pubsub(alice).publish("urn:n", entry("secret"), { options }))).condition).toBe(
      "conflict",
    );
    expect((await read("urn:n")).map(({ payload }) => payload.text())).toEqual(["public"]);
    for (const node of ["urn:n", "urn:new"]) {
      await pubsub(alice).publish(node, entry("secret"), {
        options: { ...options, max_items: "max" },
        reconfigure: true,
      });
      expect((await failure(read(node))).condition).toBe(
        byServer({ ejabberd: "not-allowed", prosody: "forbidden" }),
      );
      expect((await pubsub(alice).items(node)).map(({ payload }) => payload.text())).toContain("secret");
    }
  });

  test("nothing is published to a service that would ignore the options", async () => {
    const component = createAny(Component, fixture.server.component);
    disco(component);
    const requests = record(component, "iqXml");
    const [alice] = await Promise.all([fixture.online(), component.connect()]);
    const options = { service: component.jid, options: { access_model: "whitelist" } };
    expect((await failure(pubsub(alice).publish("n", entry("secret"), options))).condition).toBe(
      "feature-not-implemented",
    );
    expect(requests.join()).not.toContain("secret");
  });

  test("an event written by a user is not a notification", async () => {
    const [alice, eve] = await pair();
    const [items, raw] = [record(pubsub(alice), "item"), record(alice, "notification")];
    const children = xml(
      "event",
      `${NS.pubsub}#event`,
      xml("items", { node: "n" }, xml("item", { id: "1" }, entry("x"))),
    );
    eve.sendMessage({ to: alice.jid, type: "headline", children });
    await caughtUp(eve, alice);
    expect([raw.length, items]).toEqual([1, []]);
  });
});

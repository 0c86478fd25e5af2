import { parseXml, xml } from "@anyxmpp/core";
import { Message } from "@anyxmpp/im";
import { startScriptedServer } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { byServer, caughtUp, create, record, useServer } from "./support/fixture.js";

const fixture = useServer();
const pair = () => Promise.all([fixture.online(), fixture.online()]);
const read = (text) => new Message(create({ jid: "me@localhost" }), parseXml(text));

test("a reply keeps the type and thread, and reaches the sender's resource", async () => {
  const [alice, bob] = await pair();
  bob.on("message", (message) => message.reply(`you said ${message}`));
  const children = xml("x", "urn:test");
  const options = {
    to: bob.jid.bare,
    type: "normal",
    thread: "t",
    subject: "s",
    body: { "": "hi", de: "hallo" },
    children,
  };
  const [heard, reply, id] = await Promise.all([
    bob.waitFor("message"),
    alice.waitFor("message"),
    alice.sendMessage(options),
  ]);
  expect([heard.id, heard.originId, heard.subject, heard.bodyIn("DE"), heard.from]).toEqual([
    id,
    id,
    "s",
    "hallo",
    alice.jid,
  ]);
  expect(heard.element.getChild("x", "urn:test")).toBeDefined();
  expect([reply.body, reply.type, reply.thread, reply.to]).toEqual(["you said hi", "normal", "t", alice.jid]);
});

test("stored messages and requests reach listeners that are added right after connect", async () => {
  const [alice, bob] = [await fixture.online(), await fixture.user()];
  alice.sendPresence({ to: bob.jid, type: "subscribe" });
  await Promise.all(["1", "2"].map((body) => alice.sendMessage({ to: bob.jid, body })));
  await bob.connect();
  const received = record(bob, "message");
  await Promise.all([
    bob.waitFor("subscriptionRequest"),
    bob.waitFor("message", { filter: ({ body }) => body === "2" }),
  ]);
  expect(received.map(String)).toEqual(["1", "2"]);
  expect(received[0].delay.stamp).toBeInstanceOf(Date);
});

test("a message with no text is a notification", async () => {
  const [alice, bob] = await pair();
  const [messages, notifications] = [record(bob, "message"), record(bob, "notification")];
  alice.sendMessage({ to: bob.jid, children: xml("body", "urn:other", "not ours") });
  await caughtUp(alice, bob);
  expect([messages.length, notifications.length]).toEqual([0, 1]);
});

test("a bounce is a messageError, or with no listener an error; presence has its own", async () => {
  const alice = await fixture.online();
  const bounce = (event) =>
    Promise.all([alice.waitFor(event), alice.sendMessage({ to: "nobody@localhost", body: "x" })]);
  const [error, id] = await bounce("messageError");
  expect([error.condition, error.element.attrs.id, alice.errors]).toEqual(["service-unavailable", id, []]);
  expect((await bounce("error"))[0].name).toBe("StanzaError");
  alice.sendPresence({ to: "someone@unserved.invalid" });
  expect((await alice.waitFor("presenceError")).condition).toBe(
    byServer({ ejabberd: "forbidden", prosody: "not-allowed" }),
  );
});

test("bodies fall back from the asked language to the message's, untagged, English and any", () => {
  const bodies = [
    "<body xml:lang='it'>it</body>",
    "<body xml:lang='en'>en</body>",
    "<body>none</body>",
    "<body xml:lang='de'>de</body>",
    "<body xml:lang='fr'>fr</body>",
  ];
  const messages = bodies.map((_, i) =>
    read(`<message xml:lang='de'>${bodies.slice(0, i + 1).join("")}</message>`),
  );
  expect(messages.map((message) => message.anyBody("fr"))).toEqual(["it", "en", "none", "de", "fr"]);
  expect([messages[4].body, messages[3].bodyIn("fr"), messages[2].bodies]).toEqual([
    "de",
    undefined,
    { it: "it", en: "en", "": "none" },
  ]);
});

test.each([
  ["<delay xmlns='urn:xmpp:delay' stamp='2020-01-02T03:04:05.5+01:00'/>", new Date("2020-01-02T02:04:05.5Z")],
  ["<x xmlns='jabber:x:delay' stamp='20200102T03:04:05'/>", new Date("2020-01-02T03:04:05Z")],
  ["<delay xmlns='urn:xmpp:delay' stamp='2020-13-45T99:00:00Z'/>", undefined],
])("%s is a delay", (text, stamp) => {
  expect(read(`<message>${text}</message>`).delay).toEqual({ stamp });
});

test("connect does not hang on a server that puts off its acks", async () => {
  const server = await startScriptedServer((peer) => peer.login({ streamManagement: true }));
  onTestFinished(() => server.stop());
  const im = create({ ...server.options, retrieveRoster: false, closeTimeoutMs: 0 });
  await im.connect();
  expect(server.peers[0].received).toContain("<presence");
});

test("odd content gets defaults or is skipped", async () => {
  const server = await startScriptedServer(async (peer) => {
    await peer.login();
    const items = "<item/><item jid='@'/><item jid='a@x' subscription='odd'><group/></item>";
    peer.send(
      `<iq type='result' id='${(await peer.expect("iq")).attrs.id}'><query xmlns='jabber:iq:roster'>${items}</query></iq>`,
    );
    peer.send(`<presence from='a@x/r'><priority>1e9</priority><show>odd</show></presence><presence from='@'/><presence type='odd'/>
      <presence type='error'/><iq/><iq type='get' id='1' from='@'/><iq type='result'/><message from='a b@x'><body>skipped</body></message>
      <c:message xmlns:c='jabber:client' from='♚@x' type='odd'><c:body xml:lang='__proto__'>last</c:body></c:message>`);
  });
  onTestFinished(() => server.stop());
  const im = create(server.options);
  const [message] = await Promise.all([im.waitFor("message"), im.connect()]);
  expect(JSON.parse(JSON.stringify(message))).toMatchObject({ from: "♚@x", type: "normal", body: "last" });
  const { subscription, priorityPresence } = im.roster.get("a@x");
  expect([im.roster.size, subscription, priorityPresence.priority, priorityPresence.show, im.errors]).toEqual(
    [1, "none", 0, undefined, []],
  );
});

test("a contact can be written to, with subjects in several languages", async () => {
  const [alice, bob] = await pair();
  const contact = await alice.roster.add(bob.jid);
  const [message] = await Promise.all([
    bob.waitFor("message"),
    contact.sendMessage({ subject: { "": "news", de: "Neues" } }),
  ]);
  const subjects = [
    message.subject,
    message.subjectIn("de"),
    message.subjectIn("fr"),
    message.anySubject("fr"),
  ];
  expect(subjects).toEqual(["news", "Neues", undefined, "news"]);
});

test("a message gives its language and all its subjects", () => {
  const message = read(
    '<message xml:lang="fr"><subject>a</subject><subject xml:lang="de">b</subject></message>',
  );
  expect([message.lang, message.subjects]).toEqual(["fr", { "": "a", de: "b" }]);
});

import { history, rooms } from "@anyxmpp/im";
import { startScriptedServer } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { create, failure, record } from "./support/fixture.js";
import { bodies, saying } from "./support/rooms.js";

const ROOM = "r@conference.localhost";
const USER = "http://jabber.org/protocol/muc#user";
const presence = (nick, inner = "", attrs = "") =>
  `<presence from="${ROOM}/${nick}" ${attrs}><x xmlns="${USER}">${inner}</x></presence>`;
const SELF = presence("me", '<item role="participant" affiliation="none"/><status code="110"/>');
const said = (body, extra = "") =>
  `<message from="${ROOM}/ann" type="groupchat"><body>${body}</body>${extra}</message>`;
const SUBJECT = `<message from="${ROOM}" type="groupchat"><subject/></message>`;
const delay = (attrs = "") => `<delay xmlns="urn:xmpp:delay" stamp="2020-01-01T00:00:00Z" ${attrs}/>`;
const refusal = (kind, from, id, condition) =>
  `<${kind} from="${from}" id="${id}" type="error"><error type="cancel">` +
  `<${condition} xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error></${kind}>`;

async function connect(script) {
  const server = await startScriptedServer(async (peer) => {
    await peer.login();
    await script(peer);
  });
  const im = create({ ...server.options, retrieveRoster: false, initialPresence: false });
  onTestFinished(() => server.stop());
  rooms(im);
  await im.connect();
  return { im, server };
}

/** Answers the join with `stanzas`, and the question about features. Returns the join. */
async function admit(peer, stanzas, features = []) {
  const join = await peer.until("presence");
  peer.send(stanzas);
  const { id } = (await peer.until("iq")).attrs;
  const list = features.map((name) => `<feature var="${name}"/>`).join("");
  peer.send(
    `<iq type="result" from="${ROOM}" id="${id}"><query xmlns="http://jabber.org/protocol/disco#info">${list}</query></iq>`,
  );
  return join;
}

test("history that nobody asked for is never live, with or without a subject", async () => {
  let join;
  const { im } = await connect(async (peer) => {
    const late = said("late", delay()) + said("later", delay(`from="${ROOM}"`));
    join = await admit(peer, SELF + said("old", delay('from="localhost"')) + said("live") + late);
  });
  const room = await rooms(im).join(ROOM, { nick: "me", history: { maxStanzas: 0 } });
  const old = record(room, "history");
  const live = record(room, "message");
  await saying(room, "later", "history");
  expect([bodies(old), bodies(live)]).toEqual([
    ["old", "later"],
    ["live", "late"],
  ]);
  expect(join.raw).toContain('maxstanzas="0"');
});

test("a large room with odd presences has the right occupants", async () => {
  const crowd = Array.from({ length: 2000 }, (_, i) => presence(`n${i}`, '<item role="participant"/>'));
  const odd = [
    `<presence from="${ROOM}"/>`,
    `<presence from="${ROOM}"><x xmlns="${USER}"><status code="110"/></x></presence>`,
    `<presence from="${ROOM}/bare"/>`,
    presence("__proto__", '<item role="king" affiliation="7" jid="@@"/><status/>'),
    presence("ghost", "", 'type="unavailable"'),
    presence("asker", "", 'type="subscribe"'),
  ];
  const rename = presence("n0", '<item/><status code="303"/>', 'type="unavailable"');
  const { im } = await connect((peer) => admit(peer, [...crowd, ...odd, SELF, SUBJECT, rename].join("")));
  const room = await rooms(im).join(ROOM, { nick: "me" });
  expect(room.occupants.size).toBe(2002);
  expect(room.occupants.get("__proto__")).toMatchObject({
    role: "none",
    affiliation: "none",
    realJid: undefined,
  });
  expect([im.errors, im.roster.contactsOffRoster]).toEqual([[], []]);
});

test.each([
  [["urn:xmpp:occupant-id:0", "urn:xmpp:sid:0"], "o1", "s1"],
  [[], undefined, undefined],
])("ids count only if the room vouches for them: %j", async (features, occupantId, stanzaId) => {
  const ids =
    '<occupant-id xmlns="urn:xmpp:occupant-id:0" id="o1"/><stanza-id xmlns="urn:xmpp:sid:0" by="x@localhost" id="no"/>' +
    `<stanza-id xmlns="urn:xmpp:sid:0" by="${ROOM}" id="s1"/>`;
  const { im } = await connect((peer) => admit(peer, SELF + SUBJECT + said("hi", ids), features));
  const room = await rooms(im).join(ROOM, { nick: "me" });
  expect(await room.waitFor("message")).toMatchObject({ occupantId, stanzaId });
});

test("a room may assign the nick, and refuse content with not-acceptable", async () => {
  const { im } = await connect(async (peer) => {
    await admit(peer, SELF + SUBJECT);
    peer.send(refusal("message", ROOM, (await peer.until("message")).attrs.id, "not-acceptable"));
    peer.send(`<iq type="result" from="${ROOM}/me" id="${(await peer.until("iq")).attrs.id}"/>`);
  });
  const room = await rooms(im).join(ROOM, { nick: "wanted" });
  expect((await failure(room.send("spam"))).condition).toBe("not-acceptable");
  expect([room.nick, room.state]).toEqual(["me", "joined"]);
});

test("a room that drops our ids confirms by its echo, whole or line by line", async () => {
  const echo = (body) => `<message from="${ROOM}/me" type="groupchat"><body>${body}</body></message>`;
  const { im } = await connect(async (peer) => {
    await admit(peer, SELF + SUBJECT);
    for (let count = 0; count < 2; count++) await peer.until("message");
    peer.send(said("whole") + echo("one") + echo("two"));
    await peer.until("message");
    peer.send(echo("whole"));
  });
  const room = await rooms(im).join(ROOM, { nick: "me" });
  const settled = [];
  const sends = ["whole", "one\ntwo"].map((body) => room.send(body).then(() => settled.push(body)));
  await sends[1];
  await Promise.all([sends[0], room.sendPrivate("ann", "go on")]);
  expect(settled).toEqual(["one\ntwo", "whole"]);
});

test("a service that shuts down is tried until it is back", async () => {
  const { im } = await connect(async (peer) => {
    await admit(peer, presence("ann") + SELF + SUBJECT);
    await peer.until("message");
    peer.send(presence("me", '<status code="110"/><status code="332"/>', 'type="unavailable"'));
    peer.send(
      refusal("presence", `${ROOM}/me`, (await peer.until("presence")).attrs.id, "remote-server-not-found"),
    );
    await admit(peer, presence("ben") + SELF + SUBJECT);
  });
  const room = await rooms(im).join(ROOM, { nick: "me" });
  const [came, went] = [record(room, "occupantJoin"), record(room, "occupantLeave")];
  await Promise.all([room.waitFor("rejoined"), room.sendPrivate("ann", "go")]);
  expect([came, went]).toMatchObject([[{ nick: "ben" }], [{ occupant: { nick: "ann" } }]]);
  expect(im.errors).toMatchObject([{ condition: "remote-server-not-found" }]);
});

test.each([
  ["a join that the service dropped is sent again", "", 2],
  ["a join that is only slow is not", SELF + SUBJECT, 1],
])("%s", async (_, late, joins) => {
  const { im, server } = await connect(async (peer) => {
    await peer.until("presence");
    const { id, to } = (await peer.until("iq")).attrs;
    peer.send(late + refusal("iq", to, id, "item-not-found"));
    if (!late) await admit(peer, SELF + SUBJECT);
  });
  const room = await rooms(im).join(ROOM, { nick: "me" });
  expect([room.state, server.peers[0].received.match(/<presence/g).length]).toEqual(["joined", joins]);
});

test("a bounce of an earlier farewell does not refuse a join, but one that repeats does", async () => {
  const bounce = refusal("presence", `${ROOM}/me`, "earlier", "item-not-found");
  const { im } = await connect(async (peer) => {
    await admit(peer, bounce + SELF + SUBJECT);
    await peer.until("presence");
    await peer.until("presence");
    peer.send(bounce);
    const { id, to } = (await peer.until("iq")).attrs;
    peer.send(refusal("iq", to, id, "item-not-found"));
    await peer.until("presence");
    peer.send(bounce);
  });
  const room = await rooms(im).join(ROOM, { nick: "me" });
  await room.leave({ timeoutMs: 0 });
  expect((await failure(rooms(im).join(ROOM, { nick: "me" }))).condition).toBe("item-not-found");
});

test("a join that times out takes itself back", async () => {
  const { im, server } = await connect(async (peer) => {
    await peer.until("presence");
    expect((await peer.until("presence")).attrs.type).toBe("unavailable");
  });
  expect((await failure(rooms(im).join(ROOM, { timeoutMs: 50 }))).name).toBe("TimeoutError");
  await server.finished();
  expect(rooms(im).get(ROOM)).toBeUndefined();
});

const result = (query, id, attrs = "") =>
  `<message ${attrs}><result xmlns="urn:xmpp:mam:2" queryid="${query.children[0].attrs.queryid}" id="${id}">` +
  `<forwarded xmlns="urn:xmpp:forward:0">${delay()}<message xmlns="jabber:client" from="a@localhost/x">` +
  `<body>${id}</body></message></forwarded></result></message>`;
const fin = (query) =>
  `<iq type="result" id="${query.attrs.id}"><fin xmlns="urn:xmpp:mam:2" complete="true"/></iq>`;

test("archive results count only from the archive, even with the right query id", async () => {
  const { im } = await connect(async (peer) => {
    const query = await peer.until("iq");
    const forged = ["eve@localhost/x", "eve@localhost", ROOM].map((from) =>
      result(query, "forged", `from="${from}"`),
    );
    peer.send(forged.join("") + result(query, "real") + fin(query));
  });
  const found = [];
  for await (const message of history(im).query()) found.push(message);
  expect(bodies(found)).toEqual(["real"]);
});

test("a cursor that the archive has dropped falls back on its time", async () => {
  let retry;
  const { im } = await connect(async (peer) => {
    const first = await peer.until("iq");
    peer.send(result(first, "one") + fin(first));
    peer.send(refusal("iq", "localhost", (await peer.until("iq")).attrs.id, "item-not-found"));
    retry = await peer.until("iq");
    peer.send(result(retry, "two") + fin(retry));
  });
  const found = [];
  for (let i = 0; i < 2; i++) for await (const message of history(im).catchUp()) found.push(message);
  expect(bodies(found)).toEqual(["one", "two"]);
  expect(retry.raw).toContain("2020-01-01T00:00:00.000Z");
});

test("a live message that the archive files behind the cursor is not skipped", async () => {
  const { im } = await connect(async (peer) => {
    const first = await peer.until("iq");
    const id = `<stanza-id xmlns="urn:xmpp:sid:0" by="${im.jid.bare}" id="1"/>`;
    peer.send(
      `${result(first, "2") + fin(first)}<message from="b@localhost/x"><body>1</body>${id}</message>`,
    );
    peer.send(fin(await peer.until("iq")));
  });
  const found = [];
  for await (const message of history(im).follow()) if (found.push(message) === 2) break;
  expect(bodies(found)).toEqual(["2", "1"]);
});

import { createHash } from "node:crypto";
import { once } from "node:events";
import { request } from "node:https";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { startRelay } from "@anyxmpp/testing";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { plain, RawClient, SASL } from "./raw-client.js";

const sha1 = (input) => createHash("sha1").update(input).digest("hex");
const pubsub = (body) => `<pubsub xmlns='http://jabber.org/protocol/pubsub'>${body}</pubsub>`;
const DISCO = "<query xmlns='http://jabber.org/protocol/disco#info'/>";
const RESULT = "type='result'";

export const joinRoom = (client, address) =>
  client.ask(`<presence to='${address}'><x xmlns='http://jabber.org/protocol/muc'/></presence>`, /<subject/);

/** Posts a BOSH body from a page of another origin. */
async function post(url, ca, body, method = "POST") {
  const headers = { origin: "https://app.test", "content-type": "text/xml; charset=utf-8" };
  if (url.startsWith("http:")) {
    const response = await fetch(url, { method, headers, body });
    return { origin: response.headers.get("access-control-allow-origin"), body: await response.text() };
  }
  const [response] = await once(request(url, { method, headers, ca, agent: false }).end(body), "response");
  return { origin: response.headers["access-control-allow-origin"], body: await text(response) };
}

/** The tests that every real server passes, whichever it is. */
export function testServerContract(start, version) {
  let server;
  beforeAll(async () => {
    server = await start({ archive: true, maxUploadBytes: 1000, maxStanzaBytes: 20_000 });
  });
  afterAll(() => server?.stop());
  const login = async (name) => RawClient.login(await server.createUser(name));

  test("names its release", () => expect(server.version).toMatch(version));

  test.each(["bosh", "plainBosh"])("logs in over %s, through a relay and with CORS", async (transport) => {
    const name = transport.toLowerCase();
    const account = await server.createUser(name, { transport });
    expect(account.allowPlaintext).toBe(transport === "plainBosh" || undefined);
    const relay = await startRelay(account.service);
    onTestFinished(() => relay.stop());
    let rid = 1;
    const send = (attrs, payload = "") =>
      post(
        relay.service,
        server.ca,
        `<body xmlns='http://jabber.org/protocol/httpbind' rid='${rid++}' ${attrs}>${payload}</body>`,
      );
    expect((await post(relay.service, server.ca, undefined, "OPTIONS")).origin).toMatch(/^\*$|app\.test/);
    const created = await send(
      "to='localhost' hold='1' wait='10' ver='1.6' xmlns:xmpp='urn:xmpp:xbosh' xmpp:version='1.0'",
    );
    expect(created.origin).toMatch(/^\*$|app\.test/);
    const sid = / (sid='.*?')/.exec(created.body)?.[1];
    if (!created.body.includes("mechanisms")) await send(sid);
    const auth = `<auth xmlns='${SASL}' mechanism='PLAIN'>${plain(name, account.password)}</auth>`;
    expect((await send(sid, auth)).body).toContain("<success");
  });

  test("takes sign-ups and anonymous users, and changes a password", async () => {
    const connection = { service: server.services.tls, tls: { ca: server.ca } };
    const stranger = await RawClient.connect(connection);
    await stranger.open();
    const signUp =
      "<query xmlns='jabber:iq:register'><username>new</username><password>old</password></query>";
    expect(await stranger.iq("set", signUp)).toContain(RESULT);
    await server.changePassword("new", "newer");
    await RawClient.login({ ...connection, jid: "new@localhost", password: "newer" });

    const guest = await RawClient.connect({ ...connection, jid: server.anonymousDomain });
    await guest.open();
    expect(await guest.auth("ANONYMOUS", "=")).toContain("<success");
  });

  test("lists sessions and occupants, routes a stanza, and ends a session that could be resumed", async () => {
    const room = "seen@conference.localhost";
    expect(await server.occupants(room)).toEqual([]);
    const client = await login("watched");
    await client.ask("<enable xmlns='urn:xmpp:sm:3' resume='true'/>", /<enabled/);
    expect(await joinRoom(client, `${room}/Ann`)).toContain("code='201'");
    const jid = `watched@localhost/${(await server.sessions("watched")).join()}`;
    expect(await server.occupants(room)).toEqual([{ nick: "Ann", jid, role: "moderator" }]);
    await server.sendStanza({ from: "x@localhost/y", to: jid, stanza: "<message><body>é</body></message>" });
    expect(await client.read(/é<\/body>/)).toContain("from='x@localhost/y'");

    client.socket.destroy();
    await server.endSessions("watched");
    await expect.poll(() => server.sessions("watched")).toEqual([]);
    await expect.poll(() => server.occupants(room)).toEqual([]);
  });

  test("tells a connected session why it was ended", async () => {
    const client = await login("kicked");
    await server.endSessions("kicked");
    expect(await client.read(/<\/stream:error>/)).toContain("policy-violation");
  });

  test("archives accounts and rooms", async () => {
    const client = await login("archived");
    await joinRoom(client, "kept@conference.localhost/me");
    await client.ask(
      "<message to='kept@conference.localhost' type='groupchat'><body>aloud</body></message>",
      /aloud/,
    );
    await server.createUser("reader");
    client.send("<message to='reader@localhost' type='chat'><body>direct</body></message>");
    const query = "<query xmlns='urn:xmpp:mam:2'/>";
    expect(await client.iq("set", query)).toContain("direct");
    expect(await client.iq("set", query, "kept@conference.localhost")).toContain("aloud");
    const features = await client.iq("get", DISCO, "kept@conference.localhost");
    expect(features.includes("urn:xmpp:message-moderate")).toBe(server.version !== "23.01");
  });

  test("has a pubsub service, private storage and avatar conversion", async () => {
    const client = await login("publisher");
    expect(await client.iq("set", pubsub("<create node='news'/>"), "pubsub.localhost")).toContain(RESULT);
    const storage = (content) =>
      `<query xmlns='jabber:iq:private'><note xmlns='urn:test'>${content}</note></query>`;
    await client.iq("set", storage("mine"));
    expect(await client.iq("get", storage(""))).toContain("mine");
    const photo = `<PHOTO><TYPE>image/png</TYPE><BINVAL>${btoa("picture")}</BINVAL></PHOTO>`;
    await client.iq("set", `<vCard xmlns='vcard-temp'>${photo}</vCard>`);
    expect(await client.iq("get", pubsub("<items node='urn:xmpp:avatar:metadata'/>"))).toContain(
      sha1("picture"),
    );
  });

  test("pushes to a component", async () => {
    const { domain } = server.component;
    const app = await RawClient.attach(server.component);
    const phone = await login("phone");
    expect(await phone.iq("set", `<enable xmlns='urn:xmpp:push:0' jid='${domain}' node='n1'/>`)).toContain(
      RESULT,
    );
    await phone.ask("</stream:stream>", /<\/stream:stream>/);
    await expect.poll(() => server.sessions("phone")).toEqual([]);
    (await login("caller")).send("<message to='phone@localhost' type='chat'><body>wake</body></message>");
    expect(await app.read(/<\/iq>/)).toMatch(/node='n1'.*urn:xmpp:push:0/s);
  });

  test("has a SOCKS5 proxy", async () => {
    const query = "<query xmlns='http://jabber.org/protocol/bytestreams'/>";
    const answer = await (await login("proxied")).iq("get", query, server.proxy.domain);
    expect(answer).toContain("host='127.0.0.1'");
    expect(answer).toContain(`port='${server.proxy.port}'`);
    const socket = connect(server.proxy.port, "127.0.0.1");
    onTestFinished(() => void socket.destroy());
    socket.write(Uint8Array.of(5, 1, 0));
    expect([...(await once(socket, "data"))[0]]).toEqual([5, 0]);
  });

  test("stores an upload, and limits files and stanzas", async () => {
    const client = await login("uploader");
    const slot = (size) =>
      client.iq(
        "get",
        `<request xmlns='urn:xmpp:http:upload:0' filename='a.txt' size='${size}'/>`,
        server.upload.domain,
      );
    expect(await slot(server.upload.maxBytes + 1)).toContain("<max-file-size>1000<");
    const granted = await slot(5);
    const [url = "", authorization = ""] = [/<put url='(.*?)'/, /'Authorization'>(.*?)</].map(
      (part) => part.exec(granted)?.[1],
    );
    expect((await fetch(url, { method: "PUT", body: "hello", headers: { authorization } })).status).toBe(201);
    expect(await (await fetch(url)).text()).toBe("hello");
    const large = `<message><body>${"x".repeat(60_000)}</body></message>`;
    expect(await client.ask(large, /<\/stream:error>/)).toContain("policy-violation");
  });
}

import { startEjabberd } from "@anyxmpp/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { plain, RawClient } from "./support/raw-client.js";

let server;
beforeAll(async () => {
  server = await startEjabberd({
    c2s: { max_stanza_size: 10_000 },
    config: {
      modules: {
        mod_time: false,
        mod_vcard_xupdate: false,
        mod_proxy65: false,
        mod_http_upload: { max_size: 1000 },
      },
    },
  });
});
afterAll(() => server?.stop());

const login = async (name) => RawClient.login(await server.createUser(name));

async function opened(jid, service = server.services.starttls, tls = {}) {
  const client = await RawClient.connect({ jid, service, tls: { ca: server.ca, ...tls } });
  const features = await client.open();
  return { client, features, mechanisms: features.match(/(?<=<mechanism>)[^<]+/g) };
}

test.each(["starttls", "tls", "websocket", "plainWebsocket"])("logs in over %s", async (transport) => {
  const client = await RawClient.login(await server.createUser(transport, { transport }));
  expect(await client.iq("get", "<ping xmlns='urn:xmpp:ping'/>", "localhost")).toContain("type='result'");
});

test("offers every password mechanism, sign-up and optional STARTTLS", async () => {
  const { mechanisms, features } = await opened("localhost");
  expect(mechanisms).toEqual(
    expect.arrayContaining(["PLAIN", "SCRAM-SHA-1", "SCRAM-SHA-256", "SCRAM-SHA-512"]),
  );
  expect(features).toMatch(/features\/iq-auth/);
  const client = await RawClient.connect({ service: server.services.starttls, tls: false });
  expect(await client.open()).toContain("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>");
  const signUp = "<query xmlns='jabber:iq:register'><username>new</username><password>p</password></query>";
  expect(await client.iq("set", signUp)).toContain("type='result'");
});

test("the token domain takes only a live token for the right user", async () => {
  const attempt = async (token) => {
    const { client, mechanisms } = await opened(server.tokenDomain);
    expect(mechanisms).toEqual(["PLAIN"]);
    return client.auth("PLAIN", plain("42", token));
  };
  expect(await attempt(server.createToken("42"))).toContain("<success");
  expect(await attempt(server.createToken("42", { expiresInMs: -5000 }))).toContain("not-authorized");
  expect(await attempt(server.createToken("43"))).toContain("not-authorized");
});

test("accepts ANONYMOUS and EXTERNAL", async () => {
  expect(await (await opened(server.anonymousDomain)).client.auth("ANONYMOUS", "=")).toContain("<success");
  await server.createUser("certified");
  const certificate = await server.clientCertificate("certified");
  const { client } = await opened("localhost", server.services.clientCertificate, certificate);
  expect(await client.auth("EXTERNAL", "=")).toContain("<success");
  expect(await client.bind()).toContain("certified@localhost/");
});

test("balances a component's domain over its connections", async () => {
  const { domain } = server.component;
  const attach = () => RawClient.attach(server.component);
  const workers = [await attach(), await attach()];
  const client = await login("sender");
  for (let i = 0; i < 100; i++) client.send(`<message to='u${i}@${domain}'><body>${i}</body></message>`);
  for (const worker of workers) expect(await worker.read(/<\/message>/)).toContain("sender@localhost");
});

test("serves rooms, bookmarks and host-meta", async () => {
  const client = await login("user");
  const join =
    "<presence to='r@conference.localhost/me'><x xmlns='http://jabber.org/protocol/muc'/></presence>";
  expect(await client.ask(join, /<subject/)).toContain("code='201'");
  const info = await client.iq(
    "get",
    "<query xmlns='http://jabber.org/protocol/disco#info'/>",
    "r@conference.localhost",
  );
  expect(info).toContain("urn:xmpp:mam:2");

  const pubsub = (body) => `<pubsub xmlns='http://jabber.org/protocol/pubsub'>${body}</pubsub>`;
  const publish = (room) =>
    client.iq(
      "set",
      pubsub(
        `<publish node='urn:xmpp:bookmarks:1'><item id='${room}@conference.localhost'>` +
          "<conference xmlns='urn:xmpp:bookmarks:1'/></item></publish>",
      ),
    );
  await publish("a");
  // ejabberd 23.01 refuses max_items as a publish option, so the node has to be configured.
  await client.iq(
    "set",
    "<pubsub xmlns='http://jabber.org/protocol/pubsub#owner'><configure node='urn:xmpp:bookmarks:1'>" +
      "<x xmlns='jabber:x:data' type='submit'><field var='pubsub#max_items'><value>max</value></field></x>" +
      "</configure></pubsub>",
  );
  await publish("b");
  expect(
    (await client.iq("get", pubsub("<items node='urn:xmpp:bookmarks:1'/>"))).match(/<item /g),
  ).toHaveLength(2);

  const hostMeta = await fetch(`http://localhost:${server.ports.plainWebsocket}/.well-known/host-meta.json`);
  expect(await hostMeta.text()).toContain(server.services.websocket);
});

test("stores an upload and enforces the size limit", async () => {
  const client = await login("uploader");
  const request = (size) =>
    client.iq(
      "get",
      `<request xmlns='urn:xmpp:http:upload:0' filename='a.txt' size='${size}'/>`,
      server.upload.domain,
    );
  expect(server.upload.maxBytes).toBe(1000);
  expect(await request(1001)).toContain("file-too-large");
  const url = /<put url='(.*?)'/.exec(await request(5))?.[1] ?? "";
  expect((await fetch(url, { method: "PUT", body: "hello" })).status).toBe(201);
  expect(await (await fetch(url)).text()).toBe("hello");
});

test("applies overrides, and talks to no other server", async () => {
  const client = await login("limited");
  expect(await client.iq("get", "<time xmlns='urn:xmpp:time'/>", "localhost")).toContain("type='error'");
  expect(await client.iq("get", "<ping xmlns='urn:xmpp:ping'/>", "elsewhere.localhost")).toContain(
    "forbidden",
  );
  const large = `<message><body>${"x".repeat(20_000)}</body></message>`;
  expect(await client.ask(large, /<\/stream:error>/)).toContain("policy-violation");
});

test("names what it refuses", async () => {
  await server.createUser("twice");
  await expect(server.createUser("twice")).rejects.toThrow("already registered");
  await expect(server.createUser("x", { transport: "udp" })).rejects.toThrow('Unknown transport "udp"');
  await expect(server.api("no_such_command")).rejects.toThrow("no_such_command");
});

test("a restart keeps accounts and offline messages; stop is final and repeatable", async () => {
  const away = await server.createUser("away");
  const sender = await login("early");
  sender.send("<message to='away@localhost' type='chat'><body>kept</body></message>");
  await sender.iq("get", "<ping xmlns='urn:xmpp:ping'/>", "localhost");
  await server.restart();
  expect(await (await RawClient.login(away)).ask("<presence/>", /<\/message>/)).toContain("kept");

  await server.restart({ kill: true });
  expect(await server.api("registered_users", { host: "localhost" })).toContain("away");

  await Promise.all([server.stop(), server[Symbol.asyncDispose]()]);
  await expect(server.createUser("late")).rejects.toThrow("still running");
  await expect(server.restart()).rejects.toThrow("has been stopped");
});

import { connect } from "node:net";
import { Connection, NS, xml } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { create, failure, record, useEjabberd } from "./support/fixture.js";

const ejabberd = useEjabberd(Connection);
const PASSWORD = "pässwörd€";

async function echo(connection, body) {
  const received = connection.waitFor("messageXml");
  await connection.sendMessage({ to: connection.jid, body });
  return (await received).getChildText("body");
}

test.each(["starttls", "tls", "websocket", "plainWebsocket"])(
  "logs in and chats over %s",
  async (transport) => {
    const connection = create(Connection, { ...(await ejabberd.account({ transport })), resource: "Desk 1" });
    await connection.connect();
    expect([connection.jid.resource, connection.state, typeof connection.streamId]).toEqual([
      "Desk 1",
      "online",
      "string",
    ]);
    expect(connection.features.getChild("bind", NS.bind)).toBeDefined();
    const body = "é日😀 <a b='c'>&amp;]]>\r\n";
    // ejabberd itself writes a carriage return unescaped.
    expect((await echo(connection, body)).replace("\r", "")).toBe(body.replace("\r", ""));
    await connection.disconnect();
    expect([connection.state, connection.errors]).toEqual(["offline", []]);
  },
);

describe.each(["SCRAM-SHA-512", "SCRAM-SHA-256", "SCRAM-SHA-1", "PLAIN"])("%s", (mechanism) => {
  test("takes a non-ASCII password, and keeps it out of the debug log", async () => {
    const log = [];
    const account = await ejabberd.account({ password: PASSWORD });
    const connection = create(Connection, {
      ...account,
      mechanisms: [mechanism],
      debug: (entry) => log.push(entry),
    });
    await connection.connect();
    expect(log).toContain(`send <auth xmlns="${NS.sasl}" mechanism="${mechanism}">[redacted]</auth>`);
    expect(log.join()).not.toMatch(/(response|challenge|success)[^>]*>[\w+/]/);
  });

  test("names a wrong password, and does not retry", async () => {
    const connection = await ejabberd.user({ password: "wrong-secret", mechanisms: [mechanism] });
    const sockets = record(connection, "connect");
    const error = await failure(connection.connect());
    expect(error).toMatchObject({ name: "AuthError", condition: "not-authorized", permanent: true });
    expect(error.message).toMatch(/password/);
    expect(error.stack).not.toContain("wrong-secret");
    expect([sockets.length, connection.state, connection.errors]).toEqual([1, "offline", []]);
  });
});

test("the strongest mechanism is the default, and SASLprep applies", async () => {
  const account = await ejabberd.account({ password: "a b\u00e9" });
  const connection = create(Connection, { ...account, password: "a\u00a0be\u0301\u00ad" });
  const sent = record(connection, "debugSend");
  await connection.connect();
  expect(sent.join()).toContain('mechanism="SCRAM-SHA-512"');
});

test("a mechanism of the caller's is used, and told the SASL host name", async () => {
  const start = ({ username, password, hostname }) => {
    expect(hostname).toBe("kdc.localhost");
    return { initialResponse: Buffer.from(`\0${username}\0${password}`) };
  };
  await ejabberd.online({
    mechanisms: [
      { name: "X-NONE", start },
      { name: "PLAIN", start },
    ],
    saslHostname: "kdc.localhost",
  });
  const error = await failure((await ejabberd.user({ mechanisms: ["ANONYMOUS"] })).connect());
  expect(error.message).toMatch(/offers .*PLAIN.* allow ANONYMOUS/);
});

test("ANONYMOUS and EXTERNAL", async () => {
  const { server } = ejabberd;
  const guest = create(Connection, {
    jid: server.anonymousDomain,
    service: server.services.starttls,
    tls: { ca: server.ca },
  });
  await guest.connect();
  expect(guest.jid.local).toBeDefined();

  await server.createUser("holder");
  const tls = { ca: server.ca, ...(await server.clientCertificate("holder")) };
  const holder = create(Connection, {
    jid: "holder@localhost",
    service: server.services.clientCertificate,
    tls,
  });
  await holder.connect();
  expect(String(holder.jid.bare)).toBe("holder@localhost");
});

test("a credentials function gets one more try after a refusal", async () => {
  const { server } = ejabberd;
  const login = (...lifetimes) => {
    const credentials = () => ({ password: server.createToken("42", { expiresInMs: lifetimes.shift() }) });
    const options = {
      jid: `42@${server.tokenDomain}`,
      service: server.services.starttls,
      tls: { ca: server.ca },
      credentials,
    };
    return create(Connection, { ...options, mechanisms: ["PLAIN"] }).connect();
  };
  await login(-60_000, 60_000);
  expect((await failure(login(-60_000, -60_000, 60_000))).message).toMatch(/token may have expired/);
});

test.each(["starttls", "tls", "websocket"])(
  "an untrusted certificate over %s says what to set",
  async (transport) => {
    const account = await ejabberd.account({ transport });
    for (const tls of [undefined, { rejectUnauthorized: undefined }]) {
      const error = await failure(create(Connection, { ...account, tls }).connect());
      expect(error).toMatchObject({
        name: "TlsError",
        condition: "untrusted-certificate",
        message: expect.stringContaining("tls.ca"),
      });
    }
  },
);

test("an unreachable host, a wrong scheme and an unknown domain each say so", async () => {
  const { ports, services } = ejabberd.server;
  const reason = async (options) => (await failure((await ejabberd.user(options)).connect())).message;
  expect(await reason({ service: "xmpp://127.0.0.1:1" })).toMatch(/Cannot reach 127.0.0.1:1.*ECONNREFUSED/);
  expect(await reason({ service: `xmpps://127.0.0.1:${ports.starttls}` })).toMatch(/scheme/);
  expect(await reason({ service: services.plainWebsocket })).toMatch(/allowPlaintext/);
  expect(await reason({ jid: "a@elsewhere.localhost" })).toMatch(/host-unknown/);
});

test.each([
  [{ jid: "a@@b" }, /not a valid JID/],
  [{}, /Set jid/],
  [{ jid: "a@b", service: "https://b" }, /service must be/],
  [{ jid: "a@b", port: 70_000 }, /port/],
  [{ jid: "a@b", iqTimeoutMs: "5" }, /iqTimeoutMs/],
  [{ jid: "a@b", limits: { depth: 0 } }, /limits.depth/],
  [{ jid: "a@b", mechanisms: ["DIGEST-MD5"] }, /mechanisms/],
])("the options %j are refused", (options, reason) => {
  expect(() => new Connection(options)).toThrow(reason);
});

test("STARTTLS can be left unused, but only on purpose", async () => {
  expect((await ejabberd.online({ starttls: false, allowPlaintext: true })).tls).toBeUndefined();
  expect((await failure(ejabberd.user({ starttls: false }))).message).toContain("allowPlaintext");
});

test("username, domain, host, port and language", async () => {
  const { jid, password, tls } = await ejabberd.account();
  const options = {
    username: jid.split("@")[0],
    domain: "localhost",
    host: "127.0.0.1",
    port: ejabberd.server.ports.starttls,
  };
  const connection = create(Connection, { ...options, password, tls, language: "de" });
  await connection.connect();
  connection.sendMessage({ to: connection.jid, body: "hallo" });
  expect((await connection.waitFor("messageXml")).attrs["xml:lang"]).toBe("de");
});

test("SRV falls through dead addresses to either service name", async () => {
  const { ports } = ejabberd.server;
  for (const [name, port] of [
    ["_xmpps-client", ports.tls],
    ["_xmpp-client", ports.starttls],
  ]) {
    const resolver = {
      async resolveSrv(query) {
        if (query !== `${name}._tcp.localhost`) throw new Error("ENODATA");
        return [
          { name: "live.test", port, priority: 20, weight: 0 },
          { name: "dead.test", port: 1, priority: 10, weight: 0 },
        ];
      },
      resolveHost: async () => ["127.0.0.1"],
    };
    const connection = await ejabberd.user({ service: undefined, resolver });
    const sockets = record(connection, "connect");
    await connection.connect();
    expect(sockets).toEqual([{ host: "live.test", port }]);
  }
});

test.each(["starttls", "websocket"])("the caller's socket carries %s", async (transport) => {
  const account = await ejabberd.account({ transport });
  const targets = [];
  const socket = ({ host, port }) => targets.push(host) && connect(port, "127.0.0.1");
  const connection = create(Connection, {
    ...account,
    service: account.service.replace("127.0.0.1", "hidden.test"),
    socket,
  });
  await connection.connect();
  expect([targets, await echo(connection, "hi")]).toEqual([["hidden.test"], "hi"]);
});

test("legacy authentication binds its resource, and names a wrong password", async () => {
  const connection = await ejabberd.user({ legacyAuth: "always", resource: "old" });
  const sent = record(connection, "debugSend");
  await connection.connect();
  expect([connection.jid.resource, await echo(connection, "hi")]).toEqual(["old", "hi"]);
  expect(sent.join()).toContain("<digest>[redacted]</digest>");
  const error = await failure((await ejabberd.user({ legacyAuth: "always", password: "wrong" })).connect());
  expect(error).toMatchObject({ name: "AuthError", condition: "not-authorized" });
});

test("the login waits for preAuthentication, which can sign up", async () => {
  const fields = [xml("username", {}, "newcomer"), xml("password", {}, PASSWORD)];
  const preAuthentication = (stream) =>
    stream.sendIq({ type: "set", payload: xml("query", NS.register, fields) });
  const connection = await ejabberd.online({
    jid: "newcomer@localhost",
    password: PASSWORD,
    preAuthentication,
  });
  expect(connection.jid.local).toBe("newcomer");
});

test("a connection that loses its resource stops", async () => {
  const account = { ...(await ejabberd.account()), resource: "only" };
  const [first, second] = [create(Connection, account), create(Connection, account)];
  await first.connect();
  const [error] = await Promise.all([first.waitFor("offline"), second.connect()]);
  expect(error).toMatchObject({ name: "StreamError", condition: "conflict" });
  expect([first.errors, second.state]).toEqual([[error], "online"]);
});

test("configure changes options on a live connection, and tls describes the link", async () => {
  const account = await ejabberd.account();
  const connection = create(Connection, { ...account, password: "old" });
  connection.configure({ password: account.password });
  await connection.connect();
  expect(connection.tls).toMatchObject({
    protocol: "TLSv1.3",
    fingerprint256: expect.stringMatching(/^[0-9A-F:]{95}$/),
  });
  expect(() => connection.configure({ iqTimeoutMs: -1 })).toThrow(/iqTimeoutMs/);
  connection.configure({ limits: { stanzaBytes: 100 }, inactivity: { readMs: 5 } });
  expect(await connection.waitFor("inactive")).toBe("read");
  expect(await failure(echo(connection, "x".repeat(100)))).toMatchObject({ condition: "too-large" });
  connection.configure({ inactivity: {} });
});

test.each([
  [{}, [true], [[true, 60_000]]],
  [{ noDelay: false, keepAliveMs: 0 }, [false], []],
])("the options %j reach the socket", async (options, noDelay, keepAlive) => {
  const seen = { noDelay: [], keepAlive: [] };
  const socket = ({ host, port }) =>
    Object.assign(connect(port, host), {
      setNoDelay: (value) => seen.noDelay.push(value),
      setKeepAlive: (...args) => seen.keepAlive.push(args),
    });
  await ejabberd.online({ ...options, socket });
  expect(seen).toEqual({ noDelay, keepAlive });
});

test("each list of features is an event, and so is a link with no writes", async () => {
  const connection = await ejabberd.user({ inactivity: { writeMs: 50 } });
  const [features, idle] = [record(connection, "streamFeatures"), record(connection, "inactive")];
  await Promise.all([connection.connect(), connection.waitFor("inactive")]);
  expect([features.length, features.at(-1), idle[0]]).toEqual([3, connection.features, "write"]);
});

test("a refused SCRAM login names the other hashes, as the account may be stored for one, and PLAIN is not tried", async () => {
  const connection = await ejabberd.user({ password: "refused" });
  const sent = record(connection, "debugSend");
  expect((await failure(connection.connect())).message).toMatch(/set mechanisms to .*\["SCRAM-SHA-1"\]/);
  expect(sent.join()).not.toContain("PLAIN");
});

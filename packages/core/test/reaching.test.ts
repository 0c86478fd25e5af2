import { createSocket } from "node:dgram";
import dns from "node:dns";
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { createSecureContext } from "node:tls";
import { Worker } from "node:worker_threads";
import { Connection } from "@anyxmpp/core";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { createAuthority } from "../../testing/src/tls/authority.js";
import { parseService, redirectTarget } from "../src/transport/endpoint.js";
import { create, failure, noDns, record } from "./support/fixture.js";
import { scripted, serve, streamError } from "./support/scripted.js";

const login = (peer) => peer.login();
const loopback = { ...noDns, resolveHost: async () => ["127.0.0.1"] };
const srv = (port, priority = 0) => ({ name: "127.0.0.1", port, priority, weight: 0 });
const redirectTo = (target) => async (peer) => {
  await peer.open();
  peer.send(streamError("see-other-host", target));
};

test("an address that takes a second to answer is still reached when the next one is dead", async () => {
  const server = await serve(login);
  // While this thread is blocked its backlog stays full, so our SYN is dropped, and sent again after 1 s.
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const proxy = new Worker(
    `const net = require("node:net"), { parentPort, workerData: { gate, port } } = require("node:worker_threads");
     const proxy = net.createServer((from) => from.on("error", () => {}).once("readable", () =>
       from.pipe(net.connect(port, "127.0.0.1").on("error", () => {})).pipe(from)));
     proxy.listen({ host: "127.0.0.1", port: 0, backlog: 1 }, () => {
       parentPort.postMessage(proxy.address().port);
       Atomics.wait(gate, 0, 0);
       Atomics.wait(gate, 0, 1, 500);
     });`,
    { eval: true, workerData: { gate, port: server.port } },
  );
  onTestFinished(() => void proxy.terminate());
  const [port] = await once(proxy, "message");
  for (const filler of [connect(port, "127.0.0.1"), connect(port, "127.0.0.1")].map((socket) =>
    once(socket.on("error", () => {}).unref(), "connect"),
  ))
    await filler;
  const resolveHost = async () => {
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
    return ["127.0.0.1", "::1"];
  };
  const options = { service: `xmpp://slow.test:${port}`, resolver: { ...noDns, resolveHost } };
  const connection = create(Connection, { ...server.options, ...options });
  await connection.connect();
  expect(connection.state).toBe("online");
});

test("a dead first address gives way to the next", async () => {
  const server = await serve(login);
  const resolver = { ...noDns, resolveHost: async () => ["::1", "127.0.0.1"] };
  const service = `xmpp://two.test:${server.port}`;
  await create(Connection, { ...server.options, service, resolver }).connect();
  expect(server.peers).toHaveLength(1);
});

test("SRV follows dns.setServers() after the import", async () => {
  const server = await serve(login);
  const nameServer = createSocket("udp4").on("message", (query, from) => {
    const end = query.indexOf(0, 12) + 5;
    const header = Buffer.from([query[0], query[1], 0x81, 0x80, 0, 1, 0, 1, 0, 0, 0, 0]);
    const name = Buffer.from(query.includes("_xmpps") ? "\0" : "\x09localhost\0");
    const answer = [
      0xc0,
      12,
      0,
      33,
      0,
      1,
      0,
      0,
      0,
      1,
      0,
      6 + name.length,
      0,
      0,
      0,
      0,
      server.port >> 8,
      server.port,
    ];
    nameServer.send([header, query.subarray(12, end), Buffer.from(answer), name], from.port, from.address);
  });
  await once(nameServer.bind(0, "127.0.0.1"), "listening");
  const before = dns.getServers();
  onTestFinished(() => {
    dns.setServers(before);
    nameServer.close();
  });
  dns.setServers([`127.0.0.1:${nameServer.address().port}`]);
  const connection = create(Connection, { ...server.options, service: undefined, resolver: undefined });
  const sockets = record(connection, "connect");
  await connection.connect();
  expect(sockets).toEqual([{ host: "localhost", port: server.port }]);
});

test("one server's refusal is not final while another is out of reach", async () => {
  const server = await serve(async (peer) => {
    await peer.open();
    peer.send(streamError("host-unknown"));
  });
  const attempt = (records) => {
    const resolver = { resolveSrv: async (name) => (name.startsWith("_xmpps") ? [] : records) };
    return failure(create(Connection, { ...server.options, service: undefined, resolver }).connect());
  };
  expect(await attempt([srv(server.port)])).toMatchObject({ condition: "host-unknown", permanent: true });
  expect(await attempt([srv(1), srv(server.port, 1)])).toMatchObject({
    condition: "host-unknown",
    permanent: false,
  });
});

test("see-other-host with no port asks SRV first", async () => {
  const target = await serve(login);
  const resolveSrv = async (name) => (name === "_xmpp-client._tcp.other.test" ? [srv(target.port)] : []);
  const { connection } = await scripted(redirectTo("other.test"), {
    tls: { ca: target.ca },
    resolver: { ...noDns, resolveSrv },
  });
  await connection.connect();
  expect(target.peers).toHaveLength(1);
});

describe("certificates", () => {
  const named = (server, host = "ws.example.test") => ({
    ...server.options,
    service: server.service.replace("127.0.0.1", host),
    resolver: loopback,
  });
  const forHost = { transport: "websocket", certificateDomains: ["ws.example.test"] };
  const untrusted = { condition: "untrusted-certificate" };

  test("a wss: URL's host is asked for and accepted, unless tls.servername names another", async () => {
    const server = await serve(login, forHost);
    await create(Connection, named(server)).connect();
    expect(server.peers[0].servername).toBe("ws.example.test");
    const pinned = { ...named(server), tls: { ca: server.ca, servername: "localhost" } };
    for (const options of [pinned, named(server, "other.test")])
      expect(await failure(create(Connection, options).connect())).toMatchObject(untrusted);
  });

  test("the JID's domain is still accepted there, even from a server that must be asked for it", async () => {
    const SNICallback = (name, done) => done(null, name === "localhost" ? undefined : createSecureContext());
    for (const tls of [{}, { SNICallback }]) {
      const server = await serve(login, { transport: "websocket", tls });
      await create(Connection, named(server)).connect();
      expect(server.peers).toHaveLength(1);
    }
  });

  test("a host is not accepted over TCP, nor from a redirect that came before TLS", async () => {
    const direct = await serve(login, { ...forHost, transport: "tls" });
    expect(await failure(create(Connection, named(direct)).connect())).toMatchObject(untrusted);
    const impostor = await serve(login, forHost);
    const { service, tls, resolver } = named(impostor);
    const { connection } = await scripted(redirectTo(service), { tls, resolver });
    expect(await failure(connection.connect())).toMatchObject(untrusted);
  });

  test.each([
    ["_xmpp-client.example.test", "online"],
    ["_xmpp-server.example.test", "offline"],
    ["_xmpp-client.other.test", "offline"],
    ["_xmpp-client.example.test.other.test", "offline"],
    ["x, othername:SRVName:_xmpp-client.example.test", "offline"],
  ])("with the SRV-ID %s alone, example.test is %s", async (name, state) => {
    const authority = await createAuthority();
    const tls = await authority.server(["host.test"], { srvNames: [name] });
    const { connection } = await scripted(
      login,
      { tls: { ca: authority.ca } },
      { domain: "example.test", tls },
    );
    await connection.connect().catch((error) => expect(error).toMatchObject(untrusted));
    expect(connection.state).toBe(state);
  });
});

describe("through a WebSocket proxy", () => {
  /** Passes frames to a scripted server, and collects the `requests` of the handshakes. */
  async function proxied(script, proxyOptions, options) {
    const server = await serve(script, { transport: "plainWebsocket" });
    const http = createServer().listen(0, "127.0.0.1");
    const requests = [];
    const proxy = new WebSocketServer({ server: http, ...proxyOptions }).on(
      "connection",
      (front, { headers }) => {
        requests.push(headers);
        const back = new WebSocket(server.service, "xmpp").on("error", () => {});
        const opened = once(back, "open").catch(() => {});
        front.on("message", (data) => opened.then(() => back.send(String(data), () => {})));
        front.on("error", () => {}).on("close", () => back.terminate());
        back.on("message", (data) => front.send(String(data))).on("close", () => front.close());
      },
    );
    await once(http, "listening");
    onTestFinished(() => {
      for (const client of proxy.clients) client.terminate();
      http.close();
    });
    const service = `ws://127.0.0.1:${http.address().port}/`;
    return { service, requests, connection: create(Connection, { ...server.options, service, ...options }) };
  }
  const websocket = { headers: { Origin: "https://app.test", Cookie: "id=s3cret" } };

  test("websocket.headers are sent, but not logged, and a refusal names the option", async () => {
    const verifyClient = ({ origin }) => origin === "https://app.test";
    const log = [];
    const { connection, requests } = await proxied(
      login,
      { verifyClient },
      { debug: (entry) => log.push(entry) },
    );
    expect((await failure(connection.connect())).message).toMatch(/HTTP 401.*websocket\.headers/);
    connection.configure({ websocket });
    await connection.connect();
    expect(requests).toMatchObject([{ origin: "https://app.test", cookie: "id=s3cret" }]);
    expect(log.join()).not.toContain("s3cret");
  });

  test("they do not follow a redirect to another origin", async () => {
    const other = await proxied(login);
    const redirect = async (peer) => {
      await peer.expectHeader();
      peer.send(`<close xmlns='urn:ietf:params:xml:ns:xmpp-framing' see-other-uri='${other.service}'/>`);
    };
    const { connection, requests } = await proxied(redirect, {}, { websocket });
    await connection.connect();
    expect([...requests, ...other.requests].map(({ cookie }) => cookie)).toEqual(["id=s3cret", undefined]);
  });

  test.each([
    { Cookie: "s3cret\r\nX-Admin: 1" },
    { "Cookie: s3cret\r\nX": "1" },
    { Cookie: ["s3cret"] },
    { "Sec-WebSocket-Protocol": "s3cret" },
    "Cookie: s3cret",
    new Headers({ Cookie: "s3cret" }),
  ])("the headers %j are refused without being quoted", (headers) => {
    expect(() => new Connection({ jid: "a@b", websocket: { headers } })).toThrow(
      /^(?!.*s3cret).*websocket\.headers/s,
    );
  });

  test("the close code 1009 is a typed cause, and the delay grows", async () => {
    const { connection } = await proxied(login, { maxPayload: 2000 });
    const waits = record(connection, "reconnecting");
    connection.on("sessionReady", () => {
      if (waits.length < 3)
        connection.sendMessage({ to: "a@localhost", body: "x".repeat(3000) }).catch(() => {});
    });
    await connection.connect();
    await expect.poll(() => waits.slice(0, 3).map(({ attempt }) => attempt)).toEqual([1, 2, 3]);
    expect(connection.errors[0]).toMatchObject({ name: "ConnectionError", condition: "frame-too-large" });
  });
});

test.each([
  ["XMPP://Example.test", { protocol: "xmpp", host: "example.test", port: 5222 }],
  ["xmpps://[::1]:443/", { host: "::1", port: 443 }],
  ["wss://bücher.test?a=b#c", { host: "xn--bcher-kva.test", url: "wss://xn--bcher-kva.test/?a=b" }],
  ["wss://a@b:c@host.test:8443/ws", { host: "host.test", port: 8443 }],
])("the service %s is read", (service, endpoint) => {
  expect(parseService(service)).toMatchObject(endpoint);
});

test.each(["ws://b.test/", "xmpp://b.test", "wss://a.test\\@b.test/", "b.test:70000", ""])(
  "a redirect from wss: to %j is refused",
  (target) => {
    expect(redirectTarget(parseService("wss://a.test/ws"), target)).toBeUndefined();
  },
);

import { Connection, xml } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { scram } from "../src/auth/scram.js";
import { redactText } from "../src/stream/redact.js";
import { lookUpSrv } from "../src/transport/srv.js";
import { create, failure, record } from "./support/fixture.js";
import { runProgram } from "./support/process.js";
import { answerBind, BIND, mechanisms, SASL, SM, scripted, serve, streamError } from "./support/scripted.js";

test("without STARTTLS no credential is sent, unless plain text is allowed", async () => {
  const { server, connection } = await scripted(async (peer) => {
    await peer.open(mechanisms("PLAIN"));
    if (await peer.next()) peer.send(`<failure xmlns='${SASL}'><account-disabled/></failure>`);
  });
  expect(await failure(connection.connect())).toMatchObject({
    name: "TlsError",
    message: expect.stringContaining("allowPlaintext"),
  });
  await server.finished(0);
  expect(server.peers[0].received).not.toMatch(/auth|user@/);
  const error = await failure(create(Connection, { ...server.options, allowPlaintext: true }).connect());
  expect(error.condition).toBe("account-disabled");
});

test("what is slipped in ahead of TLS is dropped", async () => {
  const { connection } = await scripted(async (peer) => {
    await peer.open("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>");
    await peer.expect("starttls");
    peer.send(
      "<message id='a'/><proceed xmlns='urn:ietf:params:xml:ns:xmpp-tls'/><message id='b'/><message id='",
    );
    await peer.startTls();
    await peer.open(mechanisms("PLAIN"));
    await peer.expect("auth");
    peer.send(`<success xmlns='${SASL}'/>`);
    await peer.open(BIND);
    await answerBind(peer);
    peer.send("<message id='real'/>");
  });
  const [first] = await Promise.all([connection.waitFor("stanza"), connection.connect()]);
  expect(first.attrs.id).toBe("real");
});

test.each(["starttls", "tls", "websocket"])(
  "over %s the certificate must be for the JID's domain, which is the SNI",
  async (transport) => {
    const script = (peer) => peer.login();
    const good = await scripted(script, {}, { transport, domain: "chat.test" });
    await good.connection.connect();
    expect(good.server.peers[0].servername).toBe("chat.test");
    const bad = await scripted(script, {}, { transport, certificateDomains: ["other.test"] });
    expect(await failure(bad.connection.connect())).toMatchObject({ condition: "untrusted-certificate" });
  },
);

describe("SCRAM", () => {
  test("matches the example of RFC 7677", async () => {
    const nonce = "rOprNGfwEbeRWgbNEkqO";
    const exchange = await scram("SHA-256", false, () => nonce).start({
      username: "user",
      password: "pencil",
    });
    const final = await exchange.respond(
      Buffer.from(`r=${nonce}%hvYDpWUa2RaTCAfuxFIlj)hNlF$k0,s=W22ZaJ0SNY7soEsUEjb6gQ==,i=4096`),
    );
    expect(Buffer.from(final).toString()).toMatch(/,p=dHzbZapWIk4jUhN\+Ute9ytag9zjfMHgsqmmiz7AndVQ=$/);
    await exchange.respond(Buffer.from("v=6rriTRBi23WpRR/wtup+mMhUZUn/dB5nLTJRsjl95G4="));
    expect(() => exchange.verify(new Uint8Array())).not.toThrow();
  });

  test.each([
    ["a wrong signature", (nonce) => `r=${nonce}x,s=c2FsdA==,i=16`, btoa("v=AAAA")],
    ["no signature", (nonce) => `r=${nonce}x,s=c2FsdA==,i=16`, ""],
    ["success at once", undefined, ""],
    ["another nonce", () => "r=other,s=c2FsdA==,i=16", ""],
    ["endless iterations", (nonce) => `r=${nonce}x,s=c2FsdA==,i=4000000000`, ""],
  ])("refuses a server with %s", async (_, challenge, success) => {
    const { connection } = await scripted(async (peer) => {
      await peer.secure();
      await peer.open(mechanisms("SCRAM-SHA-1"));
      const nonce = atob((await peer.expect("auth")).text)
        .split("r=")
        .at(-1);
      if (challenge) peer.send(`<challenge xmlns='${SASL}'>${btoa(challenge(nonce))}</challenge>`);
      if (!challenge || (await peer.next())) peer.send(`<success xmlns='${SASL}'>${success}</success>`);
    });
    expect(await failure(connection.connect())).toMatchObject({
      name: "AuthError",
      condition: "server-not-verified",
    });
  });
});

test("a refused resource is a BindError, unless rebind names another; a required session is established", async () => {
  const script = async (peer) => {
    await peer.authenticate();
    await peer.open(`${BIND}<session xmlns='urn:ietf:params:xml:ns:xmpp-session'/>`);
    const { attrs } = await peer.expect("iq");
    peer.send(
      `<iq type='error' id='${attrs.id}'><error type='cancel'><conflict xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error></iq>`,
    );
    if (peer.index === 0) return;
    await answerBind(peer, "user@localhost/r2");
    peer.send(`<iq type='result' id='${(await peer.expect("iq")).attrs.id}'/>`);
  };
  const { server, connection } = await scripted(script, { resource: "r" });
  expect(await failure(connection.connect())).toMatchObject({ name: "BindError", condition: "conflict" });
  await create(Connection, {
    ...server.options,
    resource: "r",
    rebind: (_, resource) => `${resource}2`,
  }).connect();
  expect(server.peers[1].received).toMatch(/<resource>r2<\/resource>.*<session /);
});

test("a stream without a version is opt-in", async () => {
  const { server, connection } = await scripted(
    async (peer) => {
      await peer.open(undefined, { version: undefined });
      for (let iq = await peer.next(); iq; iq = await peer.next())
        peer.send(`<iq type='result' id='${iq.attrs.id}'/>`);
    },
    {},
    { transport: "tls" },
  );
  expect((await failure(connection.connect())).message).toContain("allowVersionlessStream");
  await create(Connection, {
    ...server.options,
    allowVersionlessStream: true,
    legacyAuth: true,
    streamVersionOverride: "0.9",
  }).connect();
  expect(server.peers[1].received).toMatch(/version="0.9".*<password>/);
});

test("see-other-host is followed a bounded number of times, to a server of the same domain", async () => {
  const redirectTo = (port) => async (peer) => {
    await peer.open();
    peer.send(streamError("see-other-host", `127.0.0.1:${port()}`));
  };
  const target = await serve((peer) => peer.login());
  const impostor = await serve((peer) => peer.login(), { certificateDomains: ["other.test"] });
  const good = await scripted(
    redirectTo(() => target.port),
    { tls: { ca: target.ca } },
  );
  await good.connection.connect();
  expect(good.connection.errors).toEqual([]);
  const bad = await scripted(
    redirectTo(() => impostor.port),
    { tls: { ca: impostor.ca } },
  );
  expect(await failure(bad.connection.connect())).toMatchObject({ condition: "untrusted-certificate" });
  const loop = await scripted(redirectTo(() => loop.server.port));
  expect((await failure(loop.connection.connect())).message).toMatch(/more than 5 times/);
  expect(loop.server.peers).toHaveLength(6);
});

test("a silent server times out, and leaves time for the next address", async () => {
  const { server: silent, connection } = await scripted((peer) => peer.closed, { connectTimeoutMs: 50 });
  expect(await failure(connection.connect())).toMatchObject({ name: "TimeoutError" });
  const live = await serve((peer) => peer.login());
  const records = [silent, live].map(({ port }, priority) => ({
    name: "127.0.0.1",
    port,
    priority,
    weight: 0,
  }));
  const resolver = { resolveSrv: async (name) => (name.startsWith("_xmpps") ? [] : records) };
  await create(Connection, {
    ...live.options,
    service: undefined,
    resolver,
    connectTimeoutMs: 3000,
  }).connect();
  expect(silent.peers).toHaveLength(2);
});

test("disconnect, an abort or a closed socket at any step settles connect and leaves nothing behind", async () => {
  const server = await serve((peer) => peer.login({ streamManagement: true }));
  const program = runProgram(
    `const { connect } = await import("node:net");
     const outcomes = new Set();
     for (const how of ["disconnect", "abort", "drop"]) {
       for (let step = 0, done = false; !done; step++) {
         let socket, count = 0;
         const controller = new AbortController();
         const connection = new core.Connection({ ...input, reconnect: false, socket: (to) => (socket = connect(to.port, to.host)) });
         const act = { disconnect: () => connection.disconnect(), abort: () => controller.abort(), drop: () => socket.destroy() }[how];
         for (const event of ["connect", "debugSend", "debugRecv"]) connection.on(event, () => count++ === step && act());
         connection.on("error", () => {});
         await connection.connect({ signal: controller.signal }).catch((error) => outcomes.add(how + ":" + error.name));
         done = count <= step;
         await connection.disconnect();
         outcomes.add(connection.state);
       }
     }
     console.log([...outcomes].sort().join(), process.getActiveResourcesInfo().includes("Timeout"));`,
    server.options,
  );
  expect(await program.line()).toBe(
    "abort:AbortError,disconnect:ConnectionError,drop:ConnectionError,offline false",
  );
  expect(await program.exited).toBe(0);
});

test("sends made during the handshake wait for it, behind the session's own", async () => {
  const { server, connection } = await scripted((peer) => peer.login());
  connection.onSession((session) => session.sendPresence());
  const sent = record(connection, "debugSend");
  await Promise.all([connection.connect(), connection.sendMessage({ to: "a@localhost", body: "early" })]);
  await server.finished();
  expect(sent.slice(-3).map((text) => text.match(/\w+/)[0])).toEqual(["iq", "presence", "message"]);
});

describe("SRV", () => {
  const lookUp = (xmpps, xmpp, random) =>
    lookUpSrv(
      "a.test",
      { resolveSrv: async (name) => (name.startsWith("_xmpps") ? xmpps : xmpp) ?? Promise.reject() },
      random,
    );
  const srv = (name, priority = 0, weight = 0) => ({ name, port: 1, priority, weight });

  test("no record falls back to the domain, and a dot means no service", async () => {
    expect(await lookUp()).toEqual([{ protocol: "xmpp", host: "a.test", port: 5222 }]);
    expect(await lookUp([srv(".")], [srv("b.test.")])).toEqual([
      { protocol: "xmpp", host: "b.test", port: 1 },
    ]);
    expect(await failure(lookUp(undefined, [srv("")]))).toMatchObject({ condition: "no-service" });
  });

  test("priority decides first, then weight in proportion", async () => {
    let seed = 1;
    const random = () => {
      seed = (seed * 48_271) % 2_147_483_647;
      return seed / 2_147_483_647;
    };
    const orders = await Promise.all(
      Array.from({ length: 2000 }, () =>
        lookUp([srv("late", 9, 99), srv("heavy", 1, 75)], [srv("light", 1, 25)], random),
      ),
    );
    expect(orders.every((order) => order[2].host === "late")).toBe(true);
    expect(orders.filter(([first]) => first.host === "heavy").length / 2000).toBeCloseTo(0.75, 1);
  });
});

test.each(
  [
    xml("authenticate", "urn:xmpp:sasl:2", xml("initial-response", {}, "s3cret")),
    xml("success", "urn:xmpp:sasl:2", xml("token", { xmlns: "urn:xmpp:fast:0", token: "s3cret" })),
    xml("handshake", {}, "s3cret"),
    xml("iq", {}, xml("query", "jabber:iq:register", xml("password", {}, "s3cret"))),
    xml("iq", {}, xml("field", { var: "muc#roomconfig_roomsecret" }, xml("value", {}, "s3cret"))),
    xml("message", {}, xml("x", { xmlns: "jabber:x:conference", password: "s3cret" })),
    xml("iq", {}, xml("put", {}, xml("header", { name: "Authorization" }, "s3cret"))),
  ].map(String),
)("debug output redacts %s", (text) => {
  expect(redactText(text)).toBe(text.replace("s3cret", "[redacted]"));
});

test.each([{}, { allowVersionlessStream: true }])(
  "an error after a header with no version is the reason, and is retried: %j",
  async (options) => {
    const { server, connection } = await scripted(async (peer) => {
      if (peer.index !== 1) return peer.login();
      await peer.open(undefined, { version: undefined });
      await peer.sendBytewise(streamError("system-shutdown"));
    }, options);
    await connection.connect();
    server.peers[0].reset();
    await connection.waitFor("sessionReady");
    expect(connection.errors.map(({ condition }) => condition)).toEqual([
      "connection-lost",
      "system-shutdown",
    ]);
  },
);

test("a server that offers no mechanism for a while is tried again", async () => {
  const { server, connection } = await scripted(async (peer) => {
    if (peer.index % 3 === 0) return peer.login();
    await peer.secure();
    await peer.open(peer.index === 1 ? "" : `<mechanisms xmlns='${SASL}'/>`);
  });
  await connection.connect();
  server.peers[0].reset();
  await connection.waitFor("sessionReady");
  expect(server.peers).toHaveLength(4);
});

test("features that come unasked add to the earlier ones", async () => {
  const { connection } = await scripted(async (peer) => {
    await peer.authenticate();
    await peer.open(`${BIND}<sm ${SM}/><ver xmlns='urn:xmpp:features:rosterver'/>`);
    await answerBind(peer);
    peer.send("<stream:features/>");
    await peer.expect("enable");
    peer.send(`<enabled ${SM}/><stream:features><csi xmlns='urn:xmpp:csi:0'/></stream:features><message/>`);
  });
  await Promise.all([connection.connect(), connection.waitFor("messageXml")]);
  expect(connection.features.getChildElements().map(({ name }) => name)).toEqual([
    "csi",
    "bind",
    "sm",
    "ver",
  ]);
});

test.each([
  [undefined, ""],
  [new Uint8Array(), "="],
])("a mechanism whose initial response is %j sends %j", async (initialResponse, text) => {
  const start = () => ({ initialResponse, respond: (challenge) => challenge.reverse() });
  const { server, connection } = await scripted(
    async (peer) => {
      await peer.secure();
      await peer.open(mechanisms("X-TEST"));
      expect((await peer.expect("auth")).text).toBe(text);
      peer.send(`<challenge xmlns='${SASL}'>${btoa("abc")}</challenge>`);
      expect((await peer.expect("response")).text).toBe(btoa("cba"));
      peer.send(`<success xmlns='${SASL}'/>`);
      await peer.open(BIND);
      await answerBind(peer);
    },
    { mechanisms: [{ name: "X-TEST", start }] },
  );
  await Promise.all([connection.connect(), server.finished()]);
});

test("a mechanism that answers with text is told what to return", async () => {
  const { connection } = await scripted((peer) => peer.login(), {
    mechanisms: [{ name: "PLAIN", start: () => ({ initialResponse: "text" }) }],
  });
  expect((await failure(connection.connect())).message).toMatch(/PLAIN failed.*Uint8Array/);
});

test("a frame that is not UTF-8 ends the stream", async () => {
  const { server, connection } = await scripted(
    (peer) => peer.login(),
    { reconnect: false },
    { transport: "websocket" },
  );
  await connection.connect();
  server.peers[0].send(Buffer.from("<message><body>\xe9</body></message>", "latin1"));
  expect(await connection.waitFor("offline")).toMatchObject({ name: "ParserError" });
});

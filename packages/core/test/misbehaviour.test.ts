import { xml } from "@anyxmpp/core";
import { expect, test } from "vitest";
import { failure, record } from "./support/fixture.js";
import { runProgram } from "./support/process.js";
import { answerBind, BIND, SM, scripted, serve, streamError } from "./support/scripted.js";

const ready = (connection, times) => connection.waitFor("streamReady", { filter: () => --times === 0 });

test.each(["starttls", "websocket"])("text survives one byte a packet over %s", async (transport) => {
  const script = async (peer) => {
    await peer.login();
    peer.send(" \n");
    await peer.sendBytewise(
      "<message xmlns='jabber:client'><body>é日😀<![CDATA[a<b]]> tail</body></message>",
    );
  };
  const { connection } = await scripted(script, {}, { transport });
  const [message] = await Promise.all([connection.waitFor("stanza"), connection.connect()]);
  expect([message.getChildText("body"), connection.errors]).toEqual(["é日😀a<b tail", []]);
});

test.each([
  ["an entity", "restricted-xml", "<message><body>&nbsp;</body></message>"],
  ["a wrong end tag", "not-well-formed", "<message></iq>"],
  ["bad UTF-8", "unsupported-encoding", Buffer.from([0x3c, 0xff, 0x3e])],
  ["an endless stanza", "policy-violation", `<message><body>${"x".repeat(12 << 20)}`],
])("%s gets the stream error %s, and a new session follows", async (_, condition, data) => {
  const { server, connection } = await scripted(async (peer) => {
    await peer.login({ streamManagement: true });
    if (peer.index > 0) return;
    peer.send(data);
    expect((await peer.until("stream:error")).children[0].name).toBe(condition);
  });
  await Promise.all([ready(connection, 2), connection.connect(), server.finished(0)]);
  expect(connection.errors).toMatchObject([{ name: "ParserError", condition }]);
});

test.each([
  ["999", "handled-count-too-high"],
  ["many", "bad-format"],
])("the ack h=%s is %s, and the message goes again under its ids", async (h, condition) => {
  const seen = [];
  const { server, connection } = await scripted(async (peer) => {
    await peer.login({ streamManagement: true });
    seen.push((await peer.expect("message")).raw);
    peer.send(`<a ${SM} h='${peer.index === 0 ? h : 1}'/>`);
  });
  await connection.connect();
  await connection.sendMessage({ to: "a@localhost", body: "hi" });
  await server.peers[0].closed;
  expect(connection.errors).toMatchObject([{ name: "ProtocolError", condition }]);
  expect(
    server.peers[0].received.includes(
      `<handled-count-too-high xmlns="urn:xmpp:sm:3" h="999" send-count="1"/>`,
    ),
  ).toBe(h === "999");
  expect(seen[1]).toBe(seen[0]);
});

test("a send resolves on its ack, with one request a flush and one outstanding", async () => {
  const { server, connection } = await scripted((peer) => peer.login({ streamManagement: true }));
  await connection.connect();
  const [peer] = server.peers;
  const settled = [];
  const send = (body) => connection.sendMessage({ to: "a@localhost", body }).then(() => settled.push(body));
  const first = [send("1"), send("2")];
  await connection.waitFor("sendBufferEmpty");
  const second = send("3");
  await connection.waitFor("sendBufferEmpty");
  const sent = record(connection, "debugSend");
  expect(settled).toEqual([]);
  peer.send(`<a ${SM} h='2'/>`);
  await Promise.all(first);
  expect([settled, sent]).toEqual([["1", "2"], ['<r xmlns="urn:xmpp:sm:3"/>']]);
  peer.send(`<a ${SM} h='3'/>`);
  await second;
  await connection.disconnect();
  expect(peer.received.match(/<(message|r) /g).join("")).toBe("<message <message <r <message <r ");
});

test("the count in <failed/> settles what arrived, the rest goes again, and a pending IQ rejects", async () => {
  const { server, connection } = await scripted(async (peer) => {
    if (peer.index === 0) {
      await peer.login({ streamManagement: true });
      peer.send("<message/><presence/>");
      await peer.until("iq");
      return peer.end();
    }
    await peer.authenticate();
    await peer.open(`${BIND}<sm ${SM}/>`);
    expect((await peer.expect("resume")).attrs).toMatchObject({ previd: "sm-0", h: "2" });
    peer.send(`<failed ${SM} h='1'/>`);
    await answerBind(peer);
    await peer.expect("enable");
    peer.send(`<enabled ${SM}/>`);
    expect((await peer.expect("message")).raw).toContain("second");
    await peer.expect("r");
    peer.send(`<a ${SM} h='1'/>`);
  });
  const sessions = record(connection, "sessionReady");
  await connection.connect();
  const sends = ["first", "second"].map((body) => connection.sendMessage({ to: "a@localhost", body }));
  const [error] = await Promise.all([
    failure(connection.sendIq({ type: "get", payload: xml("q", "urn:test") })),
    ...sends,
    server.finished(1),
  ]);
  expect([error.condition, sessions.length]).toEqual(["session-lost", 2]);
});

test.each([true, false])(
  "a silent server is dropped after a ping (stream management: %s)",
  async (streamManagement) => {
    const { server, connection } = await scripted((peer) => peer.login({ streamManagement }), {
      pingIntervalMs: 30,
      pingTimeoutMs: 30,
    });
    await Promise.all([
      connection.waitFor("connect", { filter: () => connection.errors.length > 0 }),
      connection.connect(),
    ]);
    await server.peers[0].closed;
    expect(connection.errors[0].name).toBe("TimeoutError");
    expect(server.peers[0].received).toContain(streamManagement ? "<r " : "urn:xmpp:ping");
  },
);

test("a server that answers pings is kept", async () => {
  const script = async (peer) => {
    await peer.login();
    for (const _ of [1, 2, 3])
      peer.send(`<iq type='result' from='localhost' id='${(await peer.expect("iq")).attrs.id}'/>`);
  };
  const { server, connection } = await scripted(script, { pingIntervalMs: 10, pingTimeoutMs: 5000 });
  await Promise.all([connection.connect(), server.finished()]);
  expect([connection.errors, server.peers.length]).toEqual([[], 1]);
});

test.each([
  ["starttls", true],
  ["websocket", false],
])("over %s, whitespace keepalives are sent: %s", async (transport, expected) => {
  const options = { whitespacePingIntervalMs: 5, inactivity: { readMs: 40 } };
  const { connection } = await scripted((peer) => peer.login(), options, { transport });
  const [sent, idle] = [record(connection, "debugSend"), record(connection, "inactive")];
  await Promise.all([connection.connect(), connection.waitFor("inactive")]);
  expect([sent.includes(" "), idle, connection.errors]).toEqual([expected, ["read"], []]);
});

test("inactivity that nobody listens for drops the link", async () => {
  const { connection } = await scripted((peer) => peer.login(), {
    inactivity: { anyMs: 20 },
    reconnect: false,
  });
  const [error] = await Promise.all([connection.waitFor("offline"), connection.connect()]);
  expect(error.message).toContain("inactivity.anyMs");
});

test("system-shutdown is retried with growing delays, until disconnect", async () => {
  const { server, connection } = await scripted(async (peer) => {
    await peer.login();
    peer.send(streamError("system-shutdown"));
  });
  const retries = record(connection, "reconnecting");
  connection.on("reconnecting", ({ attempt }) => attempt === 3 && connection.disconnect());
  await Promise.all([connection.waitFor("offline"), connection.connect()]);
  expect([retries.map(({ attempt }) => attempt), server.peers.length]).toEqual([[1, 2, 3], 3]);
  expect(retries[2].delayMs).toBeGreaterThan(retries[0].delayMs);
});

test("a server that never acks cannot hold disconnect, and the send rejects", async () => {
  const { connection } = await scripted((peer) => peer.login({ streamManagement: true }), {
    closeTimeoutMs: 30,
  });
  await connection.connect();
  const [error] = await Promise.all([
    failure(connection.sendMessage({ to: "a@localhost", body: "x" })),
    connection.disconnect(),
  ]);
  expect(error.condition).toBe("closed");
});

test("a program with no error listener survives its failures", async () => {
  const server = await serve(async (peer) => {
    await peer.login();
    peer.send("<message/><message>&nbsp;</message>");
  });
  const program = runProgram(
    `console.warn = (text) => console.log(text.split(":")[1].trim());
     const connection = new core.Connection({ ...input, reconnect: false });
     connection.on("stanza", async () => { throw new Error("x"); });
     connection.connect();
     await connection.waitFor("offline");
     connection.sendPresence();`,
    server.options,
  );
  expect([await program.line(), await program.line(), await program.line()].sort()).toEqual([
    "ConnectionError",
    "ListenerError",
    "ParserError",
  ]);
  expect(await program.exited).toBe(0);
});

test("being thrown out for acknowledging too slowly is not blamed on what we sent", async () => {
  const text = "<text xmlns='urn:ietf:params:xml:ns:xmpp-streams'>Too many unacked stanzas</text>";
  const { connection } = await scripted(async (peer) => {
    if (peer.index === 0) await peer.login({ streamManagement: true });
    else {
      await peer.authenticate();
      await peer.open(`${BIND}<sm ${SM}/>`);
      await peer.expect("resume");
      peer.send(`<resumed ${SM} previd='sm-0' h='0'/>`);
    }
    await peer.until("message");
    if (peer.index === 2) peer.send(`<a ${SM} h='1'/>`);
    else peer.send(streamError("policy-violation").replace("</stream:error>", `${text}$&`));
  });
  await connection.connect();
  await expect(connection.sendMessage({ to: "bob@localhost", body: "hi", id: "m" })).resolves.toBe("m");
});

test("a WebSocket redirect is followed, but not to one without TLS", async () => {
  const target = await serve((peer) => peer.login(), { transport: "websocket" });
  const follow = async (uri) => {
    const script = async (peer) => {
      await peer.open();
      peer.send(`<close xmlns='urn:ietf:params:xml:ns:xmpp-framing' see-other-uri='${uri}'/>`);
    };
    const { server, connection } = await scripted(script, {}, { transport: "websocket" });
    connection.configure({ tls: { ca: [server.ca, target.ca] } });
    return connection.connect();
  };
  await follow(target.service);
  expect((await failure(follow(target.service.replace("wss:", "ws:")))).message).toContain("less secure");
  expect(target.peers).toHaveLength(1);
});

test("an unknown top-level element is a nonza", async () => {
  const { connection } = await scripted((peer) =>
    peer.login().then(() => peer.send("<odd xmlns='urn:test'/>")),
  );
  const [element] = await Promise.all([connection.waitFor("nonza"), connection.connect()]);
  expect(element.is("odd", "urn:test")).toBe(true);
});

test.each([
  ["is not UTF-8", Buffer.from([0x3c, 0xc3, 0x28]), "unsupported-encoding"],
  ["is too large", Buffer.alloc(9 << 20, "a"), "policy-violation"],
])("a WebSocket frame that %s is a typed error", async (_, frame, condition) => {
  const { server, connection } = await scripted(
    (peer) => peer.login(),
    { reconnect: false },
    { transport: "websocket" },
  );
  await connection.connect();
  server.peers[0].send(frame);
  expect(await connection.waitFor("offline")).toMatchObject({ name: "ParserError", condition });
});

test("a server that acknowledges less than it got is asked again", async () => {
  const { connection } = await scripted(async (peer) => {
    await peer.login({ streamManagement: true });
    for (const h of [0, 1]) {
      await peer.until("r");
      peer.send(`<a ${SM} h='${h}'/>`);
    }
  });
  await connection.connect();
  await expect(connection.sendMessage({ to: "bob@localhost", body: "hi", id: "m" })).resolves.toBe("m");
});

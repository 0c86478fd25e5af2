import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { Duplex } from "node:stream";
import { text as readText } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Connection, parseXml } from "@anyxmpp/core";
import { describe, expect, onTestFinished, test } from "vitest";
import { caughtUp, create, failure, noDns, record, useServer } from "./support/fixture.js";
import { runProgram } from "./support/process.js";
import { BIND, SASL, streamError } from "./support/scripted.js";
import { behindRelay, numbers, receiver, seeded, until } from "./support/traffic.js";

const BOSH = "xmlns='http://jabber.org/protocol/httpbind' xmlns:stream='http://etherx.jabber.org/streams'";
const post = (url, body) => fetch(url, { method: "POST", body }).then((response) => response.text());

/** An HTTP server that answers with what `answer` returns: a body, a status, or nothing to cut the connection. */
async function listen(answer) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    try {
      const text = await readText(incoming);
      const request = { text, ...parseXml(text).attrs, headers: incoming.headers, at: performance.now() };
      requests.push(request);
      const result = await answer(request);
      if (result === undefined) response.destroy();
      else if (typeof result === "number") response.writeHead(result).end();
      else response.end(result);
    } catch {
      response.destroy();
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, service: `http://127.0.0.1:${server.address().port}/bosh` };
}

/** Logs in and binds, as a web application's server does before it hands the session to a page. */
async function preBind({ service, jid, password }) {
  let [rid, sid] = [1000, ""];
  const ask = async (attrs, payload, wanted) => {
    let text = await post(
      service,
      `<body ${BOSH} rid='${rid++}' ${sid && `sid='${sid}'`} ${attrs}>${payload}</body>`,
    );
    sid ||= parseXml(text).attrs.sid;
    if (!text.includes(wanted) && !text.includes("terminate")) text = await ask("", "", wanted);
    return text;
  };
  const stream = "to='localhost' xmlns:xmpp='urn:xmpp:xbosh'";
  await ask(`${stream} ver='1.6' wait='30' hold='1' xmpp:version='1.0'`, "", "mechanisms");
  const plain = btoa(`\0${jid.split("@")[0]}\0${password}`);
  await ask("", `<auth xmlns='${SASL}' mechanism='PLAIN'>${plain}</auth>`, "success");
  await ask(`${stream} xmpp:restart='true'`, "", "xmpp-bind");
  const bound = await ask("", `<iq xmlns='jabber:client' type='set' id='b'>${BIND}</iq>`, "<jid>");
  return { sid, rid, jid: /<jid>(.*)<\/jid>/.exec(bound)[1] };
}

describe.each(["ejabberd", "prosody"])("on %s", (name) => {
  const fixture = useServer(Connection, {}, name);
  const account = (transport = "plainBosh") => fixture.account({ transport });
  async function pair(options) {
    const [page, peer] = [receiver(options), receiver(await fixture.account())];
    await Promise.all([page.connect(), peer.connect()]);
    return { page, peer };
  }
  async function sendInOutage() {
    const { relay, options } = await behindRelay(await account());
    const { page, peer } = await pair(options);
    await caughtUp(page, page);
    relay.refuse();
    relay.reset();
    const sent = page.sendMessage({ to: peer.jid, body: "out" });
    return { relay, page, peer, sent };
  }
  /** Sends numbered messages both ways, a few at a time, and returns what each side got. */
  async function chat({ page, peer }, count) {
    for (const body of numbers(count)) {
      page.sendMessage({ to: peer.jid, body });
      peer.sendMessage({ to: page.jid, body });
      if (body % 10 === 9) await Promise.all([until(page, body), until(peer, body)]);
    }
    return [page.bodies, peer.bodies];
  }

  test.each(["bosh", "plainBosh"])(
    "logs in over %s, chats in order, and ends the session",
    async (transport) => {
      const options = await account(transport);
      const log = [];
      const { page, peer } = await pair({ ...options, debug: (entry) => log.push(entry) });
      const bodies = numbers(300).map((number) => `${number} é日😀 </body> ${"x".repeat(number * 3)}`);
      await Promise.all(bodies.map((body) => page.sendMessage({ to: page.jid, body })));
      await caughtUp(page, page);
      expect([page.bodies, page.tls?.protocol]).toEqual([
        bodies,
        transport === "bosh" ? "TLSv1.3" : undefined,
      ]);
      expect(await chat({ page: Object.assign(page, { bodies: [] }), peer }, 10)).toEqual([
        numbers(10),
        numbers(10),
      ]);
      await page.disconnect();
      expect(log.at(-1)).toMatch(/^recv <close/);
      await expect.poll(() => fixture.server.sessions(options.jid.split("@")[0])).toEqual([]);
      expect(page.errors).toEqual([]);
    },
  );

  test("a request or a response that is lost is repeated under its rid, with no stream management", async () => {
    const options = await account();
    const [random, forwarded] = [seeded(1), new Set()];
    const { service, requests } = await listen(async ({ text, sid, rid }) => {
      const fault = sid ? random(8) : -1;
      if (fault === 0) return undefined;
      if (fault === 1) return 502;
      // ejabberd does not survive a request that overtakes a held one, which is another test's subject.
      if (sid && !forwarded.has(rid - 1)) {
        while (!forwarded.has(rid - 1)) await sleep(5);
        await sleep(50);
      }
      forwarded.add(Number(rid));
      const response = await post(options.service, text);
      return fault === 3 ? undefined : response;
    });
    const sides = await pair({ ...options, service, streamManagement: false });
    expect(await chat(sides, 200)).toEqual([numbers(200), numbers(200)]);
    const distinct = (key) => new Set(requests.map((request) => request[key])).size;
    expect([sides.page.errors, distinct("text")]).toEqual([[], distinct("rid")]);
    expect(requests.length - distinct("rid")).toBeGreaterThan(5);
  });

  test("a request that overtakes the held one is not left waiting", async () => {
    const options = await account();
    let [isArmed, release] = [false, undefined];
    const { service } = await listen(async ({ text }) => {
      if (isArmed && !text.includes("</")) {
        isArmed = false;
        await new Promise((resolve) => {
          release = resolve;
        });
      } else if (release) setTimeout(release, 100);
      return post(options.service, text);
    });
    // With no acknowledgements, nothing arrives that would make the server answer the held request.
    const { page, peer } = await pair({ ...options, service, streamManagement: false, resource: "page" });
    await caughtUp(page, page);
    await sleep(100);
    isArmed = true;
    await peer.sendMessage({ to: page.jid, body: "in" });
    await expect.poll(() => release).toBeDefined();
    page.sendMessage({ to: peer.jid, body: "out" });
    await peer.waitFor("messageXml", { timeoutMs: 15_000 });
    expect(peer.bodies).toEqual(["out"]);
  });

  test("messages arrive once each and in order while its connections are cut", async () => {
    const random = seeded(2);
    let cuts = 0;
    const onConnection = (link) =>
      cuts-- > 0 && link.cutAfter({ [random(2) ? "toServer" : "toClient"]: 2000 + random(6000) });
    const { relay, options } = await behindRelay(await account("bosh"), { onConnection });
    const sides = await pair(options);
    cuts = 20;
    relay.reset();
    expect(await chat(sides, 300)).toEqual([numbers(300), numbers(300)]);
    expect(relay.connections).toBeGreaterThan(10);
  });

  test("an outage shorter than inactivity loses nothing, and is no error", async () => {
    const { relay, page, peer, sent } = await sendInOutage();
    await Promise.all([sleep(200), peer.sendMessage({ to: page.jid, body: "in" })]);
    relay.refuse(false);
    await Promise.all([sent, until(page, "in"), until(peer, "out")]);
    expect([page.bodies, peer.bodies, page.errors]).toEqual([["in"], ["out"], []]);
  });

  test("a held request that broke unnoticed is survived, though the next has come", async () => {
    const options = await account();
    const held = new Map();
    const { service } = await listen(async ({ text, rid }) => {
      if (held.has(rid - 1) && text.includes("<body>out")) {
        held.get(rid - 1).abort();
        await sleep(50);
      }
      held.set(Number(rid), new AbortController());
      const response = await fetch(options.service, {
        method: "POST",
        body: text,
        signal: held.get(Number(rid)).signal,
      }).catch(() => sleep(150));
      return response?.text();
    });
    const { page, peer } = await pair({ ...options, service, streamManagement: false });
    await caughtUp(page, page);
    await sleep(50);
    await page.sendMessage({ to: peer.jid, body: "out" });
    await Promise.all([until(peer, "out"), caughtUp(page, page)]);
    expect([peer.bodies, page.errors]).toEqual([["out"], []]);
  });

  test("a link that stops answering is replaced, and what waited is sent once", async () => {
    const { relay, page, peer, sent } = await sendInOutage();
    page.configure({ pingIntervalMs: 20, pingTimeoutMs: 20 });
    await page.waitFor("reconnecting");
    page.configure({ pingIntervalMs: 0 });
    relay.refuse(false);
    await Promise.all([page.waitFor(name === "prosody" ? "sessionReady" : "sessionResumed"), sent]);
    await caughtUp(page, peer);
    expect(peer.bodies).toEqual(["out"]);
  });

  test("a stanza that is too large for a proxy is refused, and the next is delivered", async () => {
    const options = await account();
    const { service } = await listen(({ text }) =>
      text.length > 65_536 ? 413 : post(options.service, text),
    );
    const { page, peer } = await pair({ ...options, service });
    const large = failure(page.sendMessage({ to: peer.jid, body: "x".repeat(100_000) }));
    await page.sendMessage({ to: peer.jid, body: "next" });
    await until(peer, "next");
    expect([(await large).condition, peer.bodies]).toEqual([
      expect.stringMatching(/too-large|policy-violation/),
      ["next"],
    ]);
  });

  test("a pre-bound session is attached, and a dead one is named", async () => {
    const { password, ...options } = await account();
    const session = await preBind({ ...options, password });
    const sides = await pair({ ...options, bosh: { session } });
    expect([String(sides.page.jid), await chat(sides, 10)]).toEqual([
      session.jid,
      [numbers(10), numbers(10)],
    ]);
    await sides.page.disconnect();
    expect(await failure(sides.page.connect())).toMatchObject({ condition: "session-lost", permanent: true });
    const late = create(Connection, { ...options, bosh: { session } });
    expect((await failure(late.connect())).message).toMatch(/bosh\.session may have expired/);
    late.configure({ bosh: { session: () => preBind({ ...options, password }) } });
    await late.connect();
  });

  test("a stream error ends it as on any other transport", async () => {
    const options = { ...(await account()), resource: "only" };
    const first = create(Connection, options);
    await first.connect();
    const second = create(Connection, options);
    const [error] = await Promise.all([first.waitFor("offline"), second.connect()]);
    expect(error).toMatchObject({ name: "StreamError", condition: "conflict" });
  });

  test("each mistake is named", async () => {
    const options = await account("bosh");
    const reason = async (changes) =>
      (await failure(create(Connection, { ...options, ...changes }).connect())).message;
    expect(await reason({ password: "wrong" })).toMatch(/not-authorized/);
    expect(await reason({ tls: undefined })).toMatch(/tls\.ca/);
    expect(await reason({ service: fixture.server.services.plainBosh })).toMatch(/allowPlaintext/);
    expect(await reason({ service: options.service.replace("/bosh", "/nowhere") })).toMatch(/HTTP 404.*path/);
    expect(await reason({ service: "https://127.0.0.1:1/bosh" })).toMatch(/Cannot reach/);
    const tls = { ...options.tls, servername: "localhost" };
    expect(await reason({ jid: "a@elsewhere.localhost", tls })).toMatch(
      name === "prosody" ? /host-unknown/ : /internal-server-error/,
    );
  });

  test("the resolver and the caller's socket apply", async () => {
    const resolver = { ...noDns, resolveHost: async () => ["127.0.0.1"] };
    const socket = ({ port }) => {
      const inner = connect(port, "127.0.0.1");
      return Duplex.from({ readable: inner, writable: inner });
    };
    for (const [transport, own] of [
      ["bosh", { resolver }],
      ["plainBosh", { socket }],
    ]) {
      const options = await account(transport);
      const service = options.service.replace("127.0.0.1", "localhost");
      const connection = create(Connection, { ...options, ...own, service });
      await connection.connect();
      await caughtUp(connection, connection);
      expect(connection.errors).toEqual([]);
    }
  });

  test("a program ends by itself after disconnect()", async () => {
    const program = runProgram(
      `const connection = new core.Connection(input);
       await connection.connect();
       await connection.disconnect();
       console.log(process.getActiveResourcesInfo().includes("Timeout"));`,
      await account("bosh"),
    );
    expect([await program.line(), await program.exited]).toEqual(["false", 0]);
  });
});

describe("on a scripted connection manager", () => {
  const never = new Promise(() => {});
  const body = (payload = "", attrs = "") => `<body ${BOSH} ${attrs}>${payload}</body>`;

  /** Lets anyone in under `terms`, and leaves the session's later requests to `answer`. */
  async function managed(terms, answer, options = {}) {
    const { service, requests } = await listen((request) => {
      const { sid, text } = request;
      const features = (content, attrs) => body(`<stream:features>${content}</stream:features>`, attrs);
      if (!sid)
        return features(
          `<mechanisms xmlns='${SASL}'><mechanism>PLAIN</mechanism></mechanisms>`,
          `sid='s3cret' ${terms}`,
        );
      if (text.includes("<auth")) return body(`<success xmlns='${SASL}'/>`);
      if (request["xmpp:restart"]) return features(BIND);
      const id = /<iq[^>]* id="(.*?)".*<bind/.exec(text)?.[1];
      if (id)
        return body(
          `<iq type='result' id='${id}'>${BIND.replace("/>", "><jid>a@localhost/r</jid></bind>")}</iq>`,
        );
      if (request.type === "terminate") return body("", "type='terminate'");
      return isOnline ? answer(request) : body();
    });
    let isOnline = false;
    const connection = receiver({
      jid: "a@localhost",
      password: "p",
      service,
      allowPlaintext: true,
      reconnect: false,
      ...options,
    });
    connection.onSession(() => {
      isOnline = true;
    });
    await connection.connect();
    return { connection, requests };
  }
  const isEmpty = ({ text }) => text.endsWith("/>");
  const message = (text) => `<message><body>${text}</body></message>`;

  test("a polling session has one request at a time, and no empty ones sooner than polling", async () => {
    let [open, most] = [0, 0];
    const { connection, requests } = await managed("wait='0' hold='0' requests='1' polling='1'", async () => {
      most = Math.max(most, ++open);
      await sleep(5);
      open--;
      return body();
    });
    await Promise.all(
      numbers(3).map((body) => connection.sendMessage({ to: "b@localhost", body: body.repeat(20_000) })),
    );
    const start = requests.length;
    await expect.poll(() => requests.slice(start).filter(isEmpty).length).toBeGreaterThan(1);
    const [first, second] = requests.slice(start).filter(isEmpty);
    expect([most, second.at - first.at >= 1000]).toEqual([1, true]);
  });

  test("responses are taken in the order of their requests, and no third request goes meanwhile", async () => {
    const [answers, held] = [{}, []];
    const answer = ({ rid }) => {
      answers[rid] ??= new Promise((resolve) => held.push(resolve));
      return answers[rid];
    };
    const { connection } = await managed("wait='50' hold='1' requests='2'", answer);
    await expect.poll(() => held.length).toBe(1);
    await connection.sendMessage({ to: "b@localhost", body: "a" });
    await expect.poll(() => held.length).toBe(2);
    held[1](body(message("second")));
    connection.sendMessage({ to: "b@localhost", body: "b" });
    await sleep(50);
    expect([held.length, connection.bodies]).toEqual([2, []]);
    held[0](body(message("first")));
    await until(connection, "second");
    expect(connection.bodies).toEqual(["first", "second"]);
  });

  test("while paused, it asks only often enough for inactivity", async () => {
    const { connection, requests } = await managed("wait='50' inactivity='1'", () => body(message("more")));
    await until(connection, "more");
    connection.pause();
    const start = requests.length + 1;
    await expect.poll(() => requests.length).toBeGreaterThan(start + 1);
    expect(requests[start + 1].at - requests[start].at).toBeGreaterThan(450);
  });

  test("a recoverable error and an unanswered request are repeated, until inactivity has passed", async () => {
    const answers = [body("", "type='error'"), never, body(message("at last"))];
    const { connection, requests } = await managed("wait='0' inactivity='3'", () => answers.shift() ?? 503);
    await until(connection, "at last");
    expect(requests.filter(({ text }) => text.includes("<presence"))).toHaveLength(3);
    const error = await connection.waitFor("offline");
    expect([error.message, error.stack]).toEqual([
      expect.stringMatching(/HTTP 503/),
      expect.not.stringContaining("s3cret"),
    ]);
  });

  test.each([
    ["system-shutdown", body("", "type='terminate' condition='system-shutdown'")],
    ["reset", body(streamError("reset"), "type='terminate' condition='remote-stream-error'")],
    ["connection-lost", body("", "type='terminate' condition='item-not-found'")],
    ["connection-lost", `<body ${BOSH} type='terminate'/>`],
    ["frame-too-large", 413],
    ["unreachable", 302],
    ["not-well-formed", body("<message>")],
    ["not-well-formed", `<body ${BOSH}><message/>`],
    ["unsupported-encoding", Buffer.from(body(message("\xe9")), "latin1")],
  ])("it ends with %s", async (condition, answer) => {
    const { connection } = await managed("wait='50'", () => answer);
    await expect.poll(() => connection.errors.at(-1)?.condition).toBe(condition);
  });

  test("a payload may use a prefix that its wrapper declares", async () => {
    const answers = [body("<message><j:json>1</j:json></message>", "xmlns:j='urn:example:json'")];
    const { connection } = await managed("wait='50'", () => answers.shift() ?? never);
    const messages = record(connection, "messageXml");
    await expect.poll(() => messages[0]?.getChildText("json", "urn:example:json")).toBe("1");
  });

  test("see-other-uri is followed, and bosh.headers stay behind", async () => {
    const other = await listen(() => 404);
    const first = await listen(() =>
      body(`<uri>${other.service}</uri>`, "type='terminate' condition='see-other-uri'"),
    );
    const options = { jid: "a@localhost", service: first.service, allowPlaintext: true };
    await failure(create(Connection, { ...options, bosh: { headers: { Cookie: "a=b" } } }).connect());
    expect([...first.requests, ...other.requests].map(({ headers }) => headers.cookie)).toEqual([
      "a=b",
      undefined,
    ]);
  });
});

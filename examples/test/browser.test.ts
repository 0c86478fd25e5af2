import { once } from "node:events";
import { createServer } from "node:http";
import { xml } from "@anyxmpp/core";
import { startProsody, startRelay } from "@anyxmpp/testing";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { create, useEjabberd } from "../../packages/im/test/support/fixture.js";
import { keyHashOf, LAUNCH_TIMEOUT_MS, launchChromium, problemsOf } from "./support/browser.js";
import { BUNDLER_NAMES, bundle } from "./support/bundlers.mjs";

const ejabberd = useEjabberd();
const bundles = {};
const puts = [];
let browser;
let site;

beforeAll(async () => {
  for (const name of BUNDLER_NAMES) bundles[name] = await bundle(name, "@anyxmpp/im");
  site = createServer((request, response) => {
    const { url, method } = request;
    if (method === "PUT") {
      puts.push(url);
      // Any other upload is left unread, so that it stalls part of the way.
      return (
        url === "/moved" &&
        request.resume().on("end", () => response.writeHead(307, { location: "/other" }).end())
      );
    }
    const [, name, script] = url.split("/");
    response.setHeader("content-type", `text/${script ? "javascript" : "html"}; charset=utf-8`);
    // No eval and no inline script.
    response.setHeader("content-security-policy", "script-src 'self'");
    response.end(script ? bundles[name]?.code : `<script type="module" src="/${name}/main.js"></script>`);
  }).listen(0, "127.0.0.1");
  await once(site, "listening");
  const { server } = ejabberd;
  browser = await launchChromium({
    hosts: { "localhost:443": server.ports.websocket, "insecure.test": site.address().port },
    trustedKeys: [await keyHashOf(server)],
  });
}, LAUNCH_TIMEOUT_MS);

afterAll(async () => {
  await browser?.close();
  site?.close().closeAllConnections();
});

async function openPage({
  bundler = "esbuild",
  origin = `http://127.0.0.1:${site.address().port}`,
  ...options
} = {}) {
  const page = await browser.newPage(options);
  const problems = problemsOf(page);
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(`${origin}/${bundler}`);
  return page;
}

async function account(options = {}) {
  const { jid, password, service } = await ejabberd.account({ transport: "websocket", ...options });
  return { jid, password, service };
}

/** Connects `window.im`, which echoes what it gets. Resolves to what it sent, or to the error. */
function logIn(page, options) {
  return page.evaluate(async (options) => {
    window.im = new anyxmpp.ImConnection({ reconnect: { minDelayMs: 5 }, ...options });
    window.seen = [];
    window.sent = [];
    im.on("debugSend", (text) => sent.push(text));
    im.on("error", (error) => seen.push(error.condition));
    im.on("sessionResumed", () => seen.push("resumed"));
    im.on("message", (message) => message.reply(`echo ${message.body}`));
    return im.connect().then(
      () => ({ jid: String(im.jid), sent: sent.join("") }),
      ({ name, condition, message }) => ({ name, condition, message }),
    );
  }, options);
}

describe.each(BUNDLER_NAMES)("%s", (bundler) => {
  test("bundles every export with no warning and nothing of Node's", async () => {
    for (const { code, modules, imports, warnings } of [
      bundles[bundler],
      await bundle(bundler, "@anyxmpp/core"),
    ]) {
      expect({ imports, warnings }).toEqual({ imports: [], warnings: [] });
      expect(code).not.toMatch(/["'`]node:|\bBuffer\.|\bprocess\./);
      expect(
        modules.filter(
          (path) =>
            /browser-external|\(disabled\)|\/ws\/|[./]node\.js$/.test(path) && !path.endsWith("xml/node.js"),
        ),
      ).toEqual([]);
      expect(modules).toContainEqual(expect.stringMatching(/core\/dist\/platform\/browser\.js$/));
    }
  });

  test("leaves out the extensions that are not imported", async () => {
    const extensionsIn = async (names) => {
      const { modules } = await bundle(bundler, "@anyxmpp/im", names);
      return [...new Set(modules.flatMap((path) => /dist\/extensions\/([\w-]+)/.exec(path)?.[1] ?? []))];
    };
    expect(await extensionsIn(["ImConnection"])).toEqual([]);
    expect(await extensionsIn(["ImConnection", "clientState"])).toEqual(["client-state"]);
  });

  // SASLprep changes the second half.
  test("logs in with SCRAM and a non-ASCII password, and chats", async () => {
    const password = "pässwörd€ soft\u00adhyphen\u00a0ﬁ";
    const { jid, sent } = await logIn(await openPage({ bundler }), await account({ password }));
    expect(sent).toContain('mechanism="SCRAM-SHA-');
    const peer = await ejabberd.online();
    peer.sendMessage({ to: jid, body: "<é日😀> & more" });
    expect((await peer.waitFor("message")).body).toBe("echo <é日😀> & more");
  });
});

async function throughRelay({ jid, password, service }) {
  const relay = await startRelay(service);
  onTestFinished(() => relay.stop());
  return { relay, options: { jid, password, service: relay.service } };
}

const BODIES = Array.from({ length: 50 }, (_, index) => `${index}`);

// ejabberd 23.01 can hang a session whose WebSocket is cut while it writes, so here only the page is writing.
test("resumes after a cut, and sends again what was lost", async () => {
  const { relay, options } = await throughRelay(await account());
  const [page, peer] = await Promise.all([openPage(), ejabberd.online()]);
  await logIn(page, options);
  await page.evaluate(() => im.drained());
  const received = peer.events("message");
  relay.stall();
  await page.evaluate(
    async ([to, bodies]) => {
      for (const body of bodies) im.sendMessage({ to, body });
      await im.waitFor("sendBufferEmpty");
    },
    [String(peer.jid), BODIES],
  );
  relay.reset();
  for (const body of BODIES) expect((await received.next()).value.body).toBe(body);
  expect(await page.evaluate(() => seen)).toEqual(["connection-lost", "resumed"]);
});

test("logs in with SASL2, resumes with a FAST token in mid-burst, and loses nothing either way", async () => {
  const prosody = await startProsody({ sasl2: true });
  onTestFinished(() => prosody.stop());
  const { relay, options } = await throughRelay(
    await prosody.createUser("page", { transport: "websocket", password: "pässwörd€" }),
  );
  // Chromium was told to trust only ejabberd's key.
  const page = await openPage({ ignoreHTTPSErrors: true });
  const { jid, sent } = await logIn(page, options);
  expect(sent).toMatch(/<authenticate [^>]*SCRAM/);
  const peer = create(await prosody.createUser("peer"));
  await peer.connect();
  const echoes = peer.events("message");
  relay.cutAfter({ toClient: 3000 });
  for (const body of BODIES) peer.sendMessage({ to: jid, body });
  for (const body of BODIES) expect((await echoes.next()).value.body).toBe(`echo ${body}`);
  expect(await page.evaluate(() => seen)).toContain("resumed");
  expect(await page.evaluate(() => sent.join(""))).toMatch(/<authenticate [^>]*HT-SHA-256-NONE/);
});

test("chats over BOSH, in order, through cut connections", async () => {
  const { relay, options } = await throughRelay(await account({ transport: "bosh" }));
  const [page, peer] = await Promise.all([openPage(), ejabberd.online()]);
  const { jid } = await logIn(page, options);
  const echoes = peer.events("message");
  for (const body of BODIES) {
    if (Number(body) % 10 === 5) relay.reset();
    peer.sendMessage({ to: jid, body: `é日😀 ${body}` });
    expect((await echoes.next()).value.body).toBe(`echo é日😀 ${body}`);
  }
  expect(await page.evaluate(() => seen)).toEqual([]);
});

test("finds the server by host-meta", async () => {
  const { jid, password } = await account();
  expect((await logIn(await openPage(), { jid, password })).jid).toContain(jid);
});

describe("host-meta", () => {
  const link = (href) => ({ rel: "urn:xmpp:alt-connections:websocket", href });
  async function logInWith(files) {
    const page = await openPage();
    await page.route("https://localhost/.well-known/*", (route) => {
      const body = files[route.request().url().split("/").pop()];
      return route.fulfill({
        status: body ? 200 : 404,
        body,
        headers: { "access-control-allow-origin": "*" },
      });
    });
    return logIn(page, { ...(await account()), service: undefined });
  }

  test("falls back to JSON, and passes over malformed and dead links", async () => {
    const links = [
      null,
      link("wss://["),
      link("wss://dead.test/ws"),
      link(ejabberd.server.services.websocket),
    ];
    const files = { "host-meta": "<html><br></html>", "host-meta.json": JSON.stringify({ links }) };
    expect(await logInWith(files)).toHaveProperty("jid");
  });

  test("tries BOSH after WebSocket", async () => {
    const bosh = (href) => ({ rel: "urn:xmpp:alt-connections:xbosh", href });
    const logInBy = (...links) => logInWith({ "host-meta.json": JSON.stringify({ links }) });
    const { services } = ejabberd.server;
    expect(await logInBy(bosh(services.bosh), link("wss://dead.test/ws"))).toHaveProperty("jid");
    // The failure is that of the endpoint which was tried last.
    const failed = await logInBy(bosh("https://last.test/bosh"), link("wss://dead.test/ws"));
    expect(failed.message).toContain("last.test");
    expect(await logInBy(bosh(services.plainBosh))).toMatchObject({ condition: "no-service" });
  });

  test("does not believe a link without TLS", async () => {
    const links = [link(ejabberd.server.services.plainWebsocket)];
    expect(await logInWith({ "host-meta.json": JSON.stringify({ links }) })).toMatchObject({
      condition: "no-service",
    });
  });

  test("stops reading an oversized file", async () => {
    const links = [link(ejabberd.server.services.websocket)];
    const files = { "host-meta.json": JSON.stringify({ links, padding: "x".repeat(1 << 20) }) };
    expect(await logInWith(files)).toMatchObject({ condition: "no-service" });
  });
});

test("says what is wrong when it cannot log in", async () => {
  const options = await account();
  const page = await openPage();
  const { starttls, plainWebsocket } = ejabberd.server.services;
  expect(await logIn(page, { ...options, password: "wrong" })).toMatchObject({ name: "AuthError" });
  expect((await logIn(page, { ...options, service: starttls })).message).toContain("only use WebSocket");
  expect((await logIn(page, { ...options, service: plainWebsocket })).message).toContain("allowPlaintext");
  expect(await logIn(page, { ...options, service: "wss://dead.test/ws" })).toMatchObject({
    condition: "unreachable",
  });
  expect((await logIn(page, { jid: "a@dead.test", password: "a" })).message).toContain("host-meta");
  const insecure = await openPage({ origin: "http://insecure.test" });
  expect((await logIn(insecure, options)).message).toMatch(/https/i);
});

test("uploads each kind of data, refuses a redirect, and aborts", async () => {
  const page = await openPage();
  await logIn(page, await account());
  const results = await page.evaluate(async () => {
    const size = 200_000;
    const blob = new Blob(["x".repeat(size)]);
    const attempts = [
      [blob],
      [new Uint8Array(await blob.arrayBuffer())],
      [blob.stream()],
      [blob, { xhr: true }],
    ];
    const results = [];
    for (const [data, options] of attempts) {
      const sent = [];
      const onProgress = ({ sentBytes }) => sent.push(sentBytes);
      const { url } = await anyxmpp.uploads(im).upload(data, { name: "a.txt", size, onProgress, ...options });
      results.push([(await (await fetch(url)).text()) === (await blob.text()), sent[0], sent.at(-1)]);
    }
    return [
      ...results,
      await anyxmpp
        .uploads(im)
        .upload(blob.stream(), { name: "a", size: 5 })
        .catch((error) => error.name),
    ];
  });
  expect(results).toEqual([...Array(4).fill([true, 0, 200_000]), "UsageError"]);

  const service = await ejabberd.online();
  const xmlns = "urn:xmpp:http:upload:0";
  service.handleIq({ type: "get", name: "request", xmlns }, ({ payload }) => {
    const url = `${new URL(page.url()).origin}/${payload.attrs.filename}`;
    return xml("slot", xmlns, xml("put", { url }), xml("get", { url }));
  });
  const conditions = await page.evaluate(async (service) => {
    const upload = (data, options) =>
      anyxmpp
        .uploads(im)
        .upload(new Blob([data]), { service, ...options })
        .catch((error) => error.condition);
    const controller = new AbortController();
    const onProgress = ({ sentBytes }) => sentBytes > 0 && controller.abort();
    return [
      await upload("x", { name: "moved" }),
      await upload("x", { name: "silent", signal: AbortSignal.timeout(200) }),
      await upload(new Uint8Array(32 << 20), {
        name: "silent",
        xhr: true,
        onProgress,
        signal: controller.signal,
      }),
    ];
  }, String(service.jid));
  expect(conditions).toEqual(["upload-failed", "aborted", "aborted"]);
  expect(puts.filter((url) => url !== "/silent")).toEqual(["/moved"]);
});

import { Jid, xml } from "@anyxmpp/core";
import { ImConnection } from "@anyxmpp/im";
import { ChatBridge, RestClient } from "@anyxmpp/rest-auth";
import { startEjabberd, startRelay, startRestService } from "@anyxmpp/testing";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { runProgram } from "../../core/test/support/process.js";
import { failure, gate, hold } from "./support.js";

const MARKERS = "urn:xmpp:chat-markers:0";
const UNDELIVERED = "POST /v3/me/chat/messages";
const CONFIRM = "PUT /v3/me/chat/messages";

let server;
let service;
let cleanUps;

beforeAll(async () => {
  server = await startEjabberd();
});
afterAll(() => server?.stop());
beforeEach(async () => {
  service = await startRestService({ ejabberd: server });
  cleanUps = [];
});
afterEach(async () => {
  await Promise.all(cleanUps.map((cleanUp) => cleanUp()));
  await service.stop();
});

const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 10 });

/** An account with a connection and a bridge, not yet connected. */
async function person({
  account = service.createAccount(),
  handle = () => {},
  options = {},
  ...bridge
} = {}) {
  const rest = new RestClient({ ...account, retry: false });
  const connection = new ImConnection({
    ...(await rest.xmppOptions()),
    service: server.services.starttls,
    tls: { ca: server.ca },
    reconnect: { minDelayMs: 10, maxDelayMs: 50 },
    ...options,
  });
  const [seen, errors, markers] = [[], [], []];
  connection.on("error", (error) => errors.push(error));
  connection.on("messageXml", (stanza) => {
    const marker = stanza.getChild("received", MARKERS) ?? stanza.getChild("displayed", MARKERS);
    if (marker) markers.push([marker.name, marker.attrs.id]);
  });
  const onMessage = (message) => {
    seen.push(message);
    return handle(message);
  };
  const chat = new ChatBridge({ rest, connection, onMessage, confirmDelayMs: 10, ...bridge });
  cleanUps.push(() => connection.disconnect());
  const [id, state] = [account.profileId, service.account(account.profileId)];
  const sees = (...bodies) => until(() => expect(seen.map(({ body }) => body)).toEqual(bodies));
  return { account, id, state, rest, connection, chat, seen, errors, markers, sees };
}

async function online(options) {
  const user = await person(options);
  await user.connection.connect();
  await user.chat.catchUp();
  return user;
}

const queue = (from, to, body, fields = {}) =>
  service.queueMessage({ sourceProfileId: from.id, targetProfileId: to.id, body, ...fields }).messageId;

/** Like the real service: on XMPP, and held on REST until it is confirmed. */
async function sendBothWays(from, to, body) {
  return queue(from, to, body, { messageId: await from.chat.send(to.id, body) });
}

async function viaRelay() {
  const relay = await startRelay(server.services.starttls);
  cleanUps.push(() => relay.stop());
  return { relay, options: { service: relay.service } };
}

describe("token login", () => {
  test("each login takes a new token, and no token reaches the debug output", async () => {
    const log = [];
    const { relay, options } = await viaRelay();
    const { connection, id } = await online({ options: { ...options, debug: (line) => log.push(line) } });
    expect(String(connection.jid.bare)).toBe(`${id}@${server.tokenDomain}`);
    for (let drop = 0; drop < 2; drop++) {
      const ready = connection.waitFor("streamReady");
      relay.reset();
      await ready;
    }
    expect(new Set(service.xmppTokens).size).toBe(3);
    expect(log.join()).toMatch(/<auth/);
    expect(log.join()).not.toMatch(/[\w+/]{100}/);
  });

  test("an expired token is replaced once, and then named as the cause", async () => {
    service.settings.xmppTokenTtlMs = -60_000;
    const { connection } = await person();
    const error = await failure(connection.connect());
    expect(error).toMatchObject({ name: "AuthError", condition: "not-authorized" });
    expect(error.message).toMatch(/token may have expired/);
    expect(service.xmppTokens).toHaveLength(2);

    const late = await person();
    service.settings.xmppTokenTtlMs = 60_000;
    await late.connection.connect();
  });

  test("a reconnect outlasts a REST outage, and stops at a revoked auth token", async () => {
    const { relay, options } = await viaRelay();
    const { connection, errors } = await online({ options });
    service.settings.outage = 503;
    relay.reset();
    await until(() => expect(errors.filter(({ status }) => status === 503).length).toBeGreaterThan(1));
    service.settings.outage = false;
    await connection.waitFor("streamReady");

    service.revokeAuthTokens();
    relay.reset();
    expect(await connection.waitFor("offline")).toMatchObject({
      condition: "sign-in-required",
      message: expect.stringMatching(/Sign in again/),
    });
  });
});

describe("the bridge", () => {
  test("two accounts chat in typed messages", async () => {
    const alice = await online();
    const bob = await online({ handle: (message) => message.type === "text" && message.reply("got it") });
    const text = '<b>&"\x1b\ud800\uffff😀';
    const messageId = await alice.chat.send(bob.id, text);
    await alice.chat.send(bob.connection.jid.bare, { type: "image", mediaHash: "abc123" });
    await alice.chat.send(Number(bob.id), { type: "map", lat: 52.5, lon: -13.4 });
    await alice.chat.send(String(bob.connection.jid), { type: "tap", body: "1" });
    await until(() => expect(bob.state.confirmed).toHaveLength(4));
    expect(bob.seen).toMatchObject([
      { type: "text", body: text, from: alice.id, messageId, timestamp: expect.any(Date) },
      { type: "image", mediaHash: "abc123", raw: { sourceProfileId: alice.id, targetProfileId: bob.id } },
      { type: "map", lat: 52.5, lon: -13.4 },
      { type: "unknown", body: "1", raw: { type: "tap" } },
    ]);
    await alice.sees("got it");
    await until(() => expect(alice.markers.at(-1)).toEqual(["received", bob.seen[3].messageId]));
    expect([...alice.errors, ...bob.errors]).toEqual([]);
  });

  test("someone who returns with expired tokens sees each message once", async () => {
    const [alice, bob] = [await online(), await online()];
    service.script(CONFIRM, { status: 200, body: {} }); // The service loses this confirmation.
    const ids = [await sendBothWays(alice, bob, "before")];
    await until(() => expect(service.requests.some(({ method }) => method === "PUT")).toBe(true));
    await bob.connection.disconnect();
    service.expireSessions(bob.id);
    ids.push(queue(alice, bob, "away 1"), queue(alice, bob, "away 2"));

    const fetch = hold(service, UNDELIVERED);
    await bob.connection.connect();
    ids.push(await sendBothWays(alice, bob, "during the fetch"));
    fetch.release();
    await until(() => expect(new Set(bob.state.confirmed)).toEqual(new Set(ids)));
    await alice.connection.sendMessage({ to: bob.connection.jid, body: JSON.stringify(bob.seen[1].raw) });
    await alice.chat.send(bob.id, "after");
    await bob.sees("before", "away 1", "away 2", "during the fetch", "after");
    expect([bob.state.undelivered, bob.errors]).toEqual([[], []]);
  });

  test("a live message waits for the older ones that are being fetched, but not for ever", async () => {
    const [alice, bob] = [await online(), await person()];
    queue(alice, bob, "old", { timestamp: 1 });
    const fetch = hold(service, UNDELIVERED);
    await bob.connection.connect();
    await Promise.all([bob.connection.waitFor("messageXml"), alice.chat.send(bob.id, "new")]);
    fetch.release();
    await bob.sees("old", "new");

    await bob.connection.disconnect();
    service.script(UNDELIVERED, "hang");
    await bob.connection.connect();
    await alice.chat.send(bob.id, "anyway");
    await bob.sees("old", "new", "anyway");
  });

  test("nothing is confirmed before the handler ends, so kill -9 loses nothing", async () => {
    const [alice, bob] = [await online(), await person()];
    const program = runProgram(
      `const [{ ImConnection }, { ChatBridge, RestClient }] = await Promise.all(input.builds.map((url) => import(url)));
      const rest = new RestClient(input.account);
      const connection = new ImConnection({ ...(await rest.xmppOptions()), ...input.server });
      const onMessage = ({ body }) => {
        console.log(body);
        if (body === "second") return new Promise(() => {});
      };
      const chat = new ChatBridge({ rest, connection, onMessage, confirmDelayMs: 10 });
      await connection.connect();
      await chat.catchUp();
      console.log("ready");`,
      {
        builds: ["im", "rest-auth"].map((name) => new URL(`../../${name}/dist/index.js`, import.meta.url)),
        account: bob.account,
        server: { service: server.services.starttls, tls: { ca: server.ca } },
      },
    );
    expect(await program.line()).toBe("ready");
    const [first, second] = [
      await sendBothWays(alice, bob, "first"),
      await sendBothWays(alice, bob, "second"),
    ];
    expect([await program.line(), await program.line()]).toEqual(["first", "second"]);
    await until(() => expect([bob.state.confirmed, alice.markers]).toEqual([[first], [["received", first]]]));
    await program.kill();

    await bob.connection.connect();
    await until(() => expect(bob.state.confirmed).toContain(second));
    await bob.sees("second");
  });

  test("a failed handler is reported, and its message comes again", async () => {
    const handle = vi.fn().mockRejectedValueOnce(new Error("The database is down"));
    const [alice, bob] = [await online(), await online({ handle })];
    // The same id from two senders is two messages, and confirming one would drop both.
    queue(alice, bob, "from Alice", { messageId: "same", timestamp: 1 });
    queue({ id: "7" }, bob, "from another", { messageId: "same", timestamp: 2 });
    const last = queue(alice, bob, "last");
    await bob.chat.catchUp();
    await until(() => expect(bob.state.confirmed).toEqual([last]));
    expect(bob.errors).toMatchObject([{ name: "ListenerError", cause: { message: "The database is down" } }]);

    await bob.chat.catchUp();
    await bob.chat.close();
    await bob.sees("from Alice", "from another", "last", "from Alice");
    expect(bob.state.undelivered).toEqual([]);
  });

  test("the stanza's address names the sender, and odd bodies pass", async () => {
    const [alice, bob] = [await online(), await online()];
    const to = bob.connection.jid;
    const outsider = new ImConnection(await server.createUser(alice.id));
    cleanUps.push(() => outsider.disconnect());
    await outsider.connect();
    const arrived = bob.connection.waitFor("messageXml");
    await outsider.sendMessage({ to, body: '{"type":"text","body":"same id, other domain"}' });
    await arrived;

    await alice.connection.send(xml("message", { to, type: "headline" }, xml("body", {}, "news")));
    for (const body of [
      "plain",
      "null",
      '{"type":"text","body":"forged","sourceProfileId":"1","messageId":"\\u0000"}',
    ]) {
      await alice.connection.sendMessage({ to, body });
    }
    await bob.sees("plain", "null", "forged");
    await bob.chat.close();
    expect(bob.seen.map(({ from, type }) => [from, type])).toEqual([
      [alice.id, "unknown"],
      [alice.id, "unknown"],
      [alice.id, "text"],
    ]);
    expect(bob.errors).toEqual([]);
  });

  test("confirmations go in batches, and close() sends the last", async () => {
    const [alice, bob] = [await online(), await online({ confirmDelayMs: 60_000, marker: "displayed" })];
    const ids = Array.from({ length: 250 }, (_, index) => queue(alice, bob, String(index)));
    await bob.chat.catchUp();
    await bob.chat.close();
    const batches = service.requests.filter(({ method }) => method === "PUT");
    expect(batches.map(({ json }) => json.messageIds.length)).toEqual([100, 100, 50]);
    await until(() => expect(alice.markers).toEqual([["displayed", ids.at(-1)]]));
  });

  test("a failed fetch and a failed confirmation are tried again, and reported once each", async () => {
    const bob = await person();
    const messageId = queue({ id: "7" }, bob, "patient");
    service.script(UNDELIVERED, { status: 503 }, "drop");
    service.script(CONFIRM, { status: 500 });
    await bob.connection.connect();
    await until(() => expect(bob.state.confirmed).toEqual([messageId]));
    await bob.sees("patient");
    expect(bob.errors).toMatchObject([{ status: 503 }, { status: 500 }]);
  });

  test("a message that finds no room is fetched in its turn", async () => {
    const busy = { 1: gate(), 2: gate() };
    const alice = await online();
    const bob = await online({ maxWaiting: 1, handle: ({ body }) => busy[body]?.opened });
    const send = (body) =>
      Promise.all([bob.connection.waitFor("messageXml"), sendBothWays(alice, bob, body)]);
    for (const body of ["1", "2", "3"]) await send(body);
    expect(bob.errors).toMatchObject([{ name: "QueueFullError" }]);
    busy[1].open();
    await bob.sees("1", "2");
    await send("4");
    busy[2].open();
    await bob.sees("1", "2", "3", "4");
    await bob.chat.close();
  });

  test("a bad send rejects, or reaches error if nobody awaits it", async () => {
    const { chat, connection, rest } = await online();
    await expect(chat.send(Jid.parse("1@localhost"), "hi")).rejects.toThrow(/address at/);
    await expect(chat.send("1/2", "hi")).rejects.toMatchObject({ name: "JidError" });
    await expect(chat.send("1", { type: "map", lat: 91, lon: 0 })).rejects.toThrow(/lat/);
    chat.send("1", { text: "hi" });
    expect(await connection.waitFor("error")).toMatchObject({ name: "UsageError" });
    expect(() => new ChatBridge({ rest, connection })).toThrow(/onMessage/);
  });
});

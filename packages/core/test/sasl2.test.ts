import { Connection } from "@anyxmpp/core";
import { startProsody, startRelay } from "@anyxmpp/testing";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { caughtUp, create, failure, record } from "./support/fixture.js";
import { SM, scripted } from "./support/scripted.js";
import { behindRelay, cutUser, exchange, numbers, receiver, until } from "./support/traffic.js";

const SASL2 = "xmlns='urn:xmpp:sasl:2'";
let prosody;
beforeAll(async () => {
  prosody = await startProsody({ sasl2: true });
});
afterAll(() => prosody?.stop());

const logins = (sent) =>
  sent.flatMap((text) => /^<(auth\w*) .*?mechanism="(.+?)"/.exec(text)?.slice(1).join(" ") ?? []);

test("SASL2 binds inline with SCRAM-PLUS, then resumes inline with FAST", async () => {
  const account = await prosody.createUser("alice", { password: "pässwörd€" });
  const relay = await startRelay(account.service);
  onTestFinished(() => relay.stop());
  const connection = create(Connection, { ...account, service: relay.service, resource: "bot" });
  const [sent, received] = [record(connection, "debugSend"), record(connection, "messageXml")];
  await connection.connect();
  const { jid } = connection;
  expect(jid.resource).toMatch(/^bot/);
  await caughtUp(connection, connection);

  relay.reset();
  await Promise.all([
    connection.waitFor("sessionResumed"),
    connection.sendMessage({ to: jid, body: "across" }),
  ]);
  await caughtUp(connection, connection);
  expect([connection.jid, received.length]).toEqual([jid, 1]);
  expect(logins(sent)).toEqual([
    expect.stringMatching(/^authenticate SCRAM-SHA-\d+-PLUS$/),
    "authenticate HT-SHA-256-NONE",
  ]);
  expect(sent.filter((text) => /^<(enable|resume|iq.*<bind)/.test(text))).toEqual([]);
});

test("messages arrive once each through cuts, with inline resumption", async () => {
  const from = await cutUser(await prosody.createUser("carol"), "toServer", 4);
  const to = { options: await prosody.createUser("dave") };
  expect(await exchange(from, to, 1500)).toEqual(numbers(1500));
  expect(from.relay.connections).toBeGreaterThan(10);
});

test("SASL2 names a wrong password, and can be turned off", async () => {
  const account = await prosody.createUser("bob");
  expect(await failure(create(Connection, { ...account, password: "wrong" }).connect())).toMatchObject({
    condition: "not-authorized",
  });
  const connection = create(Connection, { ...account, sasl2: false, resource: "exact" });
  const sent = record(connection, "debugSend");
  await connection.connect();
  expect([connection.jid.resource, logins(sent)]).toEqual([
    "exact",
    [expect.stringMatching(/^auth SCRAM-.*-PLUS$/)],
  ]);
});

function offer(inline) {
  return `<authentication ${SASL2}><mechanism>PLAIN</mechanism><inline>${inline}</inline></authentication>`;
}

function success(content) {
  return `<success ${SASL2}><authorization-identifier>user@localhost/r</authorization-identifier>${content}</success>`;
}

test.each([true, false])(
  "stream management is enabled once when offered after Bind 2 (inline: %s)",
  async (inline) => {
    const { server, connection } = await scripted(async (peer) => {
      await peer.secure();
      await peer.open(
        offer(
          `<bind xmlns='urn:xmpp:bind:0'><inline>${inline ? "<feature var='urn:xmpp:sm:3'/>" : ""}</inline></bind>`,
        ),
      );
      await peer.expect("authenticate");
      const bound = `<bound xmlns='urn:xmpp:bind:0'>${inline ? `<enabled ${SM}/>` : ""}</bound>`;
      peer.send(`${success(bound)}<stream:features><sm ${SM}/></stream:features><message/>`);
      if (!inline) await peer.expect("enable").then(() => peer.send(`<enabled ${SM}/>`));
      peer.send(`<r ${SM}/>`);
      expect((await peer.expect("a")).attrs.h).toBe(inline ? "1" : "0");
    });
    const stanzas = record(connection, "stanza");
    await Promise.all([connection.connect(), server.finished()]);
    expect([server.peers[0].received.match(/<enable /g).length, stanzas.length]).toEqual([1, 1]);
  },
);

test.each([
  [
    "refuses it",
    `<failure ${SASL2}><not-authorized xmlns='urn:ietf:params:xml:ns:xmpp-sasl'/></failure>`,
    "online",
  ],
  ["gives no proof", success(""), "offline"],
  ["gives a wrong proof", success("<additional-data>AAAA</additional-data>"), "offline"],
])("a FAST token falls back to the password only on a refusal: the server %s", async (_, answer, state) => {
  const { server, connection } = await scripted(async (peer) => {
    await peer.secure();
    await peer.open(
      offer(
        "<bind xmlns='urn:xmpp:bind:0'/><fast xmlns='urn:xmpp:fast:0'><mechanism>HT-SHA-256-NONE</mechanism></fast>",
      ),
    );
    for (let request = await peer.next(); request; request = await peer.next()) {
      const token =
        "<bound xmlns='urn:xmpp:bind:0'/><token xmlns='urn:xmpp:fast:0' token='t' expiry='2999-01-01T00:00:00Z'/>";
      peer.send(request.attrs.mechanism === "PLAIN" ? `${success(token)}<stream:features/>` : answer);
    }
  });
  await connection.connect();
  server.peers[0].reset();
  await connection.waitFor(state === "online" ? "streamReady" : "offline");
  expect(connection.errors.at(-1).condition).toBe(
    state === "online" ? "connection-lost" : "server-not-verified",
  );
  expect(server.peers[1].received.includes('mechanism="PLAIN"')).toBe(state === "online");
});

test("a list of -PLUS mechanisms gets a token that is bound to the channel too", async () => {
  const { relay, options } = await behindRelay(await prosody.createUser("erin"));
  const connection = create(Connection, {
    ...options,
    mechanisms: ["SCRAM-SHA-256-PLUS", "SCRAM-SHA-1-PLUS"],
  });
  const sent = record(connection, "debugSend");
  await connection.connect();
  relay.reset();
  await connection.waitFor("sessionResumed");
  expect(logins(sent)).toEqual([expect.stringMatching(/-PLUS$/), "authenticate HT-SHA-256-EXPR"]);
});

test.each([true, false])(
  "a fixed resource replaces its dead session, and gets the messages (bind2: %s)",
  async (bind2) => {
    const account = { ...(await prosody.createUser(`bot-${bind2}`)), resource: "bot", bind2 };
    const { relay, options } = await behindRelay(account);
    const [dead, sender] = [
      receiver({ ...options, reconnect: false }),
      receiver(await prosody.createUser(`to-${bind2}`)),
    ];
    await Promise.all([dead.connect(), sender.connect()]);
    await caughtUp(dead, dead);
    relay.reset();
    await dead.waitFor("offline");
    await sender.sendMessage({ to: account.jid, body: "waited" });
    const restarted = receiver(account);
    await restarted.connect();
    await until(restarted, "waited");
    expect(restarted.jid.resource).toBe(bind2 ? dead.jid.resource : "bot");
    expect(await prosody.sessions(`bot-${bind2}`)).toHaveLength(1);
  },
);

test.each([true, false])(
  "the features after success are used, and outlast a resumption (bind2: %s)",
  async (bind2) => {
    const { relay, options } = await behindRelay(await prosody.createUser(`features-${bind2}`));
    const connection = create(Connection, { ...options, bind2 });
    const sent = record(connection, "debugSend");
    const seen = [];
    connection.onSession(() => seen.push(connection.features.getChild("ver")?.name));
    connection.on("sessionResumed", () => seen.push(connection.features.getChild("csi")?.name));
    await connection.connect();
    relay.reset();
    await connection.waitFor("sessionResumed");
    expect([seen, logins(sent)[1]]).toEqual([["ver", "csi"], "authenticate HT-SHA-256-NONE"]);
    expect(sent.join().includes("urn:xmpp:bind:0")).toBe(bind2);
  },
);

test("with no initial response SASL2 sends none, and a server that sends no features is not waited for", async () => {
  const start = () => ({ respond: () => new Uint8Array() });
  const { server, connection } = await scripted(
    async (peer) => {
      await peer.secure();
      await peer.open(offer("<bind xmlns='urn:xmpp:bind:0'/>"));
      await peer.expect("authenticate");
      peer.send(success("<bound xmlns='urn:xmpp:bind:0'/>"));
    },
    { mechanisms: [{ name: "PLAIN", start }], streamManagement: false },
  );
  await connection.connect();
  expect(server.peers[0].received).not.toContain("initial-response");
});

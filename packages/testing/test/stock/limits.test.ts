import { startEjabberd, startProsody } from "@anyxmpp/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { joinRoom } from "../support/contract.js";
import { RawClient } from "../support/raw-client.js";

const ping = (client) => client.iq("get", "<ping xmlns='urn:xmpp:ping'/>", "localhost");
const chat = (to, body) =>
  `<message xmlns='jabber:client' to='${to}' type='chat'><body>${body}</body></message>`;

/** Sends so many kilobytes, each only once the server has read the last. */
async function pour(client, kilobytes) {
  for (let sent = 0; sent < kilobytes; sent++) {
    client.send(
      `<message xmlns='jabber:client' to='nobody@localhost' type='error'><body>${"x".repeat(1000)}</body></message>`,
    );
    await ping(client);
  }
}

describe.each([
  ["ejabberd", "23.01", startEjabberd],
  ["ejabberd", "24.12", startEjabberd],
  ["Prosody", "0.12", startProsody],
  ["Prosody", "13", startProsody],
])("stock %s %s", (name, version, start) => {
  const isEjabberd = name === "ejabberd";
  let limited;
  let lifted;
  beforeAll(async () => {
    limited = await start({ version, limits: "stock" });
    lifted = await start({ version, limits: "stock", rateLimit: false, archive: false });
  });
  afterAll(() => Promise.all([limited?.stop(), lifted?.stop()]));
  const login = async (server, user, options = {}) => RawClient.login(await server.createUser(user, options));

  // Only a lower bound, which a busy machine cannot break. Each server allows a burst of 20 kB.
  test("limits the rate over TCP and WebSocket", async () => {
    const timed = async (transport) => {
      const client = await login(limited, transport, { transport });
      const began = performance.now();
      await pour(client, isEjabberd ? 24 : 36);
      return performance.now() - began;
    };
    for (const ms of await Promise.all(["starttls", "websocket"].map(timed)))
      expect(ms).toBeGreaterThan(1000);
  });

  test("with the rate lifted, takes more than the limit would allow in a test, but no huge stanza", async () => {
    const client = await login(lifted, "fast");
    await pour(client, 400);
    expect(await client.ask(chat("fast@localhost", "x".repeat(400_000)), /<\/stream:error>/)).toContain(
      "policy-violation",
    );
  });

  test(
    isEjabberd ? "keeps 100 messages for someone offline" : "has no quota of 100 for someone offline",
    async () => {
      const [sender] = await Promise.all([login(lifted, "writer"), lifted.createUser("away")]);
      for (let index = 0; index < 110; index++) sender.send(chat("away@localhost", index));
      expect((await ping(sender)).match(/<message/g)?.length ?? 0).toBe(isEjabberd ? 10 : 0);
    },
  );

  test("can do without an archive", async () => {
    const client = await login(lifted, "unkept");
    await joinRoom(client, "unkept@conference.localhost/me");
    for (const to of ["unkept@localhost", "unkept@conference.localhost"]) {
      expect(await client.iq("set", "<query xmlns='urn:xmpp:mam:2'/>", to)).toContain("type='error'");
      const info = await client.iq("get", "<query xmlns='http://jabber.org/protocol/disco#info'/>", to);
      expect(info).not.toContain("urn:xmpp:mam");
    }
  });
});

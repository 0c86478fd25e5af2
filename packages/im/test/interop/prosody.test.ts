import { disco, ping, receipts } from "@anyxmpp/im";
import { startProsody } from "@anyxmpp/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { befriend, caughtUp, create, failure, record } from "../support/fixture.js";

let server;
let count = 0;

beforeAll(async () => {
  server = await startProsody();
}, 300_000);
afterAll(() => server?.stop());

async function online(options = {}) {
  const connection = create(await server.createUser(`user${++count}`, options));
  await connection.connect();
  return connection;
}

test.each(["starttls", "tls", "websocket"])("logs in over %s", async (transport) => {
  const alice = await online({ transport, password: "pässwörd€" });
  expect(alice.jid.resource).toBeDefined();
  expect(await ping(alice).ping()).toBeGreaterThan(0);
});

test("a wrong password is refused", async () => {
  const account = await server.createUser("forgetful");
  expect((await failure(create({ ...account, password: "wrong" }).connect())).condition).toBe(
    "not-authorized",
  );
});

test("the roster follows changes, and is there on the next session", async () => {
  const alice = await online();
  const contact = await alice.roster.add("bob@localhost", { name: "Bob", groups: ["Work"] });
  await contact.update({ addGroups: ["Chess"] });
  await alice.roster.add("carol@localhost");
  await alice.roster.remove("carol@localhost");
  await alice.disconnect();
  await alice.connect();
  const entries = alice.roster.contacts.map(({ jid, name, groups }) => [String(jid), name, groups.sort()]);
  expect(entries).toEqual([["bob@localhost", "Bob", ["Chess", "Work"]]]);
});

test("two users subscribe, chat and see each other leave", async () => {
  const [alice, bob] = await Promise.all([online(), online()]);
  receipts(bob);
  await befriend(alice, bob);
  await caughtUp(bob, alice);
  const contact = alice.roster.get(bob.jid);
  expect(contact.subscription).toBe("both");
  expect(await disco(alice).supports(bob.jid, "urn:xmpp:receipts")).toBe(true);

  bob.on("message", (message) => message.reply(`you said ${message.body}`));
  const replies = record(alice, "message");
  await receipts(alice).deliver({ to: bob.jid.bare, body: "é日😀 <&>" });
  await caughtUp(alice, bob);
  expect(replies.map(String)).toEqual(["you said é日😀 <&>"]);

  const left = alice.waitFor("presenceUpdate", { filter: ({ current }) => !current });
  await Promise.all([left, bob.disconnect()]);
  expect([contact.presences, alice.errors, bob.errors]).toEqual([[], [], []]);
});

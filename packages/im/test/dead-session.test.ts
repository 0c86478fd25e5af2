import { expect, test } from "vitest";
import { befriend, caughtUp, create, failure, record, useEjabberd } from "./support/fixture.js";
import { bodies, flakyUser, saying } from "./support/rooms.js";

const ejabberd = useEjabberd();

test.each([
  ["down", (relay) => relay.reset()],
  ["silent", (relay) => relay.stall()],
])("after a disconnect() on a link that is %s, connect() gets what waited", async (state, fail) => {
  const alice = await ejabberd.online();
  const { im: bob, relay } = await flakyUser(ejabberd, { closeTimeoutMs: 50 });
  const [{ jid }, messages, ready] = [bob, record(bob, "message"), record(bob, "sessionReady")];
  await bob.drained();
  relay.refuse();
  fail(relay);
  if (state === "down") await bob.waitFor("disconnect");
  await bob.disconnect();
  relay.reset();
  await alice.sendMessage({ to: jid.bare, body: "meanwhile" });
  relay.refuse(false);
  await Promise.all([saying(bob, "meanwhile"), bob.connect()]);
  await alice.sendMessage({ to: jid.bare, body: "after" });
  await caughtUp(alice, bob);
  expect([bob.jid, bodies(messages), ready.length]).toEqual([jid, ["meanwhile", "after"], 1]);
});

test.each(["starttls", "websocket"])("a session that closed over %s is not resumed", async (transport) => {
  const im = create(await ejabberd.account({ transport }));
  await im.connect();
  await im.disconnect();
  const sent = record(im, "debugSend");
  await im.connect();
  expect(sent.join().match(/<(enable|resume) /g)).toEqual(["<enable "]);
});

/** What ejabberd sends, now and then too late, for a session that a new login has replaced. */
const farewell = (from, to, attrs = "") =>
  ejabberd.server.api("send_stanza", {
    from: String(from.jid),
    to: String(to.jid),
    stanza: `<presence type="unavailable" ${attrs}/>`,
  });

test("a late farewell for our old session neither hides us nor strands a message", async () => {
  const [alice, bob] = [await ejabberd.online(), await ejabberd.online()];
  await befriend(alice, bob);
  await bob.setPresence({ status: "here", priority: 3 });
  // Behind Bob's back, so that the next message goes to offline storage.
  const { local: user, domain: host, resource } = bob.jid;
  const lowered = { type: "available", show: "away", status: "", priority: "-1" };
  await ejabberd.server.api("set_presence", { user, host, resource, ...lowered });
  await alice.sendMessage({ to: bob.jid.bare, body: "stranded" });
  await farewell(bob, alice);

  const sent = record(bob, "debugSend");
  const seen = alice.waitFor("presenceUpdate", { filter: ({ current }) => current?.priority === 3 });
  const [message, { current }] = await Promise.all([bob.waitFor("message"), seen, farewell(bob, bob)]);
  expect([message.body, current.status, bob.errors]).toEqual(["stranded", "here", []]);
  // In the real case the server has our true priority, and hands over only after a negative one.
  expect(sent.join().match(/(?<=<priority>)-?\d/g)).toEqual(["-1", "3"]);
});

test.each([
  ["once a session", {}, 2],
  ["not at all while we are unavailable", { initialPresence: false }, 0],
  ["not if it is an echo, with an id", {}, 0, 'id="ours"'],
])("we contradict a farewell %s", async (_, options, count, attrs) => {
  const im = await ejabberd.online(options);
  const sent = record(im, "debugSend");
  for (const _ of [1, 2]) {
    await farewell(im, im, attrs);
    await caughtUp(im, im);
  }
  await im.drained();
  expect(sent.filter((text) => text.startsWith("<presence"))).toHaveLength(count);
});

test("disconnect() while an inherited session is set up reports no error", async () => {
  const { im, relay } = await flakyUser(ejabberd, { retrieveRoster: false });
  relay.refuse();
  relay.reset();
  await im.waitFor("disconnect");
  await im.disconnect();
  relay.refuse(false);
  im.errors.length = 0;
  im.beforeSend("presence", ({ attrs }) => attrs.type && queueMicrotask(() => im.disconnect()));
  expect((await failure(im.connect())).condition).toBe("closed");
  // A failure that nobody awaits is reported in the next turn.
  await new Promise((resolve) => setTimeout(resolve));
  expect(im.errors).toEqual([]);
});

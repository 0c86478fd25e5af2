import { Connection } from "@anyxmpp/core";
import { startRelay } from "@anyxmpp/testing";
import { onTestFinished } from "vitest";
import { create } from "./fixture.js";

export const numbers = (count, from = 0) => Array.from({ length: count }, (_, i) => String(from + i));

export function seeded(seed) {
  let state = seed * 7919 + 1;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

/** An account behind a relay of its own. */
export async function behindRelay(account, relayOptions = {}) {
  const relay = await startRelay(account.service, relayOptions);
  onTestFinished(() => relay.stop());
  return { relay, options: { ...account, service: relay.service } };
}

/** A connection that is available on each session, and collects the `bodies` that it receives. */
export function receiver(options) {
  const connection = Object.assign(create(Connection, options), { bodies: [] });
  connection.onSession((session) => session.sendPresence());
  connection.on("messageXml", (message) => connection.bodies.push(message.getChildText("body")));
  return connection;
}

export async function until(connection, body) {
  if (connection.bodies.includes(body)) return;
  await connection.waitFor("messageXml", { filter: (message) => message.getChildText("body") === body });
}

/** An account whose links die after a random number of bytes: every other one in the handshake. */
export async function cutUser(account, direction, seed) {
  const random = seeded(seed);
  const onConnection = (link) => {
    if (link.index === 0 || link.index > 16) return;
    if (link.index % 2) link.cutAfter(random(2) ? { toServer: random(2200) } : { toClient: random(3500) });
    else link.cutAfter({ [direction]: 4000 + random(40_000) });
  };
  return behindRelay(account, { onConnection });
}

/** Sends numbered messages from one account to another, and returns what arrived. */
export async function exchange(from, to, count) {
  const [alice, bob] = [create(Connection, from.options), receiver(to.options)];
  await Promise.all([alice.connect(), bob.connect()]);
  // ejabberd can mislay a message that it routes while Bob resumes, so he logs in between batches.
  bob.configure({ credentials: () => alice.drained().then(() => to.options) });
  from.relay?.cutAfter({ toClient: 10 });
  to.relay?.cutAfter({ toServer: 10 });
  const sends = [];
  for (const body of numbers(count)) {
    sends.push(alice.sendMessage({ to: bob.jid.bare, body }));
    if (sends.length % 250 > 0) continue;
    await sends.at(-200);
    await bob.connect();
  }
  await Promise.all(sends);
  if (bob.bodies.length < count)
    await bob.waitFor("messageXml", { filter: () => bob.bodies.length >= count });
  return bob.bodies;
}

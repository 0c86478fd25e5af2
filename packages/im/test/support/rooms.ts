import { randomUUID } from "node:crypto";
import { rooms } from "@anyxmpp/im";
import { startRelay } from "@anyxmpp/testing";
import { onTestFinished } from "vitest";
import { byServer, create } from "./fixture.js";

export const newRoom = () => `${randomUUID()}@conference.localhost`;
/** The configuration that turns a room's archive on or off, for which there is no standard field. */
export const archiving = (on) => ({
  fields: { [byServer({ ejabberd: "mam", prosody: "muc#roomconfig_enablearchiving" })]: on },
});
export const bodies = (messages) => messages.map(({ body }) => body);
export const saying = (emitter, body, event = "message") =>
  emitter.waitFor(event, { filter: (message) => message.body === body });

/** A new user in the room, as the user's connection and its `Room`. */
export async function enter(fixture, address, nick, options = {}) {
  const im = await fixture.online();
  return { im, room: await rooms(im).join(address, { nick, ...options }) };
}

/** A user behind a relay. `cut` ends the session for good, and keeps the user out until `mend`. */
export async function flakyUser(fixture, options = {}) {
  const account = await fixture.account();
  const relay = await startRelay(account.service);
  onTestFinished(() => relay.stop());
  const im = create({ ...account, service: relay.service, ...options });
  await im.connect();
  return {
    im,
    relay,
    async cut() {
      const down = im.waitFor("disconnect");
      relay.refuse();
      relay.reset();
      await down;
      await fixture.server.endSessions(im.jid.local);
    },
    mend: () => relay.refuse(false),
  };
}

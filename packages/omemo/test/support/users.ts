import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MemoryStore } from "@anyxmpp/core";
import { messages, rooms } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import { expect, onTestFinished } from "vitest";
import { create, record } from "../../../im/test/support/fixture.js";
import { newRoom } from "../../../im/test/support/rooms.js";

export { caughtUp, failure, record, useServer } from "../../../im/test/support/fixture.js";

/** The options of a device that has only the legacy version. */
export const LEGACY = { versions: ["legacy"] };

export const texts = (list) => list.map(({ text, body }) => text ?? body);

export async function scratchFolder() {
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-omemo-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/**
 * A published OMEMO device of an account. It collects what others wrote in `inbox`, what it could not read in
 * `unread`, and all XML in and out in `wire`. `prepare` runs before it connects.
 */
export async function startDevice(
  account,
  { store = new MemoryStore(), prepare = (_im) => {}, ...options } = {},
) {
  const im = create({ ...account, store });
  const e2e = omemo(im, options);
  const device = {
    im,
    e2e,
    store,
    account,
    jid: account.jid,
    inbox: [],
    own: [],
    unread: [],
    noteUnread: (event) => device.unread.push(event),
    wire: [],
    sent: record(im, "debugSend"),
    send: (to, body, more = {}) => im.sendMessage({ to: to.jid ?? to, body, encrypt: true, ...more }),
    /** Resolves with the message of that text, whenever it came. */
    async got(text) {
      await expect
        .poll(() => [...texts(device.inbox), ...device.unread.map(({ error }) => error.message)])
        .toContain(text);
      return device.inbox.find((message) => message.text === text);
    },
  };
  messages(im).on(
    "message",
    (message) => message.body && (message.isOwn ? device.own : device.inbox).push(message),
  );
  for (const event of ["debugSend", "debugRecv"]) im.on(event, (text) => device.wire.push(text));
  e2e.on("undecryptable", device.noteUnread);
  prepare(im);
  await im.connect();
  await e2e.ready();
  return device;
}

/** Every text in these tests that must stay hidden has the word "secret" in it. */
export function expectNoSecret(...devices) {
  const wire = devices.flatMap((device) => device.wire);
  expect(wire.some((text) => text.includes("<encrypted"))).toBe(true);
  expect(wire.filter((text) => /secret/.test(text))).toEqual([]);
}

/** A members-only room that shows addresses, as its owner's `Room`. */
export async function privateRoom(owner, members) {
  const config = { membersOnly: true, persistent: true, anonymous: false };
  const room = await rooms(owner.im).join(newRoom(), { config });
  for (const { jid } of members) await room.setAffiliation(jid, "member");
  return room;
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

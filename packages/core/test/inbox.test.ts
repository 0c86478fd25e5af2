import { Jid, parseXml } from "@anyxmpp/core";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { Inbox } from "../src/delivery/inbox.js";
import { IdSource } from "../src/delivery/origin-ids.js";
import { RecentIds } from "../src/delivery/recent-ids.js";

function open(repeatWindow = 100) {
  const delivered = [];
  const inbox = new Inbox({ repeatWindow }, (message) =>
    delivered.push(message.getChild("origin-id").attrs.id),
  );
  /** Returns whether the message was passed on at once. */
  const accept = (from, id, type = "chat", extra = "") => {
    const before = delivered.length;
    inbox.accept(
      parseXml(
        `<message from='${from}' type='${type}'><origin-id xmlns='urn:xmpp:sid:0' id='${id}'/>${extra}</message>`,
      ),
    );
    return delivered.length > before;
  };
  return { inbox, accept, delivered };
}

function series(length) {
  const source = new IdSource();
  return Array.from(
    { length },
    () => source.nextFor(Jid.parse("other@x")) && source.nextFor(Jid.parse("me@x")),
  );
}

test("repeats go by sender and origin-id, within a bounded window", () => {
  const { accept } = open(3);
  expect([accept("a@x/1", 1), accept("a@x/2", 1), accept("b@x/1", 1), accept("a@x", 1, "error")]).toEqual([
    true,
    false,
    true,
    true,
  ]);
  expect(["r@x/a", "r@x/b", "r@x/b"].map((from) => accept(from, 1, "groupchat"))).toEqual([
    true,
    true,
    false,
  ]);
  expect(accept("r@x/b", 1, "groupchat", "<delay xmlns='urn:xmpp:delay'/>")).toBe(true);
  for (let id = 2; id < 9; id++) accept("a@x", id);
  expect([accept("a@x", 6), accept("a@x", 1)]).toEqual([false, true]);
});

test("around a reconnect, any order and any repeats come out in the sender's order", () => {
  const ids = series(12);
  fc.assert(
    fc.property(fc.shuffledSubarray([...ids, ...ids], { minLength: 24 }), (arrivals) => {
      const { inbox, accept, delivered } = open();
      inbox.linkLost();
      for (const id of arrivals) accept("a@x", id);
      expect(delivered).toEqual(ids);
    }),
    { seed: 1 },
  );
});

test("a gap holds back only its own sender, and only until the link has settled", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [{ inbox, accept, delivered }, ids] = [open(), series(9)];
  inbox.linkLost();
  inbox.linkReady({ paused: false });
  expect([accept("a@x", ids[4]), accept("a@x", ids[2]), accept("b@x", "foreign")]).toEqual([
    false,
    false,
    true,
  ]);
  vi.runAllTimers();
  expect(delivered).toEqual(["foreign", ids[2], ids[4]]);
  expect(accept("a@x", ids[8])).toBe(true);
});

test("the wait for an overtaken message does not run out while reading is paused", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [{ inbox, accept, delivered }, ids, link] = [open(), series(2), { paused: false }];
  inbox.linkLost();
  inbox.linkReady(link);
  accept("a@x", ids[1]);
  link.paused = true;
  vi.advanceTimersByTime(5500);
  link.paused = false;
  accept("a@x", ids[0]);
  vi.runAllTimers();
  expect(delivered).toEqual(ids);
});

test("half a million similar ids are all told apart", () => {
  const seen = new RecentIds();
  let repeats = 0;
  for (let i = 0; i < 500_000; i++)
    if (!seen.add(`user${i % 500}@x`, `abc_${Math.floor(i / 500)}`, 200_000)) repeats++;
  expect([repeats, seen.has("user7@x", "abc_900"), seen.has("user7@x", "abc_0")]).toEqual([0, true, false]);
});

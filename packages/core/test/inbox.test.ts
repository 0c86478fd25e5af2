import { Jid, parseXml } from "@anyxmpp/core";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { Inbox } from "../src/delivery/inbox.js";
import { Numbering } from "../src/delivery/numbering.js";
import { Received } from "../src/delivery/received.js";
import { RecentIds } from "../src/delivery/recent-ids.js";
import { RepeatFilter } from "../src/delivery/repeat-filter.js";

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  return () => vi.useRealTimers();
});

const message = ({ id, from = "a@x/1", to = "me@x", type = "chat", extra = "" }) =>
  parseXml(
    `<message from='${from}' to='${to}' type='${type}'><origin-id xmlns='urn:xmpp:sid:0' id='${id}'/>${extra}</message>`,
  );

function open(repeatWindow = 100) {
  const [delivered, missed, link] = [[], [], { paused: false }];
  const received = new Received(() => {});
  const inbox = new Inbox(new RepeatFilter({ repeatWindow }, received), received, {
    deliver: (element) => delivered.push(element.getChild("origin-id").attrs.id),
    repeated() {},
    heard() {},
    missed: (sender) => missed.push(String(sender)),
  });
  inbox.linkReady(link);
  /** Returns whether anything was passed on at once. */
  const accept = (fields) => {
    const before = delivered.length;
    received.count();
    received.current = received.total;
    inbox.accept(message(fields));
    return delivered.length > before;
  };
  return { inbox, accept, delivered, missed, received, link };
}

/** What one sender sends to these addresses. One that ends in "!" gets a message that servers do not keep. */
function series(addresses) {
  const numbering = new Numbering();
  return addresses.map((address, index) => {
    const to = Jid.parse(address.replace("!", ""));
    const extra = numbering.element(to);
    numbering.advance(to, !address.endsWith("!"));
    return { id: String(index), to, extra };
  });
}

const toMe = (length) => series(Array(length).fill("me@x"));
const released = (length) => Array.from({ length }, (_, n) => ({ id: `AbCdEfGhIjKl7_${n}` }));

test("repeats go by sender and origin-id, within a bounded window", () => {
  const { accept } = open(3);
  const senders = [
    {},
    { from: "a@x/2" },
    { from: "b@x/1" },
    { type: "error" },
    { from: "weiß@x" },
    { from: "weiss@x" },
  ];
  expect(senders.map((fields) => accept({ id: 1, ...fields }))).toEqual([
    true,
    false,
    true,
    true,
    true,
    false,
  ]);
  const occupants = ["r@x/a", "r@x/b", "r@x/b"];
  expect(occupants.map((from) => accept({ id: 1, from, type: "groupchat" }))).toEqual([true, true, false]);
  for (let id = 2; id < 22; id++) accept({ id });
  expect([accept({ id: 19 }), accept({ id: 1 })]).toEqual([false, true]);
});

test("an origin-id is a repeat only with the same content, whatever servers add", () => {
  const { accept } = open();
  const added = "<delay xmlns='urn:xmpp:delay'/><stanza-id xmlns='urn:xmpp:sid:0' id='9'/>";
  const contents = ["<body>1</body>", "<body>2</body>", "<p xmlns='t' a='1' b='2'/>", "<p xmlns='t' a='2'/>"];
  expect(contents.filter((extra) => accept({ id: 1, extra }))).toEqual(contents);
  const again = [...contents, "<p b='2' a='1' xmlns='t'/>"];
  expect(again.filter((extra) => accept({ id: 1, extra: extra + added }))).toEqual([]);
});

test("only the room's own delay lets a message come again, and a wrapped one never does", () => {
  const { accept, inbox } = open();
  const delayed = (by) => ({
    id: 1,
    from: "r@x/a",
    type: "groupchat",
    extra: `<delay xmlns='urn:xmpp:delay' ${by}/>`,
  });
  const stamps = ["", "", "from='a@x'", "from='r@x'"];
  expect(stamps.map((by) => accept(delayed(by)))).toEqual([true, false, false, true]);
  expect(inbox.isRepeat(message(delayed("from='r@x'")))).toBe(true);
  expect([inbox.isRepeat(message({ id: 2 })), accept({ id: 2 })]).toEqual([false, false]);
});

test.each([
  ["ours", series(Array.from({ length: 12 }, (_, n) => ["me@x", "me@x/here", "me@x!"][n % 3]))],
  ["the first release's", released(12)],
])("around a reconnect, any order and any repeats come out in order, by %s numbers", (_, sent) => {
  fc.assert(
    fc.property(fc.shuffledSubarray([...sent, ...sent], { minLength: 24 }), (arrivals) => {
      const { inbox, accept, delivered, missed, received } = open();
      inbox.linkLost();
      for (const fields of arrivals) accept(fields);
      expect([delivered, missed, received.handled]).toEqual([sent.map(({ id }) => id), [], 24]);
    }),
    { seed: 1 },
  );
});

test("a hole holds back only its own sender, unacknowledged, and is reported when the wait is over", () => {
  const [{ accept, delivered, missed, received }, sent] = [open(), toMe(9)];
  for (const fields of [sent[1], sent[4], sent[3], { from: "b@x", id: "foreign" }]) accept(fields);
  expect([delivered, missed, received.handled]).toEqual([["1", "foreign"], [], 1]);
  vi.runAllTimers();
  expect([delivered, missed, received.handled]).toEqual([["1", "foreign", "3", "4"], ["a@x/1"], 4]);
});

test("what went to another device, came as a copy, or is not kept by servers is no loss", () => {
  const { inbox, accept, missed } = open();
  const sent = series([
    "me@x/here",
    "me@x/other",
    "me@x/here",
    "me@x!",
    "me@x",
    "me@x",
    "me@x",
    "me@x/other",
  ]);
  expect([0, 2, 4].map((n) => accept(sent[n]))).toEqual([true, true, true]);
  inbox.isRepeat(message(sent[5]));
  expect([accept(sent[6]), accept(sent[7]), missed]).toEqual([true, true, []]);
});

test("a copy can show a loss too", () => {
  const [{ inbox, accept, missed }, sent] = [open(), toMe(3)];
  accept(sent[0]);
  inbox.isRepeat(message(sent[2]));
  expect(missed).toEqual(["a@x/1"]);
});

test("the wait does not run out while reading is paused or the link is down", () => {
  const [{ inbox, accept, delivered, link }, sent] = [open(), toMe(3)];
  for (const n of [0, 2]) accept(sent[n]);
  link.paused = true;
  vi.advanceTimersByTime(5500);
  link.paused = false;
  inbox.linkLost();
  vi.advanceTimersByTime(5500);
  accept(sent[1]);
  expect(delivered).toEqual(["0", "1", "2"]);
});

test("the wait ends before the server's queue of unacknowledged stanzas is full", () => {
  const [{ accept, received, missed }, sent] = [open(), toMe(3)];
  for (const n of [0, 2]) accept(sent[n]);
  for (let id = 0; id < 2000; id++) accept({ from: "b@x", id });
  expect([received.handled, missed]).toEqual([2002, ["a@x/1"]]);
});

test("half a million similar ids are all told apart", () => {
  const seen = new RecentIds();
  const add = (sender, id) => seen.add(seen.hash(sender, id), 200_000);
  let repeats = 0;
  for (let i = 0; i < 500_000; i++) if (!add(`user${i % 500}@x`, `abc_${Math.floor(i / 500)}`)) repeats++;
  expect([repeats, add("user7@x", "abc_900"), add("user7@x", "abc_0")]).toEqual([0, false, true]);
});

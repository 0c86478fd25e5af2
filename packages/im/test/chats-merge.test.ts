import { Jid, MemoryStore } from "@anyxmpp/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { merge } from "../src/chats/merge/merge.js";
import { place } from "../src/chats/merge/placement.js";
import { ChatLogs } from "../src/chats/storage/logs.js";
import { create } from "./support/fixture.js";

const PEOPLE = [
  { occupantId: "me", visit: "self", nick: "me", isOwn: true },
  { occupantId: "ann", nick: "ann" },
  { occupantId: "eve", nick: "ann" },
];
const EMOJIS = [[], ["👍"], ["👍", "🎉"]];
const time = (index) => ({ at: (index + 1) * 1_001_000, timeMs: (index + 1) * 1001 });
const plain = (value) => JSON.parse(JSON.stringify(value));

const action = fc.record({
  kind: fc.constantFrom(
    "say",
    "say",
    "correct",
    "correct",
    "retract",
    "moderate",
    "react",
    "read",
    "deliver",
  ),
  who: fc.nat(2),
  about: fc.nat(30),
  isEncrypted: fc.nat(3).map((n) => n === 0),
  choice: fc.nat(2),
});

/** Plays the actions out in order. It gives the events, each post in two copies, and the timeline that they must make. */
function play(actions) {
  const [events, said] = [[], []];
  for (const [index, { kind, who, about, isEncrypted, choice }] of actions.entries()) {
    const sender = PEOPLE[who];
    const target = said[about % said.length];
    const aimed = target && { ...time(index), target: `s${target.index}` };
    const isAllowed = target?.who === who && (isEncrypted || !target.isEncrypted);
    const post = (more) => {
      const encryption = isEncrypted ? { kind: "test" } : undefined;
      const shared = {
        type: "post",
        ...time(index),
        sender,
        originId: `o${index}`,
        inRoom: true,
        encryption,
        ...more,
      };
      const content = { text: `<${index}>` };
      events.push({ ...shared, stanzaIds: [], content, isNews: true });
      events.push({ ...shared, stanzaIds: [`s${index}`], content, replayedMs: 1e6 });
    };
    if (kind === "say" || !target) {
      post({});
      said.push({ index, who, isEncrypted, text: `<${index}>`, sets: new Map() });
    } else if (kind === "correct" && isAllowed) {
      post({ replaces: `o${target.index}` });
      if (isEncrypted || !target.isSealed)
        Object.assign(target, { text: `<${index}>`, isSealed: isEncrypted });
    } else if (kind === "retract") {
      events.push({ type: "retraction", ...aimed, sender, isEncrypted: isEncrypted || undefined });
      target.isGone ||= isAllowed;
    } else if (kind === "moderate") {
      events.push({ type: "moderation", ...aimed });
      target.isGone = true;
    } else if (kind === "react") {
      events.push({ type: "reactions", ...aimed, sender, emojis: EMOJIS[choice] });
      target.sets.set(who, EMOJIS[choice]);
    } else if (kind === "read") events.push({ type: "displayed", ...aimed, isOwn: sender.isOwn });
    else events.push({ type: "step", ...aimed, target: `o${target.index}`, step: "delivered" });
  }
  const timeline = said.map(({ text, isGone, sets }) =>
    isGone ? "gone" : [text, [...sets.values()].flat().sort()],
  );
  return { events, timeline };
}

const looks = (rows) =>
  rows.map(({ content, reactions = [] }) =>
    content ? [content.text, reactions.flatMap(({ emojis }) => emojis).sort()] : "gone",
  );

const shuffled = (events) =>
  fc
    .subarray(events)
    .chain((again) =>
      fc.shuffledSubarray([...events, ...again], { minLength: events.length + again.length }),
    );

const stories = fc
  .array(action, { minLength: 1, maxLength: 24, size: "max" })
  .map(play)
  .chain((story) => shuffled(story.events).map((arrived) => ({ ...story, arrived })));

test("any order and repetition of a conversation's events gives its timeline, at once or one by one", () => {
  fc.assert(
    fc.property(stories, ({ events, timeline, arrived }) => {
      const { events: kept, ...expected } = merge(events);
      expect(looks(expected.rows)).toEqual(timeline);
      expect(merge(arrived)).toMatchObject(expected);
      const stepwise = arrived.reduce((so, event) => merge([...plain(so.events), event]), merge([]));
      expect(plain(stepwise)).toMatchObject(plain(expected));
      const live = new Set(
        expected.rows.flatMap(({ content, key }) => (content ? [content.text, `<${key.slice(1)}>`] : [])),
      );
      for (const text of JSON.stringify([kept, stepwise.events]).match(/<\d+>/g) ?? [])
        expect(live).toContain(text);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("neither do order and repetition matter for events that make no sense", () => {
  const id = fc.constantFrom("a", "b", "c");
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const sender = fc.constantFrom(...PEOPLE, { nick: "ann" }, { nick: "ann", visit: "1" });
  const shared = { at: fc.nat(4), timeMs: fc.nat(4), sender };
  const event = fc.oneof(
    fc.record({
      type: fc.constant("post"),
      ...shared,
      stanzaIds: fc.array(id, { maxLength: 1 }),
      id,
      originId: maybe(id),
      replaces: maybe(id),
      content: fc.record({ text: id }),
      encryption: maybe(fc.constant({ kind: "test" })),
      replayedMs: maybe(fc.nat(4)),
    }),
    fc.record({ type: fc.constantFrom("retraction", "displayed"), ...shared, target: id }),
    fc.record({ type: fc.constant("reactions"), ...shared, target: id, emojis: fc.constantFrom(...EMOJIS) }),
  );
  const sets = fc
    .array(event, { maxLength: 10, size: "max" })
    .chain((all) => fc.tuple(fc.constant(all), shuffled(all)));
  fc.assert(
    fc.property(sets, ([events, arrived]) => {
      expect(plain(merge(arrived).rows)).toEqual(plain(merge(events).rows));
    }),
    { seed: 1, numRuns: 500 },
  );
});

function logIn(store = new MemoryStore()) {
  const im = create({ jid: "me@localhost", password: "unused", store });
  const logs = new ChatLogs(
    im,
    () => {},
    () => {},
  );
  const log = logs.get(Jid.parse("room@localhost"));
  const add = (...events) => log.update({ arrivals: { events, timing: "older" } });
  async function rows() {
    let all;
    await log.read(
      () => Infinity,
      Infinity,
      (found) => (all = found),
    );
    return all;
  }
  return { im, log, add, rows };
}

test("the store comes to the same timeline and unread count", async () => {
  await fc.assert(
    fc.asyncProperty(stories, fc.infiniteStream(fc.boolean()), async ({ events, arrived }, waits) => {
      const { log, add, rows } = logIn();
      for (const event of arrived) {
        const added = add(event);
        if (waits.next().value) await added;
      }
      const expected = merge(events);
      expect(plain(await rows())).toEqual(plain(expected.rows));
      const unread = expected.rows.filter(
        ({ content, sender, at }) => content && !sender.isOwn && at > expected.readAt,
      );
      expect(log.summary).toMatchObject({
        unread: unread.length,
        readAt: expected.readAt,
        seenAt: expected.seenAt,
      });
      expect(log.summary.lastRow.key).toBe(expected.rows.at(-1).key);
    }),
    { seed: 1, numRuns: 60 },
  );
});

const said = (index, more = {}) => ({
  type: "post",
  ...time(index),
  sender: PEOPLE[1],
  stanzaIds: [`s${index}`],
  id: `o${index}`,
  content: { text: String(index) },
  ...more,
});

test("pages keep their order when messages arrive in any", async () => {
  const indexes = Array.from({ length: 300 }, (_, index) => index);
  const { add, rows } = logIn();
  for (const index of indexes) await add(said((index * 7) % 300));
  expect((await rows()).map(({ content }) => Number(content.text))).toEqual(indexes);
});

test("a sender who reuses an id, or edits without end, loses nothing and grows no record", async () => {
  const { im, add, rows } = logIn();
  for (let index = 0; index < 100; index++) await add(said(index, { id: "same" }));
  await add(said(100));
  for (let index = 101; index < 300; index++) await add(said(index, { replaces: `o${index - 1}` }));
  await add(said(50, { id: "same", replayedMs: 1 }));
  expect((await rows()).map(({ content }) => Number(content.text))).toEqual([...Array(100).keys(), 299]);
  for (const record of (await im.store.read("")).values()) expect(record.length).toBeLessThan(15_000);
});

test("a change means the last message with its id, and a tombstone needs no proof", () => {
  const retraction = { type: "retraction", ...time(2), target: "same", sender: PEOPLE[1] };
  const reused = [0, 1, 3].map((index) => said(index, { id: "same" }));
  expect(looks(merge([...reused, retraction]).rows)).toEqual([["0", []], "gone", ["3", []]]);
  const tombstone = said(0, {
    sender: { nick: "ann" },
    content: undefined,
    isTombstone: true,
    replayedMs: 1,
  });
  expect(looks(merge([said(0), tombstone]).rows)).toEqual(["gone"]);
  expect(looks(merge([said(0), { ...tombstone, stanzaIds: ["other"] }]).rows)).toContainEqual(["0", []]);
});

test("whole-second stamps keep an archive's order, between the messages that we have", () => {
  const stamped = Array.from({ length: 4 }, () => ({ at: 5_000_000, timeMs: 5000 }));
  const last = { at: 5_700_000, timeMs: 5700 };
  const { placed } = place(
    { events: stamped, timing: "stamped" },
    [5_400_000, undefined, undefined, last.at],
    { last },
  );
  expect(placed.map(({ at }) => at)).toEqual([5_400_000, last.at - 2, last.at - 1, last.at]);
});

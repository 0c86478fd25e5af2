import { MemoryStore, xml } from "@anyxmpp/core";
import { chats, ImConnection } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { create, failure } from "../../core/test/support/fixture.js";
import { stored, texts } from "./support/chats.js";

const ROOT = "chats/me@localhost/";
const CHAT = `${ROOT}chat/bob@localhost/`;
const SUMMARY = `${ROOT}summary/bob@localhost/`;

const VERSION_1 = {
  [SUMMARY]:
    '{"v":1,"jid":"bob@localhost","unread":1,"readAt":0,"seenAt":1700000000000000,"lastEvent":{"at":1700000002000000,"timeMs":1700000002000},"lastRow":{"key":"b","at":1700000001000000,"timeMs":1700000001000,"sender":{"account":"bob@localhost"},"id":"b","stanzaId":"s2","content":{"text":"old secret"},"isNews":true},"oldest":{"archiveId":"s1","at":1700000000000000},"isComplete":true}',
  [`${CHAT}pages/`]: '{"v":1,"starts":[0,1700000001000000]}',
  [`${CHAT}row/0/a/`]:
    '{"v":1,"key":"a","at":1700000000000000,"timeMs":1700000000000,"sender":{"account":"me@localhost","visit":"self","isOwn":true},"id":"a","originId":"a","content":{"text":"look","links":[{"url":"https://files.example/cat.png"}]},"encryption":{"kind":"omemo","trust":"verified"},"isEdited":true,"reactions":[{"sender":{"account":"bob@localhost"},"emojis":["👍"]}],"step":"delivered"}',
  [`${CHAT}row/1700000001000000/b/`]:
    '{"v":1,"key":"b","at":1700000001000000,"timeMs":1700000001000,"sender":{"account":"bob@localhost"},"id":"b","stanzaId":"s2","content":{"text":"old secret"},"isNews":true}',
  [`${CHAT}id/b/`]:
    '{"v":1,"events":[{"type":"post","at":1700000001000000,"timeMs":1700000001000,"sender":{"account":"bob@localhost"},"stanzaIds":["s2"],"id":"b","content":{"text":"old secret"},"isNews":true}]}',
  [`${CHAT}id/s2/`]: '{"v":1,"see":"b"}',
  [`${ROOT}archive/me@localhost/`]: '{"v":1,"sinceMs":1700000000000,"id":"s2","timeMs":1700000001000}',
};
const ARRIVED = {
  [`${ROOT}arrived/1700000003000000-abcd`]:
    '{"v":1,"chat":"bob@localhost","timing":"live","events":[{"type":"retraction","at":1700000003000000,"timeMs":1700000003000,"target":"s2","sender":{"account":"bob@localhost"}}]}',
};

class Fed extends ImConnection {
  feed(from, body) {
    this.dispatch(
      xml("message", { type: "chat", from, id: this.nextId() }, xml("body", {}, body)),
      "message",
    );
  }
}

async function withRecords(records) {
  const store = new MemoryStore();
  await store.write(Object.entries(records));
  return create(Fed, { jid: "me@localhost", password: "unused", store });
}

async function opened(records) {
  const im = await withRecords(records);
  const chat = chats(im).open("bob@localhost");
  await chats(im).ready();
  return { im, chat };
}

test("records of version 1 open, with no link", async () => {
  const { im, chat } = await opened(VERSION_1);
  expect(chats(im).list).toMatchObject([{ unread: 1, isRoom: false, lastMessage: { text: "old secret" } }]);
  expect(chat.messages).toMatchObject([
    {
      id: "a",
      text: "look",
      isOwn: true,
      isEdited: true,
      status: "read",
      time: new Date(1_700_000_000_000),
      attachments: [{ name: "cat.png" }],
      encryption: { kind: "omemo" },
      reactions: [{ emoji: "👍", count: 1, isOwn: false }],
    },
    { id: "b", text: "old secret", author: { account: chat.jid } },
  ]);
  expect([chat.hasOlder, await chat.loadOlder(), im.errors]).toEqual([false, 0, []]);
});

test("what had arrived and was not merged is merged", async () => {
  const { im, chat } = await opened({ ...VERSION_1, ...ARRIVED });
  expect([texts(chat), chat.unread]).toEqual([["look", "(retracted)"], 0]);
  expect(await stored(im)).not.toMatch(/secret|timing/);
});

test("a damaged record is reported, and the rest opens", async () => {
  const { im, chat } = await opened({ ...VERSION_1, [`${CHAT}pages/`]: "{", [`${CHAT}row/0/a/`]: '{"v":1}' });
  expect(texts(chat)).toEqual(["old secret"]);
  expect(im.errors).toMatchObject([{ condition: "damaged" }, { condition: "damaged" }]);
});

test("a newer record is refused, and left as it is", async () => {
  const im = await withRecords({ ...VERSION_1, [SUMMARY]: '{"v":2}' });
  expect((await failure(chats(im).ready())).condition).toBe("newer-version");
  expect((await failure(chats(im).open("bob@localhost").send("hi"))).condition).toBe("newer-version");
  expect((await im.store.read(SUMMARY)).get(SUMMARY)).toBe('{"v":2}');
});

test("strangers cannot start chats without end", async () => {
  const summaries = Array.from({ length: 9999 }, (_, index) => [
    `${ROOT}summary/${index}@localhost/`,
    `{"v":1,"jid":"${index}@localhost","unread":0,"readAt":0,"seenAt":0}`,
  ]);
  const { im } = await opened(Object.fromEntries(summaries));
  for (const from of ["stranger@localhost", "bob@localhost"]) im.feed(from, "hello");
  await chats(im).ready();
  expect(chats(im).list.map(({ jid }) => String(jid))).toEqual(["bob@localhost"]);
  expect(im.errors).toMatchObject([{ condition: "overloaded" }]);
});

// Fills or measures one store of chats, in a process of its own. There is no socket, whose cost would hide any growth.
import { chats, FileStore, ImConnection, xml } from "../../dist/node.js";
import { bodyOf } from "../flood/traffic.mjs";
import { check, cpuTime, median, memory } from "../measure.mjs";

const { task, path, chatCount, messageCount } = JSON.parse(process.argv[2]);
const OPENED = Math.min(50, chatCount);

class Fed extends ImConnection {
  feed(index) {
    const id = this.nextId();
    const stanza = xml(
      "message",
      { xmlns: "jabber:client", type: "chat", from: `${contact(index)}/phone`, id },
      xml("body", {}, bodyOf(index)),
      xml("origin-id", { xmlns: "urn:xmpp:sid:0", id }),
      xml("stanza-id", { xmlns: "urn:xmpp:sid:0", by: this.jid.bare, id: this.nextId() }),
    );
    this.dispatch(stanza, "message");
  }
}

const contact = (index) => `contact${index % chatCount}@localhost`;
const store = new FileStore(path);
const im = new Fed({ jid: "me@localhost", password: "-", store });
const unread = () => chats(im).list.reduce((sum, chat) => sum + chat.unread, 0);

async function fill() {
  const perChat = messageCount / chatCount;
  await chats(im).ready();
  for (let count = 0; count < messageCount; count++) {
    im.feed(Math.floor(count / perChat));
    if (count % 1000 === 999) await chats(im).ready();
  }
  check(unread(), messageCount);
  return {};
}

/** The median of several rounds, in µs of CPU for each call. */
async function each(work) {
  const rounds = [];
  for (let round = 0; round < 7; round++) {
    const time = await cpuTime(async () => {
      for (let index = 0; index < 50; index++) await work(round * 50 + index);
    });
    rounds.push(time / 50);
  }
  return median(rounds);
}

async function open(index) {
  const chat = chats(im).open(contact(index));
  await chat.ready();
  check(chat.messages.length >= 30, true);
  return chat;
}

async function measure() {
  const heap = () => memory().heapUsed / 1024;
  const empty = heap();
  await store.read("nothing");
  const withStore = heap();
  await chats(im).ready();
  const withList = heap();
  const opening = await each(async (index) => (await open(index)).close());

  const before = heap();
  const opened = [];
  for (let index = 0; index < OPENED; index++) opened.push(await open(index));
  const whileOpen = heap();
  for (const chat of opened) chat.close();
  const closed = heap();

  const count = unread();
  // As a view would, it reads the list after each change.
  chats(im).subscribe(chats(im).getSnapshot);
  const adding = await each((index) => {
    im.feed(index);
    return chats(im).ready();
  });
  check(unread(), count + 350);
  return {
    opening,
    adding,
    store: (withStore - empty) / 1024,
    listed: (withList - withStore) / chatCount,
    open: (whileOpen - before) / OPENED,
    closed: (closed - before) / OPENED,
  };
}

const result = await { fill, measure }[task]();
await store.close();
process.stdout.write(JSON.stringify(result));

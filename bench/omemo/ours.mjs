// Our side: from a message's element to its encrypted text and back, with the records written to a store in memory.
import assert from "node:assert";
import { Jid, MemoryStore, parseXml, serializeXml, xml } from "@anyxmpp/core";
import { decrypt } from "../../packages/omemo/dist/cipher/decrypt.js";
import { startSession, trustedSession } from "../../packages/omemo/dist/cipher/encrypt.js";
import { encryptMessage, restoreMessage, textOf } from "../../packages/omemo/dist/cipher/message.js";
import { Draft } from "../../packages/omemo/dist/content/draft.js";
import { hexOf } from "../../packages/omemo/dist/crypto/identity.js";
import { resolveOptions } from "../../packages/omemo/dist/options.js";
import { VERSIONS } from "../../packages/omemo/dist/protocol/versions.js";
import { digestOf } from "../../packages/omemo/dist/state/kept-messages.js";
import { State } from "../../packages/omemo/dist/state/state.js";

const job = JSON.parse(process.argv[2]);
const version = VERSIONS.find(({ name }) => name === job.version);
const ROOM = Jid.parse("room@muc.example.org");
let lastId = 0;

async function openDevice(name) {
  const [account, store] = [Jid.parse(`${name}@example.org`), new MemoryStore()];
  const state = await State.open(store, account, resolveOptions(), () => {});
  const { own } = state;
  const bundle = version.writeBundle(own.identity, own.signedPreKey, own.preKeys);
  const save = () => store.write(state.takeChanges());
  save();
  return { state, bundle, save, address: { account, deviceId: own.id, version } };
}

function targetOf({ state }, { address, bundle: element }) {
  const session = trustedSession(state, address);
  if (session) return { ...address, session };
  const bundle = version.readBundle(element);
  state.learn(address.account, address.deviceId, hexOf(bundle.identity.key));
  return { ...address, session: startSession(state, address, bundle) };
}

function send(from, recipients, chat = recipients[0].address.account) {
  const attrs = { to: chat, id: `id${++lastId}`, type: chat === ROOM ? "groupchat" : "chat" };
  const draft = new Draft(xml("message", attrs, xml("body", {}, job.text)));
  const stanza = encryptMessage(
    from.state,
    draft,
    chat,
    chat,
    recipients.map((to) => targetOf(from, to)),
  );
  from.save();
  return serializeXml(stanza);
}

function receive({ state, save }, { address }, text, room) {
  const stanza = parseXml(text);
  const encrypted = version.readEncrypted(stanza.getChild("encrypted"), state.account.key, state.own.id);
  const { plaintext: bytes, hex, commit } = decrypt(state, address, encrypted);
  const plaintext = textOf(bytes);
  const restored = restoreMessage(version, stanza, plaintext, {
    from: address.account,
    to: room ?? state.account,
    room,
  });
  commit();
  const chat = address.account.key;
  state.kept.set(digestOf(chat, encrypted), {
    chat,
    account: chat,
    deviceId: address.deviceId,
    hex,
    plaintext,
    ids: [stanza.attrs.id],
  });
  save();
  assert.equal(restored.getChildText("body"), job.text);
}

function timed(totals, field, share, work) {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  totals[field] = (totals[field] ?? 0) + (user + system) / 1000 / share;
  return result;
}

async function run(members) {
  const totals = {};
  let [a, b] = [await openDevice("alice"), await openDevice("bob")];
  receive(b, a, send(a, [b]));
  for (let sent = 0; sent < job.messages; sent += job.burst) {
    [a, b] = [b, a];
    const burst = timed(totals, "encrypt", job.messages, () =>
      Array.from({ length: job.burst }, () => send(a, [b])),
    );
    timed(totals, "decrypt", job.messages, () => burst.map((text) => receive(b, a, text)));
  }
  const turns = job.messages / 10;
  for (let turn = 0; turn < turns; turn++) {
    [a, b] = [b, a];
    timed(totals, "turn", turns, () => receive(b, a, send(a, [b])));
  }
  for (let room = 0; room < job.rooms; room++) {
    const newcomer = await openDevice(`newcomer${++lastId}`);
    const first = timed(totals, "room", job.rooms, () => send(newcomer, members, ROOM));
    receive(members.at(-1), newcomer, first, ROOM);
  }
  return totals;
}

const members = await Promise.all(
  Array.from({ length: job.devices }, (_, index) => openDevice(`member${index}`)),
);
// One pass lets the compiler warm up, as in a program that has run for a while.
await run(members);
console.log(JSON.stringify(await run(members)));

import { MemoryStore } from "@anyxmpp/core";
import { chats } from "@anyxmpp/im";
import { expect } from "vitest";
import { create } from "./fixture.js";

export const texts = (chat) =>
  chat.messages.map(({ text, isRetracted }) => (isRetracted ? "(retracted)" : text));
export const shows = (chat, expected) => expect.poll(() => texts(chat)).toEqual(expected);
export const stored = async (im) => [...(await im.store.read("chats/")).values()].join("\n");

/** A connection with chats and a store, not connected yet. */
export function deviceOf(account, options = {}) {
  const im = create({ ...account, store: new MemoryStore(), ...options });
  chats(im);
  return Object.assign(im, { account });
}

export async function onlineDevice(account, options = {}) {
  const im = deviceOf(account, options);
  await im.connect();
  return im;
}

export const chatOf = (im, other) => chats(im).open(other.jid ?? other);

export async function loadAll(chat) {
  while ((await chat.loadOlder()) > 0);
  return chat;
}

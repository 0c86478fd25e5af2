import { type Element, NS, namespaceOf } from "@anyxmpp/core";

export const NS_HINTS = "urn:xmpp:hints";
export const NS_EME = "urn:xmpp:eme:0";
export const NS_REPLY = "urn:xmpp:reply:0";
export const NS_RETRACT = "urn:xmpp:message-retract:1";
export const NS_REACTIONS = "urn:xmpp:reactions:0";

/**
 * What a child of a message is, as far as encryption goes.
 * - `routing` is for servers, and never encrypted.
 * - `signal` says that a message was typed, received or read, or that a bot wrote it.
 * - `reference` points to another message, or to a part of the body.
 * - `content` is all else, known or not.
 */
export type Kind = "routing" | "signal" | "reference" | "content";

const entries = (kind: Kind, namespaces: string[]) => namespaces.map((xmlns) => [xmlns, kind] as const);

const KINDS = new Map([
  ...entries("routing", [
    NS_HINTS,
    NS_EME,
    NS.sid,
    "urn:xmpp:delay",
    "urn:xmpp:carbons:2",
    "urn:xmpp:occupant-id:0",
    "http://jabber.org/protocol/address",
  ]),
  ...entries("signal", [
    "http://jabber.org/protocol/chatstates",
    "urn:xmpp:receipts",
    "urn:xmpp:chat-markers:0",
    "urn:anyxmpp:bot:0",
  ]),
  ...entries("reference", [
    NS_REPLY,
    "urn:xmpp:message-correct:0",
    NS_RETRACT,
    "urn:xmpp:fallback:0",
    "urn:xmpp:feature-fallback:0",
  ]),
]);

/** An outgoing stanza has no namespace yet, and so its fields have none. */
export const xmlnsOf = (child: Element): string => namespaceOf(child) ?? NS.client;

export const isField = (child: Element, name: string): boolean =>
  child.getName() === name && xmlnsOf(child) === NS.client;

const hasText = (element: Element): boolean =>
  element.children.some((child) =>
    typeof child === "object" ? hasText(child) : String(child).trim() !== "",
  );

export function kindOf(child: Element): Kind {
  const xmlns = xmlnsOf(child);
  if (xmlns === NS.client) return child.getName() === "thread" ? "reference" : "content";
  // It marks a private message in a room, or holds an invitation, whose reason and password are content.
  if (xmlns === NS.mucUser) return hasText(child) ? "content" : "routing";
  // The older form of a retraction.
  if (xmlns === "urn:xmpp:fasten:0" && child.getChildElements().every((inner) => inner.is("retract")))
    return "reference";
  return KINDS.get(xmlns) ?? "content";
}

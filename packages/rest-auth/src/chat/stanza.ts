import { type Element, type Jid, xml } from "@anyxmpp/core";
import type { Message } from "@anyxmpp/im";
import { MAX_ID_LENGTH, readLive } from "./envelope.js";
import type { Delivery } from "./inbox.js";

const MARKERS = "urn:xmpp:chat-markers:0";
const MARKER_ID_PREFIX = "chat-marker-";

/** The profile id in an address. On any other domain the local part proves nothing. */
export function profileIdOf(jid: Jid | undefined, chatDomain: string): string | undefined {
  return jid?.domain === chatDomain ? jid.local : undefined;
}

/** Reads a chat message from one of the service's users, or returns nothing for any other message. */
export function readMessage(
  { type, id, body, author, element }: Message,
  chatDomain: string,
): Delivery | undefined {
  const from = profileIdOf(author.account, chatDomain);
  if (from === undefined || !body || (type !== "chat" && type !== "normal")) return undefined;
  const message = readLive(from, body);
  const wantsMarker = message.messageId !== undefined || element.getChild("markable", MARKERS);
  const markerId = id && id.length <= MAX_ID_LENGTH ? id : message.messageId;
  return { message, markerId: wantsMarker ? markerId : undefined, size: body.length };
}

export const markable = (): Element => xml("markable", MARKERS);

/** The stanza that marks `id`, unless the id or the address, which came from JSON, cannot be written. */
export function markerStanza(
  name: "received" | "displayed",
  to: Jid | undefined,
  id: string,
): Element | undefined {
  if (!to?.local || !to.isBare || /[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(id)) return undefined;
  const attrs = { to, type: "chat", id: MARKER_ID_PREFIX + crypto.randomUUID() };
  return xml("message", attrs, xml(name, { xmlns: MARKERS, id }));
}

/** A marker bounces when its target has gone, which is no failure of the application's. */
export function isMarkerBounce({ name, attrs }: Element): boolean {
  return attrs.type === "error" && name === "message" && attrs.id?.startsWith(MARKER_ID_PREFIX) === true;
}

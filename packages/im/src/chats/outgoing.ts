import { Jid, UsageError, xml } from "@anyxmpp/core";
import { checkId } from "../extensions/conversation/reference.js";
import { asReply } from "../extensions/conversation/replies.js";
import { retractionOf } from "../extensions/conversation/retractions.js";
import { hint } from "../extensions/hints.js";
import { NS_CORRECT } from "../extensions/namespaces.js";
import { linkElement, NS_OOB_X } from "../message/link.js";
import type { Content } from "./merge/events.js";
import type { Row } from "./merge/row.js";
import { NS_MARKERS } from "./read.js";
import type { Outgoing } from "./sends.js";

// The stanzas that a chat sends about its rows. Each XEP names a message by another of its ids.

/** The id for a reply or a reaction. Occupants can copy each other's ids, so a room must give its own. */
export function sharedIdOf(row: Row, isRoom: boolean): string {
  if (!isRoom) return checkId(row.originId ?? row.id);
  if (row.stanzaId) return row.stanzaId;
  throw new UsageError("The room has given that message no id to refer to. Is the room's archive on?");
}

/** `answered` is the message that `content` replies to, if it is loaded. */
export function messageWith(content: Content, chat: Jid, answered: Row | undefined): Outgoing {
  const { text, links, replyTo, encrypt } = content;
  // An encrypted file's link is the body alone.
  const children = links
    ?.filter(({ url }) => !url.startsWith("aesgcm:"))
    .map((link) => linkElement("x", NS_OOB_X, link));
  const options = { body: text, children, encrypt };
  if (replyTo === undefined) return options;
  const { nick, account } = answered?.sender ?? {};
  const to = nick === undefined ? account : Jid.tryParse(`${chat.bare}/${nick}`);
  const isSecret = answered?.encryption && !encrypt;
  return asReply(options, { id: replyTo, to, quote: isSecret ? undefined : answered?.content?.text });
}

/** What is about an encrypted message must be encrypted. Otherwise the stages decide. */
export const encryptFor = (row: Row): true | undefined => row.encryption && true;

export function correctionOf(row: Row, message: Outgoing): Outgoing {
  const replace = xml("replace", { xmlns: NS_CORRECT, id: checkId(row.id ?? row.originId) });
  return { ...message, children: [message.children, replace] };
}

export function retractionFor(row: Row, isRoom: boolean): Outgoing {
  const id = (isRoom ? row.stanzaId : row.id) ?? row.originId ?? row.id;
  return { ...retractionOf(checkId(id)), encrypt: encryptFor(row) };
}

export function markerFor(row: Row, isRoom: boolean): Outgoing | undefined {
  const id = (isRoom ? row.stanzaId : undefined) ?? row.id;
  return id && row.isMarkable
    ? { children: [xml("displayed", { xmlns: NS_MARKERS, id }), hint("store")] }
    : undefined;
}

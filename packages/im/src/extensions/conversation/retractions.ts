import { defineExtension, type Element, type SendOptions, xml } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { fallbackElement } from "../../message/fallback.js";
import type { Message } from "../../message/message.js";
import { hint } from "../hints.js";
import { NS_RETRACT } from "../namespaces.js";
import { authorship, type MessageReference } from "./authorship.js";
import { checkId } from "./reference.js";
import { addressOf, type Recipient, sendTo } from "./sending.js";
import { ConversationExtension, type ConversationNotice, noticeOf } from "./traffic.js";

// The earlier version, which clients and servers still run.
const NS_OLD_RETRACT = "urn:xmpp:message-retract:0";
const NS_OLD_MODERATE = "urn:xmpp:message-moderate:0";
const FALLBACK = "/me retracted a message.";

/** The one who wrote an earlier message takes it back. */
export interface Retraction extends ConversationNotice {
  readonly original: MessageReference;
}

/** Message retraction (XEP-0424). One with a fallback body is also a `message`: tell it by `of()`. */
export class Retractions extends ConversationExtension<{ retraction: [retraction: Retraction] }> {
  /** @internal */
  constructor(connection: ImConnection) {
    super(connection, NS_RETRACT);
    authorship(connection);
  }

  /** @internal */
  protected receive(message: Message, payload: Element): void {
    const notice = payload.is("retract") && this.listenerCount("retraction") > 0 && this.of(message);
    if (notice) this.emit("retraction", notice);
  }

  /** Asks clients to remove a message of ours, by the id that its send resolved with. Older ones show `fallback`. */
  send(to: Recipient, id: string, options: SendOptions & { fallback?: string } = {}): Promise<string> {
    return this.connection.track(() => {
      const { fallback, signal } = options;
      const target = authorship(this.connection).findOwn(addressOf(to), checkId(id))?.id ?? id;
      return sendTo(this.connection, to, { ...retractionOf(target, fallback), signal });
    });
  }

  /** The retraction that `message` is, if its sender wrote the original. Pass archived messages oldest first. */
  of(message: Message): Retraction | undefined {
    const authors = authorship(this.connection);
    const original = authors.find(message, message.element.getChild("retract", NS_RETRACT)?.attrs.id);
    authors.note(message);
    return original && { ...noticeOf(message), original };
  }
}

export function retractionOf(id: string, fallback = FALLBACK): { body: string; children: Element[] } {
  const children = [xml("retract", { xmlns: NS_RETRACT, id }), fallbackElement(NS_RETRACT), hint("store")];
  return { body: fallback, children };
}

/** The id that a message asks to retract, in either version of the protocol. */
export function retractedId(message: Element): string | undefined {
  const old = message.getChild("apply-to", "urn:xmpp:fasten:0");
  return (message.getChild("retract", NS_RETRACT) ?? (old?.getChild("retract", NS_OLD_RETRACT) && old))?.attrs
    .id;
}

/** What an archive has left in the place of a retracted message. `moderated` is set if a moderator removed it. */
export function tombstoneIn(
  message: Element,
): { moderated: Element | undefined; reason: string | undefined } | undefined {
  const old = message.getChild("moderated", NS_OLD_MODERATE);
  const note =
    message.getChild("retracted", NS_RETRACT) ?? old ?? message.getChild("retracted", NS_OLD_RETRACT);
  return (
    note && { moderated: note.getChild("moderated") ?? old, reason: note.getChildText("reason") || undefined }
  );
}

/** Message retraction on a connection. */
export const retractions = /* @__PURE__ */ defineExtension(
  (connection: ImConnection) => new Retractions(connection),
);

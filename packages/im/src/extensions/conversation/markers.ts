import { defineExtension, type Element, type SendOptions, xml } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { childOf, hasName } from "../../message/children.js";
import { contentOptions, type Message, type MessageContent } from "../../message/message.js";
import { hint } from "../hints.js";
import { referenceId } from "./reference.js";
import { answer, checkMessage, type Recipient, sendTo } from "./sending.js";
import { ConversationExtension, type ConversationNotice } from "./traffic.js";

const NS_MARKERS = "urn:xmpp:chat-markers:0";

/** Someone has seen a conversation up to a message. */
export interface Marker extends ConversationNotice {
  /** In a direct chat, what the send resolved with. In a room, the message's `referenceId()`. */
  readonly id: string;
}

/** Displayed markers (XEP-0333). None is sent by itself: only the application knows what the user saw. */
export class Markers extends ConversationExtension<{ displayed: [marker: Marker] }> {
  /** @internal */
  constructor(connection: ImConnection) {
    super(connection, NS_MARKERS);
  }

  /** @internal */
  protected receive(message: Message, payload: Element): void {
    const notice = hasName(payload, "displayed") && this.listenerCount("displayed") > 0 && this.of(message);
    if (notice) this.emit("displayed", notice);
  }

  /** Sends a message that asks for a marker. */
  sendMarkable(to: Recipient, content: MessageContent): Promise<string> {
    return this.connection.track(() => {
      const options = contentOptions(content);
      return sendTo(this.connection, to, {
        ...options,
        children: [options.children, xml("markable", NS_MARKERS)],
      });
    });
  }

  /**
   * Says that the user has seen everything up to `message`. Resolves with false, and sends nothing,
   * for our own message, for a marker, and for a direct message that did not ask.
   */
  markDisplayed(message: Message, { signal }: SendOptions = {}): Promise<boolean> {
    return this.connection.track(async () => {
      const isGroup = checkMessage(message).type === "groupchat";
      const isAsked = isGroup || message.element.getChild("markable", NS_MARKERS);
      const id = isGroup ? referenceId(message) : message.id;
      if (!id || !isAsked || message.isOwn || this.of(message)) return false;
      await answer(message, {
        children: [xml("displayed", { xmlns: NS_MARKERS, id }), hint("store")],
        signal,
      });
      return true;
    });
  }

  /** The marker that `message` carries. */
  of(message: Message): Marker | undefined {
    const id = childOf(message.element, "displayed", NS_MARKERS)?.attrs.id;
    return id ? { from: message.from, isOwn: message.isOwn, message, id } : undefined;
  }
}

/** Displayed markers on a connection. */
export const markers = /* @__PURE__ */ defineExtension((connection: ImConnection) => new Markers(connection));

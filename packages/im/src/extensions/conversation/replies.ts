import { defineExtension, type Element, Jid, xml } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { fallbackElement, splitFallback } from "../../message/fallback.js";
import { contentOptions, type Message, type MessageContent } from "../../message/message.js";
import { NS_REPLY } from "../namespaces.js";
import { sharedId } from "./reference.js";
import { answer, checkMessage } from "./sending.js";
import { ConversationExtension, type ConversationNotice, noticeOf } from "./traffic.js";

const QUOTE_CHARACTERS = 200;

/** A message that answers an earlier one. */
export interface Reply extends ConversationNotice {
  /** The earlier message's `referenceId()`. */
  readonly id: string;
  /** Its author, as the sender claims. */
  readonly to: Jid | undefined;
  /** The answer without the quotation. */
  readonly body: string;
  /** The quotation as the sender wrote it, or `""`. It proves nothing. */
  readonly quote: string;
}

/** Replies (XEP-0461). A reply is also a `message`. */
export class Replies extends ConversationExtension<{ reply: [reply: Reply] }> {
  /** @internal */
  constructor(connection: ImConnection) {
    super(connection, NS_REPLY);
  }

  /** @internal */
  protected receive(message: Message, payload: Element): void {
    const notice = payload.is("reply") && this.listenerCount("reply") > 0 && this.of(message);
    if (notice) this.emit("reply", notice);
  }

  /** Answers `message` in its conversation. Unless `quote` is false, older clients see its start as a quotation. */
  send(
    message: Message,
    content: MessageContent,
    { quote = true }: { quote?: boolean } = {},
  ): Promise<string> {
    return this.connection.track(() => {
      const id = sharedId(checkMessage(message));
      const isSecret = message.encryption && contentOptions(content).encrypt === false;
      return answer(
        message,
        asReply(content, { id, to: message.from, quote: quote && !isSecret ? message.text : undefined }),
      );
    });
  }

  /** The reply that `message` is. */
  of(message: Message): Reply | undefined {
    const { id, to } = message.element.getChild("reply", NS_REPLY)?.attrs ?? {};
    if (!id) return undefined;
    const { text, fallback } = splitFallback(message.element, message.body ?? "", NS_REPLY);
    return { ...noticeOf(message), id, to: Jid.tryParse(to), body: text, quote: fallback };
  }
}

/** Makes `content` an answer to the message `id`, which `to` wrote. */
export function asReply(
  content: MessageContent,
  { id, to, quote }: { id: string; to: Jid | string | undefined; quote: string | undefined },
): Exclude<MessageContent, string> {
  const options = contentOptions(content);
  const quoted = typeof options.body === "string" && quotation(quote);
  return {
    ...options,
    body: quoted ? quoted + options.body : options.body,
    children: [
      options.children,
      xml("reply", { xmlns: NS_REPLY, to, id }),
      quoted ? fallbackElement(NS_REPLY, quoted) : undefined,
    ],
  };
}

function quotation(text = ""): string {
  const start = [...text.slice(0, 2 * QUOTE_CHARACTERS)].slice(0, QUOTE_CHARACTERS).join("");
  const lines = (start === text ? text : `${start}…`).split(/\r\n?|\n/);
  return text && lines.map((line) => `> ${line}\n`).join("");
}

/** Replies on a connection. */
export const replies = /* @__PURE__ */ defineExtension((connection: ImConnection) => new Replies(connection));

import { defineExtension, type Element, UsageError, xml } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { contentOptions, type Message, type MessageContent } from "../../message/message.js";
import { NS_CORRECT } from "../namespaces.js";
import { authorship, type MessageReference } from "./authorship.js";
import { checkId } from "./reference.js";
import { type Recipient, sendTo } from "./sending.js";
import { ConversationExtension, type ConversationNotice, noticeOf } from "./traffic.js";

/** New text for an earlier message, from the one who wrote it. */
export interface Correction extends ConversationNotice {
  readonly original: MessageReference;
  readonly body: string;
}

/** Message correction (XEP-0308). A correction has a body, so it is also a `message`: tell it by `of()`. */
export class Corrections extends ConversationExtension<{ correction: [correction: Correction] }> {
  /** @internal */
  constructor(connection: ImConnection) {
    super(connection, NS_CORRECT);
    authorship(connection);
  }

  /** @internal */
  protected receive(message: Message, payload: Element): void {
    const notice = payload.is("replace") && this.listenerCount("correction") > 0 && this.of(message);
    if (notice) this.emit("correction", notice);
  }

  /** Replaces a message of ours. `id` is what its first send resolved with, however often it is corrected. */
  send(to: Recipient, id: string, content: MessageContent): Promise<string> {
    return this.connection.track(() => {
      const options = contentOptions(content);
      if (!options.body) throw new UsageError("A correction needs a body. To remove a message, retract it.");
      const children = [options.children, xml("replace", { xmlns: NS_CORRECT, id: checkId(id) })];
      return sendTo(this.connection, to, { ...options, children });
    });
  }

  /** The correction that `message` is, if its sender wrote the original. Pass archived messages oldest first. */
  of(message: Message): Correction | undefined {
    const authors = authorship(this.connection);
    const id = message.element.getChild("replace", NS_CORRECT)?.attrs.id;
    // A message cannot be its own original.
    const original = id === message.id || id === message.originId ? undefined : authors.find(message, id);
    authors.note(message);
    const { body } = message;
    return original && body !== undefined ? { ...noticeOf(message), original, body } : undefined;
  }
}

/** Message correction on a connection. */
export const corrections = /* @__PURE__ */ defineExtension(
  (connection: ImConnection) => new Corrections(connection),
);

import { defineExtension, type Element, type SendOptions, UsageError, xml } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { Message } from "../../message/message.js";
import { hint } from "../hints.js";
import { NS_REACTIONS } from "../namespaces.js";
import { checkId, sharedId } from "./reference.js";
import { answer, type Recipient, sendTo } from "./sending.js";
import { ConversationExtension, type ConversationNotice, noticeOf } from "./traffic.js";

const MAX_EMOJIS = 64;
// A flag, a keycap, or pictographs with their modifiers, joined by U+200D (UTS #51 §1.4.9).
const EMOJI =
  /^(?:\p{RI}{2}|[\d#*]\ufe0f?\u20e3|(?:\p{ExtPict}(?:\p{EMod}|\ufe0f|[\u{e0020}-\u{e007f}]){0,8}(?:\u200d(?!$)|$)){1,8})$/u;

/** All of one person's reactions to a message. It replaces their earlier ones, and is empty if they removed them. */
export interface ReactionSet extends ConversationNotice {
  /** The message's `referenceId()`. Look for it only in the conversation that this came from. */
  readonly id: string;
  readonly emojis: readonly string[];
}

/** Reactions (XEP-0444). */
export class Reactions extends ConversationExtension<{ reactions: [reactions: ReactionSet] }> {
  /** @internal */
  constructor(connection: ImConnection) {
    super(connection, NS_REACTIONS);
  }

  /** @internal */
  protected receive(message: Message, payload: Element): void {
    const notice = payload.is("reactions") && this.listenerCount("reactions") > 0 && this.of(message);
    if (notice) this.emit("reactions", notice);
  }

  /** Sets all of our reactions to a message, which may be named by its conversation and `referenceId()`. */
  send(
    target: Message | { to: Recipient; id: string },
    emojis: string | readonly string[],
    { signal }: SendOptions = {},
  ): Promise<string> {
    return this.connection.track(() => {
      const id = target instanceof Message ? sharedId(target) : checkId(target?.id);
      const content = { children: [reactionsElement(id, emojis), hint("store")], signal };
      return target instanceof Message
        ? answer(target, content)
        : sendTo(this.connection, target.to, content);
    });
  }

  /** The reactions that `message` carries, without repeats and without anything that is not one emoji. */
  of(message: Message): ReactionSet | undefined {
    const set = reactionsIn(message.element);
    return set && { ...noticeOf(message), ...set };
  }
}

function reactionsElement(id: string, emojis: string | readonly string[]): Element {
  const distinct = [...new Set([emojis].flat())];
  if (distinct.length > MAX_EMOJIS || !distinct.every((emoji) => EMOJI.test(emoji))) {
    throw new UsageError(
      `Each reaction must be one emoji, and there can be ${MAX_EMOJIS}. Pass [] to remove them.`,
    );
  }
  const children = distinct.map((emoji) => xml("reaction", {}, emoji));
  return xml("reactions", { xmlns: NS_REACTIONS, id }, children);
}

export function reactionsIn(message: Element): Pick<ReactionSet, "id" | "emojis"> | undefined {
  const element = message.getChild("reactions", NS_REACTIONS);
  const id = element?.attrs.id;
  if (!id) return undefined;
  const texts = new Set(
    element.getChildren("reaction", NS_REACTIONS).map((reaction) => reaction.getText().trim()),
  );
  return { id, emojis: [...texts].filter((text) => EMOJI.test(text)).slice(0, MAX_EMOJIS) };
}

/** Reactions on a connection. */
export const reactions = /* @__PURE__ */ defineExtension(
  (connection: ImConnection) => new Reactions(connection),
);

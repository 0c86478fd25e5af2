import { defineExtension, type Element, Jid, type SendOptions, UsageError, xml } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { kindOf } from "../../message/children.js";
import type { Message } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import { BoundedMap } from "../../util/bounded-map.js";
import { hint } from "../hints.js";
import { NS_CHAT_STATES } from "../namespaces.js";
import { rooms } from "../rooms/rooms.js";
import { addressOf, type Recipient, roomOf } from "./sending.js";
import { ConversationExtension, type ConversationNotice } from "./traffic.js";

const STATES = ["active", "composing", "paused", "inactive", "gone"] as const;
const MAX_CONVERSATIONS = 1000;

/** What someone may be doing in a conversation (XEP-0085). */
export type ChatState = (typeof STATES)[number];

/** What someone is doing in a conversation. */
export interface ChatStateNotice extends ConversationNotice {
  readonly state: ChatState;
}

/** Chat states (XEP-0085), such as "is typing". Nothing is sent to anyone until `send()` names them. */
export class ChatStates extends ConversationExtension<{ state: [notice: ChatStateNotice] }> {
  readonly #told = new BoundedMap<string, ChatState>(MAX_CONVERSATIONS);
  #isHooked = false;

  /** @internal */
  constructor(connection: ImConnection) {
    super(connection, NS_CHAT_STATES);
    connection.on("sessionEnd", () => this.#told.clear());
  }

  /** @internal */
  protected receive(message: Message, payload: Element): void {
    const notice =
      this.listenerCount("state") > 0 && payloadOf(message.element) === payload && this.of(message);
    // A state that waited in offline storage or an archive is stale.
    if (notice && !notice.isOwn && message.source === "live" && !message.delay) this.emit("state", notice);
  }

  /**
   * Tells our state, unless it is unchanged or we are not online, so it can be called on every keystroke.
   * From then on, our messages in that conversation say `active`.
   */
  send(
    to: Recipient,
    state: ChatState,
    { thread, signal }: SendOptions & { thread?: string } = {},
  ): Promise<void> {
    const { connection } = this;
    return connection.track(async () => {
      if (!STATES.includes(state)) throw new UsageError(`A chat state must be one of ${STATES.join(", ")}.`);
      const address = addressOf(to);
      const room = roomOf(connection, to);
      const type = room && address.isBare ? "groupchat" : "chat";
      const key = this.#keyOf(address);
      if (!connection.isConnected || (room && room.state !== "joined") || this.#told.get(key) === state)
        return;
      if (type === "groupchat" && state === "gone") return;
      if (!this.#isHooked) messages(connection).compose((message) => this.#onSend(message));
      this.#isHooked = true;
      this.#told.set(key, state);
      const children = [xml(state, NS_CHAT_STATES), hint("no-store")];
      await connection.sendMessage({ to: address, type, thread, children, signal }).catch((error) => {
        this.#told.delete(key);
        throw error;
      });
    });
  }

  /** The state that `message` carries. */
  of(message: Message): ChatStateNotice | undefined {
    const state = stateOf(message.element);
    if (!state || (state === "gone" && message.type === "groupchat")) return undefined;
    return { from: message.from, isOwn: message.isOwn, message, state };
  }

  #keyOf(address: Jid): string {
    return (rooms(this.connection).get(address) ? address : address.bare).key;
  }

  #onSend(message: Element): void {
    const { to, type } = message.attrs;
    const address = (type === "chat" || type === "groupchat") && message.getChild("body") && Jid.tryParse(to);
    const key = address && this.#keyOf(address);
    if (!key || !this.#told.has(key)) return;
    const stated = stateOf(message);
    if (!stated) message.c("active", { xmlns: NS_CHAT_STATES });
    this.#told.set(key, stated ?? "active");
  }
}

function payloadOf({ children }: Element): Element | undefined {
  for (let i = 0; i < children.length; i++) {
    const child = children[i] as Element | string;
    if (typeof child !== "string" && kindOf(child) === NS_CHAT_STATES) return child;
  }
  return undefined;
}

function stateOf(message: Element): ChatState | undefined {
  const name = payloadOf(message)?.getName() as ChatState;
  return STATES.includes(name) ? name : undefined;
}

/** Chat states on a connection. */
export const chatStates = /* @__PURE__ */ defineExtension(
  (connection: ImConnection) => new ChatStates(connection),
);

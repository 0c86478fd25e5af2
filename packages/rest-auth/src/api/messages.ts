import * as v from "valibot";
import type { Session } from "../auth/session.js";
import { readStored } from "../chat/envelope.js";
import type { ChatMessage } from "../chat/message.js";
import { compact, Id, lenient, listOf, readReply, Text, Timestamp } from "../http/schema.js";
import type { RestCallOptions } from "../options.js";
import { checkList, checkText } from "../util/check.js";

/** A notice from the service, such as the moderators' verdict on a photo. */
export interface SystemMessage {
  messageId: string;
  /** Such as `ProfileImageRejected`. */
  type?: string;
  message?: string;
  mediaHash?: string;
}

/** An advertisement. */
export interface BroadcastMessage {
  messageId: string;
  title?: string;
  body?: string;
  url?: string;
  actionTitle?: string;
  dismissTitle?: string;
  expirationDate?: Date;
}

const SystemReply = v.object({
  systemMessages: listOf(v.object({ messageId: Id, type: Text, message: Text, mediaHash: lenient(Id) })),
});

const BroadcastReply = v.object({
  broadcastMessages: listOf(
    v.object({
      messageId: Id,
      title: Text,
      body: Text,
      url: Text,
      actionTitle: Text,
      dismissTitle: Text,
      expirationDate: lenient(Timestamp),
    }),
  ),
});

const UndeliveredReply = v.object({ messages: v.array(v.unknown()) });

/** Messages that the service holds. `ChatBridge` fetches and confirms the chat messages for you. */
export class MessagesApi {
  readonly #session: Session;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  async system(options?: RestCallOptions): Promise<SystemMessage[]> {
    const reply = await this.#session.send({ route: "systemMessages", signal: options?.signal });
    return readReply(SystemReply, reply).systemMessages.map(compact);
  }

  async broadcasts(options?: RestCallOptions): Promise<BroadcastMessage[]> {
    const reply = await this.#session.send({ route: "broadcastMessages", signal: options?.signal });
    return readReply(BroadcastReply, reply).broadcastMessages.map(compact);
  }

  /** The chat messages that have not been confirmed. */
  async undelivered(options?: RestCallOptions): Promise<ChatMessage[]> {
    const query = { undelivered: "true" };
    const reply = await this.#session.send({ route: "undeliveredMessages", query, signal: options?.signal });
    return readReply(UndeliveredReply, reply).messages.flatMap((entry) => readStored(entry) ?? []);
  }

  /** Tells the service that these messages arrived, so that it stops holding them. */
  async confirm(messageIds: readonly string[], options?: RestCallOptions): Promise<void> {
    const json = {
      messageIds: checkList("messageIds", messageIds).map((id) => checkText("A message id", id)),
    };
    if (json.messageIds.length === 0) return;
    const query = { confirmed: "true" };
    await this.#session.command({ route: "confirmMessages", query, json, signal: options?.signal });
  }
}

import { type Element, Emitter, type EventMap, type Jid } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { childOf } from "../../message/children.js";
import type { Message } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import { disco } from "../disco/disco.js";
import { rooms } from "../rooms/rooms.js";

/** What every event of a conversation says. */
export interface ConversationNotice {
  /** In a room, the occupant's address. */
  readonly from: Jid;
  /** It comes from our own account, or is a room's echo of what we sent. */
  readonly isOwn: boolean;
  /** The message that carried it. In a room, a `RoomMessage`. */
  readonly message: Message;
}

/** The base of the extensions that add a payload to messages, in direct chats and in rooms alike. */
export abstract class ConversationExtension<Events extends EventMap<Events>> extends Emitter<Events> {
  /** @internal */
  protected readonly connection: ImConnection;

  /** @internal */
  constructor(connection: ImConnection, xmlns: string) {
    super((error) => connection.reportError(error));
    this.connection = connection;
    disco(connection).addFeature(xmlns);
    rooms(connection);
    connection.on("offline", () => this.endIterators());
    messages(connection).onElement(xmlns, (message, element) => {
      // One event for a message, however often it repeats the payload.
      if (childOf(message.element, element.getName(), xmlns) === element) this.receive(message, element);
    });
  }

  /**
   * Gets each message for us that has the extension's payload.
   * @internal
   */
  protected abstract receive(message: Message, payload: Element): void;
}

export function noticeOf(message: Message): ConversationNotice {
  return { from: message.from, isOwn: message.isOwn, message };
}

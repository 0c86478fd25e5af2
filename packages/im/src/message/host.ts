import type { Connection, Element, Jid, MessageOptions, SendOptions } from "@anyxmpp/core";
import type { Identity, KnownRoom } from "./identify.js";
import type { ImMessageOptions, Message } from "./message.js";

/** Shows a message through the events of its source. */
export type View = (message: Message) => void;

/** What the path needs of its connection, beyond the public API. */
export interface PathHost {
  readonly connection: Connection;
  /** Whether messages may be kept in the store until they are handled. */
  readonly storesMessages: boolean;
  /** The view of direct messages. */
  readonly view: View;
  /** Tells the connection's `messageXml` listeners of a direct message. */
  announce(stanza: Element): void;
  holdAck(): () => void;
  isRepeat(message: Element): boolean;
  firstSight(scope: string, id: string): boolean;
}

/** The connection's own ways to send, below the path. */
export interface Outbox {
  build(options: MessageOptions): Element;
  send(element: Element, options: SendOptions): Promise<string>;
  sendMessage(options: MessageOptions): Promise<string>;
}

/** A joined room, as the path sees it. */
export interface PathRoom extends KnownRoom {
  readonly view: View;
  /** Makes the room's kind of message. */
  message(element: Element, from: Jid, identity: Identity): Message;
  /** Fixes who wrote a private message that has to wait, and gives the function that sends it on. */
  prepare(element: Element, from: Jid): () => void;
  send(content: Omit<ImMessageOptions, "to">): Promise<string>;
}

/** What `rooms(im)` adds to the path. */
export interface PathRooms {
  /** Returns whether the stanza is room traffic, which is then dealt with. */
  receive(stanza: Element, from: Jid): boolean;
  /** The room of a room's or an occupant's address. */
  find(address: Jid): PathRoom | undefined;
}

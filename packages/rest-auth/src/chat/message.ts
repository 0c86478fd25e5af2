/** What a chat message says. Types that we do not know, and bodies that we cannot read, are `unknown`. */
export type ChatContent =
  | { type: "text" }
  | { type: "image"; mediaHash: string }
  | { type: "map"; lat: number; lon: number }
  | { type: "block" }
  | { type: "unknown" };

/** A chat message, live or fetched. */
export type ChatMessage = ChatContent & {
  /** The sender's profile id. For a live message it comes from the stanza's address, not from the JSON. */
  from: string;
  /** Absent if the message has no usable id, as when it is not JSON. */
  messageId: string | undefined;
  /** The text of a `text` message. For other types it is the body as sent, and for non-JSON all of it. */
  body: string;
  /** When the sender says it was sent. */
  timestamp: Date | undefined;
  /** The name that the sender gives. */
  displayName: string | undefined;
  /** The JSON object as sent, if there was one. */
  raw: Readonly<Record<string, unknown>> | undefined;
};

/** What to send. A string is a `text` message, and `{ type, body }` is sent as it is. */
export type OutgoingContent =
  | string
  | { type: "image"; mediaHash: string }
  | { type: "map"; lat: number; lon: number }
  | { type: string; body: string };

import type { XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { StanzaKind } from "../stream/stanza.js";

/** Hears how a send ended. */
export interface Receiver {
  /** Whether anyone is waiting for the ack. */
  readonly isAwaited?: boolean;
  resolve(id: string): void;
  reject(error: XmppError): void;
}

/** The order in which entries leave. Until the session is set up, only those that set it up do. */
export const PRIORITIES = ["setUp", "overtaking", "inTurn"] as const;
export type Priority = (typeof PRIORITIES)[number];

/** The messages that share a record in the store. */
export interface StoredGroup {
  readonly number: number;
  readonly entries: readonly Entry[];
  hasProgress: boolean;
}

/** One send, from the call until it settles. */
export class Entry {
  /** It means nothing in another session, so it ends with this one. */
  sessionBound = false;
  priority: Priority = "inTurn";
  /** If it cannot leave by this time in its turn, it overtakes. */
  dueAt = Infinity;
  /** Set if it has a number in its recipient's series. */
  numberedFor: Jid | undefined = undefined;
  /** Servers keep such a message for a recipient who is away. */
  isKept = true;
  /** Its recipient has asked for their latest messages again, and it was the last of theirs in flight. */
  isWantedAgain = false;
  written = false;
  settled = false;
  /** It was in flight when the server blamed our XML. */
  suspect = false;
  /** Its number in the session's count, while it is in flight. */
  sequence: number | undefined = undefined;
  group: StoredGroup | undefined = undefined;

  constructor(
    readonly kind: StanzaKind | "nonza",
    readonly id: string,
    public xml: string,
    readonly bytes: number,
    public receiver: Receiver,
  ) {}
}

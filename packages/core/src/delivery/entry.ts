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

/** One send, from the call until it settles. */
export class Entry {
  /** It means nothing in another session, so it ends with this one. */
  sessionBound = false;
  /** It sets the session up, so it goes ahead of what was waiting for the session. */
  urgent = false;
  /** It goes ahead of the entries that wait, once the session is set up. */
  overtakes = false;
  /** Set if it has a number in its recipient's series. */
  numberedFor: Jid | undefined = undefined;
  /** Servers keep such a message for a recipient who is away. */
  isKept = true;
  written = false;
  settled = false;
  /** It was in flight when the server blamed our XML. */
  suspect = false;
  /** Its number in the session's count, while it is in flight. */
  sequence: number | undefined = undefined;
  /** Its place in the store. */
  key: number | undefined = undefined;

  constructor(
    readonly kind: StanzaKind | "nonza",
    readonly id: string,
    public xml: string,
    readonly bytes: number,
    public receiver: Receiver,
  ) {}
}

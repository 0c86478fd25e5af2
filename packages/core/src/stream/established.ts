import type { Jid } from "../jid/jid.js";

/** What resuming a session takes (XEP-0198 §5). */
export interface Resumption {
  readonly id: string;
  readonly jid: Jid;
  readonly received: number;
}

/** How a negotiation ended. */
export interface Established {
  readonly resumed: boolean;
  readonly jid: Jid;
  /** The server's count for the earlier session, from `<resumed/>` or `<failed/>`. */
  readonly handled?: string | undefined;
  /** The earlier session was stuck on the server, which has so lost what it routed there. */
  readonly followsLoss?: boolean;
  /** Set if a new session has stream management. */
  readonly managed?: { readonly resumeId: string | undefined } | undefined;
}

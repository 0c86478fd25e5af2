/** A connection's figures at one moment. Counts run from its creation, and never fall. */
export interface ConnectionStats {
  readonly stanzasReceived: number;
  /** A stanza that is sent again after a lost link counts again. */
  readonly stanzasSent: number;
  /** The sends that have not settled, whether they wait or have left. */
  readonly queuedStanzas: number;
  readonly queuedBytes: number;
  /** Those of them that have left. */
  readonly unacknowledgedStanzas: number;
  /** How long the server took over its latest acknowledgement. Absent until there has been one. */
  readonly ackDelayMs: number | undefined;
  /** How often the connection came back by itself after a lost link. */
  readonly reconnects: number;
  /** How many sessions the server no longer had, or could not resume. */
  readonly sessionsLost: number;
  readonly repeatsDropped: number;
  /** The messages that an `ImConnection` fetched from an archive because they had not arrived. */
  readonly recoveredMessages: number;
}

import { type Connection, type Jid, NS, StanzaError, xml } from "@anyxmpp/core";

const PATIENCE_MS = 1000;

/**
 * Calls `lost` if a join got no answer and never will, as when ejabberd was closing that room.
 * Stanzas are handled in order, so the proof is an answer to a later ping. Abort once the room answers.
 */
export function watchJoin(connection: Connection, to: Jid, signal: AbortSignal, lost: () => void): void {
  const ask = async () => {
    const isAnswered = await connection
      .sendIq({ type: "get", to, payload: xml("ping", NS.ping), signal })
      .then(
        () => true,
        (error) => error instanceof StanzaError,
      );
    if (isAnswered && !signal.aborted) lost();
  };
  const timer = setTimeout(ask, PATIENCE_MS);
  signal.addEventListener("abort", () => clearTimeout(timer));
}

import { type Connection, type Jid, StanzaError } from "@anyxmpp/core";
import { pingOccupant } from "./self-ping.js";

const PATIENCE_MS = 1000;

/**
 * Calls `lost` if a join got no answer and never will, as when ejabberd was closing that room.
 * Stanzas are handled in order, so the proof is an answer to a later ping. Abort once the room answers.
 */
export function watchJoin(connection: Connection, to: Jid, signal: AbortSignal, lost: () => void): void {
  const ask = async () => {
    const failure = await pingOccupant(connection, to, signal);
    const isAnswered = failure === undefined || failure instanceof StanzaError;
    if (isAnswered && !signal.aborted) lost();
  };
  const timer = setTimeout(ask, PATIENCE_MS);
  signal.addEventListener("abort", () => clearTimeout(timer));
}

import type { Delivery } from "../delivery/delivery.js";
import { ConnectionError } from "../errors.js";
import type { Link } from "../stream/link.js";
import { after, type Timer } from "../util/async.js";

const PATIENCE_MS = 5000;

/**
 * Prosody reads a resumed stream with the old link's parser. If that link broke inside a stanza, it takes
 * all that follows for part of it, on every later link too. So a session that acknowledges nothing is given up.
 */
export function checkResumption(link: Link, delivery: Delivery, timeoutMs: number): void {
  if (link.server !== "prosody") return;
  const delayMs = Math.min(timeoutMs || PATIENCE_MS, PATIENCE_MS);
  const check = () => {
    if (!delivery.isInDoubt) return;
    if (link.paused) timer = after(delayMs, check);
    else
      link.fault(
        new ConnectionError("connection-lost", "The server does not read the session that it resumed."),
      );
  };
  let timer: Timer | undefined = after(delayMs, check);
  link.closed.then(() => clearTimeout(timer));
  delivery.doubt();
}

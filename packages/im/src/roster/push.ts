import { type Jid, StanzaError } from "@anyxmpp/core";

/** Only our own account may push (RFC 6121 §2.1.6). Some servers write our bound address, which nobody else can. */
export function checkPush(from: Jid | undefined, self: Jid): void {
  if (from && from.key !== self.bare.key && from.key !== self.key)
    throw new StanzaError("service-unavailable");
}

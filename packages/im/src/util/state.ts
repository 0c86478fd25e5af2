import { type Connection, ConnectionError } from "@anyxmpp/core";

/** The first session's hooks have run, so an extension that is created now must set itself up. */
export function isEstablished({ state }: Connection): boolean {
  return state === "online" || state === "reconnecting";
}

export function checkOpen({ state }: Connection): void {
  if (state === "offline" || state === "closing")
    throw new ConnectionError("not-connected", "The connection is closed. Call connect() first.");
}

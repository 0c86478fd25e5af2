import { type Connection, ConnectionError } from "@anyxmpp/core";

/** It has had its first session, and has not stopped since. */
export function isEstablished({ state }: Connection): boolean {
  return state === "online" || state === "reconnecting";
}

export function checkOpen({ state }: Connection): void {
  if (state === "offline" || state === "closing")
    throw new ConnectionError("not-connected", "The connection is closed. Call connect() first.");
}

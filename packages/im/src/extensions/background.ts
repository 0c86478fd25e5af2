import { type Connection, ConnectionError } from "@anyxmpp/core";

/** Work that the next session starts over, so that losing this one is no failure. */
export function inBackground(connection: Connection, work: Promise<unknown>): void {
  work.catch((error) => error instanceof ConnectionError || connection.reportError(error));
}

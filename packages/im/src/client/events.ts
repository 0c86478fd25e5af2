import type { Jid, XmppError } from "@anyxmpp/core";
import type { ImConnectionEvents } from "../im-connection.js";
import type { Account } from "./account.js";

type ForwardedEvents = {
  [Name in Exclude<keyof ImConnectionEvents, "error">]: [...ImConnectionEvents[Name], account: Account];
};

/** The events of a {@link Client}: its own, and every connection's with the account as the last argument. */
export interface ClientEvents extends ForwardedEvents {
  /** There is no account if one of the client's own listeners or sends failed. */
  error: [error: XmppError, account?: Account];
  /** The account has a new session. */
  connected: [account: Account];
  /** An attempt to connect failed. With no listener, it goes to `error`. */
  connectError: [error: XmppError, account: Account];
  addedAccount: [account: Account];
  removedAccount: [account: Account];
  /** Chat messages to a contact now go to this address: a full one, or the bare one again. */
  trackedMessageDestination: [destination: Jid, account: Account];
}

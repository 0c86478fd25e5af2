import type { XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Element } from "../xml/element.js";
import type { Inactivity } from "./keepalive.js";

/** The events of a {@link Connection}, with their listeners' arguments. */
export interface ConnectionEvents {
  /** Every failure that no promise carries. */
  error: [error: XmppError];
  /** A socket is open. Negotiation follows. */
  connect: [peer: { host: string; port: number }];
  streamFeatures: [features: Element];
  /** Stanzas flow, on a new session or a resumed one. */
  streamReady: [jid: Jid, session: { resumed: boolean }];
  /** A new session is set up. */
  sessionReady: [jid: Jid];
  /** The session goes on over a new link, with nothing lost. */
  sessionResumed: [jid: Jid];
  /** The session is gone, and with it whatever the server kept for it. */
  sessionEnd: [reason: XmppError];
  /** The socket is closed. There is no `error` after `disconnect()`. */
  disconnect: [peer: { host: string; port: number; error: XmppError | undefined }];
  reconnecting: [retry: { attempt: number; delayMs: number }];
  /** The connection has stopped, after `disconnect()` or for the given error, and does not try again. */
  offline: [error: XmppError | undefined];
  /** Every stanza, as received, before any handling. */
  stanza: [stanza: Element];
  /** These three follow the interceptors and the dropping of repeats. */
  messageXml: [message: Element];
  presenceXml: [presence: Element];
  iqXml: [iq: Element];
  /** A message that was dropped because it had come before. */
  messageRepeat: [message: Element];
  /** A top-level element that is neither a stanza nor ours to handle. */
  nonza: [element: Element];
  /** Everything that was sent has been handed to the operating system. */
  sendBufferEmpty: [];
  /** One of the `inactivity` times has passed. */
  inactive: [kind: Inactivity];
  /** The XML of each element that is written, without credentials. */
  debugSend: [xml: string];
  /** The XML of each element that is read, without credentials. */
  debugRecv: [xml: string];
}

import type { Element } from "./xml/element.js";

/** What every {@link XmppError} may carry besides its message. */
export interface XmppErrorOptions {
  cause?: unknown;
  /** Trying again unchanged cannot help, so the connection stops instead of reconnecting. */
  permanent?: boolean;
  /** The peer's own explanation. */
  text?: string | undefined;
  /** The element that reported the error. */
  element?: Element | undefined;
}

// Messages quote peers and end up in terminals.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Replaces control characters with visible escapes. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The base of every error in anyxmpp. */
export class XmppError extends Error {
  override name = "XmppError";
  /** The protocol's condition, such as `not-authorized`, or ours where the protocol has none. */
  readonly condition: string;
  readonly permanent: boolean;
  readonly text: string | undefined;
  declare readonly element: Element | undefined;

  constructor(condition: string, message: string, options: XmppErrorOptions = {}) {
    super(printable(message), "cause" in options ? { cause: options.cause } : undefined);
    this.condition = condition;
    this.permanent = options.permanent ?? false;
    this.text = options.text;
    // Not enumerable: an error stanza may echo a password, and loggers print enumerable fields.
    Object.defineProperty(this, "element", { value: options.element });
  }
}

/** An option or argument is wrong. */
export class UsageError extends XmppError {
  override name = "UsageError";

  constructor(message: string, options?: XmppErrorOptions) {
    super("invalid-argument", message, { permanent: true, ...options });
  }
}

/** An address is not a valid JID. */
export class JidError extends XmppError {
  override name = "JidError";
}

/** An outgoing element cannot be written as XML. */
export class SerializeError extends XmppError {
  override name = "SerializeError";
}

/** Incoming XML is ill-formed, restricted or over a limit. */
export class ParserError extends XmppError {
  override name = "ParserError";
}

/** The server cannot be reached, the link broke, or the connection is closed. */
export class ConnectionError extends XmppError {
  override name = "ConnectionError";
}

/** TLS is missing or failed, or the certificate is not trusted. */
export class TlsError extends XmppError {
  override name = "TlsError";
}

/** The login failed. */
export class AuthError extends XmppError {
  override name = "AuthError";
}

/** The server ended the stream with `<stream:error/>`. */
export class StreamError extends XmppError {
  override name = "StreamError";
}

/** The peer broke the protocol. */
export class ProtocolError extends XmppError {
  override name = "ProtocolError";
}

/** What the sender of a failed stanza should do next (RFC 6120 §8.3.2). */
export type StanzaErrorType = "auth" | "cancel" | "continue" | "modify" | "wait";

/** An error stanza. Throw one from an IQ handler to answer with it. */
export class StanzaError extends XmppError {
  override name = "StanzaError";
  readonly type: StanzaErrorType;
  /** The condition of the application's own protocol (RFC 6120 §8.3.4). */
  declare readonly detail: Element | undefined;

  constructor(
    condition: string,
    options: XmppErrorOptions & {
      type?: StanzaErrorType;
      message?: string;
      detail?: Element | undefined;
    } = {},
  ) {
    super(
      condition,
      options.message ?? (options.text ? `${condition}: ${options.text}` : condition),
      options,
    );
    this.type = options.type ?? "cancel";
    Object.defineProperty(this, "detail", { value: options.detail });
  }
}

/** The server refused to bind a resource. */
export class BindError extends StanzaError {
  override name = "BindError";
}

/** Something did not happen in time. */
export class TimeoutError extends XmppError {
  override name = "TimeoutError";

  constructor(message: string, options?: XmppErrorOptions) {
    super("timeout", message, options);
  }
}

/** The caller's signal aborted the operation. `cause` is the signal's reason. */
export class AbortError extends XmppError {
  override name = "AbortError";

  constructor(reason?: unknown) {
    super("aborted", "The operation was aborted.", { cause: reason });
  }
}

/** A bounded queue has no room. */
export class QueueFullError extends XmppError {
  override name = "QueueFullError";

  constructor(message: string) {
    super("queue-full", message);
  }
}

/** A store is damaged, locked, from a newer release, or cannot be read or written. */
export class StoreError extends XmppError {
  override name = "StoreError";

  constructor(condition: "damaged" | "newer-version" | "locked" | "io", message: string, cause?: unknown) {
    super(condition, message, { permanent: true, ...(cause === undefined ? {} : { cause }) });
  }
}

/** The application's listener, handler or hook threw. `cause` is what it threw. */
export class ListenerError extends XmppError {
  override name = "ListenerError";

  constructor(what: string, cause: unknown) {
    super("listener-failed", `${what} failed: ${messageOf(cause)}`, { cause });
  }
}

/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return "(a value with no text form)";
  }
}

import type { TestAccount, TransportName } from "../server/account.js";

/** An element that the client sent, as read by a parser that is not ours (saxes). */
export interface ReceivedElement {
  /** As written, with its prefix if it has one. */
  name: string;
  namespace: string;
  attrs: Record<string, string>;
  children: ReceivedElement[];
  /** Its own text, without that of its children. */
  text: string;
  /** Its XML, exactly as sent. */
  raw: string;
}

/** Options of `peer.login`. */
export interface LoginOptions {
  /** XML to offer beside resource binding, after authentication. */
  features?: string;
  /** Offer XEP-0198 and answer the client's `<enable/>`, with the id `sm-<index>`. */
  streamManagement?: boolean;
}

/** The server's end of one connection. */
export interface ScriptedPeer {
  /** 0 for the server's first connection, and so on. */
  readonly index: number;
  /** All the text that the client has sent, after decryption. */
  readonly received: string;
  /** The name that the client asked for in TLS (SNI). */
  readonly servername: string | undefined;
  /** Resolves when the connection has closed. */
  readonly closed: Promise<void>;
  /** Starts a new stream and waits for its header: `<stream:stream>`, or `<open/>` over WebSocket. */
  expectHeader(): Promise<ReceivedElement>;
  /**
   * Sends our header, then `features` inside `<stream:features>` if given. It first waits for the client's
   * header, unless `expectHeader()` just did. `attrs` replace the header's own; `undefined` removes one.
   */
  open(features?: string, attrs?: Record<string, string | undefined>): Promise<void>;
  /** The next top-level element, or `undefined` once the client has closed the stream or the connection. */
  next(): Promise<ReceivedElement | undefined>;
  /** The next top-level element. Fails the script if it has another name. */
  expect(name: string): Promise<ReceivedElement>;
  /** The next top-level element of that name. Skips the others. */
  until(name: string): Promise<ReceivedElement>;
  /** Sends anything, unchecked. Over WebSocket it is one text message. */
  send(data: string | Uint8Array): void;
  /** Sends one byte a write. Over WebSocket they are the fragments of one message. */
  sendBytewise(data: string | Uint8Array): Promise<void>;
  /** Does the TLS handshake. Send `<proceed/>` first, without awaiting anything in between. */
  startTls(): Promise<void>;
  /** On a STARTTLS server, offers it, awaits `<starttls/>` and does the handshake. Otherwise does nothing. */
  secure(): Promise<void>;
  /** Does `secure()`, accepts any PLAIN login and resolves to its user name. Follow it with `open()`. */
  authenticate(): Promise<string>;
  /** Does `authenticate()` and resource binding, and resolves to the full JID. */
  login(options?: LoginOptions): Promise<string>;
  /** The connection's `tls-exporter` channel binding (RFC 9266). */
  tlsExporter(): Uint8Array;
  /** Closes the stream, then the connection. */
  close(): void;
  /** Closes the connection, leaving the stream open. */
  end(): void;
  /** Resets the connection (TCP RST). */
  reset(): void;
}

/** What to do on each connection. When it returns, the peer only answers the client's closing tag. */
export type Script = (peer: ScriptedPeer) => unknown;

/** Options of `startScriptedServer`. */
export interface ScriptedServerOptions {
  /** Default: `starttls`. */
  transport?: TransportName;
  /** Default: `localhost`. */
  domain?: string;
  /** The names in the certificate, beside 127.0.0.1. Default: the domain. */
  certificateDomains?: readonly string[];
  /** Further options for Node's TLS server, such as `maxVersion`. */
  tls?: Record<string, unknown>;
}

/** A server that does what a script says. */
export interface ScriptedServer {
  readonly service: string;
  readonly port: number;
  /** The PEM certificate of the authority that signed the server's own. */
  readonly ca: string;
  /** Connection options for `user@domain` on this server. */
  readonly options: TestAccount;
  /** The connections so far, open or not. */
  readonly peers: readonly ScriptedPeer[];
  /** Resolves when the script of that connection has returned; rejects if it threw or the client left first. */
  finished(index?: number): Promise<void>;
  /**
   * Drops every connection and stops listening. Rejects with the first script failure that `finished()`
   * has not reported. A client that merely left early is not such a failure. Safe to repeat.
   */
  stop(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

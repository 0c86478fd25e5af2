import type { Credentials, SaslMechanism } from "../auth/mechanism.js";
import type { BindError } from "../errors.js";
import type { Jid, JidLike } from "../jid/jid.js";
import type { Store } from "../store/store.js";
import type { Resolver, SocketFactory, TlsOptions } from "../transport/transport.js";
import type { Element } from "../xml/element.js";
import type { InvalidCharacters } from "../xml/serialize.js";

/** Bounds on what a connection holds in memory. */
export interface Limits {
  /** The largest stanza, in or out. Default 8 MiB. */
  stanzaBytes: number;
  /** The deepest nesting of an incoming stanza. Default 256. */
  depth: number;
  /** The most that unsettled sends may hold. Default 16 MiB. */
  sendQueueBytes: number;
  /** How many origin-ids are remembered, to drop repeats. Default 10,000, and 0 keeps repeats. */
  repeatWindow: number;
}

/** A stream that is secured but not logged in. */
export interface PreAuthenticationStream {
  readonly jid: Jid;
  readonly features: Element | undefined;
  readonly signal: AbortSignal;
  sendIq(options: {
    type: "get" | "set";
    payload: Element;
    to?: JidLike | undefined;
    signal?: AbortSignal | undefined;
  }): Promise<Element>;
}

/** A BOSH session that someone else has logged in and bound. */
export interface BoshSession {
  sid: string;
  /** For the next request: one more than the last that was used. */
  rid: number | string;
  /** The bound address, with its resource. Default: the `jid` option. */
  jid?: JidLike | undefined;
}

/** Options for an `http:` or `https:` service. */
export interface BoshOptions {
  /** They go with every request. */
  headers?: Readonly<Record<string, string>> | undefined;
  /** A session to attach to, in place of a login. A function is asked for each link, and may return nothing. */
  session?:
    | BoshSession
    | ((context: { signal: AbortSignal }) => BoshSession | undefined | Promise<BoshSession | undefined>)
    | undefined;
}

/** The options that clients and components share. */
export interface StreamOptions {
  /** `xmpp://` (STARTTLS), `xmpps://` (direct TLS), `ws://`, `wss://`, or for BOSH `http://` or `https://`. It wins over `host` and `port`. */
  service?: string | undefined;
  /** Without `service`, `host` and `port`, the server is found by SRV, or in a browser by host-meta. */
  host?: string | undefined;
  port?: number | undefined;
  tls?: TlsOptions | undefined;
  /** Go on without TLS where the server has none. Default false. */
  allowPlaintext?: boolean | undefined;
  /** With `allowPlaintext`, false leaves an offer of STARTTLS unused. Default true. */
  starttls?: boolean | undefined;
  resolver?: Resolver | undefined;
  socket?: SocketFactory | undefined;
  /** `headers` go with the WebSocket handshake, for instance `Origin` or `Cookie`. A browser sends its own instead. */
  websocket?: { headers?: Readonly<Record<string, string>> | undefined } | undefined;
  bosh?: BoshOptions | undefined;
  /** Turns Nagle's algorithm off. Default true. */
  noDelay?: boolean | undefined;
  /** The idle time before TCP keepalive probes. Default 60,000, and 0 for none. */
  keepAliveMs?: number | undefined;
  /** The stream's `xml:lang`. Default `en`. */
  language?: string | undefined;
  /** Backoff after a lost link. Default 250 to 30,000 ms. */
  reconnect?: boolean | { minDelayMs?: number; maxDelayMs?: number } | undefined;
  /** For one whole attempt, from DNS to ready. Default 30,000. */
  connectTimeoutMs?: number | undefined;
  /** How long `disconnect()` waits for acks and for the server to close. Default 5,000. */
  closeTimeoutMs?: number | undefined;
  /** Default 60,000. */
  iqTimeoutMs?: number | undefined;
  /** The silence after which the server is probed. Default 60,000, and 0 for never. */
  pingIntervalMs?: number | undefined;
  /** How long the probe may go unanswered. Default 15,000. */
  pingTimeoutMs?: number | undefined;
  /** Write a space after this long without a write. TCP only. Default 0, for never. */
  whitespacePingIntervalMs?: number | undefined;
  /** After this long without a read, a write or either: the `inactive` event, or a reconnect if nobody listens. */
  inactivity?: { readMs?: number; writeMs?: number; anyMs?: number } | undefined;
  limits?: Partial<Limits> | undefined;
  /** Default `"refuse"`. */
  invalidCharacters?: InvalidCharacters | undefined;
  /** Keeps unsettled messages, the resumption state and the roster across restarts. */
  store?: Store | undefined;
  /** Logs the traffic, without credentials: `true` for `console.error`, or a function. */
  debug?: boolean | ((entry: string) => void) | undefined;
}

/** Options for a {@link Connection}. A duration of 0 turns its timer off. */
export interface ConnectionOptions extends StreamOptions {
  /** The account, with the resource to ask for, if any. A bare domain logs in anonymously. */
  jid?: JidLike | undefined;
  /** With `domain`, in place of `jid`. */
  username?: string | undefined;
  domain?: string | undefined;
  /** It wins over the one in `jid`. */
  resource?: string | undefined;
  password?: string | undefined;
  /** Asked before every login. It wins over `password`. */
  credentials?: ((context: { signal: AbortSignal }) => Credentials | Promise<Credentials>) | undefined;
  /** The SASL mechanisms to allow, best first: built-in names, or your own. */
  mechanisms?: readonly (string | SaslMechanism)[] | undefined;
  /** The host name that mechanisms are given. Default: the JID's domain. */
  saslHostname?: string | undefined;
  /** Use SASL2 and FAST where offered. Default true. */
  sasl2?: boolean | undefined;
  /**
   * With SASL2, bind in the same round trip (XEP-0386). The server then picks the resource, and may discard
   * offline messages. Default true for a plain `Connection`, and false for the classes that send presence.
   */
  bind2?: boolean | undefined;
  /** Log in by XEP-0078: `true` where there is no SASL, or `"always"`. Default false. */
  legacyAuth?: boolean | "always" | undefined;
  /** Accept a server from before XMPP 1.0. Default false. */
  allowVersionlessStream?: boolean | undefined;
  /** The version in our stream header, or `""` for none. Default `1.0`. */
  streamVersionOverride?: string | undefined;
  /** Runs before every login, which waits for it. */
  preAuthentication?: ((stream: PreAuthenticationStream) => unknown) | undefined;
  /** Called when binding fails. Return another resource to try, or nothing to give up. */
  rebind?:
    | ((error: BindError, resource: string | undefined) => string | undefined | Promise<string | undefined>)
    | undefined;
  /** Use acks and resumption (XEP-0198) where offered. Default true. */
  streamManagement?: boolean | undefined;
}

/** The options that `configure()` can change: all but the account, the store and the debug log. */
export type ChangeableOptions = Omit<
  ConnectionOptions,
  "jid" | "username" | "domain" | "resource" | "store" | "debug"
>;

import type { XmppError } from "../errors.js";

/** One place where a server may listen. */
export interface Endpoint {
  /** `xmpp` starts in plain text and upgrades with STARTTLS, and `xmpps` is direct TLS. */
  readonly protocol: "xmpp" | "xmpps" | "ws" | "wss" | "http" | "https";
  readonly host: string;
  readonly port: number;
  /** The whole URL of a WebSocket or of BOSH. */
  readonly url?: string;
  /** The URL's host, if the user or a secure source named it. A certificate for it is then accepted. */
  readonly trustedHost?: string | undefined;
  /** A redirect led here from another origin. */
  readonly isForeign?: boolean;
  /** A redirect named the host without a port, so its SRV records come first. */
  readonly asksSrv?: boolean;
  /** DNS failed, so this may not be the domain's server at all. */
  readonly isGuess?: boolean;
}

/** A DNS SRV record. */
export interface SrvRecord {
  name: string;
  port: number;
  priority: number;
  weight: number;
}

/** Finds a domain's servers. Node's `dns.promises.Resolver` is one. */
export interface Resolver {
  resolveSrv(name: string): Promise<SrvRecord[]>;
  /** A host's IP addresses. Default: the system's. */
  resolveHost?(host: string): Promise<string[]>;
}

type Pem = string | Uint8Array | readonly (string | Uint8Array)[];

/** Node's TLS options. Any that is not listed here is passed on too. */
export interface TlsOptions {
  ca?: Pem | undefined;
  cert?: Pem | undefined;
  key?: Pem | readonly object[] | undefined;
  pfx?: Pem | readonly unknown[] | undefined;
  passphrase?: string | undefined;
  crl?: Pem | undefined;
  ciphers?: string | undefined;
  minVersion?: string | undefined;
  maxVersion?: string | undefined;
  secureContext?: object | undefined;
  /** The name to ask for and to check the certificate against. Default: the JID's domain, or a URL's host. */
  servername?: string | undefined;
  rejectUnauthorized?: boolean | undefined;
  checkServerIdentity?(host: string, certificate: object): Error | undefined;
}

/** What a link's TLS handshake agreed on. */
export interface TlsDetails {
  readonly protocol: string | undefined;
  readonly cipher: string;
  /** The SHA-256 fingerprint of the server's certificate. */
  readonly fingerprint256: string;
}

/** Opens a Node duplex stream to `host` and `port`, for instance through a proxy. TLS is added on top. */
export type SocketFactory = (target: {
  host: string;
  port: number;
  signal: AbortSignal;
}) => object | Promise<object>;

/** HTTP headers by name. */
export type HttpHeaders = Readonly<Record<string, string>>;

/** What a transport needs to know of the connection's options. */
export interface TransportSettings {
  readonly domain: string;
  readonly tls: TlsOptions | undefined;
  readonly resolver: Resolver | undefined;
  readonly socket: SocketFactory | undefined;
  readonly websocket: { readonly headers: HttpHeaders };
  readonly bosh: { readonly headers: HttpHeaders };
  readonly noDelay: boolean;
  readonly keepAliveMs: number;
  readonly limits: { readonly stanzaBytes: number };
}

export interface TransportHandler {
  /** The next input, in one or more pieces. Bytes are for Node only. */
  onData(chunks: readonly (string | Uint8Array)[]): void;
  /** The bytes are not UTF-8, or a frame is too large. The transport can still write. */
  onMalformed(error: XmppError): void;
  onClosed(error: XmppError): void;
}

/** Carries text to and from a server. */
export interface Transport {
  /** Elements travel whole, between `<open/>` and `<close/>` (RFC 7395). */
  readonly framed: boolean;
  readonly secure: boolean;
  /** Writes whole elements in one go. `written` is not called if the write fails. */
  write(elements: readonly string[], written?: () => void): void;
  /** Takes over a BOSH session, in place of creating one with the first header. */
  attach?(session: { sid: string; rid: number }): void;
  startTls?(signal: AbortSignal): Promise<void>;
  /** The `tls-exporter` channel binding (RFC 9266), where there is one. */
  channelBinding?(): Uint8Array | undefined;
  tlsDetails?(): TlsDetails | undefined;
  pause(): void;
  resume(): void;
  /** Closes after what was written has left. It no longer keeps the process alive. */
  end(): void;
  destroy(): void;
}

/** Opens one kind of transport. */
export type Connect = (
  endpoint: Endpoint,
  settings: TransportSettings,
  handler: TransportHandler,
  signal: AbortSignal,
) => Promise<Transport>;

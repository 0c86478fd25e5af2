import type { ServerTransport, TransportName } from "../server/account.js";
import type { TestServer, TestServerOptions } from "../server/types.js";
import type { KeyPair } from "../tls/authority.js";

/** The name of one of ejabberd's listeners. */
export type EjabberdPort = TransportName | "clientCertificate" | "component" | "api";

/** Options of `startEjabberd`. */
export interface EjabberdOptions extends TestServerOptions {
  /** The release to run. Default: the installed one, else the distribution's. Debian 12 has 24.12 as a backport. */
  version?: "23.01" | "24.12";
  /**
   * Settings of ejabberd.yml, which replace ours. Those in `modules` are merged into each module's own,
   * and `false` there removes a module.
   */
  config?: { modules?: Record<string, Record<string, unknown> | false>; [setting: string]: unknown };
  /** Settings for the TCP client listeners, such as `max_stanza_size`. */
  c2s?: Record<string, unknown>;
}

/** A running ejabberd. */
export interface Ejabberd extends TestServer {
  /** A domain that takes an HS256 token with the claims `jid` and `exp` as the PLAIN password. */
  readonly tokenDomain: string;
  /** The text whose UTF-8 bytes are the HMAC key of those tokens. */
  readonly tokenSecret: string;
  /** A service URL for each transport. `clientCertificate` is STARTTLS that offers SASL EXTERNAL. */
  readonly services: Readonly<Record<ServerTransport | "clientCertificate", string>>;
  readonly ports: Readonly<Record<EjabberdPort, number>>;
  /** A password for `name@tokenDomain`. It lasts an hour by default; a negative time gives an expired one. */
  createToken(name: string, options?: { expiresInMs?: number }): string;
  /** A certificate with which `name@domain` logs in by SASL EXTERNAL. */
  clientCertificate(name: string): Promise<KeyPair>;
  /** Runs an ejabberd API command, such as `kick_user`, and resolves to its result. */
  api<Result = unknown>(command: string, args?: object, options?: { signal?: AbortSignal }): Promise<Result>;
}

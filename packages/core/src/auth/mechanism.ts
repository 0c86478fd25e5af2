/** What one login uses. */
export interface Credentials {
  password?: string | undefined;
  /** Default: the JID's local part. */
  username?: string | undefined;
  /** The identity to act as. */
  authzid?: string | undefined;
}

/** What a mechanism knows of the login. */
export interface SaslContext extends Credentials {
  /** The `saslHostname` option, or the JID's domain. */
  hostname: string;
  /** The `tls-exporter` channel binding, if the server announced it and the transport has it. */
  channelBinding?: Uint8Array | undefined;
}

/** One run of a mechanism. A throw from any step fails the login. */
export interface SaslExchange {
  /** Left out if the server speaks first. */
  readonly initialResponse?: Uint8Array | undefined;
  respond?(challenge: Uint8Array): Uint8Array | Promise<Uint8Array>;
  /** Checks the data that came with `<success/>`, which may be empty. */
  verify?(data: Uint8Array): void | Promise<void>;
}

/** A SASL mechanism, for the `mechanisms` option. */
export interface SaslMechanism {
  readonly name: string;
  start(context: SaslContext): SaslExchange | Promise<SaslExchange>;
}

import type { Element } from "../xml/element.js";

/** The options of `@xmpp/client` that we set. */
export interface EntityOptions {
  domain: string;
  lang: string;
  resource: string | undefined;
  /** Called when a SASL feature arrives, to run the exchange. */
  credentials(
    authenticate: (credentials: object, mechanism: string, userAgent: Element) => Promise<void>,
  ): Promise<void>;
}

export interface FastToken {
  mechanism: string;
  token: string;
  expiry: string;
}

interface InlineFeatures {
  use(namespace: string, request: (offer: Element) => Element | undefined, result: () => void): void;
}

export interface SaslFactory {
  use(name: string, mechanism: unknown): void;
}

/** The part of an `@xmpp/client` 0.14.0 instance that we use. */
export interface Entity {
  timeout: number;
  jid: unknown;
  transports: unknown[];
  iqCaller: { handlers: Map<string, { promise: Promise<unknown>; reject(error: unknown): void }> };
  saslFactory: SaslFactory;
  sasl2: InlineFeatures;
  bind2: InlineFeatures;
  fast: {
    saslFactory: SaslFactory;
    saveToken(token: FastToken): Promise<void>;
    deleteToken(): Promise<void>;
  };
  connect(service: string): Promise<void>;
  open(options: { domain: string; lang: string }): Promise<unknown>;
  on(event: string, listener: (value: unknown) => void): void;
  emit(event: string, value: unknown): void;
}

export type CreateEntity = (options: EntityOptions) => Entity;

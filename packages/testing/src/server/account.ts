import { randomBytes } from "node:crypto";
import { TestServerError } from "../errors.js";
import { LOOPBACK } from "./ports.js";

/** A way to reach a server. */
export type TransportName = "starttls" | "tls" | "websocket" | "plainWebsocket";

/** An account on a test server, in the shape of connection options. */
export interface TestAccount {
  /** The bare JID. */
  jid: string;
  password: string;
  service: string;
  tls: { ca: string };
  /** Set only for `plainWebsocket`, which has no TLS. */
  allowPlaintext?: boolean;
}

/** Options of `createUser`. */
export interface CreateUserOptions {
  /** Default: a random one. */
  password?: string;
  /** Decides the account's `service`. Default: `starttls`. */
  transport?: TransportName;
}

/** What every real test server offers. */
export interface TestServer {
  /** The domain of the accounts that `createUser` makes: `localhost`. */
  readonly domain: string;
  /** The PEM certificate of the throwaway authority that signed the server's own. */
  readonly ca: string;
  /** A service URL for each transport. */
  readonly services: Readonly<Record<TransportName, string>>;
  /** Registers an account. Rejects if the name is taken. */
  createUser(name: string, options?: CreateUserOptions): Promise<TestAccount>;
  /** The end of the running process's log. */
  log(): string;
  /** Ends the server and removes its data. Safe to repeat. */
  stop(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

export const DOMAIN = "localhost";
export const TRANSPORTS = ["starttls", "tls", "websocket", "plainWebsocket"] as const;

export const randomSecret = (): string => randomBytes(24).toString("hex");

export function serviceUrl(transport: TransportName, port: number): string {
  const scheme = { starttls: "xmpp", tls: "xmpps", websocket: "wss", plainWebsocket: "ws" }[transport];
  return `${scheme}://${LOOPBACK}:${port}${scheme.startsWith("ws") ? "/ws" : ""}`;
}

export function serviceUrls(ports: Record<TransportName, number>): Record<TransportName, string> {
  const pairs = TRANSPORTS.map((transport) => [transport, serviceUrl(transport, ports[transport])]);
  return Object.fromEntries(pairs);
}

export function checkTransport(transport: TransportName): void {
  if (TRANSPORTS.includes(transport)) return;
  throw new TestServerError(`Unknown transport "${transport}". Use one of ${TRANSPORTS.join(", ")}.`);
}

export function describeAccount(
  name: string,
  { password = randomSecret(), transport = "starttls" }: CreateUserOptions,
  ports: Partial<Record<TransportName, number>>,
  ca: string,
): TestAccount {
  checkTransport(transport);
  return {
    jid: `${name}@${DOMAIN}`,
    password,
    service: serviceUrl(transport, ports[transport] ?? 0),
    tls: { ca },
    ...(transport === "plainWebsocket" && { allowPlaintext: true }),
  };
}

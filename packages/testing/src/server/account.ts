import { randomBytes } from "node:crypto";
import { TestServerError } from "../errors.js";
import { LOOPBACK } from "./ports.js";

/** A way to reach a server. */
export type TransportName = "starttls" | "tls" | "websocket" | "plainWebsocket";

/** A way to reach a real server, which also speaks BOSH (XEP-0206) over HTTPS and over plain HTTP. */
export type ServerTransport = TransportName | "bosh" | "plainBosh";

/** An account on a test server, in the shape of connection options. */
export interface TestAccount {
  /** The bare JID. */
  jid: string;
  password: string;
  service: string;
  tls: { ca: string };
  /** Set only for `plainWebsocket` and `plainBosh`, which have no TLS. */
  allowPlaintext?: boolean;
}

/** Options of `createUser`. */
export interface CreateUserOptions {
  /** Default: a random one. */
  password?: string;
  /** Decides the account's `service`. Default: `starttls`. */
  transport?: ServerTransport;
}

export const DOMAIN = "localhost";
export const ANONYMOUS_DOMAIN = `anonymous.${DOMAIN}`;
export const COMPONENT_DOMAIN = `component.${DOMAIN}`;
export const TRANSPORTS = ["starttls", "tls", "websocket", "plainWebsocket"] as const;

/** The scheme and path of each transport's URL, and the listener that serves it. */
const ENDPOINTS: Record<ServerTransport, readonly [scheme: string, path: string, listener: TransportName]> = {
  starttls: ["xmpp", "", "starttls"],
  tls: ["xmpps", "", "tls"],
  websocket: ["wss", "/ws", "websocket"],
  plainWebsocket: ["ws", "/ws", "plainWebsocket"],
  bosh: ["https", "/bosh", "websocket"],
  plainBosh: ["http", "/bosh", "plainWebsocket"],
};
const SERVER_TRANSPORTS = Object.keys(ENDPOINTS) as ServerTransport[];

export const randomSecret = (): string => randomBytes(24).toString("hex");

export function serviceUrl(transport: ServerTransport, port: number): string {
  const [scheme, path] = ENDPOINTS[transport];
  return `${scheme}://${LOOPBACK}:${port}${path}`;
}

export function serviceUrls(ports: Record<TransportName, number>): Record<ServerTransport, string> {
  const pairs = SERVER_TRANSPORTS.map((name) => [name, serviceUrl(name, ports[ENDPOINTS[name][2]])]);
  return Object.fromEntries(pairs);
}

/** Throws unless an option that was given has one of its known values. */
export function checkChoice(option: string, value: unknown, known: readonly string[]): void {
  if (value === undefined || known.includes(value as string)) return;
  throw new TestServerError(
    `Unknown ${option} ${JSON.stringify(value)}. Use one of "${known.join('", "')}".`,
  );
}

export function describeAccount(
  name: string,
  { password = randomSecret(), transport = "starttls" }: CreateUserOptions,
  ports: Partial<Record<TransportName, number>>,
  ca: string,
): TestAccount {
  checkChoice("transport", transport, SERVER_TRANSPORTS);
  const listener = ENDPOINTS[transport][2];
  return {
    jid: `${name}@${DOMAIN}`,
    password,
    service: serviceUrl(transport, ports[listener] ?? 0),
    tls: { ca },
    ...(listener === "plainWebsocket" && { allowPlaintext: true }),
  };
}

import { ConnectionError, messageOf, UsageError } from "../errors.js";
import type { Endpoint } from "./transport.js";

const DEFAULT_PORTS = { xmpp: 5222, xmpps: 5223, ws: 80, wss: 443 };

/** Reads a `service` URL. It is not quoted in errors, as it may hold a token. */
export function parseService(service: string): Endpoint {
  const [, scheme, rest] = /^(xmpps?|wss?):\/\/(.+)$/i.exec(service) ?? [];
  const protocol = scheme?.toLowerCase() as Endpoint["protocol"];
  const isWebSocket = protocol === "ws" || protocol === "wss";
  try {
    const url = new URL(`${protocol}://${rest}`);
    if (scheme && url.hostname) {
      const host = isWebSocket ? url.hostname : new URL(`http://${url.hostname}`).hostname;
      const port = url.port ? Number(url.port) : DEFAULT_PORTS[protocol];
      url.hash = "";
      return { protocol, host: unbracket(host), port, ...(isWebSocket && { url: url.href }) };
    }
  } catch {
    // Reported below.
  }
  throw new UsageError(
    "service must be an xmpp://, xmpps://, ws:// or wss:// URL, such as xmpp://localhost:5222.",
  );
}

export function unbracket(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}

export function isIpAddress(host: string): boolean {
  return host.includes(":") || /^\d+(\.\d+){3}$/.test(host);
}

export function describe({ host, port }: Endpoint): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Where a `see-other-host` or `see-other-uri` points, unless it is malformed or drops TLS. */
export function redirectTarget(from: Endpoint, target: string): Endpoint | undefined {
  try {
    if (!target.includes("://")) {
      const to = parseService(`${from.protocol}://${target.trim()}`);
      return from.url && to.url ? parseService(new URL(new URL(from.url).pathname, to.url).href) : to;
    }
    const to = parseService(target);
    return to.url && (to.protocol === "wss" || from.protocol === "ws") ? to : undefined;
  } catch {
    return undefined;
  }
}

export function unreachable(endpoint: Endpoint, cause: unknown): ConnectionError {
  const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
  return new ConnectionError(
    "unreachable",
    `Cannot reach ${describe(endpoint)}: ${reason}. Check that the server is running, and the service, or host and port, options.`,
    { cause },
  );
}

export function linkLost(endpoint: Endpoint, cause?: unknown): ConnectionError {
  const reason = cause === undefined ? "the server closed it" : messageOf(cause);
  return new ConnectionError(
    "connection-lost",
    `The connection to ${describe(endpoint)} was lost: ${reason}.`,
    {
      cause,
    },
  );
}

import { UsageError } from "../errors.js";
import { asciiDomain } from "../jid/prepare.js";
import type { Endpoint } from "./transport.js";

const DEFAULT_PORTS = { xmpp: 5222, xmpps: 5223, ws: 80, wss: 443, http: 80, https: 443 };

// React Native's `URL` is incomplete. The URL is put together again from these parts, so that
// whatever reads it next finds the same host.
const SERVICE =
  /^(xmpps?|wss?|https?):\/\/([^\s/\\?#]*@)?(\[[\da-f:.]+\]|[^\s/\\?#@:%<>[\]^|]+)(?::(\d*))?(\/[^?#]*)?(\?[^#]*)?(?:#.*)?$/i;

function read(service: string): { endpoint: Endpoint; hasPort: boolean; path: string } | undefined {
  const [, scheme, user = "", name, digits, path = "", query = ""] = SERVICE.exec(service.trim()) ?? [];
  if (!scheme || !name) return undefined;
  const protocol = scheme.toLowerCase() as Endpoint["protocol"];
  const port = digits ? Number(digits) : DEFAULT_PORTS[protocol];
  // With neither a port nor a path, that is a web site, and no BOSH endpoint.
  if (port > 65_535 || (protocol.startsWith("http") && !digits && !path)) return undefined;
  const ascii = asciiDomain(name.toLowerCase());
  const host = unbracket(ascii);
  const url = `${protocol}://${user}${ascii}${digits ? `:${port}` : ""}${path || "/"}${query}`;
  const web = !protocol.startsWith("xmpp") && { url, ...(!isIpAddress(host) && { trustedHost: host }) };
  return { endpoint: { protocol, host, port, ...web }, hasPort: Boolean(digits), path };
}

/** Reads a `service` URL. It is not quoted in errors, as it may hold a token. */
export function parseService(service: string): Endpoint {
  const found = read(String(service));
  if (found) return found.endpoint;
  throw new UsageError(
    "service must be an xmpp://, xmpps://, ws:// or wss:// URL, such as xmpp://localhost:5222, or a BOSH URL with its path, such as https://example.org/http-bind.",
  );
}

export function unbracket(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}

export function isIpAddress(host: string): boolean {
  return host.includes(":") || /^\d+(\.\d+){3}$/.test(host);
}

/** Whether TLS is there from the first byte. */
export function hasTls({ protocol }: Endpoint): boolean {
  return protocol === "xmpps" || protocol === "wss" || protocol === "https";
}

export function isBosh({ protocol }: Endpoint): boolean {
  return protocol === "http" || protocol === "https";
}

export function describe({ host, port }: Endpoint): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Where a `see-other-host` or `see-other-uri` points, unless it is malformed or drops TLS. */
export function redirectTarget(from: Endpoint, target: string): Endpoint | undefined {
  const isUrl = target.includes("://");
  const path = read(from.url ?? "")?.path ?? "";
  const found = read(isUrl ? target : `${from.protocol}://${target.trim()}${path}`);
  if (!found) return undefined;
  const to = found.endpoint;
  if (!to.url) return isUrl ? undefined : { ...to, asksSrv: !found.hasPort, isForeign: true };
  if (!hasTls(to) && (hasTls(from) || !from.url)) return undefined;
  // Before STARTTLS anyone can write a redirect, and has a certificate for a host of their own.
  const trustedHost = hasTls(from) ? to.trustedHost : undefined;
  return { ...to, trustedHost, isForeign: from.isForeign || describe(to) !== describe(from) };
}

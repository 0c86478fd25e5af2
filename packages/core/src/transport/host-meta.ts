import { ConnectionError } from "../errors.js";
import { fromUtf8 } from "../util/bytes.js";
import { parseXml } from "../xml/parser.js";
import { parseService } from "./endpoint.js";
import { readBounded } from "./fetch.js";
import type { Endpoint } from "./transport.js";

const KINDS = [
  { rel: "urn:xmpp:alt-connections:websocket", protocol: "wss" },
  { rel: "urn:xmpp:alt-connections:xbosh", protocol: "https" },
];
const MAX_BYTES = 64 << 10;

type HostMetaLink = { rel?: unknown; href?: unknown } | null;

const FORMATS: [file: string, links: (body: string) => HostMetaLink[]][] = [
  [
    "host-meta",
    (body) =>
      parseXml(body.replace(/<!--.*?-->/gs, ""))
        .getChildren("Link")
        .map((link) => link.attrs),
  ],
  ["host-meta.json", (body) => JSON.parse(body).links],
];

/** A domain's WebSocket endpoints, then those of BOSH (XEP-0156). Only HTTPS is asked, and only links with TLS are believed. */
export async function lookUpHostMeta(domain: string, signal: AbortSignal): Promise<Endpoint[]> {
  const origin = `https://${domain.includes(":") ? `[${domain}]` : domain}`;
  let cause: unknown;
  for (const [file, linksIn] of FORMATS) {
    try {
      const response = await fetch(`${origin}/.well-known/${file}`, { signal, credentials: "omit" });
      if (!response.ok || response.url.startsWith("http:")) continue;
      const bytes = await readBounded(response, MAX_BYTES);
      if (!bytes) throw new RangeError(`host-meta is longer than ${MAX_BYTES} bytes.`);
      const links = linksIn(fromUtf8(bytes));
      const endpoints = KINDS.flatMap((kind) => links.flatMap((link) => endpointOf(link, kind)));
      if (endpoints.length > 0) return endpoints;
    } catch (error) {
      cause = error;
    }
  }
  throw new ConnectionError(
    "no-service",
    `${origin}/.well-known/host-meta names no wss: endpoint nor one for BOSH, or cannot be read. Set service to the server's WebSocket or BOSH URL.`,
    { cause },
  );
}

/** One bad link must not hide the others. */
function endpointOf(link: HostMetaLink, { rel, protocol }: (typeof KINDS)[number]): Endpoint | [] {
  try {
    const endpoint = link?.rel === rel ? parseService(String(link.href)) : undefined;
    return endpoint?.protocol === protocol ? endpoint : [];
  } catch {
    return [];
  }
}

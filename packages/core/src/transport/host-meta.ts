import { ConnectionError } from "../errors.js";
import { parseXml } from "../xml/parser.js";
import { parseService } from "./endpoint.js";
import type { Endpoint } from "./transport.js";

const WEBSOCKET = "urn:xmpp:alt-connections:websocket";
const MAX_CHARACTERS = 64 << 10;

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

/** A domain's WebSocket endpoints (XEP-0156). Only HTTPS is asked, and only `wss:` is believed. */
export async function lookUpHostMeta(domain: string, signal: AbortSignal): Promise<Endpoint[]> {
  let cause: unknown;
  for (const [file, links] of FORMATS) {
    try {
      const response = await fetch(`https://${domain}/.well-known/${file}`, { signal, credentials: "omit" });
      if (!response.ok || response.url.startsWith("http:")) continue;
      const endpoints = links(await boundedText(response)).flatMap(endpointOf);
      if (endpoints.length > 0) return endpoints;
    } catch (error) {
      cause = error;
    }
  }
  throw new ConnectionError(
    "no-service",
    `https://${domain}/.well-known/host-meta names no wss: endpoint, or cannot be read. Set service to the server's WebSocket URL.`,
    { cause },
  );
}

/** One bad link must not hide the others. */
function endpointOf(link: HostMetaLink): Endpoint | [] {
  try {
    const endpoint = link?.rel === WEBSOCKET ? parseService(String(link.href)) : undefined;
    return endpoint?.protocol === "wss" ? endpoint : [];
  } catch {
    return [];
  }
}

async function boundedText({ body }: Response): Promise<string> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
    text += chunk.value;
    if (text.length <= MAX_CHARACTERS) continue;
    await reader?.cancel();
    throw new RangeError(`host-meta is longer than ${MAX_CHARACTERS} characters.`);
  }
  return text;
}

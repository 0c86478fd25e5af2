import { UsageError } from "@anyxmpp/core";
import type { RestClientOptions } from "../options.js";
import { checkInteger, checkNumber, checkText } from "../util/check.js";
import { checkRoutes } from "./routes.js";

const BASE_URL = "https://grindr.mobi";
const UPLOAD_URL = "https://g3-beta-upload.grindr.com";
const CDN_URL = "https://cdns.grindr.com";
const USER_AGENT = "grindr3/8.12.1.100218;100218;Unknown;Android 12";
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const OWN_HEADERS = /^(authorization|content-type|content-length|transfer-encoding|host)$/i;

export type HttpSettings = ReturnType<typeof httpSettings>;

/** Checks the HTTP options and fills in their defaults. */
export function httpSettings(options: RestClientOptions) {
  const baseUrl = checkUrl("baseUrl", options.baseUrl ?? BASE_URL);
  const retry = options.retry === false ? { retries: 0 } : (options.retry ?? {});
  const routes = { ...options.routes };
  checkRoutes(routes);
  if (options.fetch !== undefined && typeof options.fetch !== "function") {
    throw new UsageError("fetch must be a function.");
  }
  return {
    baseUrl,
    // A session of another service must not reach the default upload host.
    uploadUrl: checkUrl("uploadUrl", options.uploadUrl ?? (baseUrl === BASE_URL ? UPLOAD_URL : baseUrl)),
    cdnUrl: checkUrl("cdnUrl", options.cdnUrl ?? CDN_URL),
    routes,
    headers: checkHeaders({
      accept: "application/json",
      "user-agent": checkText("userAgent", options.userAgent ?? USER_AGENT),
      ...options.headers,
    }),
    /** They may hold a key or a cookie. */
    headerValues: Object.values(options.headers ?? {}),
    timeoutMs: checkNumber("timeoutMs", options.timeoutMs ?? 30_000, 1),
    retries: checkInteger("retry.retries", retry.retries ?? 2, 0),
    minDelayMs: checkNumber("retry.minDelayMs", retry.minDelayMs ?? 250, 0),
    maxDelayMs: checkNumber("retry.maxDelayMs", retry.maxDelayMs ?? 10_000, 0),
    maxReplyBytes: checkNumber("maxReplyBytes", options.maxReplyBytes ?? 8 << 20, 1),
    fetch: options.fetch,
  };
}

function checkUrl(name: string, text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash) {
    throw new UsageError(`${name} must be an https: URL with no credentials, query or fragment.`);
  }
  if (url.protocol === "http:" && name !== "cdnUrl" && !LOOPBACK.test(url.hostname)) {
    throw new UsageError(`${name} would send credentials in the clear. Use https:, or http: on loopback.`);
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}

function checkHeaders(headers: Record<string, string>): Record<string, string> {
  const checked: Record<string, string> = {};
  for (const [name, value] of Object.entries(headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new UsageError("headers holds a name that HTTP forbids.");
    if (OWN_HEADERS.test(name)) throw new UsageError(`Remove ${name} from headers: the client sets it.`);
    if (typeof value !== "string" || !/^[\t -~]*$/.test(value)) {
      const option = name === "user-agent" ? "userAgent" : `headers["${name}"]`;
      throw new UsageError(`${option} must be printable ASCII on one line.`);
    }
    checked[name.toLowerCase()] = value;
  }
  return checked;
}

import { TestServerError } from "../errors.js";
import {
  ANONYMOUS_DOMAIN,
  COMPONENT_DOMAIN,
  checkChoice,
  DOMAIN,
  describeAccount,
  serviceUrl,
  serviceUrls,
  type TransportName,
} from "./account.js";
import type { Daemon } from "./daemon.js";
import { LOOPBACK } from "./ports.js";
import type { Control, TestServer, TestServerOptions } from "./types.js";

export const UPLOAD_MAX_BYTES = 16 << 20;

/** The listeners that every real server has. */
export type SharedPort = TransportName | "component" | "proxy";

export function uploadOrigin(ports: Record<TransportName, number>, options: TestServerOptions): string {
  return options.httpsUpload
    ? `https://${LOOPBACK}:${ports.websocket}`
    : `http://${LOOPBACK}:${ports.plainWebsocket}`;
}

export function checkOptions(options: TestServerOptions): void {
  checkChoice("limits", options.limits, ["relaxed", "stock"]);
  if (options.rateLimit && options.limits !== "stock") {
    throw new TestServerError('Only the stock limits have a rate limit. Add limits: "stock".');
  }
  for (const name of ["maxStanzaBytes", "maxUploadBytes"] as const) {
    const bytes = options[name];
    if (bytes === undefined || (Number.isSafeInteger(bytes) && bytes > 0)) continue;
    throw new TestServerError(`${name} must be a whole number above 0; got ${bytes}.`);
  }
}

/** Throws if a release was asked for and the distribution has another. */
export function checkVersion(name: string, wanted: string | undefined, found: string): void {
  if (wanted === undefined || `${found}.`.startsWith(`${wanted}.`)) return;
  throw new TestServerError(
    `${name} ${wanted} was asked for, but this system offers ${found}. Leave out "version", or run on Debian 12.`,
  );
}

/** The members that every real server has. */
export function describeServer(
  daemon: Pick<Daemon<SharedPort>, "ports" | "log" | "restart" | "stop">,
  { register, ...commands }: Control,
  facts: { version: string; ca: string; secret: string; maxUploadBytes: number | undefined },
): TestServer {
  const { ports } = daemon;
  const { version, ca, secret, maxUploadBytes = UPLOAD_MAX_BYTES } = facts;
  return {
    ...commands,
    version,
    domain: DOMAIN,
    anonymousDomain: ANONYMOUS_DOMAIN,
    ca,
    services: serviceUrls(ports),
    component: { domain: COMPONENT_DOMAIN, secret, service: serviceUrl("starttls", ports.component) },
    upload: { domain: `upload.${DOMAIN}`, maxBytes: maxUploadBytes },
    proxy: { domain: `proxy.${DOMAIN}`, port: ports.proxy },
    async createUser(name, options = {}) {
      const account = describeAccount(name, options, ports, ca);
      await register(name, account.password);
      return account;
    },
    log: () => daemon.log(),
    restart: ({ kill = false } = {}) => daemon.restart(kill),
    stop: () => daemon.stop(),
    [Symbol.asyncDispose]: () => daemon.stop(),
  };
}

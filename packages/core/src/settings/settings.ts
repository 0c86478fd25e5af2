import { toMechanism } from "../auth/mechanisms.js";
import { UsageError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import { asciiDomain } from "../jid/prepare.js";
import { isBosh, parseService, unbracket } from "../transport/endpoint.js";
import { checkHeaders } from "../transport/headers.js";
import type { Endpoint } from "../transport/transport.js";
import { checkRandomSource } from "../util/bytes.js";
import { DEFAULT_PARSER_LIMITS } from "../xml/parser.js";
import type { ConnectionOptions } from "./options.js";

/** The options, checked and with their defaults. */
export type Settings = Readonly<ReturnType<typeof resolveSettings>>;

export function resolveSettings(options: ConnectionOptions, namespace: string) {
  checkRandomSource();
  const jid = accountOf(options);
  const { limits = {}, inactivity = {}, password } = options;
  if (password !== undefined && typeof password !== "string")
    throw new UsageError("password must be a string.");
  for (const name of ["credentials", "preAuthentication", "rebind", "socket"] as const) {
    if (options[name] && typeof options[name] !== "function")
      throw new UsageError(`${name} must be a function.`);
  }
  if (options.starttls === false && !options.allowPlaintext)
    throw new UsageError("starttls: false needs allowPlaintext: true.");
  const endpoint = endpointOf(options, jid);
  if (options.bosh?.session && !(endpoint && isBosh(endpoint)))
    throw new UsageError("bosh.session needs service, with the BOSH URL on which the session was made.");
  return {
    namespace,
    jid,
    domain: jid.domain,
    endpoint,
    tls: options.tls,
    allowPlaintext: options.allowPlaintext === true,
    starttls: options.starttls ?? true,
    resolver: options.resolver,
    socket: options.socket,
    websocket: { headers: checkHeaders("websocket.headers", options.websocket?.headers) },
    bosh: { headers: checkHeaders("bosh.headers", options.bosh?.headers), session: options.bosh?.session },
    noDelay: options.noDelay ?? true,
    keepAliveMs: amount("keepAliveMs", options.keepAliveMs, 60_000),
    language: options.language ?? "en",
    streamVersion: options.streamVersionOverride ?? "1.0",
    allowVersionlessStream: options.allowVersionlessStream ?? false,
    password,
    credentials: options.credentials,
    mechanisms: options.mechanisms?.map(toMechanism),
    saslHostname: options.saslHostname ?? jid.domain,
    sasl2: options.sasl2 ?? true,
    bind2: options.bind2 ?? true,
    legacyAuth: options.legacyAuth ?? false,
    preAuthentication: options.preAuthentication,
    rebind: options.rebind,
    streamManagement: options.streamManagement ?? true,
    reconnect: backoffOf(options),
    connectTimeoutMs: duration("connectTimeoutMs", options.connectTimeoutMs, 30_000),
    closeTimeoutMs: amount("closeTimeoutMs", options.closeTimeoutMs, 5000),
    iqTimeoutMs: duration("iqTimeoutMs", options.iqTimeoutMs, 60_000),
    pingIntervalMs: duration("pingIntervalMs", options.pingIntervalMs, 60_000),
    pingTimeoutMs: duration("pingTimeoutMs", options.pingTimeoutMs, 15_000),
    whitespacePingIntervalMs: duration("whitespacePingIntervalMs", options.whitespacePingIntervalMs, 0),
    inactivity: {
      read: duration("inactivity.readMs", inactivity.readMs, 0),
      write: duration("inactivity.writeMs", inactivity.writeMs, 0),
      any: duration("inactivity.anyMs", inactivity.anyMs, 0),
    },
    limits: {
      stanzaBytes: amount("limits.stanzaBytes", limits.stanzaBytes, DEFAULT_PARSER_LIMITS.stanzaBytes, 1),
      depth: amount("limits.depth", limits.depth, DEFAULT_PARSER_LIMITS.depth, 1),
      sendQueueBytes: amount("limits.sendQueueBytes", limits.sendQueueBytes, 16 << 20, 1),
      repeatWindow: amount("limits.repeatWindow", limits.repeatWindow, 10_000),
    },
    invalidCharacters: options.invalidCharacters ?? "refuse",
    store: options.store,
  };
}

function accountOf(options: ConnectionOptions | undefined): Jid {
  const { jid, username, domain, resource } = options ?? {};
  if (jid === undefined && domain === undefined)
    throw new UsageError("Set jid, as in user@example.com, or username and domain.");
  const account = jid === undefined ? Jid.from({ local: username, domain: domain ?? "" }) : Jid.parse(jid);
  return resource === undefined ? account : account.withResource(resource);
}

function endpointOf({ service, host, port }: ConnectionOptions, jid: Jid): Endpoint | undefined {
  if (service) return parseService(service);
  if (!host && port === undefined) return undefined;
  const number = Number(port ?? 5222);
  if (!Number.isInteger(number) || number < 1 || number > 65_535)
    throw new UsageError("port must be from 1 to 65535.");
  return { protocol: "xmpp", host: unbracket(host || asciiDomain(jid.domain)), port: number };
}

function backoffOf({ reconnect = true }: ConnectionOptions) {
  if (!reconnect) return undefined;
  const given = reconnect === true ? {} : reconnect;
  const minDelayMs = amount("reconnect.minDelayMs", given.minDelayMs, Math.min(250, given.maxDelayMs ?? 250));
  return {
    minDelayMs,
    maxDelayMs: amount("reconnect.maxDelayMs", given.maxDelayMs, Math.max(30_000, minDelayMs), minDelayMs),
  };
}

function amount(name: string, value: number | undefined, fallback: number, least = 0): number {
  if (value === undefined) return fallback;
  if (typeof value !== "number" || !(value >= least))
    throw new UsageError(`${name} must be a number, ${least} or more.`);
  return value;
}

/** A timer that is off waits for ever. */
export function duration(name: string, value: number | undefined, fallback: number): number {
  return amount(name, value, fallback) || Infinity;
}

import type { Duplex } from "node:stream";
import {
  type ConnectionOptions,
  connect,
  createSecureContext,
  type SecureContext,
  TLSSocket,
} from "node:tls";
import { messageOf, TlsError, XmppError } from "../errors.js";
import { asciiDomain } from "../jid/prepare.js";
import { ignore } from "../util/async.js";
import { dial, whenEmitted } from "./dial.js";
import { describe, hasTls, isIpAddress, unbracket } from "./endpoint.js";
import { linkLost } from "./failures.js";
import { identityError } from "./identity.js";
import type { Endpoint, TlsDetails, TlsOptions, TransportSettings } from "./transport.js";

const MAX_CONTEXTS = 16;
const CONTEXT_LIFE_MS = 60_000;
let contextsExpireAt = 0;
const contexts = new Map<string | undefined, SecureContext>();

/** Dials a URL's host, with TLS if its scheme has it. */
export async function dialUrl(
  endpoint: Endpoint,
  settings: TransportSettings,
  signal: AbortSignal,
): Promise<Duplex> {
  const socket = await dial(endpoint, settings, signal);
  if (!hasTls(endpoint)) return socket;
  const host = settings.tls?.servername ? undefined : endpoint.trustedHost;
  try {
    return await secure(socket, endpoint, settings, signal, host);
  } catch (error) {
    if (!host || host === domainOf(settings) || signal.aborted) throw error;
    // A web server wants to be asked for the URL's host, but an XMPP server may know only its domain.
    const again = dial(endpoint, settings, signal).then((next) => secure(next, endpoint, settings, signal));
    return again.catch(() => Promise.reject(error));
  }
}

function domainOf(settings: TransportSettings): string {
  return settings.tls?.servername || unbracket(asciiDomain(settings.domain));
}

/** Upgrades `socket`, asking for `name`. A host that DNS named never counts as the server's identity. */
export async function secure(
  socket: Duplex,
  endpoint: Endpoint,
  settings: TransportSettings,
  signal: AbortSignal,
  name = domainOf(settings),
): Promise<TLSSocket> {
  const trusted = settings.tls?.servername ? { ...endpoint, trustedHost: undefined } : endpoint;
  const own = settings.tls?.checkServerIdentity;
  let secured: TLSSocket | undefined;
  try {
    secured = connect({
      secureContext: sharedContext(settings.tls),
      ...(endpoint.protocol === "xmpps" && { ALPNProtocols: ["xmpp-client"] }),
      ...(settings.tls as ConnectionOptions),
      // Node reads an explicit `undefined` as "do not verify" in some releases.
      rejectUnauthorized: settings.tls?.rejectUnauthorized !== false,
      checkServerIdentity: (_, certificate) =>
        own ? own(domainOf(settings), certificate) : identityError(domainOf(settings), trusted, certificate),
      socket,
      host: name,
      servername: isIpAddress(name) ? undefined : name,
    }).on("error", ignore);
    await whenEmitted(secured, "secureConnect", signal);
    return secured;
  } catch (error) {
    secured?.destroy();
    socket.destroy();
    throw error instanceof XmppError ? error : explain(error, secured, endpoint, name);
  }
}

function explain(cause: unknown, socket: TLSSocket | undefined, endpoint: Endpoint, name: string): XmppError {
  const { code = "", reason = messageOf(cause) } = cause as { code?: string; reason?: string };
  if (!socket)
    return new TlsError("tls-failed", `The tls option is unusable: ${reason}.`, { cause, permanent: true });
  if (socket.authorizationError) {
    const advice =
      code === "ERR_TLS_CERT_ALTNAME_INVALID"
        ? "Check the JID's domain, or set tls.servername to the name that you expect."
        : code === "CERT_HAS_EXPIRED"
          ? "Have it renewed, or check this machine's clock."
          : "If you trust its issuer, pass that certificate as tls.ca.";
    const message = `The certificate of ${describe(endpoint)} is not trusted for ${name}: ${reason}. ${advice}`;
    return new TlsError("untrusted-certificate", message, { cause });
  }
  if (!code.startsWith("ERR_SSL")) return linkLost(endpoint, cause);
  const schemes = endpoint.url ? "this port may have no TLS" : "xmpp: is STARTTLS, and xmpps: is direct TLS";
  const message = `TLS with ${describe(endpoint)} failed: ${reason}. Check the service's scheme: ${schemes}.`;
  return new TlsError("tls-failed", message, { cause });
}

/** A context takes a millisecond and tens of kilobytes, so connections that name at most a CA share one. */
function sharedContext({ ca, ...rest }: TlsOptions = {}): SecureContext | undefined {
  if (Object.keys(rest).length > 0 || (ca !== undefined && typeof ca !== "string")) return undefined;
  // Not for long, because the process's default CAs can change.
  if (contexts.size >= MAX_CONTEXTS || performance.now() > contextsExpireAt) {
    contexts.clear();
    contextsExpireAt = performance.now() + CONTEXT_LIFE_MS;
  }
  const context = contexts.get(ca) ?? createSecureContext({ ca });
  contexts.set(ca, context);
  return context;
}

export function tlsDetailsOf(socket: Duplex): TlsDetails | undefined {
  if (!(socket instanceof TLSSocket) || socket.destroyed) return undefined;
  const { fingerprint256 } = socket.getPeerCertificate();
  return { protocol: socket.getProtocol() ?? undefined, cipher: socket.getCipher().name, fingerprint256 };
}

/** RFC 9266 allows TLS 1.2 only with an extension that Node cannot report, so this needs TLS 1.3. */
export function exportChannelBinding(socket: Duplex): Uint8Array | undefined {
  if (!(socket instanceof TLSSocket) || socket.getProtocol() !== "TLSv1.3") return undefined;
  return socket.exportKeyingMaterial(32, "EXPORTER-Channel-Binding", Buffer.alloc(0));
}

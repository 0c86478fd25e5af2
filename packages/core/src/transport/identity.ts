import { checkServerIdentity, type PeerCertificate } from "node:tls";
import type { Endpoint } from "./transport.js";

/**
 * Whether a certificate is the right server's. It names `domain` as a DNS-ID, an SRV-ID or an
 * XmppAddr (RFC 6120 §13.7.1.2), or the host of a URL that we have reason to trust (XEP-0156 §4).
 */
export function identityError(
  domain: string,
  endpoint: Endpoint,
  certificate: PeerCertificate,
): Error | undefined {
  const error = checkServerIdentity(domain, certificate);
  if (!error || (endpoint.trustedHost && !checkServerIdentity(endpoint.trustedHost, certificate)))
    return undefined;
  const accepted = [
    `othername:srvname:_xmpp-client.${domain}`,
    ...(endpoint.protocol === "xmpps" ? [`othername:srvname:_xmpps-client.${domain}`] : []),
    `othername:xmppaddr:${domain}`,
  ].map((name) => name.toLowerCase());
  // Node escapes a comma inside a name, so none can pass for two.
  const names = certificate.subjectaltname?.toLowerCase().split(", ") ?? [];
  return names.some((name) => accepted.includes(name)) ? undefined : error;
}

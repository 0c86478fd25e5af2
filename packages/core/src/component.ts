import { streamDigest } from "./auth/digest.js";
import { Connection } from "./connection/connection.js";
import { AuthError, StreamError, UsageError } from "./errors.js";
import { Jid, type JidLike } from "./jid/jid.js";
import type { Negotiator } from "./negotiation/client.js";
import { plaintext } from "./negotiation/open.js";
import type { StreamOptions } from "./settings/options.js";
import { xml } from "./xml/element.js";
import { NS } from "./xml/namespaces.js";

/** Options for a {@link Component}. */
export interface ComponentOptions extends StreamOptions {
  /** The domain that the server routes to this component. */
  domain: JidLike;
  secret: string;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;

const negotiator: Negotiator = {
  async greet(handshake) {
    const { link, settings } = handshake;
    // The protocol has no STARTTLS, and mostly runs beside its server.
    if (!link.transport.secure && !settings.allowPlaintext && !LOOPBACK.test(link.endpoint.host)) {
      throw plaintext("A component's xmpp:// service has no TLS");
    }
    link.sendHeader({ to: settings.domain });
    await handshake.expectHeader();
  },
  async logIn(handshake) {
    const { link, settings } = handshake;
    handshake.progress.enter(
      "waiting for the server to accept the secret",
      "Check that the port is for components.",
    );
    handshake.send(
      xml("handshake", {}, await streamDigest(link.header?.attrs.id ?? "", settings.password ?? "")),
    );
    await handshake.expect(NS.component, "handshake").catch((cause) => {
      if (!(cause instanceof StreamError) || cause.condition !== "not-authorized") throw cause;
      const message = "The server refused the component: not-authorized. Check the domain and the secret.";
      throw new AuthError("not-authorized", message, { cause, permanent: true });
    });
    return { resumed: false, jid: settings.jid };
  },
};

/** An external component (XEP-0114): a connection that owns a whole domain, and sends from any address in it. */
export class Component extends Connection {
  constructor({ domain, secret, ...options }: ComponentOptions) {
    if (typeof secret !== "string") throw new UsageError("secret must be a string.");
    if (!options.service && !options.port)
      throw new UsageError("A component needs service, or host and port.");
    // A ping to its own domain may be balanced to another process, so TCP keepalive watches the link instead.
    const pingIntervalMs = options.pingIntervalMs ?? 0;
    super(
      { ...options, pingIntervalMs, jid: Jid.parse(domain).domain, password: secret },
      NS.component,
      negotiator,
    );
  }
}

import { platform } from "#platform";
import type { Credentials } from "../auth/mechanism.js";
import { AuthError, ListenerError, XmppError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import type { Established } from "../stream/established.js";
import { abortable } from "../util/async.js";
import { randomBytes, toHex, toUtf8 } from "../util/bytes.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { Device } from "../xmppjs/steps.js";
import type { Handshake } from "./handshake.js";
import { askCredentials, legacyLogin, saslLogin } from "./login.js";
import { greetServer } from "./open.js";
import { PreBound } from "./pre-bound.js";
import { inlineRequests, type Previous, startSession } from "./session.js";

/** How one kind of stream gets from a socket to a session. */
export interface Negotiator {
  /** Runs on each endpoint until it succeeds on one. */
  greet(handshake: Handshake, signal: AbortSignal): Promise<void>;
  logIn(handshake: Handshake, previous: Previous, signal: AbortSignal): Promise<Established>;
}

/** A client's negotiation: TLS, login, then resumption, or binding and stream management. */
export class ClientNegotiator implements Negotiator {
  #preBound: PreBound | undefined;
  #device: Device | undefined;
  /** The session's. They are not sent again when it is resumed inline (XEP-0198 §9.2). */
  #features: Element | undefined;

  readonly greet = async (handshake: Handshake, signal: AbortSignal): Promise<void> => {
    if (handshake.settings.bosh.session) {
      this.#preBound ??= new PreBound();
      handshake.preBound = await this.#preBound.attach(handshake, signal);
    }
    if (!handshake.preBound) await greetServer(handshake, signal);
  };

  async logIn(handshake: Handshake, previous: Previous, signal: AbortSignal): Promise<Established> {
    const { link, settings } = handshake;
    if (handshake.preBound) return { resumed: false, jid: handshake.preBound };
    await preAuthenticate(handshake, signal);
    const sasl2 = settings.sasl2 ? link.features?.getChild("authentication", NS.sasl2) : undefined;
    const feature =
      settings.legacyAuth === "always"
        ? undefined
        : (sasl2 ?? link.features?.getChild("mechanisms", NS.sasl));
    if (!feature && !settings.legacyAuth) {
      const message = "The server offers no SASL login. If it is an old one, set legacyAuth.";
      // One that lists features may only have lost its accounts for a while.
      throw await handshake.giveUp(
        new AuthError("invalid-mechanism", message, { permanent: !link.features }),
      );
    }
    handshake.progress.enter("waiting for the credentials function");
    const credentials = await askCredentials(settings, signal);
    if (!feature) return { resumed: false, jid: await legacyLogin(handshake, credentials) };
    return this.#withSasl(handshake, feature, credentials, previous, signal);
  }

  async #withSasl(
    handshake: Handshake,
    feature: Element,
    credentials: Credentials,
    previous: Previous,
    signal: AbortSignal,
  ): Promise<Established> {
    const { link, settings } = handshake;
    const isSasl2 = feature.getNS() === NS.sasl2;
    if (isSasl2) this.#device ??= { id: await deviceIdOf(settings.jid), token: undefined };
    const device = this.#device ?? { id: "", token: undefined };
    const inline = inlineRequests(handshake, previous);
    const success = await abortable(saslLogin(handshake, credentials, { feature, device, inline }), signal);
    handshake.authenticated = true;
    const established = await startSession(
      handshake,
      success,
      { ...previous, features: this.#features },
      signal,
    );
    if (isSasl2) this.#features = link.features;
    return established;
  }
}

async function preAuthenticate(handshake: Handshake, signal: AbortSignal): Promise<void> {
  const { link, settings } = handshake;
  if (!settings.preAuthentication) return;
  handshake.progress.enter("waiting for preAuthentication");
  // Replies are read in turn, so requests must be too.
  let queue: Promise<unknown> = Promise.resolve();
  try {
    const work = settings.preAuthentication({
      jid: settings.jid,
      features: link.features,
      signal,
      sendIq({ type, payload, to, signal: own }) {
        const send = () => handshake.request(type, payload, to && String(Jid.parse(to)));
        const reply = queue.then(send, send);
        queue = reply;
        return abortable(reply, own);
      },
    });
    await abortable(Promise.race([work, link.closed.then((reason) => Promise.reject(reason))]), signal);
  } catch (cause) {
    throw cause instanceof XmppError ? cause : new ListenerError("preAuthentication", cause);
  }
}

/**
 * A version 4 UUID. Bind 2 replaces an earlier session that had the same one, so a fixed resource
 * always gives the same.
 */
async function deviceIdOf(jid: Jid): Promise<string> {
  const bytes = jid.resource
    ? await platform.hashes.digest("SHA-256", toUtf8(`anyxmpp device ${jid}`))
    : randomBytes(15);
  return toHex(bytes.subarray(0, 15)).replace(/(.{8})(.{4})(.{3})(.{3})/, "$1-$2-4$3-8$4-");
}

import { platform } from "#platform";
import type { Credentials } from "../auth/mechanism.js";
import { AuthError, ListenerError, XmppError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import type { Established, Resumption } from "../stream/established.js";
import { abortable } from "../util/async.js";
import { randomBytes, toHex, toUtf8 } from "../util/bytes.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { Device } from "../xmppjs/steps.js";
import { bind, boundJid, establishSession } from "./bind.js";
import type { Handshake } from "./handshake.js";
import { askCredentials, legacyLogin, saslLogin } from "./login.js";
import { greetServer } from "./open.js";

const NO_MANAGEMENT = "If the server never answers this, set streamManagement: false.";

/** What a connection carries from one link to the next. */
export interface Previous {
  readonly jid: Jid | undefined;
  readonly resumption: Resumption | undefined;
}

/** How one kind of stream gets from a socket to a session. */
export interface Negotiator {
  /** Runs on each endpoint until it succeeds on one. */
  greet(handshake: Handshake, signal: AbortSignal): Promise<void>;
  logIn(handshake: Handshake, previous: Previous, signal: AbortSignal): Promise<Established>;
}

/** A client's negotiation: TLS, login, then resumption, or binding and stream management. */
export class ClientNegotiator implements Negotiator {
  readonly greet = greetServer;
  #device: Device | undefined;
  /** The session's. They are not sent again when it is resumed inline (XEP-0198 §9.2). */
  #features: Element | undefined;

  async logIn(handshake: Handshake, previous: Previous, signal: AbortSignal): Promise<Established> {
    const { link, settings } = handshake;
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
    const established = await this.#withSasl(handshake, feature, credentials, previous, signal);
    if (feature === sasl2) this.#features = link.features;
    return established;
  }

  async #withSasl(
    handshake: Handshake,
    feature: Element,
    credentials: Credentials,
    { jid: previousJid, resumption }: Previous,
    signal: AbortSignal,
  ): Promise<Established> {
    const { settings, progress } = handshake;
    const resume =
      resumption && xml("resume", { xmlns: NS.sm, previd: resumption.id, h: resumption.received });
    const enable = settings.streamManagement ? xml("enable", { xmlns: NS.sm, resume: "true" }) : undefined;
    const isSasl2 = feature.getNS() === NS.sasl2;
    if (isSasl2) this.#device ??= { id: await deviceIdOf(settings.jid), token: undefined };
    const device = this.#device ?? { id: "", token: undefined };
    const inline = { bind: settings.bind2 ? { tag: settings.jid.resource } : undefined, resume, enable };
    const success = await abortable(saslLogin(handshake, credentials, { feature, device, inline }), signal);
    handshake.authenticated = true;

    // SASL2 may have done any of the following steps inline.
    const bound = success.getChild("bound", NS.bind2);
    let verdict = success.getChild("resumed", NS.sm) ?? success.getChild("failed", NS.sm);
    let enabled = bound?.getChild("enabled", NS.sm) ?? bound?.getChild("failed", NS.sm);
    progress.enter("waiting for the features that follow the login", "Check the server's log.");
    if (!isSasl2) await handshake.expectHeader();
    const isDone = verdict?.is("resumed") || enabled || (bound && !enable);
    if (verdict?.is("resumed") && this.#features) handshake.assumeFeatures(this.#features);
    else if (isDone) await handshake.acceptFeatures();
    const isManaged = !isDone && (await handshake.expectFeatures()).getChild("sm", NS.sm) !== undefined;

    if (resume && isManaged && !verdict && !bound) {
      progress.enter("resuming the session", NO_MANAGEMENT);
      handshake.send(resume);
      verdict = await handshake.expect(NS.sm, "resumed", "failed");
    }
    if (resumption && verdict?.is("resumed"))
      return { resumed: true, jid: resumption.jid, handled: verdict.attrs.h };

    let jid: Jid;
    if (bound) jid = boundJid(success.getChildText("authorization-identifier"));
    else {
      // Asking for the same resource again replaces our dead session, and frees what waits in it.
      jid = await bind(handshake, settings.jid.resource ?? previousJid?.resource, signal);
      await establishSession(handshake);
    }
    if (enable && isManaged) {
      progress.enter("enabling stream management", NO_MANAGEMENT);
      handshake.send(enable);
      enabled = await handshake.expect(NS.sm, "enabled", "failed");
    }
    return { resumed: false, jid, handled: verdict?.attrs.h, managed: managedBy(enabled) };
  }
}

function managedBy(answer: Element | undefined): Established["managed"] {
  if (!answer?.is("enabled")) return undefined;
  const { id, resume } = answer.attrs;
  return { resumeId: resume === "true" || resume === "1" ? id : undefined };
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

import { streamDigest } from "../auth/digest.js";
import { tokenMechanism } from "../auth/hashed-token.js";
import type { Credentials } from "../auth/mechanism.js";
import { adviceOnRefusal, chooseMechanism } from "../auth/mechanisms.js";
import { AuthError, messageOf, StanzaError, UsageError, XmppError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import type { Settings } from "../settings/settings.js";
import { loginRefused } from "../stream/conditions.js";
import { abortable } from "../util/async.js";
import { randomToken } from "../util/bytes.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { authenticate, type SaslRequest } from "../xmppjs/steps.js";
import type { Handshake } from "./handshake.js";

const CHANNEL_BINDING = "urn:xmpp:sasl-cb:0";

/** The credentials for one login. */
export async function askCredentials(settings: Settings, signal: AbortSignal): Promise<Credentials> {
  let given: Credentials | undefined = { password: settings.password };
  try {
    if (settings.credentials) given = await abortable(settings.credentials({ signal }), signal);
  } catch (cause) {
    if (cause instanceof XmppError) throw cause;
    throw new AuthError("credentials-unavailable", `The credentials function failed: ${messageOf(cause)}`, {
      cause,
    });
  }
  if (
    typeof given !== "object" ||
    given === null ||
    !["string", "undefined"].includes(typeof given.password)
  ) {
    throw new UsageError(
      "The credentials function must return { password, username?, authzid? }, with strings.",
    );
  }
  return { ...given, username: given.username ?? settings.jid.local };
}

/** Logs in with SASL or SASL2, whichever `feature` is, and returns `<success/>`. */
export function saslLogin(
  handshake: Handshake,
  credentials: Credentials,
  request: Pick<SaslRequest, "feature" | "device" | "inline">,
): Promise<Element> {
  const { link, settings } = handshake;
  const bindings = link.features?.getChild("sasl-channel-binding", CHANNEL_BINDING);
  const canBind = bindings?.getChildByAttr("type", "tls-exporter") !== undefined;
  const context = {
    ...credentials,
    hostname: settings.saslHostname,
    channelBinding: canBind ? link.transport.channelBinding?.() : undefined,
  };
  const offered = request.feature.getChildren("mechanism").map((mechanism) => mechanism.getText());
  const hasCertificate = Boolean(settings.tls?.cert ?? settings.tls?.pfx ?? settings.tls?.secureContext);
  const mechanism = chooseMechanism(offered, context, settings.mechanisms, hasCertificate);
  handshake.progress.enter(
    `logging in with ${mechanism.name}`,
    "Check the server's log, or try other mechanisms.",
  );
  return authenticate(handshake, {
    ...request,
    mechanism,
    context,
    tokenMechanism: tokenMechanism(context, settings.mechanisms),
    advice: adviceOnRefusal(mechanism, offered),
  });
}

/** Logs in and binds with XEP-0078, by digest where the server has it. */
export async function legacyLogin(handshake: Handshake, { username, password }: Credentials): Promise<Jid> {
  const { domain, jid } = handshake.settings;
  if (username === undefined || password === undefined)
    throw new UsageError("legacyAuth needs a username and a password.");
  handshake.progress.enter("logging in by XEP-0078", "The server may not support legacyAuth.");
  const resource = jid.resource ?? randomToken(9);
  const ask = (type: "get" | "set", ...fields: Element[]) =>
    handshake.request(type, xml("query", NS.auth, xml("username", {}, username), fields), domain);
  try {
    const offer = (await ask("get")).getChild("query", NS.auth);
    const streamId = handshake.link.header?.attrs.id;
    const proof =
      offer?.getChild("digest") && streamId
        ? xml("digest", {}, await streamDigest(streamId, password))
        : xml("password", {}, password);
    await ask("set", proof, xml("resource", {}, resource));
  } catch (error) {
    throw error instanceof StanzaError ? loginRefused(error.condition, "", { text: error.text }) : error;
  }
  return Jid.from({ local: username, domain, resource });
}

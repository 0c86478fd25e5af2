import { BindError, ProtocolError, StanzaError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import { abortable } from "../util/async.js";
import { xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { bindResource } from "../xmppjs/steps.js";
import type { Handshake } from "./handshake.js";

/** Binds a resource, asking `rebind` for another as long as the server refuses. */
export async function bind(
  handshake: Handshake,
  wanted: string | undefined,
  signal: AbortSignal,
): Promise<Jid> {
  const { link, settings } = handshake;
  const feature = link.features?.getChild("bind", NS.bind);
  if (!feature) throw new ProtocolError("negotiation-failed", "The server offers no resource binding.");
  for (let resource = wanted; ; ) {
    try {
      handshake.progress.enter("binding a resource", "Check the server's log, or try another resource.");
      const reply = await bindResource(handshake, feature, resource);
      return boundJid(reply.getChild("bind", NS.bind)?.getChildText("jid"));
    } catch (cause) {
      if (!(cause instanceof StanzaError)) throw cause;
      const error = bindError(cause, resource);
      handshake.progress.enter("waiting for the rebind function");
      const next = await abortable(settings.rebind?.(error, resource), signal);
      if (typeof next !== "string") throw error;
      resource = settings.jid.withResource(next).resource;
    }
  }
}

export function boundJid(address: string | null | undefined): Jid {
  const jid = Jid.tryParse(address?.trim());
  if (!jid) throw new ProtocolError("negotiation-failed", "The server bound a malformed address.");
  return jid;
}

function bindError({ condition, type, text, element }: StanzaError, resource: string | undefined): BindError {
  const what = resource === undefined ? "a resource" : `the resource "${resource}"`;
  const message = `The server refused to bind ${what}: ${condition}. Choose another, or set rebind.`;
  // After a lost link, our own old session may hold the resource for a while.
  const permanent = type !== "wait" && condition !== "conflict";
  return new BindError(condition, { type, text, element, message, permanent });
}

/** RFC 3921 §3. Newer servers leave it out, or mark it optional. */
export async function establishSession(handshake: Handshake): Promise<void> {
  const feature = handshake.link.features?.getChild("session", NS.session);
  if (!feature || feature.getChild("optional")) return;
  handshake.progress.enter("establishing the session", "Check the server's log.");
  await handshake.request("set", xml("session", NS.session));
}

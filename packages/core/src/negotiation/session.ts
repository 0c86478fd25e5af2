import type { Jid } from "../jid/jid.js";
import type { Established, Resumption } from "../stream/established.js";
import type { Link } from "../stream/link.js";
import { isBosh } from "../transport/endpoint.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { SaslRequest } from "../xmppjs/steps.js";
import { bind, boundJid, establishSession } from "./bind.js";
import type { Handshake } from "./handshake.js";

const NO_MANAGEMENT = "If the server never answers this, set streamManagement: false.";

/** What a connection carries from one link to the next. */
export interface Previous {
  readonly jid: Jid | undefined;
  readonly resumption: Resumption | undefined;
}

const resumeRequest = ({ id, received }: Resumption) =>
  xml("resume", { xmlns: NS.sm, previd: id, h: received });
const enableRequest = (resume: boolean) =>
  xml("enable", { xmlns: NS.sm, resume: resume ? "true" : undefined });

/** The steps of `startSession` that SASL2 may do with the login. */
export function inlineRequests(
  { link, settings }: Handshake,
  { resumption }: Previous,
): SaslRequest["inline"] {
  // Only the features after the login tell whether a BOSH session can be resumed.
  if (isBosh(link.endpoint)) return {};
  return {
    bind: settings.bind2 ? { tag: settings.jid.resource } : undefined,
    resume: resumption && resumeRequest(resumption),
    enable: settings.streamManagement ? enableRequest(true) : undefined,
  };
}

/** After the login: resumes the session, or binds a new one and enables stream management. */
export async function startSession(
  handshake: Handshake,
  success: Element,
  { jid: previousJid, resumption, features }: Previous & { readonly features: Element | undefined },
  signal: AbortSignal,
): Promise<Established> {
  const { link, settings, progress } = handshake;
  const bound = success.getChild("bound", NS.bind2);
  let verdict = success.getChild("resumed", NS.sm) ?? success.getChild("failed", NS.sm);
  let enabled = bound?.getChild("enabled", NS.sm) ?? bound?.getChild("failed", NS.sm);

  progress.enter("waiting for the features that follow the login", "Check the server's log.");
  if (success.getNS() === NS.sasl) await handshake.expectHeader();
  const isDone = verdict?.is("resumed") || enabled || (bound && !settings.streamManagement);
  if (verdict?.is("resumed") && features) handshake.assumeFeatures(features);
  else if (isDone) await handshake.acceptFeatures();
  const isManaged = !isDone && (await handshake.expectFeatures()).getChild("sm", NS.sm) !== undefined;

  if (resumption && isManaged && !verdict && !bound && canResume(link)) {
    progress.enter("resuming the session", NO_MANAGEMENT);
    handshake.send(resumeRequest(resumption));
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
  if (settings.streamManagement && isManaged) {
    progress.enter("enabling stream management", NO_MANAGEMENT);
    handshake.send(enableRequest(canResume(link)));
    enabled = await handshake.expect(NS.sm, "enabled", "failed");
  }
  return {
    resumed: false,
    jid,
    handled: verdict?.attrs.h,
    followsLoss: wasStuck(verdict),
    managed: managedBy(enabled),
  };
}

/** ejabberd's words for a session that has not answered it for 15 seconds. It gives them in English beside any translation. */
function wasStuck(failed: Element | undefined): boolean {
  return (
    failed?.getChildren("text").some((text) => text.getText() === "Session state copying timed out") ?? false
  );
}

/** Prosody offers resumption over BOSH, but then never answers `<resume/>`, and keeps a session that was closed. */
function canResume({ endpoint, server }: Link): boolean {
  return !isBosh(endpoint) || server !== "prosody";
}

function managedBy(answer: Element | undefined): Established["managed"] {
  if (!answer?.is("enabled")) return undefined;
  const { id, resume } = answer.attrs;
  return { resumeId: resume === "true" || resume === "1" ? id : undefined };
}

import { ConnectionError, ListenerError, StanzaError, UsageError, XmppError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import type { BoshSession } from "../settings/options.js";
import { abortable } from "../util/async.js";
import { xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { Handshake } from "./handshake.js";

/** Takes over the BOSH sessions that someone else has logged in and bound. */
export class PreBound {
  #usedSid: string | undefined;

  /** Returns the session's address, or nothing if this link has to log in. */
  async attach(handshake: Handshake, signal: AbortSignal): Promise<Jid | undefined> {
    const { link, settings, progress } = handshake;
    const source = settings.bosh.session;
    if (!source || !link.transport.attach) return undefined;
    progress.enter("waiting for the bosh.session function");
    const session = typeof source === "function" ? await ask(source, signal) : source;
    if (!session) return undefined;
    if (session === source && session.sid === this.#usedSid) {
      if (settings.password !== undefined || settings.credentials || settings.mechanisms) return undefined;
      const message =
        "The pre-bound session is over. Make bosh.session a function that gets a new one, or set password.";
      throw new ConnectionError("session-lost", message, { permanent: true });
    }
    const [jid, rid] = [Jid.parse(session.jid ?? settings.jid), Number(session.rid)];
    if (!jid.resource || typeof session.sid !== "string" || !Number.isSafeInteger(rid) || rid < 1)
      throw new UsageError("bosh.session must have a sid, the next rid, and a jid with its resource.");

    this.#usedSid = session.sid;
    progress.enter("attaching to the pre-bound session", "Check that bosh.session has the next rid.");
    link.transport.attach({ sid: session.sid, rid });
    handshake.sendHeader();
    handshake.authenticated = true;
    // Any answer shows that the session is alive.
    await handshake.expectHeader();
    await handshake.request("get", xml("ping", NS.ping), settings.domain).catch((cause) => {
      if (cause instanceof StanzaError) return;
      if (cause?.condition !== "connection-lost") throw cause;
      const message = `${cause.message} The session in bosh.session may have expired, or its rid is wrong.`;
      throw new ConnectionError("session-lost", message, { cause });
    });
    return jid;
  }
}

async function ask(
  source: (context: { signal: AbortSignal }) => BoshSession | undefined | Promise<BoshSession | undefined>,
  signal: AbortSignal,
): Promise<BoshSession | undefined> {
  try {
    return await abortable(source({ signal }), signal);
  } catch (cause) {
    throw cause instanceof XmppError ? cause : new ListenerError("bosh.session", cause);
  }
}

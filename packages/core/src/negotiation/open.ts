import { platform } from "#platform";
import { ProtocolError, TimeoutError, TlsError, XmppError } from "../errors.js";
import { asciiDomain } from "../jid/prepare.js";
import type { Settings } from "../settings/settings.js";
import { Link, type Tap } from "../stream/link.js";
import { describe, hasTls, unbracket } from "../transport/endpoint.js";
import type { Endpoint } from "../transport/transport.js";
import { abortable, onAbort, withDeadline } from "../util/async.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { openStream } from "../xmppjs/steps.js";
import { Handshake } from "./handshake.js";
import type { Progress } from "./progress.js";

/** One try at getting a session. */
export interface Attempt {
  readonly settings: Settings;
  readonly signal: AbortSignal;
  readonly tap: Tap;
  readonly progress: Progress;
  /** Where the server told us to go instead. */
  readonly redirect: Endpoint | undefined;
  connected(link: Link): void;
  features(features: Element): void;
}

/** Tries each endpoint in turn until `greet` succeeds on one. */
export async function openAny(
  attempt: Attempt,
  greet: (handshake: Handshake, signal: AbortSignal) => Promise<void>,
): Promise<Handshake> {
  const { settings, signal } = attempt;
  const endpoints = await abortable(endpointsOf(attempt), signal);
  let failure: unknown;
  let mayPass = false;
  for (const [index, endpoint] of endpoints.entries()) {
    // A silent address must leave time for the others.
    const isLast = index === endpoints.length - 1;
    const timeoutMs = isLast ? Infinity : settings.connectTimeoutMs / Math.min(endpoints.length + 1, 6);
    const timeout = () => new TimeoutError(`${describe(endpoint)} did not answer.`);
    try {
      return await withDeadline(signal, timeoutMs, timeout, (within) =>
        openOne(attempt, endpoint, greet, within),
      );
    } catch (error) {
      if (signal.aborted || (error instanceof XmppError && error.condition === "see-other-host")) throw error;
      mayPass ||= endpoint.isGuess || !(error as XmppError).permanent;
      // A TLS failure says more than a dead address after it.
      if (!(failure instanceof TlsError)) failure = error;
    }
  }
  // One server's refusal is not final while another is only out of reach.
  throw mayPass && failure instanceof XmppError ? Object.assign(failure, { permanent: false }) : failure;
}

async function endpointsOf({ settings, signal, redirect, progress }: Attempt): Promise<Endpoint[]> {
  const fixed = redirect ?? settings.endpoint;
  if (fixed && !(fixed.asksSrv && settings.namespace === NS.client)) return [fixed];
  const fallback = fixed ?? { protocol: "xmpp", host: unbracket(asciiDomain(settings.domain)), port: 5222 };
  progress.enter(`looking up the servers of ${fallback.host}`, "Check the resolver, or set service.");
  return platform.discover({ ...fallback, asksSrv: false }, settings, signal);
}

async function openOne(
  attempt: Attempt,
  endpoint: Endpoint,
  greet: (handshake: Handshake, signal: AbortSignal) => Promise<void>,
  signal: AbortSignal,
): Promise<Handshake> {
  const { settings, progress } = attempt;
  if (endpoint.url && !hasTls(endpoint) && !settings.allowPlaintext)
    throw plaintext(`The service's scheme, ${endpoint.protocol}://, has no TLS`);
  progress.enter(`reaching ${describe(endpoint)}`, "Check the service, its scheme and the network.");
  const link = await Link.open(endpoint, settings, attempt.tap, signal);
  const unwatch = onAbort(signal, (reason) => link.destroy(reason));
  try {
    if (!signal.aborted) attempt.connected(link);
    const handshake = new Handshake(link, settings, progress, attempt.features);
    progress.enter(
      `waiting for ${describe(endpoint)} to open the stream`,
      "Check the service's scheme and port.",
    );
    await greet(handshake, signal);
    return handshake;
  } catch (error) {
    link.destroy(error as XmppError);
    throw error;
  } finally {
    unwatch();
  }
}

/** Opens a client stream and secures it. No credential has been sent when this returns. */
export async function greetServer(handshake: Handshake, signal: AbortSignal): Promise<void> {
  const { link, settings } = handshake;
  await start(handshake);
  if (link.transport.secure) return;
  if (settings.starttls && link.transport.startTls && link.features?.getChild("starttls", NS.tls)) {
    handshake.progress.enter(
      `starting TLS with ${describe(link.endpoint)}`,
      "Check the network, and any proxy.",
    );
    handshake.send(xml("starttls", NS.tls));
    if ((await handshake.expect(NS.tls, "proceed", "failure")).is("failure")) {
      throw new TlsError("tls-failed", `${describe(link.endpoint)} offered STARTTLS and then refused it.`);
    }
    await link.transport.startTls(signal);
    await start(handshake);
  } else if (!settings.allowPlaintext)
    throw await handshake.giveUp(plaintext(`${describe(link.endpoint)} does not offer STARTTLS`));
}

async function start(handshake: Handshake): Promise<void> {
  await openStream(handshake);
  const { version = "0" } = (await handshake.expectHeader()).attrs;
  handshake.assumeFeatures(undefined);
  if (Number.parseInt(version, 10) >= 1) await handshake.expectFeatures();
  else if (!handshake.settings.allowVersionlessStream) {
    // A server that is starting or stopping writes such a header only to carry its error.
    const message =
      "The server speaks the protocol from before XMPP 1.0. Set allowVersionlessStream and legacyAuth to use it.";
    throw await handshake.giveUp(new ProtocolError("unsupported-version", message, { permanent: true }));
  }
}

export function plaintext(reason: string): TlsError {
  return new TlsError(
    "tls-required",
    `${reason}, so the login would not be encrypted. Use a service with TLS, or set allowPlaintext: true.`,
    { permanent: true },
  );
}

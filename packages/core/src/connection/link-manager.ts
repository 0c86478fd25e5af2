import type { Delivery } from "../delivery/delivery.js";
import { TimeoutError, type XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Negotiator } from "../negotiation/client.js";
import type { Handshake } from "../negotiation/handshake.js";
import { openAny } from "../negotiation/open.js";
import { Progress } from "../negotiation/progress.js";
import type { Settings } from "../settings/settings.js";
import type { Established, Resumption } from "../stream/established.js";
import type { Link, Tap } from "../stream/link.js";
import { type StanzaKind, stanzaKind } from "../stream/stanza.js";
import type { Endpoint } from "../transport/transport.js";
import { abortable, ignore, onAbort, withDeadline } from "../util/async.js";
import { randomId } from "../util/ids.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { type Inactivity, Keepalive, type KeepaliveActions } from "./keepalive.js";
import { checkResumption } from "./resumption-check.js";
import type { Router } from "./router.js";
import type { Sessions } from "./sessions.js";

export interface LinkManagerParts extends Tap {
  readonly settings: Settings;
  readonly negotiator: Negotiator;
  readonly delivery: Delivery;
  readonly sessions: Sessions;
  readonly router: Router;
  readonly resends: { begin(): void };
  connected(endpoint: Endpoint): void;
  features(features: Element): void;
  inactive(kind: Inactivity): boolean;
}

type LinkState =
  | { readonly name: "none"; readonly link?: undefined }
  | { readonly name: "negotiating"; readonly link: Link; readonly handshake?: Handshake }
  /** It carries the session's stanzas. It is watched once the session is ready. */
  | { readonly name: "attached"; readonly link: Link; keepalive?: Keepalive };

/** The current link: brings it up, joins it to delivery and the router, and takes it down. */
export class LinkManager implements KeepaliveActions {
  /** The bound address, or the configured one before the first login. */
  jid: Jid;
  readonly #parts: LinkManagerParts;
  #state: LinkState = { name: "none" };
  #paused = false;

  constructor(parts: LinkManagerParts) {
    this.#parts = parts;
    this.jid = parts.settings.jid;
  }

  get link(): Link | undefined {
    return this.#state.link;
  }

  /** Whether we have logged in on this link, and got no answer about the session that we inherited. */
  get isResumingInherited(): boolean {
    const state = this.#state;
    const isLoggedIn = state.name === "negotiating" && !!state.handshake?.authenticated;
    return isLoggedIn && this.#parts.delivery.session.name === "inherited";
  }

  open(signal: AbortSignal): Promise<void> {
    return this.#parts.delivery.open(signal);
  }

  /** Resolves when a session is set up or resumed. */
  establish(redirect: Endpoint | undefined, parent: AbortSignal): Promise<void> {
    const { settings, negotiator, delivery, sessions } = this.#parts;
    const progress = new Progress(settings);
    const features = (element: Element) => {
      delivery.learnLimits(element);
      this.#parts.features(element);
    };
    const connected = (link: Link) => {
      this.#state = { name: "negotiating", link };
      this.#parts.connected(link.endpoint);
    };
    const timeout = () => {
      const { step = "running an onSession hook", advice } = sessions.running ?? {};
      if (this.#state.name === "attached") progress.enter(step, advice);
      return progress.timeout();
    };
    return withDeadline(parent, settings.connectTimeoutMs, timeout, async (signal) => {
      // Resuming acknowledges what we received, so that count is stored first.
      const previous = { jid: delivery.session.lastJid, resumption: delivery.resumption };
      progress.enter("writing to the store", "Check the store.");
      await abortable(delivery.stored(), signal);
      const attempt = { settings, signal, tap: this.#parts, redirect, connected, features, progress };
      const handshake = await openAny(attempt, negotiator.greet);
      if (this.link === handshake.link)
        this.#state = { name: "negotiating", link: handshake.link, handshake };
      const established = await abortable(negotiator.logIn(handshake, previous, signal), signal);
      await abortable(this.#attach(handshake, established, previous.resumption), signal);
    });
  }

  /** Lets waiting sends go, and returns whether the session was ready before. */
  finishSetUp(): boolean {
    const { delivery } = this.#parts;
    const wasReady = delivery.session.isSetUp;
    delivery.finishSetUp();
    return wasReady;
  }

  /** Keeps the link alive, and resolves with the reason when it ends. */
  async untilLost(signal: AbortSignal): Promise<XmppError> {
    const link = this.link as Link;
    const keepalive = new Keepalive(link, this.#parts.settings, this);
    this.#state = { name: "attached", link, keepalive };
    this.#parts.router.inbox.linkReady(link);
    const unwatch = onAbort(signal, (reason) => this.#drop(link, reason));
    const reason = await link.closed;
    unwatch();
    keepalive.stop();
    return reason;
  }

  /** Has the timers follow the current settings. */
  refreshTimers(): void {
    if (this.#state.name === "attached") this.#state.keepalive?.refresh();
  }

  /** Lets go of the link, if there is one, and returns where it led. */
  release(reason: XmppError): Endpoint | undefined {
    const { delivery, sessions, router } = this.#parts;
    const { name, link } = this.#state;
    if (!link) return undefined;
    this.#drop(link, reason);
    delivery.detach(reason);
    if (name === "attached") {
      const { session } = delivery;
      router.inbox.linkLost();
      if (session.name !== "closing" && (link.faulted || !session.isResumable)) sessions.lose(reason);
      else if (link.footerReceived) session.confirmClose();
    }
    this.#state = { name: "none" };
    return link.endpoint;
  }

  /** Waits for held stanzas and for the acks of what was sent, then ends the stream, all within `closeTimeoutMs`. */
  async flushAndClose(): Promise<void> {
    const { settings, delivery, router } = this.#parts;
    const link = this.link as Link;
    const timeout = () => new TimeoutError("The server did not close within closeTimeoutMs.");
    this.setPaused(false);
    router.inbox.close();
    await withDeadline(undefined, settings.closeTimeoutMs, timeout, async (signal) => {
      const flushed = Promise.all([delivery.emptied(signal), delivery.received.idle()]);
      await abortable(Promise.race([flushed.then(() => delivery.stored()), link.closed]), signal);
      if (this.link !== link) return;
      delivery.session.close();
      link.sendFooter();
      await abortable(link.closed, signal);
    }).catch(ignore);
  }

  /** Ends everything. Held stanzas are waited for until the time `closeBy`. */
  async shutDown(reason: XmppError, closeBy: number): Promise<void> {
    const { router, delivery, sessions } = this.#parts;
    router.inbox.close();
    const close = (deadline: AbortSignal) => delivery.close(reason, deadline);
    const closed = withDeadline(undefined, Math.max(closeBy - performance.now(), 0), () => reason, close);
    sessions.end(reason);
    await closed;
  }

  setPaused(paused: boolean): void {
    this.#paused = paused;
    const { name, link } = this.#state;
    if (name !== "attached" || link.paused === paused) return;
    if (paused) link.pause();
    else link.resume();
  }

  probe(): void {
    if (!this.#parts.delivery.probe()) this.link?.send(this.#ping());
  }

  inactive(kind: Inactivity): boolean {
    return this.#parts.inactive(kind);
  }

  async #attach(
    { link, early }: Handshake,
    established: Established,
    told: Resumption | undefined,
  ): Promise<void> {
    const { delivery, sessions, router } = this.#parts;
    this.#state = { name: "attached", link };
    if (!delivery.reconcile(link, established)) throw await link.closed;
    if (!established.resumed) sessions.lose();
    this.jid = established.jid;
    delivery.attach(link, established, told);
    if (established.resumed) checkResumption(link, delivery, this.#parts.settings.pingTimeoutMs);
    if (established.followsLoss) this.#parts.resends.begin();
    const setUp = sessions.setUp(established);
    // These came before `<enabled/>`, so they do not count.
    for (const stanza of early) router.route(stanza, stanzaKind(stanza) as StanzaKind);
    // A pause from before this link waits for the set-up, which needs its replies.
    if (this.#paused && delivery.session.isSetUp) link.pause();
    link.attach(router);
    const failure = await Promise.race([setUp, link.closed]);
    if (failure) throw failure;
    if (this.#paused) link.pause();
  }

  /** A timeout leaves the session to be resumed. Any other reason of ours ends it. */
  #drop(link: Link, reason: XmppError): void {
    if (reason instanceof TimeoutError) link.destroy(reason);
    else link.close(reason);
  }

  #ping(): Element {
    const { namespace, domain } = this.#parts.settings;
    const from = namespace === NS.component ? domain : undefined;
    return xml(
      "iq",
      { xmlns: namespace, type: "get", id: randomId(), to: domain, from },
      xml("ping", NS.ping),
    );
  }
}

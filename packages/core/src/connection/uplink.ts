import type { Delivery } from "../delivery/delivery.js";
import { TimeoutError, type XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Negotiator } from "../negotiation/client.js";
import type { Handshake } from "../negotiation/handshake.js";
import { openAny } from "../negotiation/open.js";
import type { Settings } from "../settings/settings.js";
import type { Established, Resumption } from "../stream/established.js";
import type { Link, Tap } from "../stream/link.js";
import { type StanzaKind, stanzaKind } from "../stream/stanza.js";
import { describe } from "../transport/endpoint.js";
import type { Endpoint } from "../transport/transport.js";
import { abortable, ignore, onAbort, withDeadline } from "../util/async.js";
import { randomToken } from "../util/bytes.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { type Inactivity, Keepalive, type KeepaliveActions } from "./keepalive.js";
import type { Router } from "./router.js";
import type { Sessions } from "./sessions.js";

export interface UplinkParts extends Tap {
  readonly settings: Settings;
  readonly negotiator: Negotiator;
  readonly delivery: Delivery;
  readonly sessions: Sessions;
  readonly router: Router;
  connected(endpoint: Endpoint): void;
  features(features: Element): void;
  inactive(kind: Inactivity): boolean;
}

/** The current link: brings it up, joins it to delivery and the router, and takes it down. */
export class Uplink implements KeepaliveActions {
  /** The bound address, or the configured one before the first login. */
  jid: Jid;
  link: Link | undefined;
  readonly #parts: UplinkParts;
  #boundJid: Jid | undefined;
  #keepalive: Keepalive | undefined;
  #attached = false;
  /** Only once the server has confirmed it do we know that there is nothing left to resume. */
  #sessionClose: "asked" | "confirmed" | undefined;
  #paused = false;
  #closeBy: number | undefined;

  constructor(parts: UplinkParts) {
    this.#parts = parts;
    this.jid = parts.settings.jid;
  }

  open(): Promise<void> {
    this.#sessionClose = undefined;
    this.#boundJid = undefined;
    return this.#parts.delivery.open();
  }

  /** Resolves when a session is set up or resumed. */
  establish(redirect: Endpoint | undefined, parent: AbortSignal): Promise<void> {
    const { settings, negotiator, delivery } = this.#parts;
    const features = (element: Element) => this.#parts.features(element);
    const timeout = () => {
      const endpoint = this.link?.endpoint ?? redirect ?? settings.endpoint;
      return new TimeoutError(
        `Connecting to ${endpoint ? describe(endpoint) : settings.domain} took more than ${settings.connectTimeoutMs} ms. ` +
          "Check the service, its scheme and the network, or raise connectTimeoutMs.",
      );
    };
    const connected = (link: Link) => {
      this.link = link;
      this.#parts.connected(link.endpoint);
    };
    return withDeadline(parent, settings.connectTimeoutMs, timeout, async (signal) => {
      // Resuming acknowledges what we received, so the count is stored first.
      const { resumption } = delivery;
      await abortable(delivery.stored(), signal);
      const handshake = await openAny(
        { settings, signal, tap: this.#parts, redirect, connected, features },
        negotiator.greet,
      );
      const previous = { jid: resumption?.jid ?? this.#boundJid, resumption };
      const established = await abortable(negotiator.logIn(handshake, previous, signal), signal);
      await abortable(this.#attach(handshake, established, resumption), signal);
    });
  }

  /** Lets waiting sends go, and returns whether the session was ready before. */
  announce(): boolean {
    return this.#parts.sessions.announce();
  }

  /** Keeps the link alive, and resolves with the reason when it ends. */
  async untilLost(signal: AbortSignal): Promise<XmppError> {
    const link = this.link as Link;
    this.#watch(link);
    this.#parts.router.inbox.linkReady(link);
    const unwatch = onAbort(signal, (reason) => this.#drop(link, reason));
    const reason = await link.closed;
    unwatch();
    this.#keepalive?.stop();
    this.#keepalive = undefined;
    return reason;
  }

  /** Starts the timers anew, from the current settings. */
  restartTimers(): void {
    if (this.#keepalive && this.link) this.#watch(this.link);
  }

  /** Lets go of the link, if there is one, and returns where it led. */
  release(reason: XmppError): Endpoint | undefined {
    const { delivery, sessions, router } = this.#parts;
    const { link } = this;
    if (!link) return undefined;
    this.#drop(link, reason);
    delivery.detach(reason);
    if (this.#attached) router.inbox.linkLost();
    if (this.#sessionClose && link.footerReceived) this.#sessionClose = "confirmed";
    if (this.#attached && !this.#sessionClose && (link.faulted || !delivery.resumption))
      sessions.lose(reason);
    this.link = undefined;
    this.#attached = false;
    return link.endpoint;
  }

  /** Waits for what was sent to be acknowledged, then ends the stream, all within `closeTimeoutMs`. */
  async flushAndClose(): Promise<void> {
    const { settings, delivery } = this.#parts;
    const link = this.link as Link;
    const timeout = () => new TimeoutError("The server did not close in time.");
    this.setPaused(false);
    this.#closeBy = performance.now() + settings.closeTimeoutMs;
    this.#parts.router.inbox.close();
    await withDeadline(undefined, settings.closeTimeoutMs, timeout, async (signal) => {
      await abortable(Promise.race([delivery.finished(signal), link.closed]), signal);
      if (this.link !== link) return;
      this.#sessionClose = "asked";
      link.sendFooter();
      await abortable(link.closed, signal);
    }).catch(ignore);
  }

  async shutDown(reason: XmppError): Promise<void> {
    const { settings, router, delivery, sessions } = this.#parts;
    const leftMs = this.#closeBy === undefined ? settings.closeTimeoutMs : this.#closeBy - performance.now();
    this.#closeBy = undefined;
    router.inbox.close();
    const closed = withDeadline(
      undefined,
      Math.max(leftMs, 0),
      () => reason,
      (signal) => delivery.close(reason, this.#sessionClose === "confirmed", signal),
    );
    sessions.end(reason);
    await closed;
  }

  setPaused(paused: boolean): void {
    this.#paused = paused;
    if (!this.#attached || this.link?.paused === paused) return;
    if (paused) this.link?.pause();
    else this.link?.resume();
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
    this.#attached = true;
    if (!delivery.reconcile(link, established)) throw await link.closed;
    if (!established.resumed) sessions.lose();
    this.jid = established.jid;
    this.#boundJid = established.jid;
    delivery.attach(link, established, told);
    const setUp = sessions.setUp(established);
    // These came before `<enabled/>`, so they do not count.
    for (const stanza of early) router.route(stanza, stanzaKind(stanza) as StanzaKind);
    // A pause from before this link waits for the set-up, which needs its replies.
    if (this.#paused && !delivery.settingUp) link.pause();
    link.attach(router);
    const failure = await Promise.race([setUp, link.closed]);
    if (failure) throw failure;
    if (this.#paused) link.pause();
  }

  #watch(link: Link): void {
    this.#keepalive?.stop();
    this.#keepalive = new Keepalive(link, this.#parts.settings, this);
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
      { xmlns: namespace, type: "get", id: randomToken(9), to: domain, from },
      xml("ping", NS.ping),
    );
  }
}

import { Delivery, type DeliveryEvents } from "../delivery/delivery.js";
import type { Entry } from "../delivery/entry.js";
import type { XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Negotiator } from "../negotiation/client.js";
import type { Settings } from "../settings/settings.js";
import { redactElement, redactText } from "../stream/redact.js";
import type { StanzaKind } from "../stream/stanza.js";
import type { Endpoint } from "../transport/transport.js";
import { ignore } from "../util/async.js";
import type { Element } from "../xml/element.js";
import { Composer } from "./composer.js";
import type { ConnectionEvents } from "./events.js";
import { IqHandlers, type Responder } from "./iq-handlers.js";
import { IqTracker } from "./iq-tracker.js";
import type { Inactivity } from "./keepalive.js";
import { Lifecycle, type LifecycleEvents } from "./lifecycle.js";
import { LinkManager, type LinkManagerParts } from "./link-manager.js";
import { RESEND, ResendRequests } from "./resend-requests.js";
import { Router, type RouterParts } from "./router.js";
import { notConnected, OutboxSender, type Sender } from "./sender.js";
import { bindToSession, type SessionParts, Sessions } from "./sessions.js";
import type { ConnectionStats } from "./stats.js";

/** How long an asker is taken to wait for our reply. */
const REPLY_DUE_MS = 15_000;

/** How the parts reach the application. */
export interface Outlet {
  emit<Name extends keyof ConnectionEvents>(event: Name, ...args: ConnectionEvents[Name]): boolean;
  dispatch(stanza: Element, kind: StanzaKind): void;
  missed(sender: Jid, next: Element): void;
  report(error: unknown): void;
}

/**
 * A connection's parts, wired to each other and to its events. Each part sees it through an
 * interface of its own. One object with methods weighs far less than a closure for each wire.
 */
export class Wiring
  implements DeliveryEvents, LifecycleEvents, Responder, RouterParts, SessionParts, LinkManagerParts
{
  /** Whether anyone listens to the events that fire for every stanza. A flag is cheaper than emitting to nobody. */
  readonly heard = { stanza: false, messageXml: false, debugSend: false, debugRecv: false };
  readonly report: (error: unknown) => void;
  readonly composer: Composer;
  readonly delivery: Delivery;
  readonly iqs: IqTracker;
  readonly handlers: IqHandlers;
  readonly router: Router;
  readonly sessions: Sessions;
  readonly links: LinkManager;
  readonly lifecycle: Lifecycle;
  readonly sender: Sender;
  readonly resends: ResendRequests;

  constructor(
    readonly settings: Settings,
    readonly negotiator: Negotiator,
    readonly outlet: Outlet,
  ) {
    this.report = outlet.report;
    this.delivery = new Delivery(settings, this);
    this.composer = new Composer(settings, this.delivery.numbering);
    this.iqs = new IqTracker(this.delivery);
    this.handlers = new IqHandlers(this);
    this.router = new Router(this);
    this.sessions = new Sessions(this);
    this.links = new LinkManager(this);
    this.lifecycle = new Lifecycle(settings, this.links, this);
    this.sender = new OutboxSender(
      this,
      () => {
        if (this.lifecycle.state === "offline" || this.lifecycle.state === "closing") throw notConnected();
      },
      true,
    );
    this.resends = new ResendRequests(this.sender);
    this.handlers.add(RESEND, ({ from }) => from && this.delivery.resender?.resendTo(from));
  }

  /** Sends IQ replies, which belong to the session of their request. */
  get replier(): Sender {
    return new OutboxSender(this, (entry) => this.#admitReply(entry));
  }

  /** Nobody awaits an automatic reply, and with no session its asker is gone. */
  respond(reply: Element): void {
    if (!this.#hasSession) return;
    const entry = this.composer.element(reply, { resolve: ignore, reject: ignore }, false);
    this.#admitReply(entry);
    this.delivery.enqueue(entry);
  }

  get #hasSession(): boolean {
    return this.links.link !== undefined || this.delivery.session.isResumable;
  }

  #admitReply(entry: Entry): void {
    if (!this.#hasSession) throw notConnected();
    bindToSession(entry, this.delivery.session);
    entry.dueAt = performance.now() + REPLY_DUE_MS;
  }

  stats(): ConnectionStats {
    const { outbox, received, window } = this.delivery;
    return {
      stanzasReceived: received.total,
      stanzasSent: outbox.taken,
      queuedStanzas: outbox.size,
      queuedBytes: outbox.bytes,
      unacknowledgedStanzas: outbox.inFlight,
      ackDelayMs: window.delayMs,
      reconnects: this.lifecycle.reconnects,
      sessionsLost: this.sessions.lost,
      repeatsDropped: this.router.repeats,
      recoveredMessages: 0,
    };
  }

  storeFailed(error: XmppError): void {
    this.lifecycle.abort(error);
  }

  drained(): void {
    this.outlet.emit("sendBufferEmpty");
  }

  sent(texts: readonly string[]): void {
    for (const text of texts) this.outlet.emit("debugSend", redactText(text));
  }

  received(element: Element): void {
    this.outlet.emit("debugRecv", redactElement(element));
  }

  connected({ host, port }: Endpoint): void {
    this.outlet.emit("connect", { host, port });
  }

  features(features: Element): void {
    this.outlet.emit("streamFeatures", features);
  }

  inactive(kind: Inactivity): boolean {
    return this.outlet.emit("inactive", kind);
  }

  ready(resumed: boolean): void {
    this.outlet.emit("streamReady", this.links.jid, { resumed });
    this.outlet.emit(resumed ? "sessionResumed" : "sessionReady", this.links.jid);
  }

  sessionEnded(reason: XmppError): void {
    this.outlet.emit("sessionEnd", reason);
  }

  disconnect({ host, port }: Endpoint, error: XmppError | undefined): void {
    this.outlet.emit("disconnect", { host, port, error });
  }

  reconnecting(attempt: number, delayMs: number): void {
    this.outlet.emit("reconnecting", { attempt, delayMs });
  }

  offline(error: XmppError | undefined): void {
    this.outlet.emit("offline", error);
  }
}

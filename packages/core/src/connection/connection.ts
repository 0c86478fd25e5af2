/// <reference lib="esnext.disposable" preserve="true" />
import { type StanzaError, UsageError } from "../errors.js";
import { Emitter, type EventMap } from "../events/emitter.js";
import type { Jid } from "../jid/jid.js";
import { ClientNegotiator, type Negotiator } from "../negotiation/client.js";
import type { ChangeableOptions, ConnectionOptions } from "../settings/options.js";
import { resolveSettings } from "../settings/settings.js";
import type { Store, StoreChange } from "../store/store.js";
import { formatForLog } from "../stream/redact.js";
import type { StanzaKind } from "../stream/stanza.js";
import type { TlsDetails } from "../transport/transport.js";
import { abortable } from "../util/async.js";
import { randomId } from "../util/ids.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { InvalidCharacters } from "../xml/serialize.js";
import type { SendHook } from "./composer.js";
import type { ConnectionEvents } from "./events.js";
import { errorReply, type IqHandler, type IqRoute, resultReply } from "./iq-handlers.js";
import type { ConnectionState } from "./lifecycle.js";
import { mergeOptions } from "./reconfigure.js";
import type { Interceptor } from "./router.js";
import { notConnected, type Sender } from "./sender.js";
import type { SessionHook, SessionStep } from "./sessions.js";
import {
  type IqOptions,
  type MessageOptions,
  messageElement,
  type PresenceOptions,
  type SendOptions,
} from "./stanzas.js";
import type { ConnectionStats } from "./stats.js";
import { Wiring } from "./wiring.js";

const XML_EVENTS = { message: "messageXml", presence: "presenceXml", iq: "iqXml" } as const;

/** An XMPP stream that logs in, stays connected and loses no stanza. */
export class Connection<Events extends ConnectionEvents & EventMap<Events> = ConnectionEvents>
  extends Emitter<Events>
  implements Sender
{
  readonly #parts: Wiring;
  #options: ConnectionOptions;

  constructor(options: ConnectionOptions);
  /** @internal */
  constructor(options: ConnectionOptions, namespace: string, negotiator: Negotiator);
  constructor(
    options: ConnectionOptions,
    namespace: string = NS.client,
    negotiator: Negotiator = new ClientNegotiator(),
  ) {
    super();
    const self = this as Connection;
    this.#options = { ...options };
    this.#parts = new Wiring(resolveSettings(options, namespace), negotiator, {
      emit: (event, ...args) => {
        const heard = self.emit(event, ...args);
        if (event === "offline") this.endIterators();
        return heard;
      },
      dispatch: (stanza, kind) => this.dispatch(stanza, kind),
      missed: (sender, next) => this.missed(sender, next),
      report: (error) => this.reportError(error),
    });
    const log = options.debug === true ? console.error : options.debug;
    if (!log) return;
    self.on("debugSend", (text) => log(formatForLog("send", text)));
    self.on("debugRecv", (text) => log(formatForLog("recv", text)));
  }

  /** The bound address, or the configured one before the first login. */
  get jid(): Jid {
    return this.#parts.links.jid;
  }

  get state(): ConnectionState {
    return this.#parts.lifecycle.state;
  }

  get isConnected(): boolean {
    return this.state === "online";
  }

  /** The latest `<features/>` of the current link. */
  get features(): Element | undefined {
    return this.#parts.links.link?.features;
  }

  get streamId(): string | undefined {
    return this.#parts.links.link?.header?.attrs.id;
  }

  /** Absent without TLS, and in a browser. */
  get tls(): TlsDetails | undefined {
    return this.#parts.links.link?.transport.tlsDetails?.();
  }

  get language(): string {
    return this.#parts.settings.language;
  }

  /** The option of that name, for extensions that write XML themselves. */
  get invalidCharacters(): InvalidCharacters {
    return this.#parts.settings.invalidCharacters;
  }

  /** The `store` option, for extensions that keep state. */
  get store(): Store | undefined {
    return this.#parts.settings.store;
  }

  /** The size of the sends that have not settled. */
  get queuedBytes(): number {
    return this.#parts.delivery.outbox.bytes;
  }

  /** The largest stanza that can be sent: `limits.stanzaBytes`, or the server's limit if it has announced a lower one. */
  get maxStanzaBytes(): number {
    return this.#parts.delivery.sizeLimit.bytes;
  }

  /** Figures for monitoring. It is cheap enough to call at any time. */
  stats(): ConnectionStats {
    return this.#parts.stats();
  }

  /** Resolves when the session is ready, and rejects if this first attempt fails. Later losses are retried. */
  connect(options?: SendOptions): Promise<void> {
    return this.track(this.#parts.lifecycle.connect(options?.signal));
  }

  /** Flushes, closes and frees every timer. It never rejects, is safe to repeat, and `connect()` may follow. */
  disconnect(): Promise<void> {
    return this.#parts.lifecycle.disconnect();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.disconnect();
  }

  /**
   * Changes options, and restarts the inactivity timers. Those of the socket and the login apply to the next link.
   * In a nested option such as `limits`, the fields that are left out stay as they were.
   */
  configure(changes: ChangeableOptions): void {
    const { settings, links } = this.#parts;
    const options = mergeOptions(this.#options, changes);
    const next = resolveSettings(
      { ...options, jid: settings.jid, resource: undefined, store: settings.store },
      settings.namespace,
    );
    this.#options = options;
    // In place, because the parts hold these objects.
    Object.assign(settings, next, { limits: Object.assign(settings.limits, next.limits) });
    links.refreshTimers();
  }

  send(element: Element, options?: SendOptions): Promise<string> {
    return this.#parts.sender.send(element, options);
  }

  sendMessage(options: MessageOptions): Promise<string> {
    return this.#parts.sender.sendMessage(options);
  }

  sendPresence(options?: PresenceOptions): Promise<string> {
    return this.#parts.sender.sendPresence(options);
  }

  sendIq(options: IqOptions): Promise<Element> {
    return this.#parts.sender.sendIq(options);
  }

  /** Answers a request that an interceptor took over. */
  replyIqResult(request: Element, payload?: Element): Promise<string> {
    return this.#parts.replier.send(resultReply(request, payload));
  }

  /** Refuses a request that an interceptor took over. */
  replyIqError(request: Element, error: StanzaError): Promise<string> {
    return this.#parts.replier.send(errorReply(request, error));
  }

  /** A random stanza id. */
  nextId(): string {
    return randomId();
  }

  /** Resolves when the send queue has room for `bytes`: by default, half of its limit. */
  waitForRoom({ bytes, signal }: SendOptions & { bytes?: number } = {}): Promise<void> {
    const { delivery, settings } = this.#parts;
    return this.track(delivery.capacity.room(bytes ?? settings.limits.sendQueueBytes / 2, signal));
  }

  /** Resolves when every send has settled. */
  drained(options?: SendOptions): Promise<void> {
    return this.track(this.#parts.delivery.emptied(options?.signal));
  }

  /** Resolves when every message sent so far is in the store, and so survives this process. */
  stored(options?: SendOptions): Promise<void> {
    if (!this.store) return this.track(Promise.reject(new UsageError("stored() needs the store option.")));
    if (this.state === "offline") return this.track(Promise.reject(notConnected()));
    return this.track(abortable(this.#parts.delivery.stored(), options?.signal));
  }

  /**
   * Writes to the store, atomically with the messages sent and the stanzas received in the same synchronous run.
   * Until that is durable, no later send leaves, and no later stanza is acknowledged.
   */
  persist(changes: readonly StoreChange[]): Promise<void> {
    return this.track(() => this.#parts.delivery.persist(changes));
  }

  /** Stops reading, which also holds back acks and IQ replies, until `resume()`. */
  pause(): void {
    this.#parts.links.setPaused(true);
  }

  resume(): void {
    this.#parts.links.setPaused(false);
  }

  /** Answers IQ requests. Like the next four, it returns the function that undoes it. */
  handleIq(route: IqRoute, handler: IqHandler): () => void {
    return this.#parts.handlers.add(route, handler);
  }

  /** Sees incoming stanzas before their handlers, and may take them over. */
  intercept(interceptor: Interceptor): () => void {
    return this.#parts.router.intercept(interceptor);
  }

  /** Extends outgoing stanzas of one kind. */
  beforeSend(kind: StanzaKind, hook: SendHook): () => void {
    return this.#parts.composer.addHook(kind, hook);
  }

  /** Runs in each `connect()`, once the store is open and before any socket. If it fails, so does `connect()`. */
  beforeConnect(hook: () => unknown): () => void {
    return this.#parts.lifecycle.addHook(hook);
  }

  /** Runs on each new session, before it is ready. */
  onSession(hook: SessionHook, step?: SessionStep): () => void {
    return this.#parts.sessions.addHook(hook, step);
  }

  /** Gets each stanza that no interceptor took. Subclasses build their events here. */
  protected dispatch(stanza: Element, kind: StanzaKind): void {
    if (kind !== "message" || this.#parts.heard.messageXml)
      (this as Connection).emit(XML_EVENTS[kind], stanza);
  }

  /**
   * Keeps the stanza that is being dispatched unacknowledged, and out of the stored repeat filter, until the
   * returned function is called. Always call it, and soon: all later stanzas stay unacknowledged too.
   */
  protected holdAck(): () => void {
    return this.#parts.delivery.received.hold();
  }

  /** Passes a message that came inside another through the repeat filter, and returns whether it was known. */
  protected isRepeat(message: Element): boolean {
    return this.#parts.router.inbox.isRepeat(message);
  }

  /** Notes another key of a message in the repeat filter, such as its id in an archive. Returns whether it is new. */
  protected firstSight(scope: string, id: string): boolean {
    return this.#parts.delivery.filter.firstSight(scope, id);
  }

  /** Called when a message from `sender` has not come in time, just before `next`, which follows it, is passed on. */
  protected missed(_sender: Jid, _next: Element): void {}

  /** The element that `sendMessage` would send, before it gets its ids. Throws if the options are wrong. */
  protected buildMessage(options: MessageOptions): Element {
    return messageElement(options);
  }

  protected override listenersChanged(event: keyof Events & string): void {
    const { heard } = this.#parts;
    if (Object.hasOwn(heard, event)) heard[event as keyof typeof heard] = this.listenerCount(event) > 0;
  }
}

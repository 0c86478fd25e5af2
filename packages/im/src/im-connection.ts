import {
  type ChangeableOptions,
  Connection,
  type ConnectionEvents,
  type ConnectionOptions,
  type ConnectionStats,
  type Element,
  type Interceptor,
  type Jid,
  type RequestOptions,
  type SendOptions,
  type StanzaError,
  type StanzaKind,
  stanzaErrorOf,
} from "@anyxmpp/core";
import { noteResolver } from "./message/attachments.js";
import { hasText, type ImMessageOptions, type Message } from "./message/message.js";
import { Messages, senderOf } from "./message/messages.js";
import type { Outbound } from "./message/outbound.js";
import { OwnPresence, type OwnPresenceOptions } from "./presence/own-presence.js";
import { Presence } from "./presence/presence.js";
import {
  noticeOf,
  requestOf,
  type SubscriptionNotice,
  type SubscriptionRequest,
} from "./presence/subscription.js";
import { Recovery } from "./recovery/recovery.js";
import type { Gap, RecoveryOptions } from "./recovery/types.js";
import type { Contact } from "./roster/contact.js";
import type { PresenceUpdate } from "./roster/contact-book.js";
import { Roster } from "./roster/roster.js";
import { RosterSync } from "./roster/sync.js";
import { Wait } from "./util/wait.js";

const ROSTER_STEP = {
  step: "loading the roster",
  advice: "Set retrieveRoster: false to connect without it.",
};
const PRESENCE_STEP = {
  step: "sending our presence",
  advice: "Set initialPresence: false to connect without it.",
};

/** Options for an {@link ImConnection}. */
export interface ImConnectionOptions extends ConnectionOptions {
  /** Load the roster on each new session. Default true. */
  retrieveRoster?: boolean | undefined;
  /** The presence to start with, or false for none. Default: available. */
  initialPresence?: OwnPresenceOptions | boolean | undefined;
  /** How many contacts off the roster are kept. The least recently heard from goes first. Default 1,000. */
  maxContactsOffRoster?: number | undefined;
  /** With a store, keep incoming messages there while they wait for a stage or a handler. Default true. */
  storeIncoming?: boolean | undefined;
  /** Fetch the messages that we missed from the server's archive. Default true. */
  recovery?: RecoveryOptions | boolean | undefined;
}

/** The events of an {@link ImConnection}, with their listeners' arguments. */
export interface ImConnectionEvents extends ConnectionEvents {
  /** A message with a body or a subject. */
  message: [message: Message];
  /** A message with neither, such as a chat state or a custom payload. */
  notification: [message: Message];
  /** A message bounced. With no listener, it goes to `error`. */
  messageError: [error: StanzaError, message: Message];
  /** Messages may have been lost, and no archive could supply them. */
  gap: [gap: Gap];
  presenceError: [error: StanzaError, from: Jid];
  /** The contacts that changed: at first, all. A removed one has the subscription `remove`. */
  rosterUpdate: [contacts: Contact[]];
  presenceUpdate: [update: PresenceUpdate];
  subscriptionRequest: [request: SubscriptionRequest];
  /** They let us see their presence. */
  contactSubscribed: [notice: SubscriptionNotice];
  /** They refused that, or took it back. */
  contactUnsubscribed: [notice: SubscriptionNotice];
  /** They no longer want to see ours. */
  contactDidUnsubscribe: [notice: SubscriptionNotice];
}

/** A connection with a roster, presence and messages (RFC 6121). */
export class ImConnection extends Connection<ImConnectionEvents> {
  readonly roster: Roster;
  /**
   * What extensions still have to write when the connection has closed.
   * @internal
   */
  readonly flushes = new Set<() => Promise<unknown>>();
  readonly #sync: RosterSync;
  readonly #presence: OwnPresence;
  readonly #path: Messages;
  readonly #outbound: Outbound;
  readonly #recovery: Recovery;
  #closeTimeoutMs: number;

  constructor(options: ImConnectionOptions) {
    // With Bind 2 a server may discard our offline messages (XEP-0386).
    super({ ...options, bind2: options?.bind2 ?? false });
    const { retrieveRoster = true, initialPresence = true, maxContactsOffRoster = 1000 } = options;
    noteResolver(this, options.resolver);
    this.#closeTimeoutMs = options.closeTimeoutMs ?? 5000;
    this.#path = new Messages(
      {
        connection: this,
        storesMessages: this.store !== undefined && options.storeIncoming !== false,
        view: (message) => this.#onMessage(message),
        announce: (stanza) => super.dispatch(stanza, "message"),
        holdAck: () => this.holdAck(),
        isRepeat: (message) => this.isRepeat(message) && !this.#recovery.handover.isOwed(),
        firstSight: (scope, id) => this.firstSight(scope, id),
      },
      {
        build: (message) => this.buildMessage(message),
        send: (element, sendOptions) => super.send(element, sendOptions),
        sendMessage: (message) => super.sendMessage(message),
      },
    );
    this.#outbound = this.#path.outbound as Outbound;
    this.#presence = new OwnPresence(this, initialPresence === true ? {} : initialPresence);
    this.#sync = new RosterSync(this, maxContactsOffRoster, {
      rosterUpdate: (contacts) => this.emit("rosterUpdate", contacts),
      presenceUpdate: (update) => this.emit("presenceUpdate", update),
    });
    this.roster = new Roster(this, this.#sync);
    this.#recovery = new Recovery(this.#path, options.recovery ?? true, {
      gap: (gap) => this.emit("gap", gap),
      devices: () => this.#sync.book.me.presences,
    });
    // The roster comes first (RFC 6121 §2.2), so that presence finds its contacts.
    if (retrieveRoster) this.onSession((session) => this.#sync.retrieve(session), ROSTER_STEP);
    this.onSession((session) => this.#presence.restore(session), PRESENCE_STEP);
    this.on("sessionEnd", () => this.#sync.book.forgetPresence());
  }

  /** Loads the roster now. Only needed with `retrieveRoster: false`. */
  retrieveRoster(options?: RequestOptions): Promise<Roster> {
    return this.track(this.#sync.retrieve(this, options).then(() => this.roster));
  }

  /** Sets our presence, for now and for later sessions. Unlike `sendPresence`, it also works before `connect()`. */
  setPresence(options: OwnPresenceOptions & SendOptions = {}): Promise<void> {
    return this.track(this.#presence.set(options));
  }

  /** Sends our current presence again, for an extension whose part of it has changed. */
  refreshPresence(): Promise<void> {
    return this.track(this.#presence.refresh());
  }

  /** Sends to a contact, an occupant or, with no `type`, a joined room, whose echo it then waits for. */
  override sendMessage(options: ImMessageOptions): Promise<string> {
    return this.#outbound.sendMessage(options);
  }

  override send(element: Element, options?: SendOptions): Promise<string> {
    return this.#outbound.sendElement(element, options);
  }

  override drained(options?: SendOptions): Promise<void> {
    return this.#afterStages(() => super.drained(options), options);
  }

  override stored(options?: SendOptions): Promise<void> {
    return this.#afterStages(() => super.stored(options), options);
  }

  override configure(changes: ChangeableOptions): void {
    super.configure(changes && "bind2" in changes ? { ...changes, bind2: changes.bind2 ?? false } : changes);
    if ("resolver" in changes) noteResolver(this, changes.resolver);
    if ("closeTimeoutMs" in changes) this.#closeTimeoutMs = changes.closeTimeoutMs ?? 5000;
  }

  override intercept(interceptor: Interceptor): () => void {
    return super.intercept((stanza) => {
      const result = interceptor(stanza);
      if (result === true && stanza.name === "message") this.#recovery.noteTaken(stanza);
      return result;
    });
  }

  override stats(): ConnectionStats {
    return { ...super.stats(), recoveredMessages: this.#recovery.handover.recovered };
  }

  override async disconnect(): Promise<void> {
    if (this.#outbound.isBusy && this.isConnected) {
      const patience = new Wait({ timeoutMs: this.#closeTimeoutMs || 1 }, this);
      this.#outbound.idle().then(patience.resolve);
      await patience.promise.catch(() => {});
    }
    this.#recovery.stop();
    await super.disconnect();
    await this.#sync.flushed();
    await Promise.allSettled([...this.flushes].map((flush) => flush()));
  }

  protected override dispatch(stanza: Element, kind: StanzaKind): void {
    const from = kind === "iq" ? undefined : senderOf(stanza, this);
    if (from && kind === "message") {
      if (!this.#recovery.takes(stanza, from)) this.#path.inbound.receive(stanza, from);
    } else {
      super.dispatch(stanza, kind);
      if (from) this.#onPresence(stanza, from);
    }
  }

  protected override missed(sender: Jid, next: Element): void {
    this.#recovery.direct.missed(sender.bare, next);
  }

  protected override listenersChanged(event: keyof ImConnectionEvents): void {
    super.listenersChanged(event);
    if ((event === "message" || event === "subscriptionRequest") && this.listenerCount(event) > 0)
      this.#path.early.heard(event);
  }

  #afterStages(then: () => Promise<void>, options: SendOptions = {}): Promise<void> {
    if (!this.#outbound.isBusy) return then();
    return this.track(() => {
      const wait = new Wait(options);
      this.#outbound.idle().then(wait.resolve);
      return wait.promise.then(then);
    });
  }

  #onMessage(message: Message): void {
    const { element } = message;
    const { early, handlers } = this.#path;
    if (element.attrs.type === "error") {
      const error = stanzaErrorOf(element);
      if (!this.emit("messageError", error, message)) this.reportError(error);
    } else if (!hasText(message)) this.emit("notification", message);
    else if (early.applies("message", this.listenerCount("message") + handlers.size > 0)) {
      const releaseAck = this.holdAck();
      early.hold("message", () => {
        this.emit("message", message);
        releaseAck();
      });
    } else this.emit("message", message);
  }

  #onPresence(stanza: Element, from: Jid): void {
    const { book } = this.#sync;
    switch (stanza.attrs.type) {
      case undefined:
        book.setPresence(new Presence(from, stanza));
        break;
      case "unavailable":
        book.removePresence(from);
        // An echo of our own would have an id.
        if (stanza.attrs.id === undefined && from.key === this.jid.key) this.#presence.reassert();
        break;
      case "error":
        this.emit("presenceError", stanzaErrorOf(stanza), from);
        break;
      case "subscribe":
        this.#onRequest(requestOf(book.keep(from.bare), stanza));
        break;
      case "subscribed":
        this.emit("contactSubscribed", noticeOf(book.peek(from.bare), stanza));
        break;
      case "unsubscribe":
        this.emit("contactDidUnsubscribe", noticeOf(book.peek(from.bare), stanza));
        break;
      case "unsubscribed":
        this.emit("contactUnsubscribed", noticeOf(book.peek(from.bare), stanza));
        book.removePresence(from.bare);
    }
  }

  #onRequest(request: SubscriptionRequest): void {
    const emit = () => this.emit("subscriptionRequest", request);
    const { early } = this.#path;
    if (early.applies("subscriptionRequest", this.listenerCount("subscriptionRequest") > 0))
      early.hold("subscriptionRequest", emit);
    else emit();
  }
}

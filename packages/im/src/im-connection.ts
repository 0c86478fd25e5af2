import {
  Connection,
  type ConnectionEvents,
  type ConnectionOptions,
  type Element,
  Jid,
  type RequestOptions,
  type SendOptions,
  type Session,
  type StanzaError,
  type StanzaKind,
  stanzaErrorOf,
} from "@anyxmpp/core";
import { EarlyEvents } from "./early-events.js";
import { Message } from "./message/message.js";
import { OwnPresence, type OwnPresenceOptions } from "./presence/own-presence.js";
import { Presence } from "./presence/presence.js";
import {
  noticeOf,
  requestOf,
  type SubscriptionNotice,
  type SubscriptionRequest,
} from "./presence/subscription.js";
import type { Contact } from "./roster/contact.js";
import type { PresenceUpdate } from "./roster/contact-book.js";
import { Roster } from "./roster/roster.js";
import { RosterSync } from "./roster/sync.js";

/** Options for an {@link ImConnection}. */
export interface ImConnectionOptions extends ConnectionOptions {
  /** Load the roster on each new session. Default true. */
  retrieveRoster?: boolean | undefined;
  /** The presence to start with, or false for none. Default: available. */
  initialPresence?: OwnPresenceOptions | boolean | undefined;
  /** How many contacts off the roster are kept. The least recently heard from goes first. Default 1,000. */
  maxContactsOffRoster?: number | undefined;
}

/** The events of an {@link ImConnection}, with their listeners' arguments. */
export interface ImConnectionEvents extends ConnectionEvents {
  /** A message with a body or a subject. */
  message: [message: Message];
  /** A message with neither, such as a chat state or a custom payload. */
  notification: [message: Message];
  /** A message bounced. With no listener, it goes to `error`. */
  messageError: [error: StanzaError, message: Message];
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
  readonly #sync: RosterSync;
  readonly #presence: OwnPresence;
  readonly #early = new EarlyEvents(this);
  readonly #hearsMessages = () => this.listenerCount("message") > 0;

  constructor(options: ImConnectionOptions) {
    super(options);
    const { retrieveRoster = true, initialPresence = true, maxContactsOffRoster = 1000 } = options;
    this.#presence = new OwnPresence(this, initialPresence === true ? {} : initialPresence);
    this.#sync = new RosterSync(this, maxContactsOffRoster, {
      rosterUpdate: (contacts) => this.emit("rosterUpdate", contacts),
      presenceUpdate: (update) => this.emit("presenceUpdate", update),
    });
    this.roster = new Roster(this, this.#sync);
    // The roster comes first (RFC 6121 §2.2), so that presence finds its contacts.
    if (retrieveRoster) this.onSession((session: Session) => this.#sync.retrieve(session));
    this.onSession((session) => this.#presence.restore(session));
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

  override async disconnect(): Promise<void> {
    await super.disconnect();
    await this.#sync.flushed();
  }

  protected override dispatch(stanza: Element, kind: StanzaKind): void {
    super.dispatch(stanza, kind);
    if (kind === "iq") return;
    const address = stanza.attrs.from;
    const from = address === undefined ? this.jid.bare : Jid.tryParse(address);
    if (!from) return;
    if (kind === "message") this.#onMessage(new Message(this, stanza, from));
    else this.#onPresence(stanza, from);
  }

  #onMessage(message: Message): void {
    const { element } = message;
    if (element.attrs.type === "error") {
      const error = stanzaErrorOf(element);
      if (!this.emit("messageError", error, message)) this.reportError(error);
    } else if (message.body === undefined && message.subject === undefined)
      this.emit("notification", message);
    else if (this.#early.applies(this.#hearsMessages)) this.#holdMessage(message);
    else this.emit("message", message);
  }

  #holdMessage(message: Message): void {
    this.#early.hold(() => this.emit("message", message));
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
        if (stanza.attrs.id === undefined && from.equals(this.jid)) this.#presence.reassert();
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
    if (this.listenerCount("subscriptionRequest") === 0 && this.state === "connecting")
      this.#early.hold(emit);
    else emit();
  }
}

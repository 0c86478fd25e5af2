import {
  type Connection,
  Jid,
  type JidLike,
  type PresenceType,
  type RequestOptions,
  type SendOptions,
} from "@anyxmpp/core";
import { contentOptions, type MessageContent } from "../message/message.js";
import type { Presence } from "../presence/presence.js";
import { emptyItem, type RosterItem, type Subscription } from "./item.js";

/** What to change in a contact's roster entry. What is left out stays. */
export interface ContactUpdate extends RequestOptions {
  /** `""` removes the name. */
  name?: string | undefined;
  groups?: readonly string[] | undefined;
  addGroups?: readonly string[] | undefined;
  removeGroups?: readonly string[] | undefined;
}

/** Options for a step of the subscription handshake. */
export interface SubscriptionOptions extends SendOptions {
  /** A note for the contact. */
  status?: string | undefined;
}

export interface ContactHost {
  readonly connection: Connection;
  edit(jid: Jid, update: ContactUpdate | undefined, options: RequestOptions): Promise<Contact>;
}

/** One available resource of a contact. */
export interface Resource {
  readonly contact: Contact;
  presence: Presence;
  /** Higher for a later presence. */
  order: number;
}

/** Someone on the roster, or off it but known by their presence. It is live: its fields follow the server. */
export class Contact {
  /** The bare address, unless another program has put a full one on the roster. */
  readonly jid: Jid;
  /** @internal */
  item: RosterItem;
  /** @internal */
  listed = false;
  /** @internal */
  resources: readonly Resource[] = [];
  readonly #host: ContactHost;

  /** @internal */
  constructor(host: ContactHost, jid: Jid) {
    this.jid = jid;
    this.item = emptyItem(jid);
    this.#host = host;
  }

  get name(): string | undefined {
    return this.item.name;
  }

  /** The name, or else the address's local part. */
  get nickname(): string {
    return this.name ?? Jid.unescapeLocal(this.jid.local ?? this.jid.domain);
  }

  get groups(): string[] {
    return [...this.item.groups];
  }

  get subscription(): Subscription {
    return this.item.subscription;
  }

  /** We have asked to see their presence, and they have not answered. */
  get subscriptionPending(): boolean {
    return this.item.pending;
  }

  get isOnRoster(): boolean {
    return this.listed;
  }

  /** This contact stands for our own account, and holds the presence of its resources. */
  get isMe(): boolean {
    return this.jid.key === this.#host.connection.jid.bare.key;
  }

  /** One for each available resource. */
  get presences(): Presence[] {
    return [...this.resources].sort((a, b) => a.order - b.order).map(({ presence }) => presence);
  }

  /** The presence with the highest priority, and of equals the latest. */
  get priorityPresence(): Presence | undefined {
    return this.presences.reduce<Presence | undefined>(
      (best, presence) => (best && best.priority > presence.priority ? best : presence),
      undefined,
    );
  }

  /** The presence of one full address. */
  getPresence(jid: JidLike): Presence | undefined {
    const { key } = Jid.parseLenient(jid);
    return this.resources.find(({ presence }) => presence.jid.key === key)?.presence;
  }

  /** Sends to the bare address. */
  sendMessage(content: MessageContent): Promise<string> {
    return this.#host.connection.sendMessage({ ...contentOptions(content), to: this.jid });
  }

  /** Changes the roster entry, and adds it if there is none. */
  update(update: ContactUpdate): Promise<void> {
    return this.#host.connection.track(async () => {
      await this.#host.edit(this.jid, update, update);
    });
  }

  /** Removes the roster entry, which ends both subscriptions. */
  remove(options: RequestOptions = {}): Promise<void> {
    return this.#host.connection.track(async () => {
      await this.#host.edit(this.jid, undefined, options);
    });
  }

  /** Asks to see their presence. */
  subscribe(options?: SubscriptionOptions): Promise<string> {
    return this.#tell("subscribe", options);
  }

  /** Stops seeing their presence. */
  unsubscribe(options?: SubscriptionOptions): Promise<string> {
    return this.#tell("unsubscribe", options);
  }

  /** Lets them see our presence. */
  approve(options?: SubscriptionOptions): Promise<string> {
    return this.#tell("subscribed", options);
  }

  /** Refuses their request, or stops them seeing our presence. */
  revoke(options?: SubscriptionOptions): Promise<string> {
    return this.#tell("unsubscribed", options);
  }

  toJSON(): object {
    const { jid, name, groups, subscription, presences } = this;
    return { jid, name, groups, subscription, presences };
  }

  #tell(type: PresenceType, { status, signal }: SubscriptionOptions = {}): Promise<string> {
    return this.#host.connection.sendPresence({ to: this.jid, type, status, signal });
  }
}

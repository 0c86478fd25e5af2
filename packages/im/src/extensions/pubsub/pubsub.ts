import {
  type Connection,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  NS,
  ProtocolError,
  UsageError,
  type XmlChild,
  xml,
} from "@anyxmpp/core";
import { disco } from "../disco/disco.js";
import type { FormValues } from "../forms/field.js";
import { DataForm } from "../forms/form.js";
import { request } from "../request.js";
import {
  NS_OWNER,
  type PubsubAffiliation,
  type PubsubItem,
  type PubsubSubscription,
  readAffiliations,
  readItem,
  readSubscription,
  settingsElement,
} from "./elements.js";
import { type PubsubEvents, readEvents } from "./events.js";
import type { PublishOptions, PubsubItemsOptions, PubsubOptions, PubsubSubscribeOptions } from "./options.js";
import { Publisher } from "./publisher.js";

function named(node: string): string {
  if (typeof node === "string" && node) return node;
  throw new UsageError("node must be a node's name.");
}

/** Publish-subscribe (XEP-0060) and personal eventing (XEP-0163). Names of settings may leave out `pubsub#`. */
export class Pubsub extends Emitter<PubsubEvents> {
  readonly #connection: Connection;
  readonly #publisher: Publisher;

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    this.#publisher = new Publisher(connection, this);
    const emit = this.emit.bind(this);
    // Ahead of the stages, since one of them may be waiting for a notification from the same contact.
    connection.on("messageXml", (message) => readEvents(message, connection.jid, emit));
    connection.on("offline", () => this.endIterators());
  }

  /** Asks for the events of this PEP node from our account and our contacts. Returns the function that undoes it. */
  notify(node: string): () => void {
    return disco(this.#connection).addFeature(`${named(node)}+notify`);
  }

  /** Creates a node and resolves with its name. Without `node`, the service picks one. */
  create(node?: string, options: PubsubOptions & { config?: FormValues | DataForm } = {}): Promise<string> {
    return this.#connection.track(async () => {
      const { config } = options;
      const reply = await this.#ask("set", NS.pubsub, options, [
        xml("create", { node }),
        config && xml("configure", {}, settingsElement("node_config", config)),
      ]);
      const name = reply.getChild("create")?.attrs.node ?? node;
      if (name === undefined) throw new ProtocolError("bad-reply", "The service did not name the new node.");
      return name;
    });
  }

  /** A node's settings, as a form to fill. */
  getConfiguration(node: string, options: PubsubOptions = {}): Promise<DataForm> {
    return this.#connection.track(async () => {
      const reply = await this.#ask("get", NS_OWNER, options, xml("configure", { node: named(node) }));
      return DataForm.find(reply.getChild("configure")) ?? new DataForm();
    });
  }

  /** Changes the given settings of a node. */
  configure(node: string, config: FormValues | DataForm, options: PubsubOptions = {}): Promise<void> {
    return this.#tell(NS_OWNER, options, () =>
      xml("configure", { node: named(node) }, settingsElement("node_config", config)),
    );
  }

  delete(node: string, options: PubsubOptions = {}): Promise<void> {
    return this.#tell(NS_OWNER, options, () => xml("delete", { node: named(node) }));
  }

  /** Removes all of a node's items. */
  purge(node: string, options: PubsubOptions = {}): Promise<void> {
    return this.#tell(NS_OWNER, options, () => xml("purge", { node: named(node) }));
  }

  /** Publishes an item and resolves with its id. Most services create the node if there is none. */
  publish(
    node: string,
    payload: Element | undefined,
    options: PublishOptions = {},
  ): Promise<string | undefined> {
    return this.#connection.track(() => this.#publisher.publish(named(node), payload, options));
  }

  /** Removes an item. Subscribers are told unless `notify` is false. */
  retract(node: string, id: string, options: PubsubOptions & { notify?: boolean } = {}): Promise<void> {
    return this.#tell(NS.pubsub, options, () =>
      xml("retract", { node: named(node), notify: options.notify ?? true }, xml("item", { id })),
    );
  }

  /** A node's items. Rejects with `item-not-found` if there is no such node. */
  items(node: string, options: PubsubItemsOptions = {}): Promise<PubsubItem[]> {
    return this.#connection.track(async () => {
      const { max, ids } = options;
      if (max !== undefined && !(Number.isInteger(max) && max > 0))
        throw new UsageError("max must be a whole number, 1 or more.");
      if (ids?.length === 0) return [];
      const wanted = ids?.map((id) => xml("item", { id }));
      const query = xml("items", { node: named(node), max_items: max }, wanted);
      const reply = await this.#ask("get", NS.pubsub, options, query);
      return reply.getChild("items")?.getChildren("item").map(readItem) ?? [];
    });
  }

  /** Subscribes to a node. The service keeps the subscription across sessions. */
  subscribe(
    node: string,
    options: PubsubSubscribeOptions & { options?: FormValues } = {},
  ): Promise<PubsubSubscription> {
    return this.#connection.track(async () => {
      const jid = this.#subscriber(options);
      const reply = await this.#ask("set", NS.pubsub, options, [
        xml("subscribe", { node: named(node), jid }),
        options.options && xml("options", {}, settingsElement("subscribe_options", options.options)),
      ]);
      const stated = reply.getChild("subscription")?.attrs;
      return readSubscription(xml("subscription", { node, jid, subscription: "subscribed", ...stated }));
    });
  }

  unsubscribe(
    node: string,
    options: PubsubSubscribeOptions & { subscriptionId?: string | undefined } = {},
  ): Promise<void> {
    return this.#tell(NS.pubsub, options, () =>
      xml("unsubscribe", {
        node: named(node),
        jid: this.#subscriber(options),
        subid: options.subscriptionId,
      }),
    );
  }

  /** Our subscriptions at a service. */
  subscriptions(options: PubsubOptions = {}): Promise<PubsubSubscription[]> {
    return this.#connection.track(async () => {
      const reply = await this.#ask("get", NS.pubsub, options, xml("subscriptions"));
      return reply.getChild("subscriptions")?.getChildren("subscription").map(readSubscription) ?? [];
    });
  }

  /** Who may do what on a node of ours. */
  affiliations(
    node: string,
    options: PubsubOptions = {},
  ): Promise<{ jid: Jid; affiliation: PubsubAffiliation }[]> {
    return this.#connection.track(async () => {
      const reply = await this.#ask("get", NS_OWNER, options, xml("affiliations", { node: named(node) }));
      return readAffiliations(reply.getChild("affiliations"));
    });
  }

  setAffiliation(
    node: string,
    jid: JidLike,
    affiliation: PubsubAffiliation,
    options: PubsubOptions = {},
  ): Promise<void> {
    return this.#tell(NS_OWNER, options, () =>
      xml(
        "affiliations",
        { node: named(node) },
        xml("affiliation", { jid: Jid.parseLenient(jid).bare, affiliation }),
      ),
    );
  }

  #subscriber({ jid }: PubsubSubscribeOptions): Jid {
    return Jid.parseLenient(jid ?? this.#connection.jid.bare);
  }

  #ask(type: "get" | "set", xmlns: string, options: PubsubOptions, content: XmlChild): Promise<Element> {
    return request(this.#connection, type, options.service, xml("pubsub", xmlns, content), options);
  }

  #tell(xmlns: string, options: PubsubOptions, build: () => Element): Promise<void> {
    return this.#connection.track(async () => {
      await this.#ask("set", xmlns, options, build());
    });
  }
}

/** Publish-subscribe on a connection. */
export const pubsub = /* @__PURE__ */ defineExtension((connection: Connection) => new Pubsub(connection));

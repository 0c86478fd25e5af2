import { type Connection, type Element, Jid, NS, StanzaError, xml } from "@anyxmpp/core";
import { BoundedMap } from "../../util/bounded-map.js";
import { disco } from "../disco/disco.js";
import type { FormValues } from "../forms/field.js";
import { hasCondition, request } from "../request.js";
import { settingsElement } from "./elements.js";
import type { PublishOptions, PubsubOptions } from "./options.js";

const MAX_SERVICES = 64;
const MAX_TRIES = 6;
const RETRY_MS = 20;

interface Nodes {
  create(node: string, options: PubsubOptions & { config: FormValues }): Promise<unknown>;
  configure(node: string, config: FormValues, options: PubsubOptions): Promise<unknown>;
}

/** Publishes items, never to a node with other settings than those asked for. */
export class Publisher {
  readonly #connection: Connection;
  readonly #nodes: Nodes;
  /** The services that are known to check publish options. */
  readonly #checking = new BoundedMap<string, true>(MAX_SERVICES);
  /** The latest unsettled publication to each of our PEP items. */
  readonly #latest = new Map<string, symbol>();

  constructor(connection: Connection, nodes: Nodes) {
    this.#connection = connection;
    this.#nodes = nodes;
    connection.on("sessionEnd", () => this.#checking.clear());
  }

  async publish(
    node: string,
    payload: Element | undefined,
    options: PublishOptions,
  ): Promise<string | undefined> {
    const own = this.#connection.jid.bare;
    const service = Jid.parseLenient(options.service ?? own);
    if (service.key !== own.key) return this.#attempt(service, node, payload, options);
    const key = `${node}\n${options.id ?? this.#connection.nextId()}`;
    const turn = Symbol();
    this.#latest.set(key, turn);
    try {
      for (let tries = 1; ; tries++) {
        try {
          return await this.#attempt(service, node, payload, options);
        } catch (error) {
          // PEP must create the node. ejabberd 23.01 fails to while it creates another, for any user.
          if (tries === MAX_TRIES || !hasCondition(error, "item-not-found", "internal-server-error"))
            throw error;
          await new Promise((resolve) => setTimeout(resolve, Math.random() * RETRY_MS * 2 ** tries));
          // Trying again now would overwrite a newer item.
          if (this.#latest.get(key) !== turn) throw error;
        }
      }
    } finally {
      if (this.#latest.get(key) === turn) this.#latest.delete(key);
    }
  }

  async #attempt(
    service: Jid,
    node: string,
    payload: Element | undefined,
    options: PublishOptions,
  ): Promise<string | undefined> {
    const { id, options: settings, reconfigure } = options;
    const send = async (conditions?: Element) => {
      const query = xml(
        "pubsub",
        NS.pubsub,
        xml("publish", { node }, xml("item", { id }, payload)),
        conditions,
      );
      const reply = await request(this.#connection, "set", options.service, query, options);
      return reply.getChild("publish")?.getChild("item")?.attrs.id ?? id;
    };
    if (!settings) return send();
    try {
      await this.#requireChecking(service, options);
      return await send(xml("publish-options", {}, settingsElement("publish-options", settings)));
    } catch (error) {
      // ejabberd answers resource-constraint to a setting that it cannot check.
      if (!reconfigure || !hasCondition(error, "conflict", "resource-constraint", "feature-not-implemented"))
        throw error;
    }
    await this.#nodes.create(node, { ...options, config: settings }).catch((error) => {
      if (!hasCondition(error, "conflict")) throw error;
      return this.#nodes.configure(node, settings, options);
    });
    return send();
  }

  /** A service that does not know publish options ignores them, and would show a private item to everyone. */
  async #requireChecking(service: Jid, { signal, timeoutMs }: PublishOptions): Promise<void> {
    if (this.#checking.has(service.key)) return;
    if (
      !(await disco(this.#connection).supports(service, `${NS.pubsub}#publish-options`, {
        signal,
        timeoutMs,
      }))
    ) {
      const message = `${service} cannot check publish options, so nothing was published. Set reconfigure.`;
      throw new StanzaError("feature-not-implemented", { message });
    }
    this.#checking.set(service.key, true);
  }
}

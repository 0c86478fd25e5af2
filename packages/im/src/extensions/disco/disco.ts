import {
  Component,
  type Connection,
  defineExtension,
  Jid,
  type JidLike,
  NS,
  type RequestOptions,
  StanzaError,
  TimeoutError,
  UsageError,
  xml,
} from "@anyxmpp/core";
import type { DataForm } from "../forms/form.js";
import { request } from "../request.js";
import { CapsCache } from "./caps-cache.js";
import { type DiscoIdentity, type DiscoInfo, type DiscoItem, readInfo, readItems } from "./info.js";
import { checkIdentity, type DiscoProvider, Responder } from "./responder.js";

const MAX_SERVICES = 100;

/** Options for a discovery request. */
export interface DiscoOptions extends RequestOptions {
  node?: string | undefined;
}

/** Service discovery (XEP-0030) with entity capabilities (XEP-0115). Each `add…` returns the function that undoes it. */
export class Disco {
  readonly #connection: Connection;
  readonly #responder: Responder;
  readonly #cache: CapsCache;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    this.#responder = new Responder(connection);
    this.#cache = new CapsCache(connection, (jid, options) => this.info(jid, options));
  }

  /** What we tell others. */
  get own(): DiscoInfo {
    return this.#responder.describe();
  }

  /** Asks what an entity is and can do. */
  info(jid: JidLike, options: DiscoOptions = {}): Promise<DiscoInfo> {
    return this.#connection.track(async () => readInfo(await this.#ask(NS.discoInfo, jid, options)));
  }

  /** Asks what an entity lists. */
  items(jid: JidLike, options: DiscoOptions = {}): Promise<DiscoItem[]> {
    return this.#connection.track(async () => readItems(await this.#ask(NS.discoItems, jid, options)));
  }

  /** Like `info`, but without a request if the entity's presence names capabilities that we have verified. */
  capabilities(jid: JidLike, options: RequestOptions = {}): Promise<DiscoInfo> {
    return this.#connection.track(() => this.#cache.lookUp(Jid.parseLenient(jid), options));
  }

  /** Whether `feature` is among an entity's capabilities. */
  supports(jid: JidLike, feature: string, options?: RequestOptions): Promise<boolean> {
    return this.#connection.track(async () =>
      (await this.capabilities(jid, options)).features.includes(feature),
    );
  }

  /** Finds a service with `feature` among those that a server lists, or else the server itself. Default: our own. */
  findService(
    feature: string,
    options: RequestOptions & { domain?: JidLike | undefined } = {},
  ): Promise<{ jid: Jid; info: DiscoInfo } | undefined> {
    return this.#connection.track(async () => {
      const { signal, timeoutMs } = options;
      if (this.#connection instanceof Component && !options.domain)
        throw new UsageError("A component has no server of its own. Set domain.");
      const server = Jid.parseLenient(options.domain ?? this.#connection.jid.domain);
      const items = await this.items(server, { signal, timeoutMs }).catch((error) => {
        if (error instanceof StanzaError) return [];
        throw error;
      });
      const services = items.flatMap(({ jid, node }) => (node ? [] : jid)).slice(0, MAX_SERVICES);
      // A server repeats some of its services' features, such as publish-subscribe, so it comes last.
      const asked = [...services, server].map((jid) => ({
        jid,
        answer: this.info(jid, { signal, timeoutMs }),
      }));
      for (const { answer } of asked) answer.catch(() => {});
      let timeout: TimeoutError | undefined;
      for (const { jid, answer } of asked) {
        try {
          const info = await answer;
          if (info.features.includes(feature)) return { jid, info };
        } catch (error) {
          if (error instanceof TimeoutError) timeout = error;
          else if (!(error instanceof StanzaError)) throw error;
        }
      }
      // The silent one may be the one that is wanted.
      if (timeout) throw timeout;
      return undefined;
    });
  }

  addFeature(...features: string[]): () => void {
    if (features.some((feature) => typeof feature !== "string" || !feature))
      throw new UsageError("A feature must be a string, such as a namespace.");
    return this.#responder.add(...features.map((feature) => ({ feature })));
  }

  /** Replaces our main identity, which starts as `client/bot`, or `component/generic`. */
  setIdentity(identity: DiscoIdentity): void {
    this.#responder.setIdentity(checkIdentity(identity));
  }

  addIdentity(identity: DiscoIdentity): () => void {
    return this.#responder.add({ identity: checkIdentity(identity) });
  }

  /** Adds extended information (XEP-0128). */
  addForm(form: DataForm): () => void {
    if (form.type !== "result" || form.field("FORM_TYPE")?.type !== "hidden")
      throw new UsageError('Build the form with type: "result" and a formType.');
    return this.#responder.add({ form });
  }

  /** Answers for a node, or with `""` for the entity itself. The items of several providers are joined. */
  addNode(node: string, provider: DiscoProvider): () => void {
    return this.#responder.add({ node, provider });
  }

  #ask(xmlns: string, jid: JidLike, options: DiscoOptions) {
    return request(
      this.#connection,
      "get",
      Jid.parseLenient(jid),
      xml("query", { xmlns, node: options.node }),
      options,
    );
  }
}

/** Service discovery on a connection. */
export const disco = /* @__PURE__ */ defineExtension((connection: Connection) => new Disco(connection));

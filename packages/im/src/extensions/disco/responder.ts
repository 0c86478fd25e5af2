import {
  Component,
  type Connection,
  type IqRequest,
  type JidLike,
  NS,
  StanzaError,
  UsageError,
} from "@anyxmpp/core";
import type { DataForm } from "../forms/form.js";
import { CapsAnnouncer } from "./caps-announcer.js";
import { NS_CAPS } from "./caps-hash.js";
import { type DiscoIdentity, type DiscoInfo, type DiscoItem, infoElement, itemsElement } from "./info.js";

type Answer<T> = T | undefined | Promise<T | undefined>;

/** Answers for a node. Return nothing if there is no such node for this asker, or throw a `StanzaError`. */
export interface DiscoProvider {
  info?(request: IqRequest): Answer<Partial<DiscoInfo>>;
  items?(request: IqRequest): Answer<readonly DiscoItem<JidLike>[]>;
}

interface Entry {
  readonly feature?: string;
  readonly identity?: DiscoIdentity;
  readonly form?: DataForm;
  readonly node?: string;
  readonly provider?: DiscoProvider;
}

function lastOfEach<T>(values: readonly T[], key: (value: T) => unknown): T[] {
  return [...new Map(values.map((value) => [key(value), value])).values()];
}

export function checkIdentity({ category, type, name, lang }: DiscoIdentity): DiscoIdentity {
  if (category && type) return { category, type, name, lang };
  throw new UsageError('An identity needs a category and a type, as in { category: "client", type: "bot" }.');
}

/** Holds what we say of ourselves, and answers those who ask. */
export class Responder {
  readonly #connection: Connection;
  readonly #entries = new Set<Entry>(
    [NS.discoInfo, NS.discoItems, NS_CAPS, NS.ping].map((feature) => ({ feature })),
  );
  readonly #announcer: CapsAnnouncer;
  #identity: DiscoIdentity | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#announcer = new CapsAnnouncer(connection, () => this.describe());
    connection.handleIq({ type: "get", name: "query", xmlns: NS.discoInfo }, async (request) =>
      infoElement(await this.#info(request), request.payload.attrs.node),
    );
    connection.handleIq({ type: "get", name: "query", xmlns: NS.discoItems }, async (request) =>
      itemsElement(await this.#items(request), request.payload.attrs.node),
    );
  }

  setIdentity(identity: DiscoIdentity): void {
    this.#identity = identity;
    this.#announcer.changed();
  }

  /** Each entry counts by itself, so that one owner's removal leaves another's. */
  add(...entries: Entry[]): () => void {
    for (const entry of entries) this.#entries.add(entry);
    this.#announcer.changed();
    return () => {
      for (const entry of entries) this.#entries.delete(entry);
      this.#announcer.changed();
    };
  }

  describe(): DiscoInfo {
    const entries = [...this.#entries];
    const main =
      this.#identity ??
      (this.#connection instanceof Component
        ? { category: "component", type: "generic" }
        : { category: "client", type: "bot" });
    return {
      identities: lastOfEach(
        [main, ...entries.flatMap(({ identity }) => identity ?? [])],
        ({ category, type, lang = "" }) => `${category}/${type}/${lang}`,
      ),
      features: [...new Set(entries.flatMap(({ feature }) => feature ?? []))],
      forms: lastOfEach(
        entries.flatMap(({ form }) => form ?? []),
        (form) => form.formType,
      ),
    };
  }

  #providers(node: string): DiscoProvider[] {
    return [...this.#entries].flatMap((entry) => (entry.node === node && entry.provider) || []);
  }

  async #info(request: IqRequest): Promise<Partial<DiscoInfo>> {
    const { node = "" } = request.payload.attrs;
    for (const provider of this.#providers(node).reverse()) {
      const info = await provider.info?.(request);
      // XEP-0030 §3.1: every answer has an identity and a feature.
      if (info)
        return { identities: [{ category: "hierarchy", type: "leaf" }], features: [NS.discoInfo], ...info };
    }
    const info = node ? this.#announcer.infoAt(node) : this.describe();
    if (!info) throw new StanzaError("item-not-found");
    return info;
  }

  async #items(request: IqRequest): Promise<DiscoItem<JidLike>[]> {
    const { node = "" } = request.payload.attrs;
    const lists = await Promise.all(
      this.#providers(node).map(async (provider) => (provider.items ? provider.items(request) : undefined)),
    );
    // A node that has no items still exists if it has info.
    if (node && lists.every((list) => !list)) await this.#info(request);
    return lists.flatMap((list) => list ?? []);
  }
}

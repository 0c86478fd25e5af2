import {
  type Connection,
  defineExtension,
  type Element,
  Jid,
  type JidLike,
  NS,
  type RequestOptions,
  xml,
} from "@anyxmpp/core";
import { BoundedMap } from "../../util/bounded-map.js";
import { disco } from "../disco/disco.js";
import { hasCondition, request } from "../request.js";
import { cardElement, readCard, updatedElement, type VCard } from "./card.js";

const MAX_CACHED = 64;
const MAX_CACHED_CHARACTERS = 256 << 10;

/** Options for fetching a vCard. */
export interface VCardOptions extends RequestOptions {
  /** Accept a card that was fetched with this option no longer ago than this. Default 0. */
  maxAgeMs?: number | undefined;
  /** The address is that of a room's occupant, so its resource is kept. */
  occupant?: boolean | undefined;
}

/** vCards (XEP-0054). */
export class VCards {
  readonly #connection: Connection;
  readonly #cache = new BoundedMap<string, { element: Element; at: number }>(MAX_CACHED);
  #lastWrite: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    disco(connection).addFeature(NS.vcard);
  }

  /** Someone's card, by default our own. Resolves with nothing if there is none. */
  get(jid: JidLike = this.#connection.jid, options: VCardOptions = {}): Promise<VCard | undefined> {
    return this.#connection.track(async () => {
      const element = await this.#fetch(options.occupant ? Jid.parse(jid) : Jid.parse(jid).bare, options);
      return element.getChildElements().length > 0 ? readCard(element) : undefined;
    });
  }

  /** Replaces our whole card. */
  set(card: VCard, options?: RequestOptions): Promise<void> {
    return this.#write(async () => cardElement(card), options);
  }

  /** Changes the given fields of our card, and keeps the others. `undefined` removes one. */
  update(changes: VCard, { signal, timeoutMs }: RequestOptions = {}): Promise<void> {
    const options = { signal, timeoutMs };
    const compose = async () =>
      updatedElement(await this.#fetch(this.#connection.jid.bare, options), changes);
    return this.#write(compose, options);
  }

  /** In turn, so that one update does not undo another. */
  #write(compose: () => Promise<Element>, options: RequestOptions | undefined): Promise<void> {
    const write = this.#lastWrite.then(async () => {
      await request(this.#connection, "set", undefined, await compose(), options);
      this.#cache.delete(String(this.#connection.jid.bare));
    });
    this.#lastWrite = write.catch(() => {});
    return this.#connection.track(write);
  }

  async #fetch(jid: Jid, options: VCardOptions): Promise<Element> {
    const { maxAgeMs = 0 } = options;
    const known = this.#cache.get(String(jid));
    if (known && performance.now() - known.at < maxAgeMs) return known.element;
    const to = jid.equals(this.#connection.jid.bare) ? undefined : jid;
    const element = await request(this.#connection, "get", to, xml("vCard", NS.vcard), options).catch(
      (error) => {
        // XEP-0054 §3.3 lets a server hide whether the account exists.
        const absent = to ? ["item-not-found", "service-unavailable"] : ["item-not-found"];
        if (hasCondition(error, ...absent)) return xml("vCard", NS.vcard);
        throw error;
      },
    );
    this.#cache.delete(String(jid));
    if (maxAgeMs > 0 && String(element.root()).length <= MAX_CACHED_CHARACTERS)
      this.#cache.set(String(jid), { element, at: performance.now() });
    return element;
  }
}

/** vCards on a connection. */
export const vcard = /* @__PURE__ */ defineExtension((connection: Connection) => new VCards(connection));

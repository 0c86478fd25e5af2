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
import { isInJoinedRoom } from "../joined-room.js";
import { hasCondition, request } from "../request.js";
import { cardElement, readCard, updatedElement, type VCard } from "./card.js";

const MAX_CACHED = 64;
const MAX_CACHED_CHARACTERS = 256 << 10;

/** Options for fetching a vCard. */
export interface VCardOptions extends RequestOptions {
  /** Accept a card that was fetched with this option no longer ago than this. Default 0. */
  maxAgeMs?: number | undefined;
  /** The address is that of a room's occupant, so its resource is kept. Default: true in a room that we are in. */
  occupant?: boolean | undefined;
}

/** Options for storing a vCard. */
export interface VCardWriteOptions extends RequestOptions {
  /** Store the card of this room, which we must own, instead of ours. */
  room?: JidLike | undefined;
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
      const address = Jid.parseLenient(jid);
      const { occupant = isInJoinedRoom(this.#connection, address) } = options;
      const element = await this.#fetch(occupant ? address : address.bare, options);
      return element.getChildElements().length > 0 ? readCard(element) : undefined;
    });
  }

  /** Replaces our whole card. */
  set(card: VCard, options: VCardWriteOptions = {}): Promise<void> {
    return this.#write(async () => cardElement(card), options);
  }

  /** Changes the given fields of our card, and keeps the others. `undefined` removes one. */
  update(changes: VCard, options: VCardWriteOptions = {}): Promise<void> {
    const { signal, timeoutMs } = options;
    const compose = async (owner: Jid) =>
      updatedElement(await this.#fetch(owner, { signal, timeoutMs }), changes);
    return this.#write(compose, options);
  }

  /** In turn, so that one update does not undo another. */
  #write(compose: (owner: Jid) => Promise<Element>, options: VCardWriteOptions): Promise<void> {
    const write = this.#lastWrite.then(async () => {
      const room = options.room === undefined ? undefined : Jid.parseLenient(options.room).bare;
      const owner = room ?? this.#connection.jid.bare;
      await request(this.#connection, "set", room, await compose(owner), options);
      this.#cache.delete(owner.key);
    });
    this.#lastWrite = write.catch(() => {});
    return this.#connection.track(write);
  }

  async #fetch(jid: Jid, options: VCardOptions): Promise<Element> {
    const { maxAgeMs = 0 } = options;
    const known = this.#cache.get(jid.key);
    if (known && performance.now() - known.at < maxAgeMs) return known.element;
    const to = jid.key === this.#connection.jid.bare.key ? undefined : jid;
    const element = await request(this.#connection, "get", to, xml("vCard", NS.vcard), options).catch(
      (error) => {
        // XEP-0054 §3.3 lets a server hide whether the account exists.
        const absent = to ? ["item-not-found", "service-unavailable"] : ["item-not-found"];
        if (hasCondition(error, ...absent)) return xml("vCard", NS.vcard);
        throw error;
      },
    );
    this.#cache.delete(jid.key);
    if (maxAgeMs > 0 && String(element.root()).length <= MAX_CACHED_CHARACTERS)
      this.#cache.set(jid.key, { element, at: performance.now() });
    return element;
  }
}

/** vCards on a connection. */
export const vcard = /* @__PURE__ */ defineExtension((connection: Connection) => new VCards(connection));

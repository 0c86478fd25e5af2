import {
  type Connection,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  type RequestOptions,
  StanzaError,
} from "@anyxmpp/core";
import {
  linkElement,
  NS_OOB_IQ,
  NS_OOB_X,
  type OutOfBandLink,
  readLink,
  readLinks,
} from "../../message/link.js";
import type { ImMessageOptions, Message } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import { disco } from "../disco/disco.js";
import { request } from "../request.js";

interface OutOfBandEvents {
  /** A message carries a URL. */
  link: [event: OutOfBandLink & { readonly message: Message }];
}

/** Resolve once the data is retrieved. Return `false` to decline, or throw a `StanzaError` such as `item-not-found`. */
export type OutOfBandHandler = (offer: OutOfBandLink & { readonly from: Jid }) => unknown;

/** Out-of-band data (XEP-0066): passes URLs, and never fetches one. */
export class OutOfBand extends Emitter<OutOfBandEvents> {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    disco(connection).addFeature(NS_OOB_X);
    connection.on("offline", () => this.endIterators());
    messages(connection).onElement(NS_OOB_X, (message, element) => {
      const link = !("room" in message) && readLink(element);
      if (link) this.emit("link", { ...link, message });
    });
  }

  /** The URLs in any message or presence. */
  linksOf(stanza: Element): OutOfBandLink[] {
    return readLinks(stanza);
  }

  /** Sends a URL in a message. The body defaults to the URL, which makes most clients show it as an attachment. */
  send(options: ImMessageOptions & OutOfBandLink): Promise<string> {
    return this.#connection.track(() => {
      const children = [options.children, linkElement("x", NS_OOB_X, options)];
      return this.#connection.sendMessage({
        ...options,
        body: options.body ?? String(options.url),
        children,
      });
    });
  }

  /** Offers a URL to a full address, and resolves when the receiver has retrieved it. */
  offer(options: RequestOptions & OutOfBandLink & { to: JidLike }): Promise<void> {
    return this.#connection.track(async () => {
      await request(
        this.#connection,
        "set",
        Jid.parseLenient(options.to),
        linkElement("query", NS_OOB_IQ, options),
        options,
      );
    });
  }

  /** Takes offers. Returns the function that undoes it. */
  handleOffers(handler: OutOfBandHandler): () => void {
    const connection = this.#connection;
    const unannounce = disco(connection).addFeature(NS_OOB_IQ);
    const remove = connection.handleIq(
      { type: "set", name: "query", xmlns: NS_OOB_IQ },
      async ({ from, payload }) => {
        const link = readLink(payload);
        if (!link || (await handler({ ...link, from: from ?? connection.jid.bare })) === false)
          throw new StanzaError("not-acceptable", { type: "modify" });
      },
    );
    return () => {
      unannounce();
      remove();
    };
  }
}

/** Out-of-band data on a connection. */
export const outOfBand = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new OutOfBand(connection),
);

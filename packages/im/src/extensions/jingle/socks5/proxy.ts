import { Component, type Connection, defineExtension, StanzaError, TimeoutError, xml } from "@anyxmpp/core";
import { disco } from "../../disco/disco.js";
import { request } from "../../request.js";
import { NS_BYTESTREAMS, readStreamhost, type Streamhost } from "./elements.js";

/** A silent service must leave time for the in-band way. */
const LOOKUP_TIMEOUT_MS = 10_000;

/** Our own server's SOCKS5 proxy (XEP-0065 §4). */
export class OwnProxy {
  readonly #connection: Connection;
  #found: Streamhost | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
    connection.on("sessionEnd", () => {
      this.#found = undefined;
    });
  }

  /** Resolves with nothing if there is none that we may use. */
  async find(signal: AbortSignal): Promise<Streamhost | undefined> {
    if (this.#connection instanceof Component) return undefined;
    this.#found ??= await this.#ask({ signal, timeoutMs: LOOKUP_TIMEOUT_MS }).catch((error) => {
      if (error instanceof StanzaError || error instanceof TimeoutError) return undefined;
      throw error;
    });
    return this.#found;
  }

  async #ask(options: { signal: AbortSignal; timeoutMs: number }): Promise<Streamhost | undefined> {
    const service = await disco(this.#connection).findService(NS_BYTESTREAMS, options);
    if (!service) return undefined;
    const query = await request(this.#connection, "get", service.jid, xml("query", NS_BYTESTREAMS), options);
    return query.getChildren("streamhost").map(readStreamhost).find(Boolean);
  }
}

export const ownProxy = /* @__PURE__ */ defineExtension((connection: Connection) => new OwnProxy(connection));

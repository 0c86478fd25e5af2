import { type Connection, defineExtension, type JidLike, NS, type RequestOptions, xml } from "@anyxmpp/core";
import { disco } from "./disco/disco.js";
import { request } from "./request.js";

/** XMPP ping (XEP-0199). Every connection answers pings, and watches its own link, without this. */
export class Ping {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    disco(connection).addFeature(NS.ping);
  }

  /** Resolves with the round trip in milliseconds. Default: our server. */
  ping(jid: JidLike = this.#connection.jid.domain, options?: RequestOptions): Promise<number> {
    return this.#connection.track(async () => {
      const start = performance.now();
      await request(this.#connection, "get", jid, xml("ping", NS.ping), options);
      return performance.now() - start;
    });
  }
}

/** Pings on a connection. */
export const ping = /* @__PURE__ */ defineExtension((connection: Connection) => new Ping(connection));

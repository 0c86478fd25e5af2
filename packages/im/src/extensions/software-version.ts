import {
  type Connection,
  defineExtension,
  Jid,
  type JidLike,
  NS,
  type RequestOptions,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { disco } from "./disco/disco.js";
import { request } from "./request.js";

/** What an entity says that it runs. */
export interface Software {
  readonly name: string;
  readonly version: string;
  readonly os?: string | undefined;
}

/** Software version (XEP-0092). */
export class SoftwareVersion {
  readonly #connection: Connection;
  #own: Software = { name: "anyxmpp", version: "0.1.0" };

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    disco(connection).addFeature(NS.version);
    connection.handleIq({ type: "get", name: "query", xmlns: NS.version }, () => {
      const { name, version, os } = this.#own;
      return xml(
        "query",
        NS.version,
        xml("name", {}, name),
        xml("version", {}, version),
        os && xml("os", {}, os),
      );
    });
  }

  /** Sets what we answer. It starts as this library's name and version, with no operating system. */
  set({ name, version, os }: Software): void {
    if (!name || !version) throw new UsageError("Give both name and version.");
    this.#own = { name, version, os };
  }

  /** Asks a server, or a client by its full address. */
  get(jid: JidLike, options?: RequestOptions): Promise<Software> {
    return this.#connection.track(async () => {
      const reply = await request(
        this.#connection,
        "get",
        Jid.parseLenient(jid),
        xml("query", NS.version),
        options,
      );
      const text = (name: string) => reply.getChildText(name) ?? undefined;
      return { name: text("name") ?? "", version: text("version") ?? "", os: text("os") };
    });
  }
}

/** Software version on a connection. */
export const softwareVersion = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new SoftwareVersion(connection),
);

import {
  type Connection,
  defineExtension,
  type Element,
  type Jid,
  type JidLike,
  NS,
  ProtocolError,
  type RequestOptions,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { disco } from "../disco/disco.js";
import { readItems } from "../disco/info.js";
import type { FormValues } from "../forms/field.js";
import { DataForm } from "../forms/form.js";
import { hasCondition, request } from "../request.js";
import { addressIn, roomAddress } from "./elements.js";

const NS_RSM = "http://jabber.org/protocol/rsm";
const NICK_FIELD = "muc#register_roomnick";
const UNSUPPORTED = ["feature-not-implemented", "service-unavailable"];

/** A room that a service lists. */
export interface ListedRoom {
  readonly jid: Jid;
  readonly name: string | undefined;
}

/** Options for listing rooms. `timeoutMs` is for each page. */
export interface ListRoomsOptions extends RequestOptions {
  /** Default: the room service of our own server. */
  service?: JidLike | undefined;
  /** How many rooms to ask for at a time. Default 100. */
  pageSize?: number | undefined;
}

/** What can be done with rooms from outside: finding them, and reserving a nick (XEP-0045 §6.3, §7.10 and §7.12). */
export class RoomDirectory {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Yields a service's public rooms, and fetches each page when the loop reaches it (XEP-0059). */
  async *list(options: ListRoomsOptions = {}): AsyncIterableIterator<ListedRoom> {
    const { pageSize = 100 } = options;
    if (!Number.isSafeInteger(pageSize) || pageSize < 1)
      throw new UsageError("pageSize must be a whole number from 1 up.");
    const service = options.service ?? (await disco(this.#connection).findService(NS.muc, options))?.jid;
    if (!service)
      throw new UsageError(
        `${this.#connection.jid.domain} lists no room service. Name one with the service option.`,
      );
    for (let after: string | undefined; ; ) {
      const set = xml("set", NS_RSM, xml("max", {}, pageSize), after && xml("after", {}, after));
      const page = await request(this.#connection, "get", service, xml("query", NS.discoItems, set), options);
      const last = page.getChild("set", NS_RSM)?.getChildText("last");
      if (last && last === after)
        throw new ProtocolError("bad-reply", `${service} sent the same page again.`);
      for (const { jid, name } of readItems(page)) if (jid.local !== undefined) yield { jid, name };
      // A service that does not page sends everything at once.
      if (!last) return;
      after = last;
    }
  }

  /** Registers with a room, which reserves `nick` for our account. `fields` answers whatever else its form requires. */
  register(
    room: JidLike,
    nick: string,
    options: RequestOptions & { fields?: FormValues } = {},
  ): Promise<void> {
    return this.#connection.track(async () => {
      const address = addressIn(roomAddress(room), nick);
      const offered = DataForm.find(await this.#register("get", address.bare, undefined, options));
      const values = { [NICK_FIELD]: address.resource, ...options.fields };
      const form = offered?.submit(values) ?? DataForm.submission(`${NS.muc}#register`, values);
      await this.#register("set", address.bare, form.toElement(), options);
    });
  }

  /** Gives up the registration, and with it the nick. */
  unregister(room: JidLike, options: RequestOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      await this.#register("set", roomAddress(room), xml("remove"), options);
    });
  }

  /** The nick that the room keeps for our account, if it has one and tells. */
  reservedNick(room: JidLike, options: RequestOptions = {}): Promise<string | undefined> {
    return this.#connection.track(async () => {
      const address = roomAddress(room);
      const node = "x-roomuser-item";
      const info = await disco(this.#connection)
        .info(address, { ...options, node })
        .catch(ifUnsupported);
      if (info) return info.identities[0]?.name;
      const query = await this.#register("get", address, undefined, options).catch(ifUnsupported);
      return (query?.getChild("registered") && DataForm.find(query)?.get(NICK_FIELD)) || undefined;
    });
  }

  /** Older ejabberd releases keep one nick for the whole service, and none for a room. */
  #register(
    type: "get" | "set",
    room: Jid,
    child: Element | undefined,
    options: RequestOptions,
  ): Promise<Element> {
    const ask = (to: JidLike) =>
      request(this.#connection, type, to, xml("query", NS.register, child), options);
    return ask(room).catch((error) => {
      if (!hasCondition(error, ...UNSUPPORTED)) throw error;
      return ask(room.domain);
    });
  }
}

/** ejabberd says `item-not-found` of a node that it does not know. */
function ifUnsupported(error: unknown): undefined {
  if (hasCondition(error, "item-not-found", ...UNSUPPORTED)) return undefined;
  throw error;
}

/** The room directory of a connection. */
export const roomDirectory = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new RoomDirectory(connection),
);

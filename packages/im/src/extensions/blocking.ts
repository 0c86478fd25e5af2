import {
  type Connection,
  defineExtension,
  type Element,
  Emitter,
  type IqRequest,
  Jid,
  type JidLike,
  type RequestOptions,
  type Sender,
  StanzaError,
  xml,
} from "@anyxmpp/core";
import { checkPush } from "../roster/push.js";
import { isEstablished } from "../util/state.js";
import { request } from "./request.js";

const NS_BLOCKING = "urn:xmpp:blocking";

interface BlockingEvents {
  /** The list changed, on any of our devices. The first load lists everything as `blocked`. */
  change: [change: { readonly blocked: readonly Jid[]; readonly unblocked: readonly Jid[] }];
}

type List = Map<string, Jid>;

function itemsOf(parent: Element): List {
  const jids = parent.getChildren("item", NS_BLOCKING).flatMap(({ attrs }) => Jid.tryParse(attrs.jid) ?? []);
  return new Map(jids.map((jid) => [jid.key, jid]));
}

function applied(list: List, command: Element): List {
  if (command.is("block")) return new Map([...list, ...itemsOf(command)]);
  return new Map(command.getChild("item") ? missing(list, itemsOf(command)) : []);
}

function missing(list: List, from: List): [string, Jid][] {
  return [...list].filter(([key]) => !from.has(key));
}

/** The account's block list (XEP-0191), which the server enforces. It is loaded on each session and kept live. */
export class Blocking extends Emitter<BlockingEvents> {
  readonly #connection: Connection;
  #list: List = new Map();
  /** For each request under way, the pushes that came meanwhile. */
  readonly #exchanges = new Set<Element[]>();

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    for (const name of ["block", "unblock"]) {
      connection.handleIq({ type: "set", name, xmlns: NS_BLOCKING }, (push) => this.#onPush(push));
    }
    // A server without the feature refuses here, and again to whoever calls a method.
    const load = (sender: Sender) =>
      this.#load(sender).catch((error) => {
        if (!(error instanceof StanzaError)) throw error;
      });
    connection.onSession(load, { step: "loading the block list" });
    connection.on("offline", () => this.endIterators());
    if (isEstablished(connection)) connection.track(load(connection));
  }

  /** Asks the server for the list. */
  list(options?: RequestOptions): Promise<Jid[]> {
    return this.#connection.track(this.#load(this.#connection, options).then(() => [...this.#list.values()]));
  }

  /** Whether the list, as last heard, has this address, its bare form or its domain. */
  isBlocked(address: JidLike): boolean {
    const { key, bare } = Jid.parseLenient(address);
    const domainAt = bare.key.indexOf("@") + 1;
    return [key, bare.key].some((form) => this.#list.has(form) || this.#list.has(form.slice(domainAt)));
  }

  /** Blocks accounts, whole domains, or full addresses such as a room's occupants. */
  block(jids: JidLike | readonly JidLike[], options?: RequestOptions): Promise<void> {
    return this.#change("block", jids, options);
  }

  unblock(jids: JidLike | readonly JidLike[], options?: RequestOptions): Promise<void> {
    return this.#change("unblock", jids, options);
  }

  unblockAll(options?: RequestOptions): Promise<void> {
    return this.#connection.track(this.#command(xml("unblock", NS_BLOCKING), options));
  }

  #change(name: string, jids: JidLike | readonly JidLike[], options?: RequestOptions): Promise<void> {
    return this.#connection.track(async () => {
      const items = [jids].flat().map((jid) => xml("item", { jid: Jid.parseLenient(jid) }));
      // An empty <unblock/> would clear the list.
      if (items.length > 0) await this.#command(xml(name, NS_BLOCKING, items), options);
    });
  }

  async #command(command: Element, options?: RequestOptions): Promise<void> {
    // The server's push may follow its answer, and the list must be right when this resolves.
    await this.#exchange(() =>
      request(this.#connection, "set", undefined, command, options).then(() => applied(this.#list, command)),
    );
  }

  #load(sender: Sender, options?: RequestOptions): Promise<void> {
    return this.#exchange(() =>
      request(sender, "get", undefined, xml("blocklist", NS_BLOCKING), options).then(itemsOf),
    );
  }

  /** An answer is handled a moment after it came, so a later push may have overtaken it. */
  async #exchange(ask: () => Promise<List>): Promise<void> {
    const pushes: Element[] = [];
    this.#exchanges.add(pushes);
    try {
      const list = await ask();
      this.#set(pushes.reduce(applied, list));
    } finally {
      this.#exchanges.delete(pushes);
    }
  }

  #onPush({ from, payload }: IqRequest): void {
    checkPush(from, this.#connection.jid);
    for (const pushes of this.#exchanges) pushes.push(payload);
    this.#set(applied(this.#list, payload));
  }

  #set(list: List): void {
    const blocked = missing(list, this.#list).map(([, jid]) => jid);
    const unblocked = missing(this.#list, list).map(([, jid]) => jid);
    this.#list = list;
    if (blocked.length + unblocked.length > 0) this.emit("change", { blocked, unblocked });
  }
}

/** The block list of a connection. */
export const blocking = /* @__PURE__ */ defineExtension((connection: Connection) => new Blocking(connection));

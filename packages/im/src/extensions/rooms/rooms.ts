import {
  ConnectionError,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  NS,
  type XmppError,
} from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { checkOpen } from "../../util/state.js";
import { Wait } from "../../util/wait.js";
import { disco } from "../disco/disco.js";
import { Announcer } from "./announcer.js";
import { roomAddress } from "./elements.js";
import type { RoomsEvents } from "./events.js";
import { mediatedElement, NS_DIRECT_INVITATION, readDecline, readInvitation } from "./invitation.js";
import type { Room } from "./room.js";
import { Stay, type StayHost } from "./stay.js";
import type { JoinOptions } from "./types.js";

/** The rooms of one connection. Iterating gives those that we are in, or getting into. */
export class Rooms extends Emitter<RoomsEvents> {
  readonly #connection: ImConnection;
  readonly #host: StayHost;
  readonly #stays = new Map<string, Stay>();
  /** Rooms that the program entered with a presence of its own. Their traffic is left to it. */
  readonly #joinedByHand = new Set<string>();

  /** @internal */
  constructor(connection: ImConnection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    this.#host = {
      connection,
      announcer: new Announcer(connection),
      emit: (event, ...args) => this.emit(event, ...args),
      ended: (stay) => this.#stays.delete(String(stay.jid)),
    };
    disco(connection).addFeature(NS.muc, NS_DIRECT_INVITATION);
    connection.intercept((stanza) => this.#route(stanza));
    connection.beforeSend("presence", (presence) => this.#onOwnPresence(presence));
    connection.onSession(() => {
      for (const { membership } of this.#stays.values()) membership.enter();
    });
    connection.on("sessionEnd", () => {
      for (const { membership, outbox } of this.#stays.values()) {
        outbox.sessionEnded();
        membership.drop();
      }
    });
    connection.on("offline", (error) => this.#onOffline(error));
  }

  /** Joins a room, creating it if need be. For one that we are in already, it gives the same `Room`, after any rejoin. */
  join(address: JidLike, options: JoinOptions = {}): Promise<Room> {
    return this.#connection.track(async () => {
      const jid = roomAddress(address);
      let stay = this.#stays.get(String(jid));
      if (stay?.isLeaving) {
        await stay.ended.promise;
        stay = this.#stays.get(String(jid));
      }
      checkOpen(this.#connection);
      if (stay) {
        const wait = new Wait<Room>(options, jid);
        stay.whenIn().then(wait.resolve, wait.reject);
        return wait.promise;
      }
      const own = this.#connection.jid;
      const nick = options.nick ?? Jid.parse(address).resource ?? Jid.unescapeLocal(own.local ?? own.domain);
      stay = new Stay(this.#host, jid, { ...options, nick });
      this.#stays.set(String(jid), stay);
      this.#joinedByHand.delete(String(jid));
      stay.membership.enter();
      return stay.joined.promise;
    });
  }

  /** The room of a room's or an occupant's address. */
  get(address: JidLike): Room | undefined {
    return this.#stays.get(String(Jid.parse(address).bare))?.room;
  }

  *[Symbol.iterator](): IterableIterator<Room> {
    for (const { room } of this.#stays.values()) yield room;
  }

  #route(stanza: Element): boolean {
    const kind = stanza.getName();
    const from = kind === "iq" ? undefined : Jid.tryParse(stanza.attrs.from);
    if (!from) return false;
    const { type } = stanza.attrs;
    const stay = this.#stays.get(String(from.bare));
    if (!stay && this.#joinedByHand.has(String(from.bare))) return false;
    // Without a stay, these two are the tail of a room that we have left.
    if (kind === "presence")
      return stay ? stay.onPresence(from, stanza) : type !== "error" && !!stanza.getChild("x", NS.mucUser);
    if (type === "groupchat") return stay?.onMessage(from, stanza) ?? true;
    if (type !== "error" && stanza.getChild("x") && this.#onInvitation(from, stanza)) return true;
    return stay?.onMessage(from, stanza) ?? false;
  }

  #onInvitation(sender: Jid, message: Element): boolean {
    const declined = readDecline(message, sender);
    if (declined) this.emit("invitationDeclined", declined);
    const invitation = readInvitation(message, sender);
    if (!invitation) return declined !== undefined;
    const { room, from, isDirect, password } = invitation;
    this.emit("invitation", {
      ...invitation,
      accept: (options) => this.join(room, { password, ...options }),
      decline: ({ reason, signal } = {}) =>
        this.#connection.track(async () => {
          if (isDirect || !from) return;
          const children = mediatedElement("decline", from, reason);
          await this.#connection.sendMessage({ to: room, type: "normal", children, signal });
        }),
    });
    return true;
  }

  #onOwnPresence(presence: Element): void {
    const { to, type } = presence.attrs;
    if (type === "unavailable") {
      // Our server passes a broadcast one on to every room.
      const room = Jid.tryParse(to)?.bare;
      const stays = room ? [this.#stays.get(String(room))] : this.#stays.values();
      for (const stay of stays) if (stay?.membership.state === "joined") stay.membership.leaving = true;
    } else if (to !== undefined && presence.getChild("x", NS.muc)) {
      const key = String(Jid.tryParse(to)?.bare);
      if (!this.#stays.has(key)) this.#joinedByHand.add(key);
    } else if (to === undefined && type === undefined && this.#host.announcer.note(presence)) {
      const joined = [...this.#stays.values()].filter(({ membership }) => membership.state === "joined");
      queueMicrotask(() => {
        for (const { membership } of joined) membership.announce();
      });
    }
  }

  /** Rooms that we were in wait for the next `connect()`. */
  #onOffline(error: XmppError | undefined): void {
    const closed = error ?? new ConnectionError("closed", "disconnect() was called before this finished.");
    for (const stay of this.#stays.values()) {
      stay.membership.drop();
      stay.failRequests(closed);
      stay.outbox.connectionClosed(error);
      stay.room.close();
    }
    this.endIterators();
  }
}

/** Multi-user chat (XEP-0045). From the first call on, room traffic bypasses the connection's own events. */
export const rooms = /* @__PURE__ */ defineExtension((connection: ImConnection) => new Rooms(connection));

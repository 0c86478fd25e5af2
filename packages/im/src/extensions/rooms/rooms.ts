import {
  ConnectionError,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  NS,
  type SendOptions,
  type XmppError,
} from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { childOf, hasName } from "../../message/children.js";
import { messages } from "../../message/messages.js";
import { checkOpen } from "../../util/state.js";
import { Wait } from "../../util/wait.js";
import { disco } from "../disco/disco.js";
import { RoomController, type RoomHost } from "./controller.js";
import { roomAddress } from "./elements.js";
import type { RoomsEventsOf } from "./events.js";
import {
  type InvitationContent,
  type InvitationDecline,
  mediatedElement,
  NS_DIRECT_INVITATION,
  readDecline,
  readInvitation,
} from "./invitation.js";
import { RoomPresence } from "./presence.js";
import type { Room, RoomMessage } from "./room.js";
import { RoomTrust } from "./trust.js";
import type { JoinOptions } from "./types.js";

/** Someone asks us into a room. */
export interface Invitation extends InvitationContent {
  /** Joins, with the invitation's password. */
  accept(options?: JoinOptions): Promise<Room>;
  /** Tells the inviter. For a direct invitation the protocol has no answer, so nothing is sent. */
  decline(options?: SendOptions & { reason?: string }): Promise<void>;
}

/** The events of `rooms(im)`, with their listeners' arguments. */
export interface RoomsEvents extends RoomsEventsOf<Room, RoomMessage> {
  invitation: [invitation: Invitation];
  invitationDeclined: [decline: InvitationDecline];
}

/** The rooms of one connection. Iterating gives those that we are in, or getting into. */
export class Rooms extends Emitter<RoomsEvents> {
  readonly #connection: ImConnection;
  readonly #host: RoomHost;
  readonly #trust: RoomTrust;
  readonly #rooms = new Map<string, RoomController>();
  /** Rooms that the program entered with a presence of its own. Their traffic is left to it. */
  readonly #joinedByHand = new Set<string>();

  /** @internal */
  constructor(connection: ImConnection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    this.#trust = new RoomTrust(connection);
    this.#host = {
      connection,
      presence: new RoomPresence(connection),
      emit: this.emit.bind(this) as RoomHost["emit"],
      isOwnService: (room) => this.#trust.isOwnService(room),
      ended: (room) => this.#rooms.delete(room.key),
    };
    disco(connection).addFeature(NS.muc, NS_DIRECT_INVITATION);
    messages(connection).inbound.rooms = {
      receive: (message, from) => this.#onMessage(message, from),
      find: (address) => this.#rooms.get(address.bare.key)?.inbox,
    };
    // An encrypted invitation shows only after the stages.
    messages(connection).onElement(
      NS_DIRECT_INVITATION,
      ({ encryption, from, element }) => encryption && this.#onInvitation(from, element),
    );
    connection.intercept((stanza) => hasName(stanza, "presence") && this.#onPresence(stanza));
    connection.beforeSend("presence", (presence) => this.#onOwnPresence(presence));
    connection.onSession(() => this.#each((room) => room.enter()));
    connection.on("sessionResumed", () => this.#each((room) => room.onResumed()));
    connection.on("sessionEnd", () =>
      this.#each(({ membership, outbox }) => {
        outbox.sessionEnded();
        membership.drop();
      }),
    );
    connection.on("offline", (error) => this.#onOffline(error));
  }

  /** Joins a room, creating it if need be. For one that we are in already, it gives the same `Room`, after any rejoin. */
  join(address: JidLike, options: JoinOptions = {}): Promise<Room> {
    const connection = this.#connection;
    return connection.track(async () => {
      const jid = roomAddress(address);
      const leaving = this.#rooms.get(jid.key)?.leaving;
      if (leaving) await leaving;
      checkOpen(connection);
      const known = this.#rooms.get(jid.key);
      if (known) {
        const wait = new Wait<Room>(options, jid);
        known.whenIn().then(wait.resolve, wait.reject);
        return wait.promise;
      }
      const own = connection.jid;
      const nick =
        options.nick ?? Jid.parseLenient(address).resource ?? Jid.unescapeLocal(own.local ?? own.domain);
      const room = new RoomController(this.#host, jid, {
        ...options,
        nick,
        trusted: this.#trust.verdictOn(jid, options.trusted),
      });
      this.#rooms.set(jid.key, room);
      this.#joinedByHand.delete(jid.key);
      const joined = room.start();
      for (const inbox of messages(connection).inbound.inboxes) inbox.retry();
      return joined;
    });
  }

  /** The room of a room's or an occupant's address. */
  get(address: JidLike): Room | undefined {
    return this.#rooms.get(Jid.parseLenient(address).bare.key)?.room;
  }

  *[Symbol.iterator](): IterableIterator<Room> {
    for (const { room } of this.#rooms.values()) yield room;
  }

  #each(action: (room: RoomController) => void): void {
    for (const room of [...this.#rooms.values()]) action(room);
  }

  /** Like the next, it also takes the tail of a room that we have left. */
  #onPresence(presence: Element): boolean {
    const from = Jid.tryParse(presence.attrs.from);
    const room = from && this.#rooms.get(from.bare.key);
    if (room) return room.onPresence(from, presence);
    return (
      presence.attrs.type !== "error" &&
      !!childOf(presence, "x", NS.mucUser) &&
      !!from &&
      !this.#joinedByHand.has(from.bare.key)
    );
  }

  #onMessage(message: Element, from: Jid): boolean {
    const { type } = message.attrs;
    const room = this.#rooms.get(from.bare.key);
    if (!room && this.#joinedByHand.has(from.bare.key)) return false;
    if (type === "groupchat") return room?.onMessage(from, message) ?? true;
    if (type !== "error" && childOf(message, "x") && this.#onInvitation(from, message)) return true;
    return room?.onMessage(from, message) ?? false;
  }

  #onInvitation(sender: Jid, message: Element): boolean {
    const declined = readDecline(message, sender);
    if (declined) this.emit("invitationDeclined", declined);
    const invitation = readInvitation(message, sender);
    if (!invitation) return declined !== undefined;
    const { room, from, isDirect, password } = invitation;
    if (room.key !== sender.bare.key && this.#trust.isAccount(room)) return true;
    if (this.listenerCount("invitation") > 0) this.#trust.noteInvitation(room);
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
    const key = Jid.tryParse(to)?.bare.key;
    if (type === "unavailable") {
      // Our server passes a broadcast one on to every room.
      if (key === undefined) this.#each(({ membership }) => membership.expectExit());
      else this.#rooms.get(key)?.membership.expectExit();
    } else if (key !== undefined && presence.getChild("x", NS.muc)) {
      if (!this.#rooms.has(key)) this.#joinedByHand.add(key);
    } else if (to === undefined && type === undefined && this.#host.presence.note(presence))
      queueMicrotask(() => this.#each(({ membership }) => membership.announce()));
  }

  #onOffline(error: XmppError | undefined): void {
    const closed = error ?? new ConnectionError("closed", "disconnect() was called before this finished.");
    this.#each((room) => room.onOffline(closed, error));
    this.endIterators();
  }
}

/** Multi-user chat (XEP-0045). From the first call on, room traffic bypasses the connection's own events. */
export const rooms = /* @__PURE__ */ defineExtension((connection: ImConnection) => new Rooms(connection));

import type { Connection, Element, Jid } from "@anyxmpp/core";
import type { PathRoom } from "../../message/host.js";
import { type Identity, identify, occupantOf } from "../../message/identify.js";
import type { Inbound } from "../../message/inbound.js";
import type { ImMessageOptions, Message } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import type { Emit } from "../../util/emit.js";
import type { RoomsEventsOf } from "./events.js";
import type { Occupant } from "./occupant.js";
import { RoomRecovery } from "./recovery.js";
import { type Room, RoomMessage, type RoomParts } from "./room.js";
import type { Visit } from "./visit.js";

type Parts = RoomParts & { readonly room: Room; readonly visit: Visit | undefined };

/** A room's end of the message path: what it can vouch for, and the events that show its messages. */
export class RoomInbox implements PathRoom {
  readonly recovery: RoomRecovery;
  readonly #connection: Connection;
  readonly #inbound: Inbound;
  readonly #parts: Parts;
  readonly #emit: Emit<RoomsEventsOf<Room, RoomMessage>>;
  /** Absent until we know whose service the room is on. */
  #isTrusted: boolean | undefined;
  /** How many answers are due that bear on who wrote the next messages. */
  #holds = 0;

  constructor(
    connection: Connection,
    parts: Parts,
    isTrusted: boolean | undefined,
    emit: Emit<RoomsEventsOf<Room, RoomMessage>>,
  ) {
    this.#connection = connection;
    this.#inbound = messages(connection).inbound;
    this.#parts = parts;
    this.#isTrusted = isTrusted;
    this.#emit = emit;
    this.recovery = new RoomRecovery(connection, this);
  }

  get jid(): Jid {
    return this.#parts.jid;
  }

  get room(): Room {
    return this.#parts.room;
  }

  get address(): Jid {
    return this.#parts.membership.address;
  }

  get isTrusted(): boolean {
    return this.#isTrusted === true;
  }

  get features(): ReadonlySet<string> {
    return this.#parts.settings.features;
  }

  get me(): Occupant | undefined {
    return this.#parts.room.me;
  }

  occupantWithId(id: string): Occupant | undefined {
    return this.#parts.occupants.find({ occupantId: id });
  }

  /** A question that fails is asked again on the next visit. */
  async decideTrust(isOwnService: () => Promise<boolean>): Promise<void> {
    this.#isTrusted ??= await isOwnService().catch(() => undefined);
  }

  /** Makes the room's next messages and events wait for `work`, which must not reject. */
  holdUntil(work: Promise<unknown>): void {
    this.#holds++;
    this.#inbound.inTurn(this.jid, () => work.then(() => this.#holds--));
  }

  /** Keeps an event in order with the room's messages. */
  inTurn(emit: () => void): void {
    this.#inbound.inTurn(this.jid, () => void emit());
  }

  /** With no visit we are not in the room, so its messages are old, and our list of occupants is too. */
  receive(element: Element, from: Jid): void {
    const { visit } = this.#parts;
    const isPublic = element.attrs.type === "groupchat";
    const isHistory =
      isPublic && (visit?.isHistory(element, from) ?? element.getChild("delay") !== undefined);
    const goOn = this.#wayIn(element, from, isHistory ? undefined : visit, isHistory);
    if (isHistory) this.recovery.receiveHistory(element, from, visit === undefined, goOn);
    else if (isPublic) this.recovery.receive(element, from, goOn);
    else goOn();
  }

  prepare(element: Element, from: Jid): () => void {
    return this.#wayIn(element, from, this.#parts.visit, false);
  }

  /** Resolves when what we missed has been delivered, or cannot be for now. */
  recover(): Promise<void> {
    const visit = this.#parts.visit;
    return new Promise((resolve) =>
      this.inTurn(() => {
        if (visit !== this.#parts.visit) resolve();
        else resolve(this.recovery.repair(this.room.listenerCount("history") > 0));
      }),
    );
  }

  message(element: Element, from: Jid, identity: Identity): RoomMessage {
    return new RoomMessage(this.#connection, element, from, identity, this.#parts.room, undefined);
  }

  send(content: Omit<ImMessageOptions, "to">): Promise<string> {
    return this.#parts.room.send(content);
  }

  #wayIn(element: Element, from: Jid, visit: Visit | undefined, isHistory: boolean): () => void {
    const isCurrent = visit?.isCurrent(element) === true;
    // Who has the nick is fixed now. What the room says of them may still be on its way.
    const holder = isCurrent ? this.#parts.occupants.byNick.get(from.resource ?? "") : undefined;
    const isLive = isCurrent || element.attrs.type === "groupchat";
    const source = isHistory ? "roomHistory" : isLive ? "live" : undefined;
    const nowMs = Date.now();
    const { address } = this;
    const identified = () => {
      const arrival = { source, room: this, occupant: holder, hadOurNick: from.key === address.key } as const;
      const identity = identify(this.#connection.jid, element, from, arrival, nowMs);
      const occupant = isHistory ? undefined : occupantOf(element, this, holder);
      return new RoomMessage(this.#connection, element, from, identity, this.#parts.room, occupant);
    };
    return () => {
      if (this.#holds > 0) this.#inbound.acceptLater(this.jid, element, this.view, identified);
      else this.#inbound.accept(identified(), this.view);
    };
  }

  readonly view = (delivered: Message): void => {
    const message = delivered as RoomMessage;
    if (message.isHistory) return void message.room.announce("history", message);
    const event =
      message.body === undefined ? "notification" : message.isPrivate ? "privateMessage" : "message";
    message.room.announce(event, message);
    this.#emit(event, message);
  };
}

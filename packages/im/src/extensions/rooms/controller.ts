import { type Element, type Jid, type RequestOptions, StanzaError, type XmppError } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { anyText } from "../../message/texts.js";
import type { Emit } from "../../util/emit.js";
import { duration, Wait } from "../../util/wait.js";
import { NS_MAM } from "../namespaces.js";
import { hasCondition, request } from "../request.js";
import { destroyQuery } from "./admin-elements.js";
import { hasStatus, isConfigChange, isSubjectChange, STATUS } from "./elements.js";
import type { RoomsEventsOf } from "./events.js";
import { RoomInbox } from "./inbox.js";
import { Membership, type Phase } from "./membership.js";
import { Occupants } from "./occupants.js";
import { RoomOutbox } from "./outbox.js";
import type { RoomPresence } from "./presence.js";
import { PrivateMessages } from "./private-messages.js";
import { noSuchRoom, notIn } from "./refusal.js";
import { Room, type RoomEvents, type RoomMessage } from "./room.js";
import { SelfPing } from "./self-ping.js";
import { RoomSettings } from "./settings.js";
import type { Departure, JoinOptions } from "./types.js";
import { Visit } from "./visit.js";

/** How long a join waits for the subject and the features, which some rooms never send. */
const GRACE_MS = 1000;
/** How long `rejoined` waits for the messages that we missed. */
const RECOVERY_PATIENCE_MS = 10_000;

export interface RoomHost {
  readonly connection: ImConnection;
  readonly presence: RoomPresence;
  readonly emit: Emit<RoomsEventsOf<Room, RoomMessage>>;
  isOwnService(room: Jid): Promise<boolean>;
  ended(room: Jid): void;
}

/** Wires the parts of one room together: it hands them the room's stanzas, and acts on each change of our membership. */
export class RoomController {
  readonly jid: Jid;
  readonly room: Room;
  readonly membership: Membership;
  readonly settings: RoomSettings;
  readonly occupants: Occupants;
  readonly inbox: RoomInbox;
  readonly outbox: RoomOutbox;
  readonly privateMessages: PrivateMessages;
  readonly selfPing: SelfPing;
  readonly #host: RoomHost;
  readonly #mayCreate: boolean;
  readonly #joined: Wait<Room>;
  readonly #ended = new Wait({});
  /** Settles when the join or rejoin that is under way is complete. */
  #ready: Wait<Room>;
  #visit: Visit | undefined;
  #lookUp: Promise<void> | undefined;
  #leave: Promise<void> | undefined;
  #subject: string | undefined;
  /** Set once `join()` has handed the room out. */
  #outcome: { readonly created: boolean } | undefined;

  constructor(host: RoomHost, jid: Jid, options: JoinOptions) {
    const { connection, presence } = host;
    const intervalMs = duration("selfPingIntervalMs", options.selfPingIntervalMs, 300_000);
    const settings = new RoomSettings(connection, jid, options);
    const changed = (phase: Phase, previous: Phase, signal: AbortSignal) =>
      this.#onChange(phase, previous, signal);
    const membership = new Membership(
      { connection, presence, password: () => settings.password, changed },
      jid,
      options,
    );
    this.#host = host;
    this.#mayCreate = options.create !== false;
    this.jid = jid;
    this.settings = settings;
    this.membership = membership;
    this.privateMessages = new PrivateMessages(connection);
    this.occupants = new Occupants(settings.features, this.#emit, (occupant) =>
      this.privateMessages.withdraw(occupant),
    );
    this.selfPing = new SelfPing(connection, intervalMs, membership);
    this.outbox = new RoomOutbox(connection, jid, membership, this.selfPing);
    this.room = new Room(connection, this);
    this.inbox = new RoomInbox(connection, this, options.trusted, host.emit);
    this.#joined = new Wait(options, jid);
    this.#ready = this.#joined;
    const settled = this.#joined.promise.catch((error) =>
      membership.exit(undefined, { cause: "error", error }),
    );
    // The first events wait a turn longer than join(), so that listeners added right after it miss none.
    this.inbox.holdUntil(settled.then(() => new Promise((resolve) => setTimeout(resolve))));
  }

  get subject(): string | undefined {
    return this.#subject;
  }

  get visit(): Visit | undefined {
    return this.#visit;
  }

  get created(): boolean {
    return this.#outcome?.created ?? false;
  }

  /** Resolves when we are out, if `leave()` was called. */
  get leaving(): Promise<void> | undefined {
    return this.#leave;
  }

  /** Resolves when we are in the room: at once, or after the join or rejoin that is under way. */
  whenIn(): Promise<Room> {
    return this.#ready.promise;
  }

  async start(): Promise<Room> {
    this.#lookUp = this.#mayCreate ? undefined : this.#checkExistence();
    if (this.#lookUp) await Promise.race([this.#lookUp, this.#joined.promise]);
    this.#lookUp = undefined;
    this.enter();
    return this.#joined.promise;
  }

  /** Sends the join, unless we are still asking whether the room exists. */
  enter(): void {
    if (!this.#lookUp) this.membership.enter();
  }

  /** The connection has stopped. A room that we were in waits for the next `connect()`. */
  onOffline(closed: XmppError, error: XmppError | undefined): void {
    this.membership.drop();
    this.#failRequests(closed);
    this.#ready = new Wait({});
    this.outbox.connectionClosed(error);
    this.room.close();
  }

  onResumed(): void {
    this.#visit?.onResumed();
    if (this.#visit?.isCatchingUp) this.inbox.recover();
  }

  leave({ status, signal, timeoutMs = 5000 }: RequestOptions & { status?: string }): Promise<void> {
    const patience = new Wait({ signal, timeoutMs }, this.jid);
    if (timeoutMs === 0) patience.resolve();
    const untilDone = (work: Promise<void>) => Promise.race([work, patience.promise]).catch(() => {});
    this.#leave = (async () => {
      await untilDone(this.outbox.settled());
      this.membership.exit(status);
      if (this.membership.isIn) await untilDone(this.#ended.promise);
      patience.resolve();
      this.membership.exit(status, { cause: "left" });
    })();
    return this.#leave;
  }

  /** Like the next, returns whether the stanza is dealt with. */
  onPresence(from: Jid, presence: Element): boolean {
    const { type } = presence.attrs;
    const { membership, occupants } = this;
    if (type === "error") return membership.onError(from, presence);
    this.selfPing.noteTraffic();
    if (from.isBare || (type !== undefined && type !== "unavailable")) return true;
    const isOwn = membership.isIn && from.key === membership.address.key;
    const wasModerator = isOwn && this.room.me?.role === "moderator";
    if (!membership.isIn) occupants.list(from, presence);
    else if (!isOwn || type === undefined || hasStatus(presence, STATUS.renamed))
      occupants.apply(from, presence);
    membership.onPresence(from, presence);
    if (isOwn) this.inbox.recovery.noteNick();
    // ejabberd shows a new moderator the addresses only of those who come later.
    if (isOwn && !wasModerator && this.room.me?.role === "moderator")
      this.inbox.holdUntil(occupants.fetchAddresses(this.#host.connection, this.jid));
    return true;
  }

  onMessage(from: Jid, element: Element): boolean {
    const { type } = element.attrs;
    if (type === "error") return from.isBare && this.outbox.bounced(element);
    if (type !== "groupchat" && from.isBare && element.getChild("result")) return false;
    this.selfPing.noteTraffic();
    if (type === "groupchat" && from.key === this.membership.address.key) this.outbox.echoed(element);
    if (type === "groupchat" && isSubjectChange(element)) this.#onSubject(from, element);
    else {
      if (from.isBare && isConfigChange(element)) this.settings.refresh();
      // ejabberd shows the addresses only of those who come later, or to those who enter again.
      if (from.isBare && hasStatus(element, STATUS.showsAddresses) && this.occupants.lacksAddresses)
        this.membership.rejoin();
      this.inbox.receive(element, from);
    }
    return true;
  }

  #onSubject(from: Jid, message: Element): void {
    const subject = anyText(message, "subject") || undefined;
    const isNews = !this.#visit?.isReplaying || (this.#outcome !== undefined && subject !== this.#subject);
    this.#subject = subject;
    if (from.isBare) this.outbox.echoed(message);
    this.#visit?.onSubject();
    if (isNews) this.#emit("subject", { subject, nick: from.resource });
  }

  #onChange(phase: Phase, previous: Phase, signal: AbortSignal): void {
    if (phase.name === "leaving") return;
    this.#visit?.replayed.resolve();
    this.#visit = undefined;
    if (phase.name === "entering") {
      this.occupants.beginList();
      this.inbox.recovery.onEntering();
    } else if (phase.name === "joined") this.#onEntered(phase, signal);
    else if (phase.name === "left") this.#onEnded(phase.departure);
    else if (previous.name === "joined") this.#onDropped();
  }

  async #onEntered(entry: Phase & { name: "joined" }, signal: AbortSignal): Promise<void> {
    const { connection } = this.#host;
    const { settings, outbox, inbox } = this;
    if (entry.created && (entry.attempt === "evicted" || !this.#mayCreate)) return this.#undoCreation();
    const visit = new Visit(connection.jid, this.jid, entry);
    this.#visit = visit;
    this.selfPing.start(signal);
    const opened = entry.created && settings.submit();
    inbox.recovery.onEntered();
    const known = Promise.all([
      settings.refresh(),
      inbox.decideTrust(() => this.#host.isOwnService(this.jid)),
    ]);
    outbox.release();
    this.occupants.endList(entry.attempt !== "first");
    try {
      await opened;
    } catch (error) {
      if (!this.#outcome) return this.#joined.reject(error);
      if (error instanceof StanzaError) connection.reportError(error);
    }
    const grace = new Wait({ timeoutMs: GRACE_MS }, this.jid);
    Promise.all([visit.replayed.promise, known]).then(() => grace.resolve());
    await grace.promise.catch(() => {});
    if (this.#outcome) {
      const patience = new Wait({ timeoutMs: RECOVERY_PATIENCE_MS }, this.jid);
      this.#catchUp(visit).then(patience.resolve);
      await patience.promise.catch(() => {});
    }
    if (visit !== this.#visit) return;
    if (this.#outcome) this.#emit("rejoined", this.room);
    else {
      this.#outcome = { created: entry.created };
      this.#host.emit("joined", this.room);
      known.then(() => this.#catchUp(visit));
    }
    this.#ready.resolve(this.room);
    await outbox.settleOrphans(settings.features.has(NS_MAM), signal);
  }

  async #catchUp(visit: Visit): Promise<void> {
    visit.isCatchingUp = true;
    if (visit === this.#visit) await this.inbox.recover();
  }

  #onDropped(): void {
    const { state } = this.#host.connection;
    this.inbox.recovery.track.interrupt("loss");
    this.privateMessages.withdraw();
    if (!this.#outcome) return;
    const before = this.#ready;
    this.#ready = new Wait({});
    this.#ready.promise.then(before.resolve, before.reject);
    if (state !== "closing" && state !== "offline") this.#emit("rejoining", this.room);
  }

  #onEnded(departure: Departure): void {
    const error = notIn(this.jid, departure);
    this.inbox.recovery.onEnded(this.#outcome !== undefined);
    this.occupants.clear();
    this.outbox.fail(error);
    this.#failRequests(error);
    this.#ended.resolve();
    this.#host.ended(this.jid);
    if (!this.#outcome) return;
    if (departure.error) this.#host.connection.reportError(departure.error);
    this.inbox.inTurn(() => {
      this.room.announce("left", departure);
      this.#host.emit("left", { ...departure, room: this.room });
      this.room.close();
    });
  }

  #failRequests(error: XmppError): void {
    this.membership.failRename(error);
    this.#ready.reject(error);
  }

  /** A service that refuses the question for another reason may still have the room, and the join will tell. */
  async #checkExistence(): Promise<void> {
    if (hasCondition(await this.settings.refresh(), "item-not-found"))
      this.membership.end({ cause: "error", error: noSuchRoom(this.jid) });
  }

  /** Our join has made a room where there should be none. */
  #undoCreation(): void {
    request(this.#host.connection, "set", this.jid, destroyQuery(undefined, undefined)).catch(() => {});
    this.membership.exit(
      undefined,
      this.#outcome ? { cause: "destroyed" } : { cause: "error", error: noSuchRoom(this.jid) },
    );
  }

  readonly #emit: Emit<RoomEvents> = (event, ...args) =>
    this.inbox.inTurn(() => this.room.announce(event, ...args));
}

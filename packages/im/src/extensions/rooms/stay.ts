import {
  type Element,
  type Jid,
  type RequestOptions,
  StanzaError,
  UsageError,
  type XmppError,
} from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { anyText } from "../../message/texts.js";
import type { Emit } from "../../util/emit.js";
import { duration, Wait } from "../../util/wait.js";
import { NS_MAM } from "../namespaces.js";
import { holdersOf } from "../stamps.js";
import type { Announcer } from "./announcer.js";
import { configElement } from "./config.js";
import { hasField, hasStatus, isSubjectChange, joinElement, STATUS } from "./elements.js";
import type { RoomEvents, RoomsEvents } from "./events.js";
import { Gate } from "./gate.js";
import { confirmOrphans, loadFeatures } from "./lookups.js";
import { Membership } from "./membership.js";
import { RoomMessage } from "./message.js";
import { Occupants } from "./occupants.js";
import { RoomOutbox } from "./outbox.js";
import { Room } from "./room.js";
import { SelfPing } from "./self-ping.js";
import type { Departure, JoinOptions } from "./types.js";

/** How long a join waits for the subject and the features, which some rooms never send. */
const GRACE_MS = 1000;

export interface StayHost {
  readonly connection: ImConnection;
  readonly announcer: Announcer;
  readonly emit: Emit<RoomsEvents>;
  ended(stay: Stay): void;
}

/** Everything behind one {@link Room}, from joining until we are out for good. */
export class Stay {
  readonly jid: Jid;
  readonly room: Room;
  readonly features = new Set<string>();
  readonly occupants: Occupants;
  readonly membership: Membership;
  readonly outbox: RoomOutbox;
  readonly selfPing: SelfPing;
  /** Settles when `join()` does. */
  readonly joined: Wait<Room>;
  readonly ended = new Wait({});
  subject: string | undefined;
  created = false;
  isLeaving = false;
  departure: Departure | undefined;
  readonly #host: StayHost;
  readonly #config: Element;
  readonly #gate = new Gate();
  /** Set from entering until the subject, which ends the history. */
  #replay: Wait | undefined;
  /** Set while a `join()` waits for a rejoin. */
  #back: Wait<Room> | undefined;
  #isAnnounced = false;
  #visits = 0;

  constructor(host: StayHost, jid: Jid, options: JoinOptions) {
    const { connection, announcer } = host;
    const intervalMs = duration("selfPingIntervalMs", options.selfPingIntervalMs, 300_000);
    // Throws now for options that would otherwise fail later.
    joinElement(options.password, options.history);
    this.#config = configElement(options.config ?? {});
    this.#host = host;
    this.jid = jid;
    this.room = new Room(connection, this);
    this.occupants = new Occupants(this.features, this.#emit);
    const events = {
      entered: (how: { isRejoin: boolean; created: boolean }) => this.#onEntered(how.isRejoin, how.created),
      dropped: () => this.#onDropped(),
      ended: (departure: Departure) => this.#onEnded(departure),
    };
    const membership = new Membership(
      { connection, announcer, occupants: this.occupants, events },
      jid,
      options,
    );
    this.membership = membership;
    this.selfPing = new SelfPing(
      connection,
      intervalMs,
      () => membership.address,
      () => membership.rejoin(),
    );
    this.outbox = new RoomOutbox(connection, jid, {
      isJoined: () => membership.state === "joined",
      check: () => this.selfPing.check(),
    });
    this.joined = new Wait(options, jid);
    this.joined.promise.then(
      () => this.#onJoined(),
      (error) => this.quit(undefined, { cause: "error", error }),
    );
  }

  /** Resolves when we are in the room: at once, or after the join or rejoin that is under way. */
  whenIn(): Promise<Room> {
    if (!this.#isAnnounced || this.membership.state !== "rejoining") return this.joined.promise;
    this.#back ??= new Wait({});
    return this.#back.promise;
  }

  /** Fails the joins and the change of nick that wait for the room. */
  failRequests(error: XmppError): void {
    this.membership.failRename(error);
    this.joined.reject(error);
    this.#back?.reject(error);
    this.#back = undefined;
  }

  async leave({ status, signal, timeoutMs = 5000 }: RequestOptions & { status?: string }): Promise<void> {
    const patience = new Wait({ signal, timeoutMs }, this.jid);
    if (timeoutMs === 0) patience.resolve();
    const untilDone = (work: Promise<void>) => Promise.race([work, patience.promise]).catch(() => {});
    const { membership } = this;
    this.isLeaving = true;
    await untilDone(this.outbox.settled());
    if (membership.state === "joined" && !membership.leaving) membership.sayGoodbye(status);
    if (membership.state === "joined") await untilDone(this.ended.promise);
    patience.resolve();
    this.quit(status, { cause: "left" });
  }

  /** Leaves without waiting for the room's word. */
  quit(status: string | undefined, departure: Departure): void {
    if (this.membership.state === "left") return;
    if (!this.membership.leaving) this.membership.sayGoodbye(status);
    this.membership.end(departure);
  }

  /** The error for something that needs us in the room. */
  notIn(): XmppError {
    const { cause = "left", error } = this.departure ?? {};
    const advice = "Join it again with rooms(im).join().";
    return error ?? new UsageError(`We are no longer in ${this.jid} (${cause}). ${advice}`);
  }

  /** Like the next, returns whether the stanza is dealt with. */
  onPresence(from: Jid, presence: Element): boolean {
    const { type } = presence.attrs;
    if (type === "error") return this.membership.onError(from, presence);
    this.selfPing.heard = true;
    if (!from.isBare && (type === undefined || type === "unavailable"))
      this.membership.onPresence(from, presence);
    return true;
  }

  onMessage(from: Jid, element: Element): boolean {
    const { type } = element.attrs;
    if (type === "error") return from.isBare && this.outbox.bounced(element);
    const isPublic = type === "groupchat";
    if (!isPublic && from.isBare && element.getChild("result")) return false;
    this.selfPing.heard = true;
    if (isPublic && isSubjectChange(element)) {
      this.#onSubject(from, element);
      return true;
    }
    if (from.isBare && hasStatus(element, STATUS.configChanged))
      loadFeatures(this.#host.connection, this.jid, this.features);
    const isHistory = isPublic && this.#isHistory(element);
    const message = new RoomMessage(this.#host.connection, element, from, this.room, isHistory);
    // Some rooms send no subject.
    if (isPublic && !isHistory && !from.isBare) this.#endReplay();
    if (message.isOwn && isPublic) this.outbox.echoed(element);
    if (isHistory) this.#emit("history", message);
    else {
      const event = hasField(element, "body") ? (isPublic ? "message" : "privateMessage") : "notification";
      this.#gate.pass(() => {
        this.room.announce(event, message);
        this.#host.emit(event, message);
      });
    }
    return true;
  }

  /** Our own server also stamps what it held for us, as on a resumed stream, and that is live. */
  #isHistory(message: Element): boolean {
    const holders = holdersOf(message);
    if (holders.length === 0) return false;
    if (this.#replay || this.membership.state !== "joined") return true;
    const { domain, bare } = this.#host.connection.jid;
    return !holders.every((holder) => holder === domain || bare.equals(holder));
  }

  #onSubject(from: Jid, message: Element): void {
    const subject = anyText(message, "subject") || undefined;
    const isNews = this.#replay ? this.#isAnnounced && subject !== this.subject : true;
    this.subject = subject;
    if (from.isBare || from.equals(this.membership.address)) this.outbox.echoed(message);
    this.#endReplay();
    if (isNews) this.#emit("subject", { subject, nick: from.resource });
  }

  #endReplay(): void {
    this.#replay?.resolve();
    this.#replay = undefined;
  }

  async #onEntered(isRejoin: boolean, created: boolean): Promise<void> {
    const { connection } = this.#host;
    const replay = new Wait({});
    const visit = ++this.#visits;
    this.#replay = replay;
    this.created ||= created && !isRejoin;
    this.selfPing.start();
    // A new room stays locked until its owner submits the settings.
    const opened = created && connection.sendIq({ type: "set", to: this.jid, payload: this.#config });
    const features = loadFeatures(connection, this.jid, this.features);
    this.outbox.release();
    this.occupants.endList(isRejoin);
    try {
      await opened;
    } catch (error) {
      if (!this.#isAnnounced) return this.joined.reject(error);
      if (error instanceof StanzaError) connection.reportError(error);
    }
    const grace = new Wait({ timeoutMs: GRACE_MS }, this.jid);
    Promise.all([replay.promise, features]).then(() => grace.resolve());
    await grace.promise.catch(() => {});
    const { membership, outbox } = this;
    const isCurrent = () => membership.state === "joined" && visit === this.#visits;
    if (!isCurrent()) return;
    if (this.#isAnnounced) this.#emit("rejoined", this.room);
    else this.joined.resolve(this.room);
    this.#back?.resolve(this.room);
    this.#back = undefined;
    if (outbox.hasOrphans && this.features.has(NS_MAM))
      await confirmOrphans(connection, this.jid, outbox, (from) => membership.isOurs(from));
    if (isCurrent()) outbox.failOrphans();
  }

  #onJoined(): void {
    this.#isAnnounced = true;
    this.#host.emit("joined", this.room);
    this.#gate.openSoon();
  }

  #onDropped(): void {
    this.selfPing.stop();
    this.#endReplay();
    const { state } = this.#host.connection;
    if (this.#isAnnounced && state !== "closing" && state !== "offline") this.#emit("rejoining", this.room);
  }

  #onEnded(departure: Departure): void {
    this.departure = departure;
    const error = this.notIn();
    this.selfPing.stop();
    this.#endReplay();
    this.occupants.clear();
    this.outbox.fail(error);
    this.failRequests(error);
    this.ended.resolve();
    this.#host.ended(this);
    if (!this.#isAnnounced) return;
    if (departure.error) this.#host.connection.reportError(departure.error);
    this.#gate.pass(() => {
      this.room.announce("left", departure);
      this.#host.emit("left", { ...departure, room: this.room });
      this.room.close();
    });
  }

  readonly #emit: Emit<RoomEvents> = (event, ...args) =>
    this.#gate.pass(() => this.room.announce(event, ...args));
}

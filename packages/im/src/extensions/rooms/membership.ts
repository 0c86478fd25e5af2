import {
  type Connection,
  type Element,
  type Jid,
  type PresenceOptions,
  TimeoutError,
  UsageError,
  type XmppError,
} from "@anyxmpp/core";
import { DEFAULT_TIMEOUT_MS, type Timer, Wait } from "../../util/wait.js";
import type { Announcer } from "./announcer.js";
import { hasStatus, joinElement, readDeparture, STATUS } from "./elements.js";
import { watchJoin } from "./lost-join.js";
import { type Occupants, renamedTo } from "./occupants.js";
import { mayPass, refusalOf } from "./refusal.js";
import type { Departure, JoinOptions, RoomState } from "./types.js";

const RETRY_MS = { min: 500, max: 60_000 };

interface MembershipEvents {
  entered(how: { isRejoin: boolean; created: boolean }): void;
  dropped(): void;
  ended(departure: Departure): void;
}

/** Gets us into one room, and back in for as long as it will have us. */
export class Membership {
  state: RoomState = "joining";
  /** Our address in the room, or the one that we are asking for. */
  address: Jid;
  password: string | undefined;
  /** Our unavailable presence is on its way, so the room's is no accident. */
  leaving = false;
  readonly #connection: Connection;
  readonly #announcer: Announcer;
  readonly #occupants: Occupants;
  readonly #events: MembershipEvents;
  readonly #history: JoinOptions["history"];
  #choices: Jid[];
  #rename: { address: Jid; wait: Wait; thenAnnounce: boolean } | undefined;
  #lastPresence: AbortController | undefined;
  #joinId: string | undefined;
  /** Aborted once the join is answered or repeated. */
  #joinWatch: AbortController | undefined;
  #timer: Timer | undefined;
  #failures = 0;
  #enteredAt = 0;
  #announced = 0;

  constructor(
    parts: { connection: Connection; announcer: Announcer; occupants: Occupants; events: MembershipEvents },
    room: Jid,
    { nick, password, history, config }: JoinOptions,
  ) {
    this.#connection = parts.connection;
    this.#announcer = parts.announcer;
    this.#occupants = parts.occupants;
    this.#events = parts.events;
    this.#choices = [nick].flat().map((name) => addressIn(room, name));
    this.address = this.#choices[0] ?? addressIn(room, undefined);
    this.password = password ?? (config?.password || undefined);
    this.#history = history;
  }

  enter(address = this.#choices[0] as Jid): void {
    this.address = address;
    this.#sendJoin();
    this.#joinWatch = new AbortController();
    watchJoin(this.#connection, address, this.#joinWatch.signal, () => this.#sendJoin());
    if (this.state !== "rejoining") return;
    this.#schedule(DEFAULT_TIMEOUT_MS, () => {
      if (this.#connection.isConnected)
        this.#connection.reportError(
          new TimeoutError(`${address.bare} did not answer our rejoin. Trying again.`),
        );
      this.enter();
    });
  }

  /** The room no longer has us. The caller says when to enter again. */
  drop(): void {
    this.#stop();
    if (this.leaving) this.end({ cause: "left" });
    else if (this.state === "joined") {
      this.state = "rejoining";
      if (Date.now() - this.#enteredAt > RETRY_MS.max) this.#failures = 0;
      this.#events.dropped();
    }
  }

  /** Enters again: at once the first time, and ever later if the room keeps losing us. */
  rejoin(): void {
    this.drop();
    if (this.state !== "rejoining") return;
    const delayMs =
      this.#failures === 0 ? 0 : Math.min(RETRY_MS.min * 2 ** (this.#failures - 1), RETRY_MS.max);
    this.#failures++;
    this.#schedule(delayMs * (0.5 + Math.random() / 2), () => this.enter());
  }

  /** Tells the room our current show and status. */
  announce(): void {
    // To the old nick, it would undo a change that is under way.
    if (this.#rename) this.#rename.thenAnnounce = true;
    else if (this.state === "joined" && !this.leaving) this.#send({ to: this.address });
  }

  async rename(nick: string, options: ConstructorParameters<typeof Wait>[0]): Promise<void> {
    const address = addressIn(this.address.bare, nick);
    if (this.#rename) throw new UsageError("Another change of nick is under way. Await it first.");
    if (address.equals(this.address) && this.state === "joined") return;
    const wait = new Wait(options, address.bare);
    const rename = { address, wait, thenAnnounce: false };
    this.#rename = rename;
    if (this.state === "joined") this.#send({ to: address }, wait.reject);
    await wait.promise.finally(() => {
      this.#rename = undefined;
      if (rename.thenAnnounce) this.announce();
    });
  }

  sayGoodbye(status: string | undefined): void {
    this.#stop();
    this.leaving = true;
    this.#announcer.send({ to: this.address, type: "unavailable", status });
  }

  end(departure: Departure): void {
    if (this.state === "left") return;
    this.#stop();
    this.state = "left";
    this.#events.ended(departure);
  }

  /** Whether we have used that address, or may. */
  isOurs(address: Jid): boolean {
    return this.#choices.some((choice) => choice.equals(address));
  }

  failRename(error: XmppError): void {
    this.#rename?.wait.reject(error);
  }

  /** Returns false for an error that answers nothing of ours. */
  onError(from: Jid, presence: Element): boolean {
    if (this.state === "joined") {
      if (!this.#rename || !(from.isBare || from.equals(this.#rename.address))) return false;
      this.failRename(refusalOf(presence, this.#rename.address));
      return true;
    }
    if (!from.isBare && !from.equals(this.address)) return false;
    const error = refusalOf(presence, this.address);
    // A closed room also bounces an earlier farewell. If the service just drops ids, the repeat is refused too.
    const mayBeStale = presence.attrs.id !== this.#joinId && !this.#joinWatch?.signal.aborted;
    if (mayBeStale && error.condition === "item-not-found") return true;
    const next = this.#choices[this.#choices.indexOf(this.address) + 1];
    if (error.condition === "conflict" && next) this.enter(next);
    else if (this.state === "rejoining" && mayPass(error)) {
      this.#connection.reportError(error);
      this.rejoin();
    } else this.end({ cause: error.condition === "forbidden" ? "banned" : "error", error });
    return true;
  }

  onPresence(from: Jid, presence: Element): void {
    const isAvailable = presence.attrs.type === undefined;
    const isMarked = hasStatus(presence, STATUS.self);
    if (this.state !== "joined") {
      this.#occupants.list(from, presence);
      if (isMarked && isAvailable) this.#onEntered(from, presence);
      // A plain farewell may be meant for an earlier session of ours.
      else if (isMarked && isFinal(readDeparture(presence))) this.end(readDeparture(presence));
    } else if (isAvailable) {
      if (isMarked) this.#adopt(from);
      this.#occupants.apply(from, presence);
      if (isMarked && this.#rename?.address.equals(from)) this.#rename.wait.resolve();
    } else if (from.equals(this.address)) this.#onOwnDeparture(from, presence);
    else this.#occupants.apply(from, presence);
  }

  #sendJoin(): void {
    this.#joinWatch?.abort();
    this.#joinId = this.#connection.nextId();
    const options = {
      to: this.address,
      id: this.#joinId,
      children: joinElement(this.password, this.#history),
    };
    this.#announced = this.#announcer.version;
    this.#occupants.beginList();
    this.#send(options, (error) => this.end({ cause: "error", error: error as XmppError }));
  }

  #onEntered(from: Jid, presence: Element): void {
    const isRejoin = this.state === "rejoining";
    clearTimeout(this.#timer);
    this.#joinWatch?.abort();
    this.state = "joined";
    this.#enteredAt = Date.now();
    this.#adopt(from);
    this.#events.entered({ isRejoin, created: hasStatus(presence, STATUS.created) });
    if (this.#rename) this.#send({ to: this.#rename.address }, this.#rename.wait.reject);
    else if (this.#announced !== this.#announcer.version) this.announce();
  }

  #onOwnDeparture(from: Jid, presence: Element): void {
    const renamed = renamedTo(from, presence);
    const departure = readDeparture(presence);
    if (renamed) {
      // The room may have picked another spelling.
      if (this.#rename) this.#rename.address = renamed;
      this.#adopt(renamed);
      this.#occupants.apply(from, presence);
    } else if (this.leaving || isFinal(departure)) this.end(departure);
    else this.rejoin();
  }

  /** The nick that we have is the first to try next time. */
  #adopt(address: Jid): void {
    if (!address.equals(this.#choices[0]))
      this.#choices = [address, ...this.#choices.filter((choice) => !choice.equals(address))].slice(0, 100);
    this.address = this.#choices[0] as Jid;
  }

  /** A newer presence withdraws one that has not left yet. */
  #send(options: PresenceOptions, failed?: (error: unknown) => void): void {
    this.#lastPresence?.abort();
    this.#lastPresence = new AbortController();
    this.#announcer.send({ ...options, signal: this.#lastPresence.signal }, failed);
  }

  #schedule(delayMs: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delayMs);
  }

  #stop(): void {
    clearTimeout(this.#timer);
    this.#joinWatch?.abort();
    this.#lastPresence?.abort();
  }
}

function isFinal({ cause }: Departure): boolean {
  return cause !== "left" && cause !== "shutdown" && cause !== "error";
}

export function addressIn(room: Jid, nick: unknown): Jid {
  if (typeof nick === "string" && nick.trim() !== "") return room.withResource(nick);
  throw new UsageError("A nick must be a string that is not blank.");
}

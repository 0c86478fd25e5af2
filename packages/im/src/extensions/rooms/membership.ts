import {
  type Connection,
  type Element,
  type Jid,
  StanzaError,
  TimeoutError,
  UsageError,
  type XmppError,
} from "@anyxmpp/core";
import { DEFAULT_TIMEOUT_MS, Wait } from "../../util/wait.js";
import { addressIn, hasStatus, itemOf, joinElement, readDeparture, renamedTo, STATUS } from "./elements.js";
import type { RoomPresence } from "./presence.js";
import { mayPass, refusalOf } from "./refusal.js";
import { pingOccupant } from "./self-ping.js";
import type { Departure, JoinOptions, RoomState } from "./types.js";

const RETRY_MS = { min: 500, max: 60_000 };
/** After this long with no answer to a join, a ping finds out whether the service dropped it. */
const PATIENCE_MS = 1000;
/** A room that someone else has just made is locked for a moment, and says that it does not exist. */
const LOCKED_TRIES = 3;

/** `first` until we have been in. `evicted` if the room put us out as it does when it is destroyed. */
type Attempt = "first" | "again" | "evicted";

/**
 * out ─► entering ─► joined ─► leaving ─► left, with a way back to `out` from the middle two,
 * and a way to `left` from each.
 */
export type Phase =
  /** We wait for a session, or for the time of the next attempt. */
  | { readonly name: "out"; readonly attempt: Attempt }
  | { readonly name: "entering"; readonly attempt: Attempt; readonly id: string; readonly isRepeat: boolean }
  | {
      readonly name: "joined";
      readonly attempt: Attempt;
      readonly isRepeat: boolean;
      readonly created: boolean;
      readonly sinceMs: number;
    }
  /** Our unavailable presence is on its way. */
  | { readonly name: "leaving" }
  | { readonly name: "left"; readonly departure: Departure };

/** Our place in one room, as a state machine. It gets us in, and back in for as long as the room will have us. */
export class Membership {
  #phase: Phase = { name: "out", attempt: "first" };
  /** Aborts when the phase ends, and with it the phase's timers, pings and unsent presence. */
  #scope = new AbortController();
  readonly #connection: Connection;
  readonly #presence: RoomPresence;
  readonly #join: () => Element;
  readonly #changed: (phase: Phase, previous: Phase, signal: AbortSignal) => void;
  /** The nicks to try. The one that we last had comes first. */
  #choices: Jid[];
  #address: Jid;
  #rename: { address: Jid; readonly wait: Wait } | undefined;
  #failures = 0;
  /** The version of our show and status that the room has. */
  #announced = 0;

  constructor(
    parts: {
      connection: Connection;
      presence: RoomPresence;
      password(): string | undefined;
      changed(phase: Phase, previous: Phase, signal: AbortSignal): void;
    },
    room: Jid,
    { nick, history }: JoinOptions,
  ) {
    this.#connection = parts.connection;
    this.#presence = parts.presence;
    this.#changed = parts.changed;
    this.#join = () => joinElement(parts.password(), history);
    this.#choices = [nick].flat().map((name) => addressIn(room, name));
    this.#address = this.#choices[0] ?? addressIn(room, undefined);
    // Throws now for options that would otherwise fail later.
    this.#join();
  }

  get phase(): Phase {
    return this.#phase;
  }

  /** Whether the room has us, as far as we know. */
  get isIn(): boolean {
    return this.#phase.name === "joined" || this.#phase.name === "leaving";
  }

  get state(): RoomState {
    const phase = this.#phase;
    if (phase.name === "out" || phase.name === "entering")
      return phase.attempt === "first" ? "joining" : "rejoining";
    return phase.name === "left" ? "left" : "joined";
  }

  /** Our address in the room, or the one that we are asking for. */
  get address(): Jid {
    return this.#address;
  }

  /** Whether we have used that address, or may. */
  isOurs(address: Jid): boolean {
    return this.#choices.some((choice) => choice.key === address.key);
  }

  enter(address = this.#choices[0] as Jid, isRepeat = false): void {
    const before = this.#phase;
    if (before.name !== "out" && before.name !== "entering") return;
    const id = this.#connection.nextId();
    const signal = this.#go({ name: "entering", attempt: before.attempt, id, isRepeat });
    this.#address = address;
    this.#announced = this.#presence.version;
    this.#presence.send({ to: address, id, children: this.#join(), signal }, (error) =>
      this.end({ cause: "error", error }),
    );
    // Stanzas are handled in order, so an answer to a later ping proves that the join was dropped.
    if (!isRepeat)
      this.#after(PATIENCE_MS, async () => {
        const failure = await pingOccupant(this.#connection, address, signal);
        if (!signal.aborted && (failure === undefined || failure instanceof StanzaError))
          this.enter(address, true);
      });
    if (before.attempt !== "first")
      this.#after(DEFAULT_TIMEOUT_MS, () => {
        if (this.#connection.isConnected)
          this.#connection.reportError(
            new TimeoutError(`${address.bare} did not answer our rejoin. Trying again.`),
          );
        this.enter();
      });
  }

  /** The room no longer has us. We stay out until `enter()`. */
  drop(attempt: Attempt = "again"): void {
    const phase = this.#phase;
    if (phase.name === "leaving") this.end({ cause: "left" });
    else if (phase.name === "joined") {
      if (Date.now() - phase.sinceMs > RETRY_MS.max) this.#failures = 0;
      this.#go({ name: "out", attempt });
    } else if (phase.name !== "left") this.#go({ name: "out", attempt: phase.attempt });
  }

  /** Enters again: at once the first time, and ever later if the room keeps losing us. */
  rejoin(attempt?: Attempt): void {
    this.drop(attempt);
    if (this.#phase.name !== "out") return;
    const delayMs =
      this.#failures === 0 ? 0 : Math.min(RETRY_MS.min * 2 ** (this.#failures - 1), RETRY_MS.max);
    this.#failures++;
    this.#after(delayMs * (0.5 + Math.random() / 2), () => this.enter());
  }

  /** Tells the room our show and status, if they have changed. To the old nick, that would undo a change of nick. */
  announce(): void {
    if (this.#phase.name !== "joined" || this.#rename || this.#announced === this.#presence.version) return;
    this.#announced = this.#presence.version;
    this.#presence.send({ to: this.#address, signal: this.#scope.signal });
  }

  async rename(nick: string, options: ConstructorParameters<typeof Wait>[0]): Promise<void> {
    const address = addressIn(this.#address.bare, nick);
    if (this.#rename) throw new UsageError("Another change of nick is under way. Await it first.");
    if (address.key === this.#address.key && this.isIn) return;
    this.#rename = { address, wait: new Wait(options, address.bare) };
    this.#askForNick();
    await this.#rename.wait.promise.finally(() => {
      this.#rename = undefined;
      this.announce();
    });
  }

  failRename(error: XmppError): void {
    this.#rename?.wait.reject(error);
  }

  /** An unavailable presence of ours is about to reach the room, so the room's is no accident. */
  expectExit(): void {
    if (this.#phase.name === "joined") this.#go({ name: "leaving" });
  }

  /** Sends our unavailable presence, unless it has gone. With `departure`, we do not wait for the room's. */
  exit(status: string | undefined, departure?: Departure): void {
    const { name } = this.#phase;
    if (departure) this.end(departure);
    else this.expectExit();
    if (name !== this.#phase.name && name !== "leaving")
      this.#presence.send({ to: this.#address, type: "unavailable", status });
  }

  end(departure: Departure): void {
    if (this.#phase.name !== "left") this.#go({ name: "left", departure });
  }

  /** Returns false for an error that answers nothing of ours. */
  onError(from: Jid, presence: Element): boolean {
    const phase = this.#phase;
    const asked = this.isIn ? this.#rename?.address : this.#address;
    const isForJoin = phase.name === "entering" && presence.attrs.id === phase.id;
    if (!asked || !(isForJoin || from.isBare || from.key === asked.key)) return false;
    const error = refusalOf(presence, asked);
    if (this.isIn) this.failRename(error);
    // A closed room also bounces our earlier exit. If the service just drops ids, the repeat is refused too.
    if (phase.name !== "entering" || (!isForJoin && !phase.isRepeat && error.condition === "item-not-found"))
      return true;
    const next = this.#choices[this.#choices.indexOf(asked) + 1];
    if (error.condition === "conflict" && next) this.enter(next);
    else if (
      phase.attempt === "first" &&
      isForJoin &&
      error.condition === "item-not-found" &&
      this.#failures < LOCKED_TRIES
    )
      this.rejoin();
    else if (phase.attempt !== "first" && mayPass(error)) {
      this.#connection.reportError(error);
      this.rejoin();
    } else this.end({ cause: error.condition === "forbidden" ? "banned" : "error", error });
    return true;
  }

  /** Takes each presence of an occupant, after the list of occupants has. */
  onPresence(from: Jid, presence: Element): void {
    const phase = this.#phase;
    if (presence.attrs.type === "unavailable") {
      if (this.isIn && from.key === this.#address.key) this.#onOwnExit(from, presence);
      // While we enter, a plain one may be meant for an earlier session of ours.
      else if (!this.isIn && hasStatus(presence, STATUS.self) && isFinal(readDeparture(presence)))
        this.end(readDeparture(presence));
    } else if (hasStatus(presence, STATUS.self) && phase.name !== "out") {
      this.#adopt(from);
      if (this.#rename?.address.key === from.key) this.#rename.wait.resolve();
      if (phase.name !== "entering") return;
      const { attempt, isRepeat } = phase;
      this.#go({
        name: "joined",
        attempt,
        isRepeat,
        created: hasStatus(presence, STATUS.created),
        sinceMs: Date.now(),
      });
      this.#askForNick();
      this.announce();
    }
  }

  #onOwnExit(from: Jid, presence: Element): void {
    const renamed = renamedTo(from, presence);
    const departure = readDeparture(presence);
    if (renamed) {
      // The room may have picked another spelling.
      if (this.#rename) this.#rename.address = renamed;
      this.#adopt(renamed);
    } else if (this.#phase.name === "leaving" || isFinal(departure)) this.end(departure);
    else
      this.rejoin(
        departure.cause === "left" && itemOf(presence).affiliation === "none" ? "evicted" : "again",
      );
  }

  #askForNick(): void {
    if (!this.#rename || this.#phase.name !== "joined" || this.#rename.address.key === this.#address.key)
      return;
    this.#presence.send({ to: this.#rename.address, signal: this.#scope.signal }, this.#rename.wait.reject);
  }

  #adopt(address: Jid): void {
    this.#choices = [address, ...this.#choices.filter((choice) => choice.key !== address.key)].slice(0, 100);
    this.#address = address;
  }

  #go(phase: Phase): AbortSignal {
    const previous = this.#phase;
    this.#scope.abort();
    this.#scope = new AbortController();
    this.#phase = phase;
    const { signal } = this.#scope;
    this.#changed(phase, previous, signal);
    return signal;
  }

  #after(delayMs: number, action: () => void): void {
    const timer = setTimeout(action, delayMs);
    this.#scope.signal.addEventListener("abort", () => clearTimeout(timer));
  }
}

function isFinal({ cause }: Departure): boolean {
  return cause !== "left" && cause !== "shutdown" && cause !== "error";
}

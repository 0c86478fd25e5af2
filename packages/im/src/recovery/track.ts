import type { Element, Jid, Sender } from "@anyxmpp/core";
import { isDelayed } from "../message/delay.js";
import { stanzaIdOf } from "../message/stamps.js";
import { keepableId } from "./elements.js";
import { Held } from "./held.js";
import { Holes } from "./holes.js";
import { Position } from "./position.js";
import { NEEDS, type Need, Repair, type RepairParts } from "./repair.js";
import type { Source, TrackHost } from "./types.js";

type State =
  /** We have not connected, or joined, yet. */
  | { readonly name: "new" }
  | { readonly name: "current" }
  /** Messages may be missing. Live ones wait, until they have waited too long. */
  | { readonly name: "behind"; readonly need: Need; isHolding: boolean; repair?: Repair };

/** Follows one archive, our account's or a room's: it notes what we have had, and knows when something may be missing. */
export class Track implements RepairParts {
  readonly host: TrackHost;
  readonly room: Jid | undefined;
  readonly position: Position;
  readonly held: Held;
  /** Only direct messages are numbered. */
  readonly holes: Holes | undefined;
  /** Absent for a stored room that is not joined. */
  source: Source | undefined;
  #state: State = { name: "new" };

  constructor(host: TrackHost, room: Jid | undefined, changed: () => void) {
    this.host = host;
    this.room = room;
    this.position = new Position(changed);
    this.holes = room ? undefined : new Holes();
    this.held = new Held(
      () => host.connection.isConnected,
      () => this.#release(),
    );
  }

  get archive(): Jid {
    return this.room ?? this.host.connection.jid.bare;
  }

  get state(): State["name"] {
    return this.#state.name;
  }

  /** Starts from what the archive holds now. */
  begin(sender: Sender): void {
    const { host, position } = this;
    const state = { name: "current" as const };
    this.#state = state;
    position.restart();
    if (host.maxAgeMs === 0) return;
    host.archives.lastId(this.archive, sender).then((id) => {
      if (this.#state !== state || position.after !== undefined) return;
      position.after = id;
      position.changed();
    });
  }

  restore(key: string, record: string): void {
    this.position.restore(key, record);
    if (this.#state.name === "new") this.#state = { name: "current" };
    this.interrupt(this.room ? "loss" : "check");
  }

  /** From now on messages may be missing, and a repair that is under way cannot be trusted. */
  interrupt(least: Need): void {
    const state = this.#state;
    if (state.name === "new") return;
    const { need = least, repair } = state.name === "behind" ? state : {};
    repair?.abort();
    const most = NEEDS.indexOf(need) > NEEDS.indexOf(least) ? need : least;
    this.#state = { name: "behind", need: most, isHolding: this.host.maxAgeMs > 0 };
  }

  /** Ends a repair, and lets go of what waits. The next one starts from the same position. */
  stop(): void {
    if (this.#state.name === "behind") this.interrupt("holes");
    this.#release();
  }

  /** What happens from now until the next `begin` is none of our concern. */
  reset(): void {
    this.stop();
    this.#state = { name: "new" };
  }

  /** A live message's id in the archive. */
  idOf(element: Element): string | undefined {
    return keepableId(stanzaIdOf(element, this.archive));
  }

  /** Takes each live message. If it returns false, the message must wait, and goes to `hold`. */
  admits(element: Element, from: Jid): boolean {
    const state = this.#state;
    const id = this.idOf(element);
    if (state.name === "behind") {
      this.holes?.noteArrival(element);
      // What no archive has, such as a chat state, only keeps its place behind its sender's other messages.
      if (state.isHolding && (this.room || id !== undefined || (!from.isBare && this.held.hasFrom(from))))
        return false;
    }
    this.#note(from, id, id === undefined || this.#isLatest(element));
    return true;
  }

  hold(element: Element, from: Jid, goOn: () => void): void {
    const id = this.idOf(element);
    const isLatest = this.#isLatest(element);
    const isSafe = this.host.handover.keep(this.archive, id, from);
    const deliver = () => {
      this.#note(from, id, isLatest);
      try {
        goOn();
      } catch (error) {
        this.host.connection.reportError(error);
      }
      isSafe();
    };
    this.held.add({ element, from, id, deliver });
  }

  /** The message before `next` has not come. */
  missed(sender: Jid, next: Element): void {
    const { timeMs } = this.position;
    if (this.#state.name === "new") return;
    if (this.host.connection.state === "closing" || !this.holes?.add(sender, next, timeMs))
      this.host.gap(sender, timeMs);
    else if (this.#state.name === "current") {
      this.interrupt("holes");
      // By then `next` is held.
      queueMicrotask(() => this.repair());
    }
  }

  /** Fetches what is missing, if anything may be. It resolves when that is done or interrupted. */
  async repair(): Promise<void> {
    const state = this.#state;
    if (state.name !== "behind" || state.repair) return;
    state.repair = new Repair(this);
    await state.repair.run(state.need, () => {
      this.#state = { name: "current" };
      this.#release();
    });
  }

  /** One from offline storage may lie far back in the archive. */
  #isLatest(element: Element): boolean {
    return !this.host.isSessionFresh || !isDelayed(element);
  }

  #release(): void {
    if (this.#state.name === "behind") this.#state.isHolding = false;
    for (const { deliver } of this.held.takeAll()) deliver();
  }

  #note(from: Jid, id: string | undefined, isLatest: boolean): void {
    const { position } = this;
    const movesOn = isLatest && this.#state.name === "current";
    const nowMs = Date.now();
    if (movesOn) position.timeMs = nowMs;
    if (id === undefined) return;
    if (movesOn) position.pass(id);
    else position.settle(id);
    this.holes?.noteDelivered(from, id, nowMs);
  }
}

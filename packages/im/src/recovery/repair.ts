import { type Jid, TimeoutError } from "@anyxmpp/core";
import { Wait } from "../util/wait.js";
import type { Entry } from "./elements.js";
import type { Held } from "./held.js";
import { type Hole, type Holes, liesIn } from "./holes.js";
import type { Position } from "./position.js";
import { readRange } from "./reading.js";
import type { Source, TrackHost } from "./types.js";

/** An archive that has worked before is asked again after these delays, as its server may be stopping or starting. */
const RETRY_MS = [500, 1500, 4000];

/**
 * What a repair must do, from the least to the most. `holes` fills the holes in senders' orders, `check` also
 * reads on from our position, and `loss` is a check that reports a gap unless the archive can answer for it.
 */
export const NEEDS = ["holes", "check", "loss"] as const;
export type Need = (typeof NEEDS)[number];

/** What a repair works on. */
export interface RepairParts {
  readonly host: TrackHost;
  readonly archive: Jid;
  readonly room: Jid | undefined;
  readonly position: Position;
  readonly held: Held;
  readonly holes: Holes | undefined;
  readonly source: Source | undefined;
}

/** One attempt to fetch what is missing. It delivers held and recovered messages in the archive's order, or their sender's. */
export class Repair {
  readonly #parts: RepairParts;
  readonly #controller = new AbortController();

  constructor(parts: RepairParts) {
    this.#parts = parts;
  }

  abort(): void {
    this.#controller.abort();
  }

  /** Calls `done` unless it is aborted. It never rejects. */
  async run(need: Need, done: () => void): Promise<void> {
    const { host, room, position, holes } = this.#parts;
    const { signal } = this.#controller;
    if (need !== "holes") {
      const sinceMs = position.timeMs;
      const isWhole = await this.#catchUp(need === "loss");
      if (signal.aborted) return;
      position.confirm();
      if (!isWhole) host.gap(room, sinceMs);
    }
    for (const [key, hole] of holes?.open ?? []) {
      if (hole.after !== undefined && !holes?.isFilled(hole) && holes?.maySearch(hole))
        await this.#read(hole);
      if (signal.aborted) return;
      holes?.open.delete(key);
      if (!holes?.isFilled(hole)) host.gap(hole.sender, hole.sinceMs);
    }
    if (signal.aborted) return;
    holes?.forgetArrivals();
    done();
  }

  /** Returns false if messages may be lost. */
  async #catchUp(isLossLikely: boolean): Promise<boolean> {
    const { host, room, position, source } = this.#parts;
    const { signal } = this.#controller;
    const isOn = host.maxAgeMs > 0;
    const keepsAll = !(isOn && isLossLikely && !room) || host.archives.keepsAll(signal).catch(() => true);
    const missed = isOn && source?.hasArchive() ? await this.#read() : undefined;
    if (signal.aborted) return true;
    if (missed === undefined) {
      position.restart();
      return !isLossLikely || (isOn && source?.recoverOtherwise?.() === true);
    }
    position.reachEnd(missed === "nothing");
    return missed !== "old" && (!isLossLikely || (missed === "nothing" && (await keepsAll)));
  }

  /** Reads what a hole's sender wrote, or by default all from our position. Resolves with nothing if it cannot. */
  async #read(hole?: Hole) {
    const { host, archive, position } = this.#parts;
    const { signal } = this.#controller;
    for (const delayMs of host.maxAgeMs > 0 ? [...RETRY_MS, 0] : []) {
      const { after } = hole ?? position;
      const sinceMs = hole?.sinceMs ?? position.timeMs;
      const range = { archive, with: hole?.sender.toString(), after, sinceMs };
      if (!hole) position.rewind();
      try {
        return await readRange(host, range, (...taken) => this.#take(...taken, hole), signal);
      } catch (error) {
        if (after === undefined || delayMs === 0 || signal.aborted) break;
        if (!(error instanceof TimeoutError))
          await new Wait({ timeoutMs: delayMs, signal }, archive).promise.catch(() => {});
      }
    }
    return undefined;
  }

  /** Returns whether the entry is lost to us for its age. */
  #take(entry: Entry, isTooOld: boolean, hole: Hole | undefined): boolean {
    const { element, from, archiveId } = entry;
    const { position, held, holes, source } = this.#parts;
    if (hole && !liesIn(hole, element)) return false;
    const live = held.take(archiveId, element, from);
    const recover = live || position.has(archiveId) ? undefined : source?.wayIn(entry);
    if (hole) position.settle(archiveId);
    else position.pass(archiveId);
    if (isTooOld && recover) return true;
    holes?.noteArrival(element);
    if (live ?? recover) for (const earlier of held.takeEarlier(element, from)) earlier.deliver();
    (live?.deliver ?? recover)?.();
    if (recover) holes?.noteDelivered(from, archiveId, Date.now());
    return false;
  }
}

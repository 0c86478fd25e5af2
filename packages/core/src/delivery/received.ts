import { type Deferred, deferred, ignore } from "../util/async.js";

/**
 * Counts incoming stanzas (XEP-0198 §4), and knows how many of them the server may forget.
 * Each stanza has a position, which goes on rising across sessions.
 */
export class Received {
  /** The position of the stanza that is being dispatched. */
  current: number | undefined = undefined;
  readonly #released: () => void;
  #total = 0;
  /** The position at which the session's count was 0. */
  #start = 0;
  /** How many of the next stanzas the server sends for the second time. */
  #resent = 0;
  /** The number of holds on each position that has any. */
  #holds: Map<number, number> | undefined;
  #firstHeld = Infinity;
  #idle: Deferred<void> | undefined;

  /** `released` is called when the end of a hold has raised the count. */
  constructor(released: () => void) {
    this.#released = released;
  }

  /** The position of the latest stanza. */
  get total(): number {
    return this.#total;
  }

  /** The count that the server may be told. */
  get handled(): number {
    return this.handledUpTo(Infinity);
  }

  /** The position of the last stanza in that count. */
  get handledPosition(): number {
    return Math.min(this.#total, this.#firstHeld - 1);
  }

  handledUpTo(position: number): number {
    return Math.max(Math.min(this.handledPosition, position) - this.#start, 0) >>> 0;
  }

  get isHolding(): boolean {
    return this.#firstHeld !== Infinity;
  }

  /** Counts a stanza. Returns false for one that we had before the session was resumed. */
  count(): boolean {
    if (this.#resent > 0) {
      this.#resent--;
      return false;
    }
    this.#total++;
    return true;
  }

  /** Counts for another session. Earlier holds go on, as the server may pass their stanzas on to it. */
  restart(handled: number): void {
    this.#start = this.#total - handled;
    this.#resent = 0;
    // What an inherited session has acknowledged cannot be taken back.
    if (handled === 0) return;
    this.#holds = undefined;
    this.#firstHeld = Infinity;
  }

  /** The session was resumed with the count `told`, so the server sends everything after that again. */
  resume(told: number): void {
    this.#resent = (this.#total - this.#start - told) >>> 0;
  }

  isHeld(position: number): boolean {
    return this.#holds?.has(position) ?? false;
  }

  /** Keeps the count below the current stanza, until the returned function is called. */
  hold(): () => void {
    const position = this.current;
    if (position === undefined) return ignore;
    this.#holds ??= new Map();
    let holds: Map<number, number> | undefined = this.#holds;
    holds.set(position, (holds.get(position) ?? 0) + 1);
    this.#firstHeld = Math.min(this.#firstHeld, position);
    return () => {
      const isLive = holds === this.#holds;
      if (holds && isLive) this.#release(holds, position);
      holds = undefined;
    };
  }

  /** Resolves when nothing is held. */
  async idle(): Promise<void> {
    if (!this.isHolding) return;
    this.#idle ??= deferred();
    await this.#idle.promise;
  }

  #release(holds: Map<number, number>, position: number): void {
    const left = (holds.get(position) as number) - 1;
    if (left > 0) holds.set(position, left);
    else holds.delete(position);
    if (holds.has(this.#firstHeld)) return;
    if (holds.size > 0) while (!holds.has(this.#firstHeld)) this.#firstHeld++;
    else {
      this.#firstHeld = Infinity;
      this.#idle?.resolve();
      this.#idle = undefined;
    }
    this.#released();
  }
}

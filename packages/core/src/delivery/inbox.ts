import { after, type Timer } from "../util/async.js";
import type { Element } from "../xml/element.js";
import { originKey, placeOf } from "./origin-ids.js";

/** How long a new link must last before the server is trusted to keep order again. */
const SETTLE_MS = 1000;
const MAX_HELD = 10_000;

/**
 * Passes each message on once, in its sender's order. Repeats come from a sender whose session was lost.
 * Disorder comes from ejabberd, which lets new messages overtake those in transit while we resume.
 */
export class Inbox {
  readonly #limits: { readonly repeatWindow: number };
  readonly #deliver: (message: Element) => void;
  // Two generations: dropping the older one whole is cheaper than expiring keys one by one.
  #recent = new Set<string>();
  #older: Set<string> | undefined;
  /** Messages that came ahead of their turn. It exists only around a reconnect. */
  #held: Map<string, { message: Element; number: number }> | undefined;
  #timer: Timer | undefined;

  /** Remembers at least the last `repeatWindow` messages, and at most twice as many. */
  constructor(limits: { readonly repeatWindow: number }, deliver: (message: Element) => void) {
    this.#limits = limits;
    this.#deliver = deliver;
  }

  accept(message: Element): void {
    const key = this.#limits.repeatWindow > 0 ? originKey(message) : undefined;
    if (key !== undefined && !this.#remember(key)) return;
    if (key !== undefined && this.#held) this.#acceptInTurn(key, message, this.#held);
    else this.#deliver(message);
  }

  linkLost(): void {
    clearTimeout(this.#timer);
    this.#held ??= new Map();
  }

  linkReady(): void {
    if (this.#held) this.#timer = after(SETTLE_MS, () => this.release());
  }

  /** Stops waiting for what is missing: it went elsewhere, or was never sent. */
  release(): void {
    clearTimeout(this.#timer);
    const held = [...(this.#held?.values() ?? [])].sort((a, b) => a.number - b.number);
    this.#held = undefined;
    for (const { message } of held) this.#deliver(message);
  }

  /** Returns whether the key is new. */
  #remember(key: string): boolean {
    const size = this.#recent.size;
    if (this.#recent.add(key).size === size || this.#older?.has(key)) return false;
    if (size + 1 >= this.#limits.repeatWindow) {
      this.#older = this.#recent;
      this.#recent = new Set();
    }
    return true;
  }

  #acceptInTurn(
    key: string,
    message: Element,
    held: Map<string, { message: Element; number: number }>,
  ): void {
    const { stem = "", number = 0 } = placeOf(key) ?? {};
    const previous = stem + (number - 1);
    if (number > 0 && (held.has(previous) || !(this.#recent.has(previous) || this.#older?.has(previous)))) {
      if (held.set(key, { message, number }).size >= MAX_HELD) this.release();
      return;
    }
    this.#deliver(message);
    for (let n = number + 1, next = held.get(stem + n); next; next = held.get(stem + ++n)) {
      held.delete(stem + n);
      this.#deliver(next.message);
    }
  }
}

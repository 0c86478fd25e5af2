import { after, type Timer } from "../util/async.js";
import type { Element } from "../xml/element.js";
import { type Origin, originOf, placeOf } from "./origin-ids.js";
import { RecentIds } from "./recent-ids.js";

type Held = Map<string, { message: Element; number: number }>;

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
  readonly #isComponent: boolean;
  #seen: RecentIds | undefined;
  /** Messages that came ahead of their turn. It exists only around a reconnect. */
  #held: Held | undefined;
  #timer: Timer | undefined;

  constructor(
    limits: { readonly repeatWindow: number },
    deliver: (message: Element) => void,
    isComponent = false,
  ) {
    this.#limits = limits;
    this.#deliver = deliver;
    this.#isComponent = isComponent;
  }

  accept(message: Element): void {
    const { repeatWindow } = this.#limits;
    const origin = repeatWindow > 0 ? originOf(message, this.#isComponent) : undefined;
    if (origin) {
      this.#seen ??= new RecentIds();
      if (!this.#seen.add(origin.sender, origin.id, repeatWindow)) return;
    }
    if (origin && this.#held) this.#acceptInTurn(origin, message, this.#held);
    else this.#deliver(message);
  }

  linkLost(): void {
    clearTimeout(this.#timer);
    this.#held ??= new Map();
  }

  linkReady(link: { readonly paused: boolean }): void {
    // What is missing cannot come while we are not reading.
    if (this.#held)
      this.#timer = after(SETTLE_MS, () => (link.paused ? this.linkReady(link) : this.release()));
  }

  /** Stops waiting for what is missing: it went elsewhere, or was never sent. */
  release(): void {
    clearTimeout(this.#timer);
    const held = [...(this.#held?.values() ?? [])].sort((a, b) => a.number - b.number);
    this.#held = undefined;
    for (const { message } of held) this.#deliver(message);
  }

  #acceptInTurn({ sender, id }: Origin, message: Element, held: Held): void {
    const { stem = "", number = 0 } = placeOf(id) ?? {};
    const key = (n: number) => `${sender} ${stem}${n}`;
    if (number > 0 && (held.has(key(number - 1)) || !this.#seen?.has(sender, stem + (number - 1)))) {
      if (held.set(key(number), { message, number }).size >= MAX_HELD) this.release();
      return;
    }
    this.#deliver(message);
    for (let n = number + 1, next = held.get(key(n)); next; next = held.get(key(++n))) {
      held.delete(key(n));
      this.#deliver(next.message);
    }
  }
}

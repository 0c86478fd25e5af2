import type { Element, Jid } from "@anyxmpp/core";
import { delaysOf, isFromOwnServer } from "../../message/delay.js";
import { Wait } from "../../util/wait.js";

/** One unbroken time in a room. It tells the room's history from what is live, and whether a nick still means anything. */
export class Visit {
  /** Resolves when the history has ended. */
  readonly replayed = new Wait({});
  /** Whether we have begun to fetch what was said before it. */
  isCatchingUp = false;
  /** Without a subject, or after a repeated join, more history may follow what is live. */
  #expects: "history" | "either" | "live" = "history";
  #wasResumed = false;
  readonly #self: Jid;
  readonly #room: Jid;
  readonly #entry: { readonly sinceMs: number; readonly isRepeat: boolean };

  constructor(self: Jid, room: Jid, entry: { sinceMs: number; isRepeat: boolean }) {
    this.#self = self;
    this.#room = room;
    this.#entry = entry;
  }

  get isReplaying(): boolean {
    return this.#expects === "history";
  }

  /** The subject ends the history (XEP-0045 §7.2.15). */
  onSubject(): void {
    this.#expects = this.#entry.isRepeat ? "either" : "live";
    this.replayed.resolve();
  }

  onResumed(): void {
    this.#wasResumed = true;
  }

  /** Call for each message to the whole room, in order. An occupant can write any delay, so its place counts first. */
  isHistory(message: Element, from: Jid): boolean {
    if (this.#expects === "live") return false;
    const delays = delaysOf(message);
    if (this.#expects === "either") return delays.some((delay) => delay.from?.key === this.#room.key);
    if (delays.length === 0 && !from.isBare) {
      this.#expects = "either";
      this.replayed.resolve();
    }
    return delays.length > 0;
  }

  /**
   * Whether the room sent the message during this visit, so that our list of occupants fits it.
   * Our server hands on what an earlier session missed, with a delay. It also stamps what it resends when we resume.
   */
  isCurrent(message: Element): boolean {
    const { to, type } = message.attrs;
    if (to?.includes("/") && to.slice(to.indexOf("/") + 1) !== this.#self.resource) return false;
    const delays = delaysOf(message);
    if (delays.some((delay) => delay.from?.key === this.#room.key)) return false;
    // Servers keep private messages, and some add no delay to one that has the sender's own.
    const held = type === "groupchat" ? delays.filter((delay) => isFromOwnServer(delay, this.#self)) : delays;
    return held.every(
      ({ stamp }) => this.#wasResumed && stamp !== undefined && stamp.getTime() >= this.#entry.sinceMs,
    );
  }
}

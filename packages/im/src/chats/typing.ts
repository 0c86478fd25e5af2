import type { Author } from "../message/identify.js";
import type { Message } from "../message/message.js";
import type { Timer } from "../util/wait.js";
import { NONE } from "./snapshots.js";

/** A client that loses its link never says that it has stopped. */
const EXPIRY_MS = 60_000;
const MAX_TYPING = 100;

/** Who is writing in a chat. */
export class Typing {
  authors: readonly Author[] = NONE;
  readonly #changed: () => void;
  readonly #writing = new Map<string, { readonly author: Author; readonly timer: Timer }>();

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  start({ author }: Message): void {
    const key = author.nick ?? "";
    if (this.#writing.has(key) || this.#writing.size >= MAX_TYPING) return;
    this.#writing.set(key, { author, timer: setTimeout(() => this.stop(key), EXPIRY_MS) });
    this.#publish();
  }

  /** A direct chat's other side has no nick. */
  stop(nick = ""): void {
    clearTimeout(this.#writing.get(nick)?.timer);
    if (this.#writing.delete(nick)) this.#publish();
  }

  clear(): void {
    for (const key of [...this.#writing.keys()]) this.stop(key);
  }

  #publish(): void {
    this.authors = Object.freeze(Array.from(this.#writing.values(), ({ author }) => author));
    this.#changed();
  }
}

import type { Jid } from "@anyxmpp/core";

const GENERATION = 10_000;

/** The sender and ids of a direct message. */
export interface Noted {
  readonly from: Jid;
  readonly id: string;
  /** Its `id` attribute, if that is another. */
  readonly alias: string | undefined;
}

/** The latest direct messages of each account. Few are ever corrected, so they are not indexed until one is. */
export class Backlog {
  #recent = new Map<string, Noted[]>();
  #older = new Map<string, Noted[]>();
  #count = 0;

  add(account: Jid, noted: Noted): void {
    if (this.#count++ === GENERATION) {
      this.#older = this.#recent;
      this.#recent = new Map();
      this.#count = 1;
    }
    const list = this.#recent.get(account.key);
    if (list) list.push(noted);
    else this.#recent.set(account.key, [noted]);
  }

  /** Removes an account's messages, and returns them oldest first. */
  take({ key }: Jid): Noted[] {
    const taken = [...(this.#older.get(key) ?? []), ...(this.#recent.get(key) ?? [])];
    this.#older.delete(key);
    this.#recent.delete(key);
    return taken;
  }
}

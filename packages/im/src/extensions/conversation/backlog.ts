import type { Jid } from "@anyxmpp/core";

const BLOCK_MESSAGES = 250;
const MAX_BLOCKS = 80;

/** The sender and ids of a direct message. */
export interface Noted {
  readonly from: Jid;
  readonly id: string;
  /** Its `id` attribute if that is another, and else empty. */
  readonly alias: string;
}

/** A run of messages. Once it is full their ids are one string, as the collector would copy each single one twice. */
class Block {
  readonly senders: Jid[] = [];
  /** For each message, the number of its account's previous one. */
  readonly previous: number[] = [];
  readonly #offsets = [0];
  #ids: string[] | string = [];
  #length = 0;

  add(from: Jid, id: string, alias: string, previous: number): void {
    const ids = this.#ids as string[];
    ids.push(id, alias);
    this.#offsets.push(this.#length + id.length);
    this.#length += id.length + alias.length;
    this.#offsets.push(this.#length);
    this.previous.push(previous);
    if (this.senders.push(from) === BLOCK_MESSAGES) this.#ids = ids.join("");
  }

  get(index: number): Noted {
    const ids = this.#ids;
    const read = (at: number) =>
      typeof ids === "string" ? ids.slice(this.#offsets[at], this.#offsets[at + 1]) : (ids[at] as string);
    return { from: this.senders[index] as Jid, id: read(2 * index), alias: read(2 * index + 1) };
  }
}

/** The latest direct messages of each account. Few are ever corrected, so they are not indexed until one is. */
export class Backlog {
  readonly #blocks: Block[] = [];
  /** The number of each account's latest message. */
  readonly #latest = new Map<string, number>();
  /** The numbers of the oldest message and of the next. */
  #first = 0;
  #next = 0;

  add(from: Jid, id: string, alias: string): void {
    if (this.#next % BLOCK_MESSAGES === 0) this.#startBlock();
    const { key } = from.bare;
    (this.#blocks.at(-1) as Block).add(from, id, alias, this.#latest.get(key) ?? -1);
    this.#latest.set(key, this.#next++);
  }

  /** Removes an account's messages, and returns them oldest first. */
  take({ key }: Jid): Noted[] {
    const taken: Noted[] = [];
    for (let number = this.#latest.get(key) ?? -1; number >= this.#first; ) {
      const block = this.#blocks[Math.floor((number - this.#first) / BLOCK_MESSAGES)] as Block;
      taken.push(block.get(number % BLOCK_MESSAGES));
      number = block.previous[number % BLOCK_MESSAGES] as number;
    }
    this.#latest.delete(key);
    return taken.reverse();
  }

  #startBlock(): void {
    if (this.#blocks.push(new Block()) <= MAX_BLOCKS) return;
    this.#first += BLOCK_MESSAGES;
    for (const { bare } of this.#blocks.shift()?.senders ?? [])
      if ((this.#latest.get(bare.key) ?? 0) < this.#first) this.#latest.delete(bare.key);
  }
}

const FIRST_SLOTS = 16;

/** A 64-bit hash, in two halves. */
export type Hash = Int32Array;

/**
 * The latest keys that were added. It keeps only a seeded hash of each, in open-addressed tables, which
 * gives the collector no work. At the default window, a new key is taken for an old one about once in 10¹⁴.
 */
export class RecentIds {
  // Two generations: dropping the older one whole is cheaper than expiring keys one by one.
  #recent = new Int32Array(FIRST_SLOTS);
  #older = new Int32Array(FIRST_SLOTS);
  #size = 0;
  readonly #hash = new Int32Array(2);

  constructor(readonly seed: readonly number[] = [...crypto.getRandomValues(new Int32Array(2))]) {}

  /** The result is good until the next call. */
  hash(first: string, second: string, third = "", fourth = ""): Hash {
    const hash = this.#hash;
    hash[0] = this.seed[0] as number;
    hash[1] = this.seed[1] as number;
    // A loop, so that `mix` is compiled once and not four times.
    for (let i = 0; i < 4; i++) mix(hash, i === 0 ? first : i === 1 ? second : i === 2 ? third : fourth);
    return hash;
  }

  /** Returns whether the key is new. It is kept for at least `window` more, and at most twice as many. */
  add(hash: Hash, window: number): boolean {
    if (this.#recent[slotOf(this.#recent, hash)] !== 0 || this.#older[slotOf(this.#older, hash)] !== 0)
      return false;
    put(this.#recent, hash);
    if (++this.#size >= Math.min(window, this.#recent.length / 4)) this.#makeRoom(window);
    return true;
  }

  #makeRoom(window: number): void {
    const full = this.#recent;
    if (this.#size >= window) {
      this.#recent = new Int32Array(full.length);
      this.#older = full;
      this.#size = 0;
      return;
    }
    // In a few large steps, since moving the entries is what costs.
    this.#recent = new Int32Array(full.length * (full.length < 1 << 16 ? 16 : 2));
    const moved = new Int32Array(2);
    for (let at = 0; at < full.length; at += 2) {
      moved[0] = full[at] as number;
      moved[1] = full[at + 1] as number;
      if (moved[0] !== 0) put(this.#recent, moved);
    }
  }
}

/** Each step is a bijection of the state, and feeds each half into the other. */
function mix(hash: Int32Array, text: string): void {
  let low = hash[0] as number;
  let high = (hash[1] as number) ^ text.length;
  // From both ends at once, which halves the steps.
  for (let i = 0, j = text.length - 1; i <= j; i++, j--) {
    low = Math.imul(low ^ text.charCodeAt(i) ^ (text.charCodeAt(j) << 16) ^ (high >>> 15), 0x85ebca6b);
    high = Math.imul(high ^ (low >>> 13) ^ (low << 19), 0xc2b2ae35);
  }
  // Never 0, which marks a free slot.
  hash[0] = low || 1;
  hash[1] = high;
}

/** The slot that holds `hash`, or else the free one where it belongs. */
function slotOf(table: Int32Array, hash: Int32Array): number {
  let at = ((hash[1] as number) >>> 7) & (table.length - 2);
  while (table[at] !== 0 && (table[at] !== hash[0] || table[at + 1] !== hash[1]))
    at = (at + 2) & (table.length - 2);
  return at;
}

function put(table: Int32Array, hash: Int32Array): void {
  const at = slotOf(table, hash);
  table[at] = hash[0] as number;
  table[at + 1] = hash[1] as number;
}

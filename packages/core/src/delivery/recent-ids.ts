/** A set of 64-bit fingerprints, open-addressed. Unlike strings in a `Set`, it gives the collector no work. */
class Fingerprints {
  size = 0;
  #slots = new Int32Array(16);

  /** `low` is never 0, which marks a free slot. */
  has(high: number, low: number): boolean {
    return this.#slots[this.#find(high, low) + 1] !== 0;
  }

  add(high: number, low: number): void {
    const at = this.#find(high, low);
    this.#slots[at] = high;
    this.#slots[at + 1] = low;
    if (++this.size * 4 > this.#slots.length) this.#grow();
  }

  #find(high: number, low: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let at = (high >>> 8) & mask;
    while (slots[at + 1] !== 0 && (slots[at] !== high || slots[at + 1] !== low)) at = (at + 2) & mask;
    return at;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 4);
    this.size = 0;
    for (let at = 0; at < old.length; at += 2)
      if (old[at + 1] !== 0) this.add(old[at] as number, old[at + 1] as number);
  }
}

/**
 * The latest pairs of sender and id. It keeps only a randomly seeded 64-bit hash of each, so at the
 * default window a new message is taken for a repeat about once in 10¹⁴.
 */
export class RecentIds {
  // Two generations: dropping the older one whole is cheaper than expiring ids one by one.
  #recent = new Fingerprints();
  #older: Fingerprints | undefined;
  readonly #seeds = crypto.getRandomValues(new Int32Array(2));
  readonly #hash = new Int32Array(2);

  has(sender: string, id: string): boolean {
    const hash = this.#hash;
    hash[0] = this.#seeds[0] as number;
    hash[1] = this.#seeds[1] as number;
    mix(hash, sender);
    mix(hash, id);
    const high = hash[0] as number;
    const low = (hash[1] as number) | 1;
    return this.#recent.has(high, low) || this.#older?.has(high, low) === true;
  }

  /** Returns whether the pair is new. It is kept for at least `window` more, and at most twice as many. */
  add(sender: string, id: string, window: number): boolean {
    if (this.has(sender, id)) return false;
    this.#recent.add(this.#hash[0] as number, (this.#hash[1] as number) | 1);
    if (this.#recent.size >= window) {
      this.#older = this.#recent;
      this.#recent = new Fingerprints();
    }
    return true;
  }
}

/** Each step is a bijection of the state, and feeds each half into the other. */
function mix(hash: Int32Array, text: string): void {
  let high = (hash[0] as number) ^ text.length;
  let low = hash[1] as number;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i) ^ (high >>> 15), 0x85ebca6b);
    high = Math.imul(high ^ (low >>> 13) ^ (low << 19), 0xc2b2ae35);
  }
  hash[0] = high;
  hash[1] = low;
}

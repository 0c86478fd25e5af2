const MAX_BLOCK = 256;

/** A map that finds the keys with a prefix without looking at the others. */
export class SortedMap<Value> {
  readonly #values = new Map<string, Value>();
  /** All keys in order, in blocks so that an insertion moves few. No block is empty. */
  readonly #blocks: string[][] = [];

  get size(): number {
    return this.#values.size;
  }

  get(key: string): Value | undefined {
    return this.#values.get(key);
  }

  values(): Iterable<Value> {
    return this.#values.values();
  }

  set(key: string, value: Value): void {
    const { size } = this.#values;
    if (this.#values.set(key, value).size === size) return;
    const at = this.#blockOf(key);
    const block = this.#blocks[at];
    if (!block) return void this.#blocks.push([key]);
    block.splice(countBefore(block, key), 0, key);
    if (block.length > MAX_BLOCK) this.#blocks.splice(at + 1, 0, block.splice(MAX_BLOCK / 2));
  }

  delete(key: string): void {
    if (!this.#values.delete(key)) return;
    const at = this.#blockOf(key);
    const block = this.#blocks[at] as string[];
    block.splice(countBefore(block, key), 1);
    if (block.length === 0) this.#blocks.splice(at, 1);
  }

  /** The entries whose key starts with `prefix`, in the order of their keys. */
  withPrefix(prefix: string): Map<string, Value> {
    const found = new Map<string, Value>();
    for (let at = this.#blockOf(prefix); at < this.#blocks.length; at++) {
      const block = this.#blocks[at] as string[];
      for (let i = countBefore(block, prefix); i < block.length; i++) {
        const key = block[i] as string;
        if (!key.startsWith(prefix)) return found;
        found.set(key, this.#values.get(key) as Value);
      }
    }
    return found;
  }

  /** The last block that starts at or before `key`, or else the first. */
  #blockOf(key: string): number {
    let [low, high] = [0, this.#blocks.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#blocks[middle]?.[0] as string) <= key) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

function countBefore(sorted: readonly string[], key: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as string) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A map that, when full, forgets the entry that was set longest ago. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  readonly #limit: number;
  /** Kept, because a new iterator would step over every deleted entry again. All before it are gone. */
  #oldest: Iterator<Key> | undefined;

  constructor(limit: number) {
    super();
    this.#limit = limit;
  }

  override set(key: Key, value: Value): this {
    this.delete(key);
    if (this.size >= this.#limit) {
      this.#oldest ??= this.keys();
      this.delete(this.#oldest.next().value as Key);
    } else {
      // One that stands still keeps every table that the map has outgrown.
      this.#oldest = undefined;
    }
    return super.set(key, value);
  }
}

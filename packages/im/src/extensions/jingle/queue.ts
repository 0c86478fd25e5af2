/** Hands items to one reader, in order. */
export class Queue<T> {
  readonly #items: T[] = [];
  #reader: ((item: T) => void) | undefined;

  get length(): number {
    return this.#items.length;
  }

  push(item: T): void {
    const reader = this.#reader;
    this.#reader = undefined;
    if (reader) reader(item);
    else this.#items.push(item);
  }

  /** Stays pending if nothing comes, so the reader must set its own limit. */
  next(): Promise<T> {
    return new Promise((resolve) => {
      if (this.#items.length > 0) resolve(this.#items.shift() as T);
      else this.#reader = resolve;
    });
  }
}

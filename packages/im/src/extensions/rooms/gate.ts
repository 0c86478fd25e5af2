const MAX_WAITING = 10_000;

/** Holds a room's first events, so that listeners added right after `await join()` miss none. */
export class Gate {
  #waiting: (() => void)[] | undefined = [];

  pass(emit: () => void): void {
    if (!this.#waiting) emit();
    else if (this.#waiting.push(emit) === MAX_WAITING) this.#open();
  }

  openSoon(): void {
    setTimeout(() => this.#open(), 0);
  }

  #open(): void {
    for (const emit of this.#waiting ?? []) emit();
    this.#waiting = undefined;
  }
}

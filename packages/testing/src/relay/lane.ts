import type { Socket } from "node:net";

/** Carries one direction of a relayed connection. */
export class Lane {
  /** Bytes passed on so far. */
  passed = 0;
  fragmentBytes = Number.POSITIVE_INFINITY;
  readonly #from: Socket;
  readonly #to: Socket;
  readonly #cut: () => void;
  readonly #queue: Buffer[] = [];
  #limit = Number.POSITIVE_INFINITY;
  #stalled = false;
  #writing = false;
  #ending: "end" | "reset" | undefined;

  constructor(from: Socket, to: Socket, cut: () => void) {
    this.#from = from;
    this.#to = to;
    this.#cut = cut;
    from.on("data", (chunk: Buffer) => {
      this.#queue.push(chunk);
      // While stalled it reads on, up to a point, so that the sender sees a live link.
      if (!this.#stalled || this.#queue.length > 64) from.pause();
      this.#advance();
    });
    from.on("end", () => this.#finish("end"));
    from.on("error", () => this.#finish("reset"));
  }

  setStalled(stalled: boolean): void {
    this.#stalled = stalled;
    this.#advance();
  }

  cutAfter(bytes: number): void {
    this.#limit = this.passed + bytes;
    this.#advance();
  }

  #finish(ending: "end" | "reset"): void {
    this.#ending = ending;
    this.#advance();
  }

  #advance(): void {
    if (this.#writing || this.#stalled) return;
    const chunk = this.#queue[0];
    if (this.passed >= this.#limit) this.#cut();
    else if (chunk) this.#write(chunk);
    else if (this.#ending === "reset") this.#cut();
    else if (this.#ending === "end") this.#to.end();
    else this.#from.resume();
  }

  #write(chunk: Buffer): void {
    const size = Math.min(chunk.length, this.fragmentBytes, this.#limit - this.passed);
    if (size === chunk.length) this.#queue.shift();
    else this.#queue[0] = chunk.subarray(size);
    this.passed += size;
    this.#writing = true;
    this.#to.write(chunk.subarray(0, size), (error) => {
      const done = () => {
        this.#writing = false;
        if (error) this.#cut();
        else this.#advance();
      };
      // A whole turn of the event loop lets a reader in this process see each fragment alone.
      if (Number.isFinite(this.fragmentBytes)) setImmediate(() => setImmediate(done));
      else done();
    });
  }
}

/** In units of one message, or of 4 KiB of its text. One conversation cannot use up everyone's room. */
const LIMITS = { conversation: 10_000, total: 40_000 };
const UNIT = 4096;

interface Lane {
  tail: Promise<void>;
  load: number;
}

/** Runs the jobs of one conversation in order, and those of different ones side by side. */
export class Lanes {
  readonly #lanes = new Map<string, Lane>();
  readonly #report: (error: unknown) => void;
  #load = 0;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  /** Returns false if there is no room for the job. */
  add(key: string, size: number, job: () => Promise<void>): boolean {
    const load = Math.ceil(size / UNIT);
    const lane = this.#lanes.get(key) ?? { tail: Promise.resolve(), load: 0 };
    if (lane.load + load > LIMITS.conversation || this.#load + load > LIMITS.total) return false;
    this.#lanes.set(key, lane);
    lane.load += load;
    this.#load += load;
    lane.tail = lane.tail
      .then(job)
      .catch(this.#report)
      .then(() => {
        lane.load -= load;
        this.#load -= load;
        if (lane.load === 0) this.#lanes.delete(key);
      });
    return true;
  }

  async idle(): Promise<void> {
    while (this.#lanes.size > 0) await Promise.all([...this.#lanes.values()].map(({ tail }) => tail));
  }
}

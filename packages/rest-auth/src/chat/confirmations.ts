import type { MessagesApi } from "../api/messages.js";
import { RestError } from "../errors.js";
import { dropOldest } from "../util/cache.js";
import { Job } from "./job.js";

const BATCH_SIZE = 100;
/** An id that is dropped here comes back with the next fetch, and is confirmed then. */
const MAX_PENDING = 20_000;

/** Confirms handled messages in batches: every id on REST, and the latest of each sender by a marker. */
export class Confirmations {
  readonly #messages: MessagesApi;
  readonly #sendMarker: (profileId: string, id: string) => void;
  readonly #delayMs: number;
  readonly #ids = new Set<string>();
  readonly #markers = new Map<string, string>();
  readonly #restJob: Job;
  readonly #markerJob: Job;

  constructor(
    messages: MessagesApi,
    sendMarker: (profileId: string, id: string) => void,
    report: (error: unknown) => void,
    delayMs: number,
  ) {
    this.#messages = messages;
    this.#sendMarker = sendMarker;
    this.#delayMs = delayMs;
    this.#restJob = new Job((signal) => this.#sendIds(signal), report);
    this.#markerJob = new Job(async () => this.#sendMarkers(), report);
  }

  confirm(messageId: string): void {
    dropOldest(this.#ids.add(messageId), MAX_PENDING);
    this.#restJob.startAfter(this.#delayMs);
  }

  /** A marker covers everything up to the message that it names (XEP-0333 §1). */
  mark(profileId: string, id: string): void {
    this.#markers.set(profileId, id);
    this.#markerJob.startAfter(this.#delayMs);
  }

  async flush(): Promise<void> {
    await Promise.all([this.#markerJob.run(), this.#restJob.run()]);
  }

  stop(): void {
    this.#restJob.stop();
    this.#markerJob.stop();
  }

  #sendMarkers(): void {
    for (const [profileId, id] of this.#markers) {
      this.#markers.delete(profileId);
      this.#sendMarker(profileId, id);
    }
  }

  async #sendIds(signal: AbortSignal): Promise<void> {
    const ids = [...this.#ids];
    let refused: RestError | undefined;
    for (let start = 0; start < ids.length; start += BATCH_SIZE) {
      const batch = ids.slice(start, start + BATCH_SIZE);
      try {
        await this.#messages.confirm(batch, { signal });
      } catch (error) {
        // Senders choose the ids. One that the service cannot take must not block all later batches.
        if (!(error instanceof RestError && error.condition === "bad-request")) throw error;
        refused = error;
      }
      for (const id of batch) this.#ids.delete(id);
    }
    if (refused) throw refused;
  }
}

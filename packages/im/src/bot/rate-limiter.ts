import { UsageError } from "@anyxmpp/core";
import { BoundedMap } from "../util/bounded-map.js";
import type { RateLimit } from "./options.js";

const MAX_SENDERS = 10_000;

/** A token bucket for each sender. */
export class RateLimiter {
  readonly #burst: number;
  readonly #perMs: number;
  readonly #buckets = new BoundedMap<string, { tokens: number; atMs: number }>(MAX_SENDERS);

  constructor({ messages, perMs }: RateLimit) {
    if (!(Number.isInteger(messages) && messages >= 1 && typeof perMs === "number" && perMs > 0))
      throw new UsageError("rateLimit needs messages, a whole number from 1 up, and perMs, above 0.");
    this.#burst = messages;
    this.#perMs = perMs;
  }

  /** Whether a message sent at that time is within the limit. */
  take(sender: string, atMs: number): boolean {
    const bucket = this.#buckets.get(sender) ?? { tokens: this.#burst, atMs };
    const earned = (Math.max(0, atMs - bucket.atMs) * this.#burst) / this.#perMs;
    const tokens = Math.min(this.#burst, bucket.tokens + earned);
    const isWithin = tokens >= 1;
    this.#buckets.set(sender, { tokens: isWithin ? tokens - 1 : tokens, atMs: Math.max(atMs, bucket.atMs) });
    return isWithin;
  }
}

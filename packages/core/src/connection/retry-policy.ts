import { AuthError, ConnectionError, StreamError, TimeoutError, type XmppError } from "../errors.js";
import type { Settings } from "../settings/settings.js";
import { redirectTarget } from "../transport/endpoint.js";
import type { Endpoint } from "../transport/transport.js";

const MAX_REDIRECTS = 5;
/** A link that is thrown out sooner than this does not reset the backoff. */
const STABLE_MS = 10_000;

/** What follows a failure. */
export type Verdict =
  | { readonly action: "stop"; readonly error: XmppError }
  | { readonly action: "again"; readonly redirect: Endpoint | undefined }
  | { readonly action: "wait"; readonly attempt: number; readonly delayMs: number };

/** Decides, for one `connect()`, whether and when to try again. */
export class RetryPolicy {
  readonly #settings: Settings;
  #wasReady = false;
  #readyAt: number | undefined;
  #attempts = 0;
  #redirects = 0;
  #refreshedCredentials = false;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  ready(): void {
    this.#wasReady = true;
    this.#readyAt = performance.now();
    this.#refreshedCredentials = false;
  }

  judge(error: XmppError, endpoint: Endpoint | undefined): Verdict {
    // What we sent would end the next link too, so that is no fault of the network.
    const isNetwork =
      (error instanceof ConnectionError && error.condition !== "frame-too-large") ||
      error instanceof TimeoutError;
    if (this.#readyAt !== undefined && (isNetwork || performance.now() - this.#readyAt > STABLE_MS)) {
      this.#attempts = 0;
      this.#redirects = 0;
    }
    this.#readyAt = undefined;

    if (error.condition === "see-other-host" && endpoint) {
      const target = error.element?.attrs["see-other-uri"] ?? error.element?.getChildText("see-other-host");
      const redirect = redirectTarget(endpoint, target ?? "");
      if (redirect && this.#redirects++ < MAX_REDIRECTS) return { action: "again", redirect };
      const reason = redirect
        ? `more than ${MAX_REDIRECTS} times`
        : "to an address that is malformed or less secure";
      const refusal = new StreamError("see-other-host", `The server redirected the connection ${reason}.`, {
        cause: error,
      });
      if (!this.#wasReady) return { action: "stop", error: refusal };
    }
    const isStale =
      error instanceof AuthError && ["not-authorized", "credentials-expired"].includes(error.condition);
    if (isStale && this.#settings.credentials && !this.#refreshedCredentials) {
      this.#refreshedCredentials = true;
      return { action: "again", redirect: this.#redirects > 0 ? endpoint : undefined };
    }
    const { reconnect } = this.#settings;
    if (error.permanent || !reconnect || !this.#wasReady) return { action: "stop", error };
    this.#redirects = 0;
    this.#refreshedCredentials = false;
    const asked = "retryAfterMs" in error ? Number(error.retryAfterMs) || 0 : 0;
    const delayMs = Math.max(
      backoffDelay(++this.#attempts, reconnect),
      Math.min(asked, reconnect.maxDelayMs),
    );
    return { action: "wait", attempt: this.#attempts, delayMs };
  }
}

/** Doubles with each attempt. The jitter keeps clients that were dropped together from returning together. */
export function backoffDelay(
  attempt: number,
  { minDelayMs, maxDelayMs }: { minDelayMs: number; maxDelayMs: number },
): number {
  const ceiling = Math.min(maxDelayMs, Math.max(minDelayMs, 1) * 2 ** Math.min(attempt, 40));
  const floor = Math.max(minDelayMs, ceiling / 2);
  return Math.round(floor + Math.random() * (ceiling - floor));
}

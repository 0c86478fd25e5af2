import { TimeoutError } from "../errors.js";
import type { Settings } from "../settings/settings.js";
import type { Link } from "../stream/link.js";
import { after, type Timer } from "../util/async.js";

/** What a link went without: reads, writes, or both. */
export type Inactivity = "read" | "write" | "any";

export interface KeepaliveActions {
  /** Sends something that the server must answer. */
  probe(): void;
  /** Returns whether the application took note. */
  inactive(kind: Inactivity): boolean;
}

/** Watches a link for silence with one timer, which traffic never touches. */
export class Keepalive {
  readonly #link: Link;
  readonly #settings: Settings;
  readonly #actions: KeepaliveActions;
  readonly #reportedAt: Record<Inactivity, number> = { read: 0, write: 0, any: 0 };
  #probedAt: number | undefined;
  #timer: Timer | undefined;
  #stopped = false;

  constructor(link: Link, settings: Settings, actions: KeepaliveActions) {
    this.#link = link;
    this.#settings = settings;
    this.#actions = actions;
    this.refresh();
  }

  /** Applies the current settings, and restarts the inactivity times. A ping that is under way keeps its deadline. */
  refresh(): void {
    const now = performance.now();
    Object.assign(this.#reportedAt, { read: now, write: now, any: now });
    this.#check();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
  }

  #check(): void {
    const now = performance.now();
    // Silence proves nothing while we are not reading.
    if (this.#link.paused) this.#link.lastReadAt = now;
    const dueAt = Math.min(
      this.#ping(now),
      this.#whitespace(now),
      ...(["read", "write", "any"] as const).map((kind) => this.#inactivity(kind, now)),
    );
    // A listener may have called `refresh`.
    clearTimeout(this.#timer);
    if (dueAt < Infinity && !this.#stopped) this.#timer = after(Math.ceil(dueAt - now), () => this.#check());
  }

  /** Each of these acts if its time has come, and returns when it is next due. */
  #ping(now: number): number {
    const { pingIntervalMs, pingTimeoutMs } = this.#settings;
    const { lastReadAt } = this.#link;
    if (this.#probedAt === undefined || lastReadAt > this.#probedAt) {
      this.#probedAt = undefined;
      if (now < lastReadAt + pingIntervalMs) return lastReadAt + pingIntervalMs;
      this.#probedAt = now;
      this.#actions.probe();
    }
    const deadline = this.#probedAt + pingTimeoutMs;
    if (now < deadline) return Math.min(deadline, now + pingIntervalMs);
    this.#link.destroy(
      new TimeoutError(
        `The server did not answer a ping within ${pingTimeoutMs} ms. If it is only slow, raise pingTimeoutMs.`,
      ),
    );
    return Infinity;
  }

  #whitespace(now: number): number {
    const link = this.#link;
    const interval = this.#settings.whitespacePingIntervalMs;
    // RFC 7395 §3.8 forbids it on a WebSocket.
    if (link.transport.framed) return Infinity;
    if (now < link.lastWriteAt + interval) return link.lastWriteAt + interval;
    link.write([" "]);
    return now + interval;
  }

  #inactivity(kind: Inactivity, now: number): number {
    const { lastReadAt, lastWriteAt } = this.#link;
    const limit = this.#settings.inactivity[kind];
    const since = Math.max(
      kind === "write" ? 0 : lastReadAt,
      kind === "read" ? 0 : lastWriteAt,
      this.#reportedAt[kind],
    );
    if (now < since + limit) return since + limit;
    this.#reportedAt[kind] = now;
    if (!this.#actions.inactive(kind))
      this.#link.destroy(new TimeoutError(`The link was inactive for ${limit} ms (inactivity.${kind}Ms).`));
    return now + limit;
  }
}

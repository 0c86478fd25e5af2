import { ConnectionError, messageOf, XmppError } from "../errors.js";
import type { Settings } from "../settings/settings.js";
import type { Endpoint } from "../transport/transport.js";
import { abortable, abortReason, type Deferred, deferred, onAbort, sleep } from "../util/async.js";
import { RetryPolicy } from "./retry-policy.js";
import type { Uplink } from "./uplink.js";

/** Where a connection is in its life. `reconnecting` covers both the wait and the attempt. */
export type ConnectionState = "offline" | "connecting" | "online" | "reconnecting" | "closing";

/** Everything from one `connect()` until the connection is offline again. */
interface Run {
  readonly controller: AbortController;
  readonly finished: Deferred<void>;
  /** What `connect()` returns. */
  ready: Deferred<void>;
}

type State =
  { readonly name: "offline" } | { readonly name: Exclude<ConnectionState, "offline">; readonly run: Run };

export interface LifecycleEvents {
  ready(resumed: boolean): void;
  disconnect(endpoint: Endpoint, error: XmppError | undefined): void;
  reconnecting(attempt: number, delayMs: number): void;
  offline(error: XmppError | undefined): void;
  report(error: XmppError): void;
}

/** Connects, reconnects and closes. */
export class Lifecycle {
  readonly #settings: Settings;
  readonly #uplink: Uplink;
  readonly #events: LifecycleEvents;
  #state: State = { name: "offline" };
  /** Counts calls of `disconnect()`, so that one cancels a `connect()` that waits for an earlier one. */
  #disconnects = 0;

  constructor(settings: Settings, uplink: Uplink, events: LifecycleEvents) {
    this.#settings = settings;
    this.#uplink = uplink;
    this.#events = events;
  }

  get state(): ConnectionState {
    return this.#state.name;
  }

  async connect(signal: AbortSignal | undefined): Promise<void> {
    if (this.#state.name === "closing") {
      const disconnects = this.#disconnects;
      await this.#state.run.finished.promise;
      if (disconnects !== this.#disconnects) throw closedByUser();
    }
    if (signal?.aborted) throw abortReason(signal);
    // Only the call that began the attempt may abort it. Any other just stops waiting.
    if (this.#state.name !== "offline") return abortable(this.#state.run.ready.promise, signal);
    const { ready } = this.#start();
    await ready.promise.finally(onAbort(signal, (reason) => this.abort(reason)));
  }

  async disconnect(): Promise<void> {
    this.#disconnects++;
    if (this.#state.name === "offline") return;
    const { name, run } = this.#state;
    this.#state = { name: "closing", run };
    if (name === "online") await this.#uplink.flushAndClose();
    if (name !== "closing") run.controller.abort(closedByUser());
    await run.finished.promise;
  }

  /** Stops at once, for `reason`. */
  abort(reason: XmppError): void {
    if (this.#state.name !== "offline") this.#state.run.controller.abort(reason);
  }

  #start(): Run {
    const run = { controller: new AbortController(), finished: deferred(), ready: deferred() };
    this.#state = { name: "connecting", run };
    this.#keepConnected(run).catch((error) => this.#finish(run, typed(error)));
    return run;
  }

  /** Only ends by throwing the reason. */
  async #keepConnected(run: Run): Promise<never> {
    const { signal } = run.controller;
    const policy = new RetryPolicy(this.#settings);
    let redirect: Endpoint | undefined;
    await this.#uplink.open();
    for (;;) {
      const error = await this.#serve(run, policy, redirect);
      const endpoint = this.#uplink.release(error);
      const isLeaving = this.state === "closing";
      if (this.state === "online") {
        run.ready = deferred();
        this.#state = { name: "reconnecting", run };
      }
      if (endpoint) this.#events.disconnect(endpoint, isLeaving ? undefined : error);
      if (signal.aborted) throw abortReason(signal);
      if (isLeaving) throw closedByUser();

      const verdict = policy.judge(error, endpoint);
      if (verdict.action === "stop") throw verdict.error;
      redirect = verdict.action === "again" ? verdict.redirect : undefined;
      if (verdict.action === "wait") {
        this.#events.report(error);
        if (!signal.aborted) this.#events.reconnecting(verdict.attempt, verdict.delayMs);
        await sleep(verdict.delayMs, signal);
      }
    }
  }

  /** Makes one attempt, and returns why its link failed or ended. */
  async #serve(run: Run, policy: RetryPolicy, redirect: Endpoint | undefined): Promise<XmppError> {
    const { signal } = run.controller;
    try {
      await this.#uplink.establish(redirect, signal);
      if (signal.aborted) throw abortReason(signal);
      policy.ready();
      this.#state = { name: "online", run };
      run.ready.resolve();
      this.#events.ready(this.#uplink.announce());
      return await this.#uplink.untilLost(signal);
    } catch (error) {
      return typed(error);
    }
  }

  async #finish(run: Run, reason: XmppError): Promise<void> {
    const was = this.state;
    this.#state = { name: "closing", run };
    await this.#uplink.shutDown(reason);
    this.#state = { name: "offline" };
    run.ready.reject(reason);
    if (was !== "closing" && was !== "connecting") this.#events.report(reason);
    this.#events.offline(was === "closing" ? undefined : reason);
    run.finished.resolve();
  }
}

export function closedByUser(): ConnectionError {
  return new ConnectionError("closed", "disconnect() was called before this finished.");
}

function typed(cause: unknown): XmppError {
  return cause instanceof XmppError
    ? cause
    : new ConnectionError("internal", `The connection failed: ${messageOf(cause)}`, { cause });
}

import { ConnectionError, ListenerError, messageOf, TimeoutError, XmppError } from "../errors.js";
import type { Settings } from "../settings/settings.js";
import type { Endpoint } from "../transport/transport.js";
import { abortable, abortReason, abortWith, type Deferred, deferred, onAbort, sleep } from "../util/async.js";
import type { LinkManager } from "./link-manager.js";
import { RetryPolicy } from "./retry-policy.js";

/** Where a connection is in its life. `reconnecting` covers both the wait and the attempt. */
export type ConnectionState = "offline" | "connecting" | "online" | "reconnecting" | "closing";

/** Everything from one `connect()` until the connection is offline again. */
interface Run {
  readonly controller: AbortController;
  readonly finished: Deferred<void>;
  /** When `disconnect()` stops waiting. */
  closeBy?: number;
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
  reconnects = 0;
  readonly #settings: Settings;
  readonly #links: LinkManager;
  readonly #events: LifecycleEvents;
  #state: State = { name: "offline" };
  /** Counts calls of `disconnect()`, so that one cancels a `connect()` that waits for an earlier one. */
  #disconnects = 0;
  #hooks: readonly (() => unknown)[] = [];

  constructor(settings: Settings, links: LinkManager, events: LifecycleEvents) {
    this.#settings = settings;
    this.#links = links;
    this.#events = events;
  }

  get state(): ConnectionState {
    return this.#state.name;
  }

  addHook(hook: () => unknown): () => void {
    this.#hooks = [...this.#hooks, hook];
    return () => {
      this.#hooks = this.#hooks.filter((other) => other !== hook);
    };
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
    run.closeBy ??= performance.now() + this.#settings.closeTimeoutMs;
    if (name === "online") await this.#links.flushAndClose();
    if (name !== "closing") abortWith(run.controller, closedByUser());
    await run.finished.promise;
  }

  /** Stops at once, for `reason`. */
  abort(reason: XmppError): void {
    if (this.#state.name !== "offline") abortWith(this.#state.run.controller, reason);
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
    await this.#links.open(signal);
    for (const hook of this.#hooks) await abortable(runHook(hook), signal);
    let hasRetriedResume = false;
    for (;;) {
      const error = await this.#serve(run, policy, redirect);
      const wasResuming = this.#links.isResumingInherited && !(error instanceof TimeoutError);
      const endpoint = this.#links.release(error);
      const isLeaving = this.state === "closing";
      if (this.state === "online") {
        run.ready = deferred();
        this.#state = { name: "reconnecting", run };
      }
      if (endpoint) this.#events.disconnect(endpoint, isLeaving ? undefined : error);
      if (signal.aborted) throw abortReason(signal);
      if (isLeaving) throw closedByUser();
      // Prosody 0.12 answers `<resume/>` for a session whose queue has overflowed by closing, and then forgets it.
      if (wasResuming && !hasRetriedResume) {
        hasRetriedResume = true;
        continue;
      }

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
      await this.#links.establish(redirect, signal);
      if (signal.aborted) throw abortReason(signal);
      policy.ready();
      if (this.state === "reconnecting") this.reconnects++;
      this.#state = { name: "online", run };
      run.ready.resolve();
      this.#events.ready(this.#links.finishSetUp());
      return await this.#links.untilLost(signal);
    } catch (error) {
      return typed(error);
    }
  }

  async #finish(run: Run, reason: XmppError): Promise<void> {
    const was = this.state;
    this.#state = { name: "closing", run };
    await this.#links.shutDown(reason, run.closeBy ?? performance.now() + this.#settings.closeTimeoutMs);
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

async function runHook(hook: () => unknown): Promise<void> {
  try {
    await hook();
  } catch (cause) {
    throw cause instanceof XmppError ? cause : new ListenerError("A beforeConnect hook", cause);
  }
}

function typed(cause: unknown): XmppError {
  return cause instanceof XmppError
    ? cause
    : new ConnectionError("internal", `The connection failed: ${messageOf(cause)}`, { cause });
}

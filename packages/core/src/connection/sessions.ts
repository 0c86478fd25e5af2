import type { Entry } from "../delivery/entry.js";
import type { SessionState } from "../delivery/session-state.js";
import { ConnectionError, ListenerError, XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Established } from "../stream/established.js";
import { abortWith } from "../util/async.js";
import { OutboxSender, type Sender, type SenderParts } from "./sender.js";

/** One session on the server. Its sends go ahead of those that waited for it, and end with it. */
export interface Session extends Sender {
  readonly jid: Jid;
  /** An earlier process or `connect()` began it, so the server already holds state, such as presence. */
  readonly inherited: boolean;
  /** The server has lost messages that were meant for the session before it, and no archive has them. */
  readonly followsLoss: boolean;
  /** Aborts when the session is gone for good. */
  readonly signal: AbortSignal;
}

/** Sets up each new session. The connection's own sends wait for it, so it must send through `session`. */
export type SessionHook = (session: Session) => unknown;

/** What a hook does, for the error if connecting times out while it runs. */
export interface SessionStep {
  /** It continues "while …", as in "loading the roster". */
  step?: string | undefined;
  /** A sentence that names the option that helps. */
  advice?: string | undefined;
}

export interface SessionParts extends SenderParts {
  sessionEnded(reason: XmppError): void;
}

interface Registered extends SessionStep {
  readonly hook: SessionHook;
}

/** Lets a session's sender, which may outlive it, learn of its end. */
class Lifetime {
  endedBy: XmppError | undefined;
  /** Made when a hook asks for the signal, which few do. */
  #controller: AbortController | undefined;

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.endedBy) abortWith(this.#controller, this.endedBy);
    return this.#controller.signal;
  }

  end(reason: XmppError): void {
    this.endedBy = reason;
    if (this.#controller) abortWith(this.#controller, reason);
  }
}

class SessionSender extends OutboxSender implements Session {
  readonly jid: Jid;
  readonly inherited: boolean;
  readonly followsLoss: boolean;
  readonly #lifetime: Lifetime;

  constructor(parts: SenderParts, lifetime: Lifetime, { jid, resumed, followsLoss = false }: Established) {
    super(parts, (entry) => {
      if (lifetime.endedBy) throw lifetime.endedBy;
      bindToSession(entry, parts.delivery.session);
    });
    this.jid = jid;
    this.inherited = resumed;
    this.followsLoss = followsLoss;
    this.#lifetime = lifetime;
  }

  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }
}

/** Makes an entry end with the current session, and lets it leave while that is being set up. */
export function bindToSession(entry: Entry, session: SessionState): void {
  entry.sessionBound = true;
  if (!session.isSetUp) entry.priority = "setUp";
}

/** Runs the hooks that set a new session up, and tells the application when it ends. */
export class Sessions {
  lost = 0;
  /** The hook that the set-up is waiting for. */
  running: SessionStep | undefined;
  readonly #parts: SessionParts;
  #hooks: readonly Registered[] = [];
  #lifetime: Lifetime | undefined;
  #setUp: Promise<void> | undefined;

  constructor(parts: SessionParts) {
    this.#parts = parts;
  }

  addHook(hook: SessionHook, step: SessionStep | undefined): () => void {
    this.#hooks = [...this.#hooks, { ...step, hook }];
    return () => {
      this.#hooks = this.#hooks.filter((other) => other.hook !== hook);
    };
  }

  /** Resolves when the session is set up, which a resumed one may be already. */
  setUp(established: Established): Promise<void> {
    if (this.#setUp) return this.#setUp;
    const lifetime = new Lifetime();
    this.#lifetime = lifetime;
    this.#setUp = this.#runHooks(new SessionSender(this.#parts, lifetime, established), lifetime);
    return this.#setUp;
  }

  /** The server no longer has the session. What can outlive it waits for the next. */
  lose(cause?: XmppError): void {
    const error = new ConnectionError(
      "session-lost",
      "The session was lost before the answer came. The request may or may not have taken effect.",
      { cause },
    );
    if (this.#parts.delivery.session.binding) this.lost++;
    this.#parts.delivery.loseSession(error);
    this.end(error);
  }

  end(reason: XmppError): void {
    const lifetime = this.#lifetime;
    this.#lifetime = undefined;
    this.#setUp = undefined;
    this.running = undefined;
    this.#parts.iqs.failSent(reason);
    if (!lifetime) return;
    lifetime.end(reason);
    this.#parts.sessionEnded(reason);
  }

  async #runHooks(session: Session, lifetime: Lifetime): Promise<void> {
    const done = new Set<SessionHook>();
    while (!lifetime.endedBy) {
      // Looked up each time, because hooks may be added or removed meanwhile.
      const next = this.#hooks.find(({ hook }) => !done.has(hook));
      this.running = next;
      if (!next) return;
      const { hook } = next;
      done.add(hook);
      try {
        await hook(session);
      } catch (error) {
        if (lifetime.endedBy) return;
        this.#parts.report(
          error instanceof XmppError ? error : new ListenerError("An onSession hook", error),
        );
      }
    }
  }
}

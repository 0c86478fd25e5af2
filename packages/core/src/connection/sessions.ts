import { ConnectionError, ListenerError, XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Established } from "../stream/established.js";
import { OutboxSender, type Sender, type SenderParts } from "./sender.js";

/** One session on the server. Its sends go ahead of those that waited for it, and end with it. */
export interface Session extends Sender {
  readonly jid: Jid;
  /** An earlier process or `connect()` began it, so the server already holds state, such as presence. */
  readonly inherited: boolean;
  /** Aborts when the session is gone for good. */
  readonly signal: AbortSignal;
}

/** Sets up each new session. The connection's own sends wait for it, so it must send through `session`. */
export type SessionHook = (session: Session) => unknown;

export interface SessionParts extends SenderParts {
  sessionEnded(reason: XmppError): void;
}

interface Current {
  setUp: Promise<void> | undefined;
  announced: boolean;
  endedBy: XmppError | undefined;
  /** Made when a hook asks for the signal, which few do. */
  controller: AbortController | undefined;
}

class SessionSender extends OutboxSender implements Session {
  readonly #current: Current;

  constructor(
    parts: SenderParts,
    current: Current,
    readonly jid: Jid,
    readonly inherited: boolean,
  ) {
    super(parts, (entry) => {
      if (current.endedBy) throw current.endedBy;
      entry.sessionBound = true;
      entry.urgent = parts.delivery.settingUp;
    });
    this.#current = current;
  }

  get signal(): AbortSignal {
    const current = this.#current;
    current.controller ??= new AbortController();
    if (current.endedBy) current.controller.abort(current.endedBy);
    return current.controller.signal;
  }
}

/** Tracks the session, which may span several links, and runs the hooks that set a new one up. */
export class Sessions {
  readonly #parts: SessionParts;
  #hooks: readonly SessionHook[] = [];
  #current: Current | undefined;

  constructor(parts: SessionParts) {
    this.#parts = parts;
  }

  addHook(hook: SessionHook): () => void {
    this.#hooks = [...this.#hooks, hook];
    return () => {
      this.#hooks = this.#hooks.filter((other) => other !== hook);
    };
  }

  /** Resolves when the session is set up, which a resumed one may be already. */
  setUp({ jid, resumed }: Established): Promise<void> {
    if (this.#current?.setUp) return this.#current.setUp;
    const current: Current = {
      setUp: undefined,
      announced: false,
      endedBy: undefined,
      controller: undefined,
    };
    this.#current = current;
    current.setUp = this.#runHooks(new SessionSender(this.#parts, current, jid, resumed), current);
    return current.setUp;
  }

  /** Marks the session ready, and returns whether it was ready before. */
  announce(): boolean {
    const announced = this.#current?.announced ?? false;
    if (this.#current) this.#current.announced = true;
    this.#parts.delivery.release();
    return announced;
  }

  /** The server no longer has the session. What can outlive it waits for the next. */
  lose(cause?: XmppError): void {
    const error = new ConnectionError(
      "session-lost",
      "The session was lost before the answer came. The request may or may not have taken effect.",
      { cause },
    );
    this.#parts.delivery.endSession(error);
    this.end(error);
  }

  end(reason: XmppError): void {
    const current = this.#current;
    this.#current = undefined;
    this.#parts.iqs.failSent(reason);
    if (!current) return;
    current.endedBy = reason;
    current.controller?.abort(reason);
    this.#parts.sessionEnded(reason);
  }

  async #runHooks(session: Session, current: Current): Promise<void> {
    const done = new Set<SessionHook>();
    while (!current.endedBy) {
      // Looked up each time, because hooks may be added or removed meanwhile.
      const hook = this.#hooks.find((candidate) => !done.has(candidate));
      if (!hook) return;
      done.add(hook);
      try {
        await hook(session);
      } catch (error) {
        if (current.endedBy) return;
        this.#parts.report(
          error instanceof XmppError ? error : new ListenerError("An onSession hook", error),
        );
      }
    }
  }
}

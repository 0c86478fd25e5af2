import type { Established } from "../delivery/established.js";
import { ConnectionError, ListenerError, XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import { abortReason } from "../util/async.js";
import { OutboxSender, type Sender, type SenderParts } from "./sender.js";

/** One session on the server. Its sends go ahead of those that waited for it, and end with it. */
export interface Session extends Sender {
  readonly jid: Jid;
  /** An earlier process began it, so the server holds state, such as presence, that this one never saw. */
  readonly inherited: boolean;
  /** Aborts when the session is gone for good. */
  readonly signal: AbortSignal;
}

/** Sets up each new session. The connection's own sends wait for it, so it must send through `session`. */
export type SessionHook = (session: Session) => unknown;

interface Current {
  readonly controller: AbortController;
  setUp: Promise<void> | undefined;
  announced: boolean;
}

/** Tracks the session, which may span several links, and runs the hooks that set a new one up. */
export class Sessions {
  readonly #parts: SenderParts;
  readonly #ended: (reason: XmppError) => void;
  #hooks: readonly SessionHook[] = [];
  #current: Current | undefined;

  constructor(parts: SenderParts, ended: (reason: XmppError) => void) {
    this.#parts = parts;
    this.#ended = ended;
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
    const current: Current = { controller: new AbortController(), setUp: undefined, announced: false };
    const { signal } = current.controller;
    const sender = new OutboxSender(this.#parts, (entry) => {
      if (signal.aborted) throw abortReason(signal);
      entry.sessionBound = true;
      entry.urgent = this.#parts.delivery.settingUp;
    });
    this.#current = current;
    current.setUp = this.#runHooks(Object.assign(sender, { jid, inherited: resumed, signal }));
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
    current?.controller.abort(reason);
    if (current) this.#ended(reason);
  }

  async #runHooks(session: Session): Promise<void> {
    // By index, so that a hook which is added meanwhile runs too.
    for (let i = 0; i < this.#hooks.length && !session.signal.aborted; i++) {
      try {
        await this.#hooks[i]?.(session);
      } catch (error) {
        if (session.signal.aborted) return;
        this.#parts.report(
          error instanceof XmppError ? error : new ListenerError("An onSession hook", error),
        );
      }
    }
  }
}

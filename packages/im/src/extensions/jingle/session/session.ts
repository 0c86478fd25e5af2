import { type Element, StanzaError, type XmlChild, xml } from "@anyxmpp/core";
import type { Peer } from "../peer.js";
import { Queue } from "../queue.js";
import {
  type Action,
  jingleError,
  NS_JINGLE,
  type Reason,
  type Role,
  readReason,
  reasonElement,
} from "./elements.js";

/** How much of the peer's XML one session takes in to keep, in characters. */
const MAX_KEPT = 128 << 10;

/** `by` is `"link"` when one party has gone without a word. */
export interface Ending extends Reason {
  readonly by: "us" | "peer" | "link";
}

type State = { name: "pending" } | { name: "active" } | { name: "ended"; ending: Ending };

/** One Jingle session (XEP-0166). It knows nothing of applications and transports, which handle its actions. */
export class Session {
  /** For work that can outlast the session. Until this aborts, the session counts toward the limits. */
  work: AbortSignal | undefined;
  #state: State = { name: "pending" };
  #kept = 0;
  #ping: Promise<unknown> | undefined;
  readonly #handlers = new Map<string, (jingle: Element) => void>();
  readonly #endListeners: ((ending: Ending) => void)[] = [];

  constructor(
    readonly peer: Peer,
    readonly sid: string,
    readonly role: Role,
  ) {}

  get ending(): Ending | undefined {
    return this.#state.name === "ended" ? this.#state.ending : undefined;
  }

  /** Calls at once if the session has ended. */
  onEnd(listener: (ending: Ending) => void): void {
    if (this.ending) listener(this.ending);
    else this.#endListeners.push(listener);
  }

  /** The handler throws a `StanzaError` to refuse. An action that nothing handles is refused too. */
  handle(action: Action, handler: (jingle: Element) => void): void {
    this.#handlers.set(action, handler);
  }

  /** Acknowledges these actions from now on, and keeps them for a reader. */
  collect(...actions: Action[]): Queue<Element> {
    const queue = new Queue<Element>();
    for (const action of actions) {
      this.handle(action, (jingle) => {
        this.keep(jingle);
        queue.push(jingle);
      });
    }
    return queue;
  }

  /** Counts an element of the peer's that stays in memory, and refuses it if that is too much. */
  keep(element: Element): void {
    this.#kept += String(element).length;
    if (this.#kept > MAX_KEPT) throw new StanzaError("policy-violation", { type: "modify" });
  }

  /** Resolves when the peer has acknowledged the action. */
  send(action: Action, children?: XmlChild, signal?: AbortSignal): Promise<Element> {
    if (action === "session-accept" && this.#state.name === "pending") this.#state = { name: "active" };
    return this.peer.set(this.#element(action, children), signal);
  }

  /** Sends an action whose fate changes nothing for us. */
  notify(action: Action, children?: XmlChild): void {
    if (!this.ending) this.peer.post(this.#element(action, children));
  }

  /** Ends the session if the peer no longer has it. By then, whatever the peer sent before has come. */
  async ping(): Promise<void> {
    if (this.ending) return;
    this.#ping ??= this.send("session-info").catch((error) => {
      const isGone = error instanceof StanzaError && error.condition !== "feature-not-implemented";
      if (isGone) this.end({ condition: "gone", by: "link" });
    });
    await this.#ping;
    this.#ping = undefined;
  }

  terminate(reason: Reason): void {
    this.notify("session-terminate", reasonElement(reason));
    this.end({ ...reason, by: "us" });
  }

  /** Ends it without telling the peer. */
  end(ending: Ending): void {
    if (this.ending) return;
    this.#state = { name: "ended", ending };
    for (const listener of this.#endListeners.splice(0)) listener(ending);
  }

  /** Takes one of the peer's requests. Returning acknowledges it. */
  receive(jingle: Element): void {
    const { action = "" } = jingle.attrs;
    if (action === "session-terminate") {
      this.end({ condition: "general-error", ...readReason(jingle), by: "peer" });
      return;
    }
    if (action === "session-info" && jingle.getChildElements().length === 0) return;
    if (action === "session-initiate") throw jingleError("out-of-order");
    if (action === "session-accept") {
      if (this.role !== "initiator" || this.#state.name !== "pending") throw jingleError("out-of-order");
      this.#state = { name: "active" };
    }
    const handler = this.#handlers.get(action);
    if (handler) handler(jingle);
    else if (action.endsWith("-info")) throw jingleError("unsupported-info");
    else throw new StanzaError("feature-not-implemented");
  }

  #element(action: Action, children: XmlChild): Element {
    const initiator = action === "session-initiate" ? this.peer.self : undefined;
    const responder = action === "session-accept" ? this.peer.self : undefined;
    return xml("jingle", { xmlns: NS_JINGLE, action, sid: this.sid, initiator, responder }, children);
  }
}

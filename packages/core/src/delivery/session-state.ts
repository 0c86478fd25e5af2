import type { Jid } from "../jid/jid.js";

/** What the server granted when the session began. */
export interface Binding {
  readonly jid: Jid;
  /** It has stream management (XEP-0198). */
  readonly managed: boolean;
  readonly resumeId: string | undefined;
}

/**
 * Where the session stands. It may outlast any number of links.
 *
 * ```text
 * none ───────► settingUp ► ready ► closing ► closed ► none
 * inherited ──► settingUp             a lost session ► none
 * a resumable session, when the connection stops ► suspended ► inherited
 * ```
 */
type State =
  /** `lastJid` is the address of a session that was lost, which the next one asks for again. */
  | { readonly name: "none"; readonly lastJid?: Jid | undefined; readonly binding?: undefined }
  /** An earlier process or `connect()` began it, and we have yet to resume it. */
  | { readonly name: "inherited"; readonly binding: Binding }
  /** Its hooks are running, and only their sends leave. */
  | { readonly name: "settingUp"; readonly binding: Binding }
  | { readonly name: "ready"; readonly binding: Binding }
  /** We have ended our half of the stream. Until the server ends its own, there may be something to resume. */
  | { readonly name: "closing"; readonly binding: Binding }
  | { readonly name: "closed"; readonly binding?: undefined }
  /** We have stopped, but the server may still hold it, with messages for us. */
  | { readonly name: "suspended"; readonly binding: Binding };

/** The one place where the session's state is kept and changed. */
export class SessionState {
  #state: State = { name: "none" };

  get name(): State["name"] {
    return this.#state.name;
  }

  get binding(): Binding | undefined {
    return this.#state.binding;
  }

  get isManaged(): boolean {
    return this.#state.binding?.managed ?? false;
  }

  /** Whether what is sent now can reach the server in this session, over this link or a later one. */
  get isResumable(): boolean {
    return this.name !== "suspended" && !!this.binding?.resumeId;
  }

  /** Whether ordinary sends may leave. */
  get isSetUp(): boolean {
    return this.name === "ready" || this.name === "closing";
  }

  /** The address that the next login should ask for. */
  get lastJid(): Jid | undefined {
    return this.#state.name === "none" ? this.#state.lastJid : this.#state.binding?.jid;
  }

  /** The connection starts, with the session that was left for it, if any. */
  start(inherited: Binding | undefined): void {
    this.#state = inherited ? { name: "inherited", binding: inherited } : { name: "none" };
  }

  bind(binding: Binding): void {
    this.#state = { name: "settingUp", binding };
  }

  resume(): void {
    this.#move("inherited", "settingUp");
  }

  finishSetUp(): void {
    this.#move("settingUp", "ready");
  }

  close(): void {
    this.#move("ready", "closing");
  }

  confirmClose(): void {
    if (this.name === "closing") this.#state = { name: "closed" };
  }

  lose(): void {
    this.#state = { name: "none", lastJid: this.lastJid };
  }

  /** The connection stops. */
  stop(): void {
    const { binding } = this;
    this.#state = binding?.resumeId ? { name: "suspended", binding } : { name: "none" };
  }

  #move(from: State["name"], to: "settingUp" | "ready" | "closing"): void {
    const { name, binding } = this.#state;
    if (name === from && binding) this.#state = { name: to, binding };
  }
}

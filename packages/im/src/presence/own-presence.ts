import {
  type Connection,
  type Element,
  type PresenceOptions,
  parseXml,
  type SendOptions,
  SerializeError,
  type Session,
  serializeXml,
  type XmppError,
  xml,
} from "@anyxmpp/core";
import { Wait } from "../util/wait.js";

const ACK_PATIENCE_MS = 250;
/** Every server accepts a stanza of this size (RFC 6120 §13.12). */
const SAFE_BYTES = 10_000;

/** What we tell our subscribers. */
export type OwnPresenceOptions = Pick<PresenceOptions, "show" | "status" | "priority" | "lang" | "children">;

/** Remembers our last broadcast presence, however it was sent, and repeats it on each new session. */
export class OwnPresence {
  readonly #connection: Connection;
  readonly #initial: OwnPresenceOptions | false;
  #last: Element | undefined;
  #isAnnounced = false;
  #isSetting = false;
  #hasReasserted = false;

  constructor(connection: Connection, initial: OwnPresenceOptions | false) {
    this.#connection = connection;
    this.#initial = initial;
    // This is the first hook, so the copy lacks what later ones add each time.
    connection.beforeSend("presence", (presence) => {
      const { to, type } = presence.attrs;
      if (to !== undefined || (type !== undefined && type !== "unavailable")) return;
      if (connection.state === "offline" && !this.#isSetting) return;
      this.#last = parseXml(serializeXml(presence, "replace"));
      this.#last.attrs.id = undefined;
    });
    connection.on("sessionEnd", () => {
      this.#isAnnounced = false;
      this.#hasReasserted = false;
    });
    // Saying goodbye before disconnect() must not hide us after the next connect().
    connection.on("offline", () => {
      if (this.#last?.attrs.type === "unavailable") this.#last = undefined;
    });
  }

  async set(options: OwnPresenceOptions & SendOptions): Promise<void> {
    // With no link the send is refused, but only after it has been checked and the hook has seen it.
    const previous = this.#last;
    this.#isSetting = true;
    const sent = this.#connection.sendPresence(options);
    this.#isSetting = false;
    const attempted = this.#last;
    await sent.catch((error: XmppError) => {
      // Each later session would fail to send it too, and leave us unavailable.
      if (error instanceof SerializeError && this.#last === attempted) this.#last = previous;
      if (error.condition !== "not-connected") throw error;
    });
  }

  async refresh(): Promise<void> {
    const current = this.#current;
    if (current) await this.#connection.send(current);
  }

  /**
   * The server has announced our address as gone. ejabberd does that late for a dead session that we replaced,
   * so contacts see us offline, and what the session held may lie in offline storage.
   */
  reassert(): void {
    const current = this.#current;
    if (!current || this.#hasReasserted) return;
    this.#hasReasserted = true;
    // Coming back from a negative priority makes the server hand that over, and leaves no room.
    const others = current.children.filter((child) => typeof child === "string" || !child.is("priority"));
    const lowered = xml("presence", current.attrs, xml("priority", {}, "-1"));
    lowered.children.push(...others);
    for (const presence of [lowered, current]) this.#connection.send(presence).catch(() => {});
  }

  async restore(session: Session): Promise<void> {
    const last = this.#last;
    // The server sends contacts' presence only when we become available. This also leaves the session's old rooms.
    if (session.inherited) session.sendPresence({ type: "unavailable" }).catch(() => {});
    this.#last = last;
    this.#isAnnounced = true;
    const sent = last ? session.send(last) : this.#initial && session.sendPresence(this.#initial);
    if (!sent) return;
    if (last) this.#forgetIfTooLarge(last, sent);
    // The ack says that messages now reach us, but a server may put it off.
    const patience = new Wait({ timeoutMs: ACK_PATIENCE_MS }, session.jid.bare);
    await Promise.race([sent, patience.promise.catch(() => {})]).finally(() => patience.resolve());
  }

  /** Our presence in this session, if we are available. */
  get #current(): Element | undefined {
    return this.#isAnnounced && !this.#last?.attrs.type ? this.#last : undefined;
  }

  /** A presence that the server throws us out for would end every later session too. */
  #forgetIfTooLarge(presence: Element, sent: Promise<string>): void {
    this.#last = presence;
    sent.catch(({ condition }: XmppError) => {
      if (this.#last !== presence || (condition !== "session-lost" && condition !== "policy-violation"))
        return;
      if (new TextEncoder().encode(String(presence)).length > SAFE_BYTES) this.#last = undefined;
    });
  }
}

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
    if (this.#last && !this.#last.attrs.type && this.#isAnnounced) await this.#connection.send(this.#last);
  }

  async restore(session: Session): Promise<void> {
    const last = this.#last;
    // The server sends contacts' presence only when we become available. This also leaves the old process's rooms.
    if (session.inherited) session.sendPresence({ type: "unavailable" });
    this.#last = last;
    this.#isAnnounced = true;
    const sent = last ? session.send(last) : this.#initial && session.sendPresence(this.#initial);
    if (!sent) return;
    if (last) this.#forgetIfTooLarge(last, sent);
    // The ack says that messages now reach us, but a server may put it off.
    const patience = new Wait({ timeoutMs: ACK_PATIENCE_MS }, session.jid.bare);
    await Promise.race([sent, patience.promise.catch(() => {})]).finally(() => patience.resolve());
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

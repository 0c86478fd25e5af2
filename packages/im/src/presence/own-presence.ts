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

const ACK_WAIT_MS = 250;
/** Every server accepts a stanza of this size (RFC 6120 §13.12). */
const SAFE_BYTES = 10_000;

/** What we tell our subscribers. */
export type OwnPresenceOptions = Pick<PresenceOptions, "show" | "status" | "priority" | "lang" | "children">;

/** Remembers our last presence broadcast, however it was sent, and makes it each session's initial presence. */
export class OwnPresence {
  readonly #connection: Connection;
  readonly #initial: OwnPresenceOptions | false;
  #last: Element | undefined;
  #session: "starting" | "announced" | "reasserted" = "starting";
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
      this.#session = "starting";
    });
    // Unavailable presence before disconnect() must not hide us after the next connect().
    connection.on("offline", () => {
      if (this.#last?.attrs.type) this.#last = undefined;
    });
  }

  async set(options: OwnPresenceOptions & SendOptions): Promise<void> {
    // With no link the send is refused, but only after it has been checked and the hook has seen it.
    const previous = this.#last;
    this.#isSetting = true;
    const sent = this.#connection.sendPresence(options);
    this.#isSetting = false;
    await this.#keepIfAccepted(sent, previous).catch((error: XmppError) => {
      if (error.condition !== "not-connected") throw error;
    });
  }

  async refresh(): Promise<void> {
    if (this.#available) await this.#connection.send(this.#available);
  }

  /**
   * The server has announced our address as unavailable. ejabberd does that late for a dead session that we
   * replaced, so contacts see us offline, and what the session held may lie in offline storage.
   */
  reassert(): void {
    const current = this.#available;
    if (!current || this.#session === "reasserted") return;
    this.#session = "reasserted";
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
    const repeated = last && session.send(last);
    // The hook has seen those two, but neither is a new presence.
    this.#last = last;
    this.#session = "announced";
    const initial = (): unknown => this.#initial && session.sendPresence(this.#initial);
    const orInitial = (error: unknown) => (this.#last ? Promise.reject(error) : initial());
    const sent = repeated ? this.#keepIfAccepted(repeated, undefined).catch(orInitial) : initial();
    // The ack says that messages now reach us, but a server may put it off.
    const wait = new Wait({ timeoutMs: ACK_WAIT_MS }, session.jid.bare);
    await Promise.race([sent, wait.promise.catch(() => {})]).finally(() => wait.resolve());
  }

  get #available(): Element | undefined {
    return this.#session === "starting" || this.#last?.attrs.type ? undefined : this.#last;
  }

  /** A presence that cannot be written, or that the server ends the stream for, would fail every later session too. */
  #keepIfAccepted(sent: Promise<string>, otherwise: Element | undefined): Promise<string> {
    const presence = this.#last;
    return sent.catch((error: XmppError) => {
      const endedStream = error.condition === "session-lost" || error.condition === "policy-violation";
      const isLarge = new TextEncoder().encode(String(presence)).length > SAFE_BYTES;
      if (this.#last === presence && (error instanceof SerializeError || (endedStream && isLarge)))
        this.#last = otherwise;
      throw error;
    });
  }
}

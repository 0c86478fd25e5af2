import {
  type Connection,
  type Element,
  type PresenceOptions,
  parseXml,
  type Session,
  serializeXml,
} from "@anyxmpp/core";

/** What we tell our subscribers. */
export type OwnPresenceOptions = Pick<PresenceOptions, "show" | "status" | "priority" | "lang" | "children">;

/** Remembers our last broadcast presence, however it was sent, and repeats it on each new session. */
export class OwnPresence {
  readonly #connection: Connection;
  #initial: OwnPresenceOptions | false;
  #last: Element | undefined;

  constructor(connection: Connection, initial: OwnPresenceOptions | false) {
    this.#connection = connection;
    this.#initial = initial;
    // This is the first hook, so the copy lacks what later ones add each time.
    connection.beforeSend("presence", (presence) => {
      const { to, type } = presence.attrs;
      if (to !== undefined || (type !== undefined && type !== "unavailable")) return;
      this.#last = parseXml(serializeXml(presence, "replace"));
      this.#last.attrs.id = undefined;
    });
    // Saying goodbye before disconnect() must not hide us after the next connect().
    connection.on("offline", () => {
      if (this.#last?.attrs.type === "unavailable") this.#last = undefined;
    });
  }

  async set(options: OwnPresenceOptions & Pick<PresenceOptions, "signal">): Promise<void> {
    const { signal: _signal, ...presence } = options;
    const { state } = this.#connection;
    if (state !== "offline" && state !== "closing") await this.#connection.sendPresence(options);
    else {
      this.#initial = presence;
      this.#last = undefined;
    }
  }

  async restore(session: Session): Promise<void> {
    const last = this.#last;
    // The server sends contacts' presence only when we become available. This also leaves the old process's rooms.
    if (session.inherited) session.sendPresence({ type: "unavailable" });
    this.#last = last;
    if (last) await session.send(last);
    else if (this.#initial) await session.sendPresence(this.#initial);
  }
}

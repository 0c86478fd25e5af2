import { type Connection, defineExtension, xml } from "@anyxmpp/core";

const NS_CSI = "urn:xmpp:csi:0";

/** Tells the server whether the user is looking, so that it can hold back what can wait (XEP-0352). */
export class ClientState {
  readonly #connection: Connection;
  #active = true;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    connection.on("streamReady", (_jid, { resumed }) => {
      // A stream starts active. But some servers keep the state across a resumption,
      // and our last change may have been lost in the cut.
      if (resumed || !this.#active) this.#tell();
    });
  }

  get isActive(): boolean {
    return this.#active;
  }

  /** Whether the server offers it. */
  get isSupported(): boolean {
    return this.#connection.features?.getChild("csi", NS_CSI) !== undefined;
  }

  /** Sets the state, for now and for later streams. It works before `connect()`, and does nothing on a server without support. */
  setActive(active: boolean): void {
    if (active === this.#active) return;
    this.#active = active;
    this.#tell();
  }

  #tell(): void {
    if (!this.#connection.isConnected || !this.isSupported) return;
    // A failed send needs no report: the next stream is told again.
    this.#connection.send(xml(this.#active ? "active" : "inactive", NS_CSI)).catch(() => {});
  }
}

/** Client state indication (XEP-0352). */
export const clientState = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new ClientState(connection),
);

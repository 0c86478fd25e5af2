import { type Connection, defineExtension, type Element, Jid, StanzaError } from "@anyxmpp/core";
import { disco } from "../../disco/disco.js";
import { keyOf } from "../peer.js";
import { type InBandStream, NS_IBB } from "./stream.js";

/** Takes each in-band request to its stream. A stream that no session has agreed on is refused. */
export class InBandStreams {
  readonly #connection: Connection;
  readonly #streams = new Map<string, InBandStream>();
  #stopIntercepting: (() => void) | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
    disco(connection).addFeature(NS_IBB);
    const route = (name: string, unknown: string, take: (stream: InBandStream, payload: Element) => void) =>
      connection.handleIq({ type: "set", name, xmlns: NS_IBB }, ({ from, payload }) => {
        const stream = this.#streams.get(keyOf(from, payload.attrs.sid));
        if (!stream) throw new StanzaError(unknown);
        return take(stream, payload);
      });
    route("open", "not-acceptable", (stream, open) => stream.receiveOpen(open));
    route("data", "item-not-found", (stream, data) => stream.receiveData(data));
    route("close", "item-not-found", (stream) => stream.receiveClose());
  }

  /** Returns the function that removes it, or nothing if the peer already has a stream of that id. */
  add(stream: InBandStream): (() => void) | undefined {
    const key = keyOf(stream.peer.jid, stream.sid);
    if (this.#streams.has(key)) return undefined;
    this.#streams.set(key, stream);
    this.#stopIntercepting ??= this.#connection.intercept((stanza) => this.#takeMessage(stanza));
    return () => {
      if (this.#streams.get(key) === stream) this.#streams.delete(key);
      if (this.#streams.size > 0) return;
      this.#stopIntercepting?.();
      this.#stopIntercepting = undefined;
    };
  }

  /** Data may also come in messages (XEP-0047 §4), which have no answer. */
  #takeMessage(stanza: Element): boolean {
    const data = stanza.is("message") && stanza.attrs.type !== "error" && stanza.getChild("data", NS_IBB);
    const stream = data && this.#streams.get(keyOf(Jid.tryParse(stanza.attrs.from), data.attrs.sid));
    if (!data || !stream) return false;
    // The stream's reader hears of a fault.
    (async () => stream.receiveData(data))().catch(() => {});
    return true;
  }
}

export const inBandStreams = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new InBandStreams(connection),
);

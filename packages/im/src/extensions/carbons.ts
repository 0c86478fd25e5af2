import {
  type Connection,
  ConnectionError,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type RequestOptions,
  type Sender,
  xml,
} from "@anyxmpp/core";
import { isEstablished } from "../util/state.js";
import { disco } from "./disco/disco.js";
import { ForwardedMessage, unwrap } from "./forwarded.js";
import { NS_CARBONS } from "./namespaces.js";
import { request } from "./request.js";

/** A copy may have no body. */
interface CarbonsEvents {
  /** Another device of ours sent this. */
  sent: [message: ForwardedMessage];
  /** Another device of ours got this. */
  received: [message: ForwardedMessage];
}

/** Copies of what our other devices send and receive (XEP-0280). */
export class Carbons extends Emitter<CarbonsEvents> {
  readonly #connection: Connection;
  #isWanted = true;

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    disco(connection).addFeature(NS_CARBONS);
    connection.intercept((stanza) => this.#take(stanza));
    connection.onSession((session) => this.#restore(session));
    connection.on("offline", () => this.endIterators());
    if (isEstablished(connection)) this.#restore(connection);
  }

  /** Resolves when the server has agreed. It holds for later sessions too, as does `disable`. */
  enable(options?: RequestOptions): Promise<void> {
    return this.#set(true, options);
  }

  disable(options?: RequestOptions): Promise<void> {
    return this.#set(false, options);
  }

  #set(isWanted: boolean, options: RequestOptions | undefined): Promise<void> {
    this.#isWanted = isWanted;
    return this.#connection.track(async () => {
      if (this.#connection.state !== "offline") await this.#ask(this.#connection, options);
    });
  }

  #restore(sender: Sender): void {
    if (!this.#isWanted) return;
    this.#ask(sender).catch((error) => error instanceof ConnectionError || this.reportError(error));
  }

  #ask(sender: Sender, options?: RequestOptions): Promise<Element> {
    return request(sender, "set", undefined, xml(this.#isWanted ? "enable" : "disable", NS_CARBONS), options);
  }

  #take(stanza: Element): boolean {
    const wrapper = stanza.getChild("received", NS_CARBONS) ?? stanza.getChild("sent", NS_CARBONS);
    if (!wrapper || !stanza.is("message") || stanza.attrs.type === "error") return false;
    const { bare } = this.#connection.jid;
    // Anyone can write a wrapper, but only our server can send it from our bare address.
    if (stanza.attrs.from !== undefined && !bare.equals(stanza.attrs.from)) return true;
    const direction = wrapper.getName() === "sent" ? "sent" : "received";
    const message = unwrap(wrapper)?.message;
    const from = Jid.tryParse(message?.attrs.from ?? String(bare));
    if (message && from)
      this.emit(direction, new ForwardedMessage(this.#connection, message, from, direction));
    return true;
  }
}

/** Carbons on a connection. The first call turns them on. */
export const carbons = /* @__PURE__ */ defineExtension((connection: Connection) => new Carbons(connection));

import {
  type Connection,
  ConnectionError,
  defineExtension,
  type Element,
  Emitter,
  type Jid,
  type RequestOptions,
  type Sender,
  xml,
} from "@anyxmpp/core";
import { messages, senderOf } from "../message/messages.js";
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
    messages(connection).inbound.envelopes.set(NS_CARBONS, (wrapper, sender) => this.#open(wrapper, sender));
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

  #open(wrapper: Element, sender: Jid): boolean {
    const direction = wrapper.getName();
    if (direction !== "sent" && direction !== "received") return false;
    const connection = this.#connection;
    const element = unwrap(wrapper)?.message;
    const from = element && senderOf(element, connection);
    // Anyone can write a wrapper, but only our server can send it from our bare address.
    if (!element || !from || sender.key !== connection.jid.bare.key) return true;
    const { inbound } = messages(connection);
    const copy = new ForwardedMessage(
      connection,
      element,
      from,
      inbound.identify(element, from, { source: "carbon" }),
    );
    inbound.accept(copy, () => this.emit(direction, copy));
    return true;
  }
}

/** Carbons on a connection. The first call turns them on. */
export const carbons = /* @__PURE__ */ defineExtension((connection: Connection) => new Carbons(connection));

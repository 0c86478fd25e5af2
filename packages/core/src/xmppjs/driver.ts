import { EventEmitter } from "eventemitter3";
import { messageOf, ProtocolError, XmppError } from "../errors.js";
import { type Deferred, deferred, ignore } from "../util/async.js";
import { Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { createEntity } from "./client.js";
import type { Entity, EntityOptions } from "./entity.js";

/** Where an entity's output goes. */
export interface Wire {
  sendHeader(): void;
  send(element: Element): void;
}

/**
 * Runs one negotiation step on an `@xmpp/client` entity, in lock-step. The entity gets our
 * transport, and sees only the elements that we hand it. Nothing of it outlives the step.
 */
export class Driver {
  readonly entity: Entity;
  readonly #options: EntityOptions;
  /** The entity's next move: the element that it sent, or nothing once it is done. */
  #move: Deferred<Element | undefined> = deferred();

  constructor(wire: Wire, options: EntityOptions) {
    this.#options = options;
    const entity = createEntity(options);
    this.entity = entity;
    // The connection's own deadline covers the whole negotiation.
    entity.timeout = 0;
    let failed = false;
    entity.on("error", (error) => {
      failed = true;
      this.#move.reject(error);
    });
    entity.transports.unshift(
      transportFor({
        sendHeader: () => {
          wire.sendHeader();
          this.finish();
        },
        send: (element) => {
          // After a failure of FAST that is no refusal, it would go on to offer the password.
          if (failed) return;
          wire.send(element);
          this.#move.resolve(element);
        },
      }),
    );
  }

  /** Has the entity open a stream. */
  async open(): Promise<void> {
    await this.entity.connect("anyxmpp://link");
    await this.#step(() => this.entity.open(this.#options).catch(ignore));
  }

  /** Offers one stream feature, and relays the exchange until the entity is done or restarts the stream. */
  async negotiate(feature: Element, replyTo: (sent: Element) => Promise<Element>): Promise<void> {
    const features = xml("features", NS.stream);
    features.children.push(feature);
    try {
      await this.entity.connect("anyxmpp://link");
      let sent = await this.#step(() => this.#feed(features));
      while (sent) {
        const reply = await replyTo(sent);
        sent = await this.#step(() => this.#feed(reply));
      }
    } finally {
      // An unanswered request would keep its 30 s timer.
      for (const request of this.entity.iqCaller.handlers.values()) {
        request.promise.catch(ignore);
        request.reject(new Error("abandoned"));
      }
    }
  }

  finish(): void {
    this.#move.resolve(undefined);
  }

  #feed(element: Element): void {
    this.entity.emit("element", element);
    if (element.name !== "iq") this.entity.emit("nonza", element);
  }

  async #step(action: () => void): Promise<Element | undefined> {
    this.#move = deferred();
    try {
      action();
      return await this.#move.promise;
    } catch (cause) {
      if (cause instanceof XmppError) throw cause;
      throw new ProtocolError("negotiation-failed", `The stream negotiation failed: ${messageOf(cause)}.`, {
        cause,
      });
    }
  }
}

const WIRE = Symbol("wire");

/** The link is already connected and has its own parser, so these only pass the header on. */
class Socket extends EventEmitter {
  #wire: Wire | undefined;

  connect(parameters: { [WIRE]: Wire }): void {
    this.#wire = parameters[WIRE];
    queueMicrotask(() => this.emit("connect"));
  }

  write(_header: string, written: () => void): void {
    this.#wire?.sendHeader();
    written();
  }
}

function transportFor(wire: Wire): { prototype: object } {
  return {
    prototype: {
      NS: NS.client,
      Socket,
      Parser: EventEmitter,
      socketParameters: () => ({ [WIRE]: wire }),
      headerElement: () => new Element("stream"),
      header: () => "",
      send: async (element: Element) => wire.send(element),
    },
  };
}

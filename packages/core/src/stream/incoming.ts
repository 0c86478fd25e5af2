import type { ParserError, XmppError } from "../errors.js";
import { after, type Deferred, deferred } from "../util/async.js";
import { Queue } from "../util/queue.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";

const MAX_HELD = 1024;

/** Takes the elements of a negotiated link. */
export interface Receiver {
  /** `refusal` is set if the element was over a limit, and has lost its children. */
  element(element: Element, refusal: ParserError | undefined): void;
}

/** The link that the elements come from. */
interface Source {
  readonly transport: { pause(): void; resume(): void };
  onLateFeatures(features: Element): void;
}

/**
 * A link's incoming elements. Negotiation pulls them with `next`; after `attach` they are pushed.
 * They wait here in between, so none is lost or overtaken, not even by the link's failure.
 */
export class Incoming {
  readonly #source: Source;
  readonly #held = new Queue<readonly [Element, ParserError | undefined]>();
  readonly #closed = deferred<XmppError>();
  #receiver: Receiver | undefined;
  #reader: Deferred<void> | undefined;
  #paused = false;
  #failure: XmppError | undefined;

  constructor(source: Source) {
    this.#source = source;
  }

  get closed(): Promise<XmppError> {
    return this.#closed.promise;
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** Why no more will come. */
  get failure(): XmppError | undefined {
    return this.#failure;
  }

  push(element: Element, refusal: ParserError | undefined): void {
    if (this.#receiver && !this.#paused && this.#held.length === 0) {
      this.#deliver(this.#receiver, element, refusal);
      return;
    }
    this.#held.push([element, refusal]);
    // After these two the stream starts anew, and nothing may be asked of the server until it has.
    const isRestart = !this.#receiver && (element.is("proceed", NS.tls) || element.is("success", NS.sasl));
    if (isRestart || this.#held.length >= MAX_HELD) this.#source.transport.pause();
    this.#reader?.resolve();
  }

  async peek(timeoutMs = Infinity): Promise<Element | undefined> {
    if (this.#held.length === 0 && !this.#failure) {
      this.#reader ??= deferred();
      const timer = timeoutMs < Infinity ? after(timeoutMs, this.#reader.resolve) : undefined;
      this.#source.transport.resume();
      await this.#reader.promise;
      this.#reader = undefined;
      clearTimeout(timer);
    }
    return this.#held.peek()?.[0];
  }

  async next(): Promise<Element> {
    while (this.#held.length === 0 && !this.#failure) await this.peek();
    const [element, refusal] = this.#held.shift() ?? [];
    if (!element || refusal) throw refusal ?? this.#failure;
    return element;
  }

  /** What is held follows with the next `resume`. */
  attach(receiver: Receiver): void {
    this.#receiver = receiver;
  }

  pause(): void {
    this.#paused = true;
    this.#source.transport.pause();
  }

  resume(): void {
    this.#paused = false;
    this.#source.transport.resume();
    while (this.#receiver && !this.#paused) {
      const held = this.#held.shift();
      if (!held) break;
      this.#deliver(this.#receiver, ...held);
    }
    if (this.#failure && this.#held.length === 0) this.#closed.resolve(this.#failure);
  }

  /** Nothing more will come. `closed` waits until the receiver has taken what is held. */
  end(reason: XmppError): void {
    this.#failure ??= reason;
    this.#reader?.resolve();
    if (this.#held.length === 0 || !this.#receiver) this.#closed.resolve(this.#failure);
  }

  discard(): void {
    this.#held.drain();
  }

  #deliver(receiver: Receiver, element: Element, refusal: ParserError | undefined): void {
    const isStanza = element.name === "message" || element.name === "presence";
    if (!isStanza && element.is("features", NS.stream)) this.#source.onLateFeatures(element);
    receiver.element(element, refusal);
  }
}

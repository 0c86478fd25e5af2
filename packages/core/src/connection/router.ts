import type { Delivery } from "../delivery/delivery.js";
import { Inbox, type InboxEvents } from "../delivery/inbox.js";
import { ListenerError, type ParserError, StanzaError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Sink } from "../stream/link.js";
import { type StanzaKind, stanzaKind } from "../stream/stanza.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { IqHandlers } from "./iq-handlers.js";
import type { IqTracker } from "./iq-tracker.js";

/** Sees an incoming stanza first. Returning `true` takes it over: nothing else handles or answers it. */
export type Interceptor = (stanza: Element) => unknown;

export interface RouterParts {
  readonly delivery: Delivery;
  readonly iqs: IqTracker;
  readonly handlers: IqHandlers;
  readonly resends: { heard(sender: Jid): void };
  readonly settings: { readonly namespace: string };
  readonly links: { readonly jid: Jid };
  readonly heard: { readonly stanza: boolean };
  readonly outlet: {
    emit(event: "stanza" | "nonza" | "messageRepeat", element: Element): void;
    dispatch(stanza: Element, kind: StanzaKind): void;
    missed(sender: Jid, next: Element): void;
  };
  report(error: unknown): void;
}

/** Takes each incoming element to its handler, synchronously: no promise or timer lies on this path. */
export class Router implements Sink, InboxEvents {
  readonly #parts: RouterParts;
  readonly inbox: Inbox;
  repeats = 0;
  #interceptors: readonly Interceptor[] = [];

  constructor(parts: RouterParts) {
    this.#parts = parts;
    const { filter, received } = parts.delivery;
    this.inbox = new Inbox(filter, received, this, parts.settings.namespace === NS.component);
  }

  intercept(interceptor: Interceptor): () => void {
    this.#interceptors = [...this.#interceptors, interceptor];
    return () => {
      this.#interceptors = this.#interceptors.filter((other) => other !== interceptor);
    };
  }

  element(element: Element, refusal: ParserError | undefined): void {
    const { delivery } = this.#parts;
    const kind = stanzaKind(element);
    if (kind && !delivery.countReceived()) return;
    if (refusal) this.#refuse(element, kind, refusal);
    else if (kind) this.route(element, kind);
    else if (!delivery.handle(element) && !element.is("features", NS.stream))
      this.#parts.outlet.emit("nonza", element);
  }

  closing(): void {
    this.#parts.delivery.sendLastAck();
  }

  route(stanza: Element, kind: StanzaKind): void {
    const { received } = this.#parts.delivery;
    // A listener that calls `resume()` has further stanzas routed within this one.
    const outer = received.current;
    received.current = received.total;
    if (this.#parts.heard.stanza) this.#parts.outlet.emit("stanza", stanza);
    if (kind === "message") this.inbox.accept(stanza);
    else this.#handle(stanza, kind);
    received.current = outer;
  }

  deliver(message: Element): void {
    this.#handle(message, "message");
  }

  repeated(message: Element): void {
    this.repeats++;
    this.#parts.outlet.emit("messageRepeat", message);
  }

  heard(sender: Jid): void {
    this.#parts.resends.heard(sender);
  }

  missed(sender: Jid, next: Element): void {
    try {
      this.#parts.outlet.missed(sender, next);
    } catch (error) {
      this.#parts.report(error);
    }
  }

  #handle(stanza: Element, kind: StanzaKind): void {
    const parts = this.#parts;
    try {
      if (this.#interceptors.length > 0 && this.#isIntercepted(stanza)) return;
      parts.outlet.dispatch(stanza, kind);
      if (kind !== "iq") return;
      if (isReply(stanza)) parts.iqs.resolve(stanza, parts.links.jid);
      else parts.handlers.handle(stanza);
    } catch (error) {
      // Whatever one stanza trips over, the stream goes on.
      parts.report(error);
    }
  }

  #isIntercepted(stanza: Element): boolean {
    for (const interceptor of this.#interceptors) {
      try {
        const result = interceptor(stanza);
        if (result === true) return true;
        if (result instanceof Promise) result.catch(this.#parts.report);
      } catch (error) {
        this.#parts.report(new ListenerError("An interceptor", error));
      }
    }
    return false;
  }

  #refuse(element: Element, kind: StanzaKind | undefined, refusal: ParserError): void {
    const { iqs, handlers, links, report } = this.#parts;
    report(refusal);
    if (kind !== "iq") return;
    if (isReply(element)) iqs.resolve(element, links.jid, refusal);
    else handlers.refuse(element, new StanzaError("policy-violation", { type: "modify" }));
  }
}

function isReply({ attrs: { type } }: Element): boolean {
  return type === "result" || type === "error";
}

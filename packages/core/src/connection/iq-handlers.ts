import { ListenerError, StanzaError, XmppError } from "../errors.js";
import { Jid } from "../jid/jid.js";
import { stanzaErrorElement } from "../stream/conditions.js";
import { type Element, type XmlChild, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { namespaceOf } from "../xml/node.js";
import { isElement } from "../xml/serialize.js";

/** An incoming `get` or `set`. */
export interface IqRequest {
  /** Absent if our own server asks. */
  readonly from: Jid | undefined;
  readonly to: Jid | undefined;
  readonly payload: Element;
  readonly element: Element;
}

/** Returns the result's payload, or nothing for an empty result. Throw a `StanzaError` to refuse. */
export type IqHandler = (
  request: IqRequest,
) => Element | Promise<Element | undefined> | Promise<void> | Nothing;

type Nothing = ReturnType<() => void>;

/** Which requests a handler takes: by type, and by the payload's name and namespace. */
export interface IqRoute {
  type: "get" | "set";
  name: string;
  xmlns: string;
}

export interface Responder {
  /** Throws if the reply cannot be written. */
  respond(reply: Element): void;
  report(error: XmppError): void;
}

type Routes = readonly { key: string; handler: IqHandler }[];

const BUILT_IN: Routes = [{ key: `get ping ${NS.ping}`, handler: () => undefined }];

/** Gives every IQ request exactly one reply (RFC 6120 §8.2.3). */
export class IqHandlers {
  #routes = BUILT_IN;
  readonly #responder: Responder;

  constructor(responder: Responder) {
    this.#responder = responder;
  }

  /** The latest handler of a route wins, until it is removed. */
  add({ type, name, xmlns }: IqRoute, handler: IqHandler): () => void {
    const route = { key: `${type} ${name} ${xmlns}`, handler };
    this.#routes = [route, ...this.#routes];
    return () => {
      this.#routes = this.#routes.filter((other) => other !== route);
    };
  }

  handle(element: Element): void {
    const { type, from, to } = element.attrs;
    const [payload, extra] = element.getChildElements();
    const sender = Jid.tryParse(from);
    const key = payload && `${type} ${payload.getName()} ${namespaceOf(payload)}`;
    const route = this.#routes.find((candidate) => candidate.key === key);
    // A handler must not take a malformed sender for our own server.
    if (from !== undefined && !sender)
      this.refuse(element, new StanzaError("jid-malformed", { type: "modify" }));
    else if (!payload || extra || (type !== "get" && type !== "set")) {
      this.refuse(element, new StanzaError("bad-request", { type: "modify" }));
    } else if (!route) this.refuse(element, new StanzaError("service-unavailable"));
    else this.#run(route.handler, { from: sender, to: Jid.tryParse(to), payload, element });
  }

  refuse(request: Element, error: StanzaError): void {
    try {
      this.#responder.respond(errorReply(request, error));
    } catch (failure) {
      this.#responder.report(failure as XmppError);
    }
  }

  #run(handler: IqHandler, request: IqRequest): void {
    const { element } = request;
    const answer = (payload: unknown) =>
      this.#responder.respond(resultReply(element, isElement(payload) ? payload : undefined));
    const fail = (thrown: unknown) => {
      if (!(thrown instanceof StanzaError)) {
        this.#responder.report(
          thrown instanceof XmppError ? thrown : new ListenerError("An IQ handler", thrown),
        );
      }
      this.refuse(element, thrown instanceof StanzaError ? thrown : new StanzaError("internal-server-error"));
    };
    try {
      const result = handler(request);
      if (result instanceof Promise) result.then(answer).catch(fail);
      else answer(result);
    } catch (thrown) {
      fail(thrown);
    }
  }
}

function reply(request: Element, type: string, content: XmlChild): Element {
  const { id = "", from, to } = request.attrs;
  // A component answers as whichever of its addresses was asked.
  return xml("iq", { type, id, to: from, from: request.getNS() === NS.component ? to : undefined }, content);
}

export function resultReply(request: Element, payload: Element | undefined): Element {
  return reply(request, "result", payload);
}

export function errorReply(request: Element, error: StanzaError): Element {
  return reply(request, "error", stanzaErrorElement(error));
}

import {
  type Connection,
  defineExtension,
  type Element,
  type RequestOptions,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { ignoreMissing, request } from "./request.js";

const NS_PRIVATE = "jabber:iq:private";

/** Stored data is found again by its namespace. */
export function namespaceToStore(element: Element): string {
  const xmlns = element?.attrs?.xmlns;
  if (typeof xmlns === "string" && xmlns) return xmlns;
  throw new UsageError(
    'Give an element with a namespace of its own, as in xml("settings", "urn:example:app").',
  );
}

/** Private XML storage (XEP-0049), where older clients keep their data: one element for each namespace. */
export class PrivateXml {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** The stored element, or nothing if it is absent or empty, which servers do not tell apart. */
  get(name: string, namespace: string, options?: RequestOptions): Promise<Element | undefined> {
    return this.#connection.track(async () => {
      const reply = await this.#ask("get", xml(name, namespace), options).catch(ignoreMissing);
      const stored = reply?.getChild(name, namespace);
      return stored && (stored.children.length > 0 || Object.keys(stored.attrs).length > 1)
        ? stored
        : undefined;
    });
  }

  /** Replaces what is stored under the element's namespace. An empty element clears it. */
  set(element: Element, options?: RequestOptions): Promise<void> {
    return this.#connection.track(async () => {
      if (element?.children?.length === 0 && Object.keys(element.attrs).length > 1)
        throw new UsageError(
          "Some servers discard an element that has only attributes. Give it a child or text.",
        );
      await this.#ask("set", element, options);
    });
  }

  #ask(type: "get" | "set", element: Element, options: RequestOptions | undefined): Promise<Element> {
    namespaceToStore(element);
    return request(this.#connection, type, undefined, xml("query", NS_PRIVATE, element), options);
  }
}

/** Private XML storage on a connection. */
export const privateXml = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new PrivateXml(connection),
);

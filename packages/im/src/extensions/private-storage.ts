import { type Connection, defineExtension, type Element, type RequestOptions } from "@anyxmpp/core";
import { namespaceToStore } from "./private-xml.js";
import type { PubsubItem } from "./pubsub/elements.js";
import type { PubsubNotice } from "./pubsub/events.js";
import { pubsub } from "./pubsub/pubsub.js";
import { ignoreMissing } from "./request.js";

const ITEM_ID = "current";
const NODE_SETTINGS = { persist_items: true, access_model: "whitelist" };

/** Data that only our own account can read (XEP-0223): one element for each namespace, in the PEP node of that name. */
export class PrivateStorage {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** The stored element, if there is one. */
  get(namespace: string, { signal, timeoutMs }: RequestOptions = {}): Promise<Element | undefined> {
    return this.#connection.track(async () => {
      const options = { ids: [ITEM_ID], signal, timeoutMs };
      return (await pubsub(this.#connection).items(namespace, options).catch(ignoreMissing))?.[0]?.payload;
    });
  }

  /** Replaces what is stored under the element's namespace. A node that others could read is closed first. */
  set(element: Element, { signal, timeoutMs }: RequestOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      const options = { id: ITEM_ID, options: NODE_SETTINGS, reconfigure: true, signal, timeoutMs };
      await pubsub(this.#connection).publish(namespaceToStore(element), element, options);
    });
  }

  /** Removes what is stored, if anything is. */
  remove(namespace: string, { signal, timeoutMs }: RequestOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      await pubsub(this.#connection).retract(namespace, ITEM_ID, { signal, timeoutMs }).catch(ignoreMissing);
    });
  }

  /** Calls `listener` with each element that one of our devices stores. Returns the function that undoes it. */
  watch(namespace: string, listener: (element: Element) => unknown): () => void {
    const service = pubsub(this.#connection);
    const stopNotifying = service.notify(namespace);
    const onItem = ({ isOwn, node, id, payload }: PubsubNotice & PubsubItem) =>
      isOwn && node === namespace && id === ITEM_ID && payload && listener(payload);
    service.on("item", onItem);
    return () => {
      service.off("item", onItem);
      stopNotifying();
    };
  }
}

/** Private storage on a connection. */
export const privateStorage = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new PrivateStorage(connection),
);

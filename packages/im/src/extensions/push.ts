import {
  type Connection,
  defineExtension,
  type Element,
  Jid,
  type JidLike,
  NS,
  type RequestOptions,
  type Session,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { accountInfo } from "./account-info.js";
import type { FormValues } from "./forms/field.js";
import { DataForm } from "./forms/form.js";
import { ignoreMissing, request } from "./request.js";

const NS_PUSH = "urn:xmpp:push:0";

/** Where notifications go. The app server tells you these when a device registers with it. */
export interface PushOptions extends RequestOptions {
  /** The app server's address. */
  service: JidLike;
  /** Stands for one device there. */
  node: string;
  /** What the app server wants with each notification, such as `{ secret }`. */
  options?: FormValues | undefined;
}

/** Push notifications (XEP-0357): our server tells an app server of what arrives while we are away. */
export class Push {
  readonly #connection: Connection;
  /** The requests in force, by service and node. */
  readonly #enabled = new Map<string, Map<string, Element>>();

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    // ejabberd notifies for a session that waits to be resumed only if that very session asked.
    const enableAgain = (session: Session) => {
      const requests = [...this.#enabled.values()].flatMap((nodes) => [...nodes.values()]);
      return Promise.all(requests.map((enable) => request(session, "set", undefined, enable)));
    };
    connection.onSession(enableAgain, { step: "enabling push notifications" });
  }

  /** Whether the server offers it to our account. */
  isSupported(options?: RequestOptions): Promise<boolean> {
    return this.#connection.track(async () =>
      (await accountInfo(this.#connection, options)).features.includes(NS_PUSH),
    );
  }

  /** Starts notifications, which outlast the connection. The request is repeated on each new session. */
  enable(target: PushOptions): Promise<void> {
    return this.#connection.track(async () => {
      const { node, options } = target;
      const jid = Jid.parseLenient(target.service);
      if (typeof node !== "string" || !node)
        throw new UsageError("node must be the one that the app server gave.");
      const form = options && DataForm.submission(`${NS.pubsub}#publish-options`, options).toElement();
      const enable = xml("enable", { xmlns: NS_PUSH, jid, node }, form);
      const nodes = this.#enabled.get(jid.key) ?? new Map<string, Element>();
      // Noted before the answer, so that a disable() that follows at once has the last word.
      this.#enabled.set(jid.key, nodes.set(node, enable));
      await request(this.#connection, "set", undefined, enable, target).catch((error) => {
        if (nodes.get(node) === enable) nodes.delete(node);
        throw error;
      });
    });
  }

  /** Stops notifications to one node, or without `node` to all of that service, if there are any. */
  disable(target: RequestOptions & { service: JidLike; node?: string | undefined }): Promise<void> {
    return this.#connection.track(async () => {
      const { node } = target;
      const jid = Jid.parseLenient(target.service);
      if (node === undefined) this.#enabled.delete(jid.key);
      else this.#enabled.get(jid.key)?.delete(node);
      const disable = xml("disable", { xmlns: NS_PUSH, jid, node });
      await request(this.#connection, "set", undefined, disable, target).catch(ignoreMissing);
    });
  }
}

/** Push notifications on a connection. */
export const push = /* @__PURE__ */ defineExtension((connection: Connection) => new Push(connection));

import { defineExtension, type Element } from "@anyxmpp/core";
import type { ImConnection } from "../im-connection.js";
import { parseStamp } from "../message/delay.js";
import { writeTime } from "../message/stamps.js";

const NS_IDLE = "urn:xmpp:idle:1";

/** When the user last used the device (XEP-0319). */
export class IdleTime {
  readonly #connection: ImConnection;
  #since: string | undefined;

  /** @internal */
  constructor(connection: ImConnection) {
    this.#connection = connection;
    connection.beforeSend("presence", (presence) => {
      const { to, type } = presence.attrs;
      if (this.#since && to === undefined && type === undefined && !presence.getChild("idle", NS_IDLE))
        presence.c("idle", { xmlns: NS_IDLE, since: this.#since });
    });
  }

  /** Tells our contacts since when we are idle, now and in each later presence. `undefined` says that we are back. */
  set(since: Date | undefined): Promise<void> {
    return this.#connection.track(async () => {
      const before = this.#since;
      this.#since = writeTime("since", since);
      if (this.#since !== before) await this.#connection.refreshPresence();
    });
  }

  /** Since when the sender of a presence says that they are idle, if they do. */
  since(presence: { readonly element: Element } | undefined): Date | undefined {
    return parseStamp(presence?.element.getChild("idle", NS_IDLE)?.attrs.since);
  }
}

/** Idle time on a connection. */
export const idleTime = /* @__PURE__ */ defineExtension(
  (connection: ImConnection) => new IdleTime(connection),
);

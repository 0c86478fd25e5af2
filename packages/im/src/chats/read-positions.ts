import { ConnectionError, Jid, NS, StanzaError, xml } from "@anyxmpp/core";
import type { PubsubItem } from "../extensions/pubsub/elements.js";
import { pubsub } from "../extensions/pubsub/pubsub.js";
import type { ImConnection } from "../im-connection.js";
import { timed, usableId } from "./read.js";
import type { ChatLog } from "./storage/log.js";
import type { ChatLogs } from "./storage/logs.js";

const NS_MDS = "urn:xmpp:mds:displayed:0";
const PRIVATE = {
  persist_items: true,
  max_items: "max",
  send_last_published_item: "never",
  access_model: "whitelist",
};

/** Shares how far we have read with our other devices (XEP-0490). */
export class ReadPositions {
  readonly #im: ImConnection;
  readonly #logs: ChatLogs;
  /** Publications go one at a time, so that an older position cannot overtake a newer one. */
  #published: Promise<unknown> = Promise.resolve();

  constructor(im: ImConnection, logs: ChatLogs) {
    this.#im = im;
    this.#logs = logs;
    pubsub(im).notify(NS_MDS);
    pubsub(im).on("item", (item) => item.isOwn && item.node === NS_MDS && this.#take(item));
  }

  /** Takes what the other devices published while we were away, and publishes what we read meanwhile. */
  async exchange(): Promise<void> {
    const items = await pubsub(this.#im).items(NS_MDS).catch(excuse);
    await Promise.all((items ?? []).map((item) => this.#take(item)));
    await this.#logs.load();
    await Promise.all(Array.from(this.#logs, (log) => log.summary.unshared && this.share(log)));
  }

  /** Publishes the chat's unshared position. If the link is down, the next exchange does. */
  share(log: ChatLog): Promise<void> {
    const shared = this.#published.then(() => this.#publish(log));
    this.#published = shared.catch(() => {});
    return shared;
  }

  async #publish(log: ChatLog): Promise<void> {
    const { unshared, readAt, joinedMs } = log.summary;
    if (!unshared || !this.#im.isConnected) return;
    // Another device has read further, and must not be set back.
    if (unshared.at >= readAt) {
      const by = joinedMs === undefined ? this.#im.jid.bare : log.jid;
      const payload = xml("displayed", NS_MDS, xml("stanza-id", { xmlns: NS.sid, by, id: unshared.id }));
      const options = { id: String(log.jid), options: PRIVATE, reconfigure: true };
      try {
        await pubsub(this.#im).publish(NS_MDS, payload, options);
      } catch (error) {
        excuse(error);
        if (error instanceof ConnectionError) return;
      }
    }
    await log.update({ note: (now) => (now.unshared?.id === unshared.id ? { unshared: undefined } : {}) });
  }

  async #take({ id, payload }: PubsubItem): Promise<void> {
    const chat = Jid.tryParse(id);
    const target = usableId(
      payload?.is("displayed", NS_MDS) ? payload.getChild("stanza-id", NS.sid)?.attrs.id : "",
    );
    await this.#logs.load();
    if (!chat || !target || this.#logs.find(chat)?.summary.sharedId === target) return;
    // It has no time of its own, and must not push later messages back.
    const events = [{ type: "displayed", ...timed(1), target, isOwn: true } as const];
    await this.#logs
      .get(chat)
      .update({ arrivals: { events, timing: "older" }, note: () => ({ sharedId: target }) });
  }
}

/** A server without PEP leaves each device its own position. */
function excuse(error: unknown): undefined {
  if (error instanceof StanzaError || error instanceof ConnectionError) return undefined;
  throw error;
}

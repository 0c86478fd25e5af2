import { type Element, Jid, UsageError, XmppError, xml } from "@anyxmpp/core";
import { sendTo } from "../extensions/conversation/sending.js";
import { receipts } from "../extensions/receipts.js";
import { rooms } from "../extensions/rooms/rooms.js";
import type { ImConnection } from "../im-connection.js";
import type { ImMessageOptions } from "../message/message.js";
import { messages } from "../message/messages.js";
import { isEstablished } from "../util/state.js";
import type { ChatEvent, Step } from "./merge/events.js";
import { NS_MARKERS, stepEvent, usableId } from "./read.js";
import type { ChatLog } from "./storage/log.js";
import type { ChatLogs } from "./storage/logs.js";

/** In a room, each reader's marker goes to everyone. */
const MAX_MARKING_OCCUPANTS = 20;

export type Outgoing = Omit<ImMessageOptions, "to">;

/** Sends into chats, and follows each message of ours until its outcome is stored. */
export class Sends {
  readonly #im: ImConnection;
  readonly #logs: ChatLogs;
  /** The ids of the sends whose promise we have. */
  readonly #awaited = new Set<string>();
  /** The chats with other unsettled sends: the program's own, and those of an earlier process. */
  readonly #unsettled = new Set<ChatLog>();
  #isSettling = false;

  constructor(im: ImConnection, logs: ChatLogs) {
    this.#im = im;
    this.#logs = logs;
    receipts(im).requestAlways();
    messages(im).compose((message) => this.#askForMarker(message));
    // A listener for `messageError` would keep bounces from the `error` event.
    im.on("messageXml", (message) => message.attrs.type === "error" && this.#onBounce(message));
    im.on("streamReady", () => this.#settle());
  }

  /** Throws for a room that we are not in, which would take the message for a private one. */
  checkJoined({ jid, summary }: ChatLog): void {
    if (summary.joinedMs !== undefined && !rooms(this.#im).get(jid))
      throw new UsageError(`You are not in the room ${jid}. Call rooms(im).join() first.`);
  }

  async transmit(log: ChatLog, content: Outgoing): Promise<string> {
    this.checkJoined(log);
    return sendTo(this.#im, log.jid, content);
  }

  /** Stores `events` together with the send, and then its outcome. */
  async attempt(log: ChatLog, id: string, content: Outgoing, events: readonly ChatEvent[]): Promise<string> {
    const store = (step: Step, before: readonly ChatEvent[] = []) =>
      this.#logs.accept(log.jid, { events: [...before, stepEvent(id, step)], timing: "live" });
    this.#awaited.add(id);
    // If the store has failed, the next write says so.
    store("sending", events).catch(() => {});
    try {
      await this.transmit(log, { ...content, id, originId: id }).catch(async (error) => {
        // What the store holds goes out after the next connect().
        await store(error instanceof XmppError && error.condition === "stored" ? "queued" : "failed");
        throw error;
      });
      await store("sent");
      return id;
    } finally {
      this.#awaited.delete(id);
      this.watch(log);
    }
  }

  /** Call when a chat's summary has changed. */
  watch(log: ChatLog): void {
    if (this.#unawaited(log).length === 0) return;
    this.#unsettled.add(log);
    this.#settle();
  }

  #unawaited({ summary }: ChatLog) {
    return summary.unsettled?.filter(({ id }) => !this.#awaited.has(id)) ?? [];
  }

  /** Once the outbox is empty, what was in it has been sent, and what never got there has failed. */
  async #settle(): Promise<void> {
    if (this.#isSettling) return;
    this.#isSettling = true;
    try {
      while (this.#unsettled.size > 0 && isEstablished(this.#im)) {
        const due = Array.from(this.#unsettled, (log) => ({ log, sends: this.#unawaited(log) }));
        const isDrained = await this.#im.drained().then(
          () => true,
          () => false,
        );
        // The connection has stopped. With a store, the outbox outlasts that.
        if (!isDrained && this.#im.store) return;
        const stored = due.map(async ({ log, sends }) => {
          const events = sends.map(({ id, isQueued }) =>
            stepEvent(id, isQueued && isDrained ? "sent" : "failed"),
          );
          await log.update({ arrivals: { events, timing: "live" } });
          const ids = new Set(sends.map(({ id }) => id));
          if (this.#unawaited(log).every(({ id }) => ids.has(id))) this.#unsettled.delete(log);
        });
        await Promise.all(stored);
      }
    } catch (error) {
      this.#im.reportError(error);
    } finally {
      this.#isSettling = false;
    }
  }

  #askForMarker(message: Element): void {
    const { type, to } = message.attrs;
    if (!message.getChild("body") || message.getChild("markable", NS_MARKERS)) return;
    const occupants = type === "groupchat" && to ? rooms(this.#im).get(to)?.occupants.size : undefined;
    if (type === "chat" || (occupants ?? Infinity) <= MAX_MARKING_OCCUPANTS)
      message.append(xml("markable", NS_MARKERS));
  }

  #onBounce({ attrs }: Element): Promise<void> | undefined {
    const [from, id] = [Jid.tryParse(attrs.from), usableId(attrs.id)];
    const log = from && (this.#logs.find(from) ?? this.#logs.find(from.bare));
    // In a room, any occupant could send us an error with the id of our message to all.
    if (!log || !id || log.summary.joinedMs !== undefined) return undefined;
    return this.#logs.accept(log.jid, { events: [stepEvent(id, "bounced")], timing: "live" });
  }
}

import {
  Component,
  type Connection,
  ConnectionError,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  stanzaErrorOf,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { ImConnection } from "../im-connection.js";
import type { ImMessageOptions } from "../message/message.js";
import { messages } from "../message/messages.js";
import { DEFAULT_TIMEOUT_MS, MAX_DELAY_MS, onAbort } from "../util/wait.js";
import { disco } from "./disco/disco.js";
import { hint } from "./hints.js";
import { findRoom } from "./rooms/find.js";

const NS_RECEIPTS = "urn:xmpp:receipts";
const MAX_ID_LENGTH = 1024;

/** A client says that it got a message. */
export interface Receipt {
  /** The message's id. */
  readonly id: string;
  readonly from: Jid;
}

interface ReceiptsEvents {
  /** One for each client that answers. Compare `from` with the message's recipient. */
  receipt: [receipt: Receipt];
}

/** A message to send, and how to wait for its receipt. */
export interface DeliverOptions extends ImMessageOptions {
  /** How long to wait for the receipt. Default 60,000, and 0 for ever. */
  timeoutMs?: number | undefined;
  /** Send it again this often until then. Only for receivers known to send receipts. Default: never. */
  resendIntervalMs?: number | undefined;
}

/** Delivery receipts (XEP-0184). */
export class Receipts extends Emitter<ReceiptsEvents> {
  /**
   * Decides who gets receipts. One reveals that we are online, so by default they go to those who may see
   * our presence. A component answers everyone.
   */
  shouldAnswer = (from: Jid): boolean => {
    const connection = this.#connection;
    if (connection instanceof Component || from.bare.key === connection.jid.bare.key) return true;
    const subscription = connection instanceof ImConnection && connection.roster.get(from)?.subscription;
    return subscription === "from" || subscription === "both";
  };

  readonly #connection: Connection;
  readonly #pending = new Map<string, { to: Jid; failure: AbortController }>();

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    disco(connection).addFeature(NS_RECEIPTS);
    messages(connection).onElement(NS_RECEIPTS, ({ element }) => this.#read(element));
    // A sender who repeats a message has missed our receipt.
    connection.on("messageRepeat", (stanza) => this.#read(stanza));
    connection.intercept((stanza) => this.#pending.size > 0 && this.#takeBounce(stanza));
    connection.on("offline", (cause) => {
      const error = new ConnectionError("closed", "The connection closed before the receipt came.", {
        cause,
      });
      for (const { failure } of this.#pending.values()) failure.abort(error);
      this.endIterators();
    });
  }

  /** Like `sendMessage`, and asks for a receipt. */
  send(options: ImMessageOptions): Promise<string> {
    return this.#connection.sendMessage({
      ...options,
      children: [options?.children, xml("request", NS_RECEIPTS)],
    });
  }

  /** Sends a message and resolves with its first receipt. A timeout does not prove that it was lost. */
  deliver(options: DeliverOptions): Promise<Receipt> {
    return this.#connection.track(async () => {
      const {
        id = this.#connection.nextId(),
        timeoutMs = DEFAULT_TIMEOUT_MS,
        resendIntervalMs = 0,
        signal,
      } = options;
      const to = Jid.parseLenient(options.to);
      if (!(timeoutMs >= 0 && resendIntervalMs >= 0 && resendIntervalMs <= MAX_DELAY_MS))
        throw new UsageError("timeoutMs and resendIntervalMs must be numbers of milliseconds, 0 or more.");
      if (this.#pending.has(id))
        throw new UsageError(`The message "${id}" still awaits its receipt. Leave id out.`);
      const failure = new AbortController();
      const message = { ...options, id, originId: options.originId ?? this.#connection.nextId() };
      const send = () => this.send(message).catch((error) => failure.abort(error));
      const timer = resendIntervalMs
        ? setInterval(() => this.#connection.isConnected && send(), resendIntervalMs)
        : undefined;
      this.#pending.set(id, { to, failure });
      const unwatch = onAbort(signal, (error) => failure.abort(error));
      send();
      try {
        return await this.waitFor("receipt", {
          filter: (receipt) => receipt.id === id && this.#answersFor(receipt.from, to),
          timeoutMs: timeoutMs || undefined,
          signal: failure.signal,
        });
      } finally {
        clearInterval(timer);
        unwatch();
        this.#pending.delete(id);
      }
    });
  }

  /** Asks for a receipt with every one-to-one message that has a body. Returns the function that undoes it. */
  requestAlways(): () => void {
    return messages(this.#connection).compose((message) => {
      const isMarked = message.getChild("request", NS_RECEIPTS) ?? message.getChild("received", NS_RECEIPTS);
      if (isOneToOne(message) && message.getChild("body") && !isMarked)
        message.c("request", { xmlns: NS_RECEIPTS });
    });
  }

  /** Any of an account's devices may answer for it, but no occupant for another. */
  #answersFor(from: Jid, to: Jid): boolean {
    return !to.isBare && findRoom(this.#connection, to) ? from.key === to.key : from.bare.key === to.bare.key;
  }

  #read(stanza: Element): void {
    const received = stanza.getChild("received", NS_RECEIPTS);
    if (!received && !stanza.getChild("request", NS_RECEIPTS)) return;
    const from = Jid.tryParse(stanza.attrs.from);
    // Early versions of the protocol put the id on the receipt's own stanza.
    const id = received?.attrs.id ?? stanza.attrs.id;
    if (!from || !id || id.length > MAX_ID_LENGTH) return;
    if (received) this.emit("receipt", { id, from });
    else if (isOneToOne(stanza) && this.shouldAnswer(from)) this.#answer(stanza, id, from);
  }

  #answer({ attrs }: Element, id: string, to: Jid): void {
    const from = this.#connection instanceof Component ? attrs.to : undefined;
    // Without the hint, servers drop a message with no body if its recipient has gone offline.
    const children = [xml("received", { xmlns: NS_RECEIPTS, id }), hint("store")];
    // Receipts are best effort, and the application asked for none of these sends.
    this.#connection
      .sendMessage({ to, from, type: attrs.type === "chat" ? "chat" : "normal", children })
      .catch(() => {});
  }

  #takeBounce(stanza: Element): boolean {
    const { type, id = "", from } = stanza.attrs;
    const pending = type === "error" && stanza.getName() === "message" ? this.#pending.get(id) : undefined;
    if (!pending || pending.to.bare.key !== Jid.tryParse(from)?.bare.key) return false;
    pending.failure.abort(stanzaErrorOf(stanza));
    return true;
  }
}

function isOneToOne({ attrs: { type } }: Element): boolean {
  return type !== "groupchat" && type !== "error";
}

/** Delivery receipts on a connection. */
export const receipts = /* @__PURE__ */ defineExtension((connection: Connection) => new Receipts(connection));

/// <reference lib="esnext.disposable" preserve="true" />
import { type Element, Jid, type JidLike, UsageError } from "@anyxmpp/core";
import { type ImConnection, type Message, messages } from "@anyxmpp/im";
import { RestClient } from "../client.js";
import type { ProfileId, RestCallOptions } from "../options.js";
import { abortable, sleep } from "../util/async.js";
import { checkInteger, checkNumber, checkProfileId } from "../util/check.js";
import { Confirmations } from "./confirmations.js";
import { writeEnvelope } from "./envelope.js";
import { Inbox } from "./inbox.js";
import { Job } from "./job.js";
import type { ChatMessage, OutgoingContent } from "./message.js";
import { isMarkerBounce, markable, markerStanza, profileIdOf, readMessage } from "./stanza.js";

/** How long live messages wait for the older ones that are being fetched. */
const MERGE_WAIT_MS = 2000;

/** A message that the bridge gives to `onMessage`. */
export type ReceivedMessage = ChatMessage & {
  /** Sends to this message's sender. */
  reply(content: OutgoingContent, options?: RestCallOptions): Promise<string>;
};

/** Options for `new ChatBridge()`. */
export interface ChatBridgeOptions {
  rest: RestClient;
  /** Made from `rest.xmppOptions()`. The bridge's failures go to its `error` event. */
  connection: ImConnection;
  /** Gets one message at a time. The message is confirmed once this has returned or resolved. */
  onMessage(message: ReceivedMessage): unknown;
  /** The XEP-0333 marker that senders get. `displayed` is a read receipt. Default: `received`. */
  marker?: "received" | "displayed" | false | undefined;
  /** How long confirmations gather into a batch. Default: 200 ms. */
  confirmDelayMs?: number | undefined;
  /** How many live messages may wait for `onMessage`. Default: 10,000. */
  maxWaiting?: number | undefined;
}

/** The account's chat: live messages from XMPP and undelivered ones from REST, once each. */
export class ChatBridge {
  readonly #rest: RestClient;
  readonly #connection: ImConnection;
  readonly #inbox: Inbox;
  readonly #confirmations: Confirmations;
  readonly #fetch: Job;
  readonly #stopReading: () => void;
  readonly #stopIntercepting: () => void;
  #closing: Promise<void> | undefined;

  constructor(options: ChatBridgeOptions) {
    const { rest, connection, onMessage, marker = "received" } = checkOptions(options);
    const report = (error: unknown) => connection.reportError(error);
    this.#rest = rest;
    this.#connection = connection;
    this.#confirmations = new Confirmations(
      rest.messages,
      (to, id) => marker && this.#sendMarker(marker, to, id),
      report,
      checkNumber("confirmDelayMs", options.confirmDelayMs ?? 200, 0),
    );
    this.#inbox = new Inbox(
      {
        handle: (message) => onMessage({ ...message, reply: (...args) => this.send(message.from, ...args) }),
        mark: (from, id) => this.#confirmations.mark(from, id),
        confirm: (messageId) => this.#confirmations.confirm(messageId),
        refetch: this.#merge,
        report,
      },
      checkInteger("maxWaiting", options.maxWaiting ?? 10_000, 1),
    );
    this.#fetch = new Job(async (signal) => {
      this.#inbox.addFetched(await rest.messages.undelivered({ signal }));
    }, report);
    this.#stopIntercepting = connection.intercept((stanza) => isMarkerBounce(stanza));
    this.#stopReading = messages(connection).onElement("body", (message, body) =>
      this.#onBody(message, body),
    );
    connection.on("sessionReady", this.#merge).on("offline", this.#onOffline);
    if (connection.state === "online" || connection.state === "reconnecting") this.#merge();
  }

  /** Sends to a profile id or its JID. Resolves with the message id once the server has acknowledged it. */
  send(to: ProfileId | JidLike, content: OutgoingContent, options?: RestCallOptions): Promise<string> {
    return this.#connection.track(() => {
      const target = this.#addressOf(to);
      const id = crypto.randomUUID();
      const body = writeEnvelope(id, this.#connection.jid.local ?? "", target.local ?? "", content);
      return this.#connection.sendMessage({
        to: target,
        id,
        body,
        children: markable(),
        signal: options?.signal,
      });
    });
  }

  /** Fetches undelivered messages now, such as those whose handler failed. Each new session does this itself. */
  catchUp(options?: RestCallOptions): Promise<void> {
    return this.#connection.track(() => {
      if (this.#closing) throw new UsageError("The chat bridge is closed. Make a new one.");
      return abortable(this.#fetch.run(), options?.signal);
    });
  }

  /**
   * Stops receiving, lets `onMessage` finish the waiting messages, and confirms them.
   * Aborting gives up the confirmations. The connection stays open.
   * `onMessage` must not await it, since it waits for `onMessage`.
   */
  close(options?: RestCallOptions): Promise<void> {
    this.#closing ??= this.#close();
    const closed = abortable(this.#closing, options?.signal);
    return this.#connection.track(closed.finally(() => this.#confirmations.stop()));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #close(): Promise<void> {
    const connection = this.#connection;
    this.#stopReading();
    connection.off("sessionReady", this.#merge).off("offline", this.#onOffline);
    this.#fetch.stop();
    // The last markers can bounce for as long as the connection lasts.
    if (connection.state === "offline") this.#stopIntercepting();
    else connection.once("offline", this.#stopIntercepting);
    await this.#inbox.idle;
    await this.#confirmations.flush();
  }

  #onBody(message: Message, body: Element): void {
    const delivery = message.element.getChild("body") === body && readMessage(message, this.#rest.chatDomain);
    if (delivery) this.#inbox.addLive(delivery);
  }

  /** Fetches what was missed, while newer messages wait for it. */
  readonly #merge = (): void => {
    const fetched = new AbortController();
    this.#fetch.start().then(() => fetched.abort());
    this.#inbox.pause(sleep(MERGE_WAIT_MS, fetched.signal).catch(() => {}));
  };

  readonly #onOffline = (): void => this.#fetch.cancel();

  #sendMarker(name: "received" | "displayed", profileId: string, id: string): void {
    const { state } = this.#connection;
    const stanza = markerStanza(name, Jid.tryParse(`${profileId}@${this.#rest.chatDomain}`), id);
    // REST has the confirmation that counts, so a marker is not worth an error or a wait.
    if (stanza && state !== "offline" && state !== "closing") this.#connection.send(stanza).catch(() => {});
  }

  #addressOf(to: ProfileId | JidLike): Jid {
    const domain = this.#rest.chatDomain;
    const isAddress = to instanceof Jid || (typeof to === "string" && to.includes("@"));
    const jid = isAddress ? Jid.parse(to) : Jid.from({ local: checkProfileId(to), domain });
    if (profileIdOf(jid, domain) === undefined)
      throw new UsageError(`Send to a profile id, or to an address at ${domain}.`);
    return jid;
  }
}

function checkOptions(options: ChatBridgeOptions): ChatBridgeOptions {
  if (!(options?.rest instanceof RestClient) || typeof options.connection?.track !== "function") {
    throw new UsageError("A ChatBridge needs { rest, connection }: a RestClient and an ImConnection.");
  }
  if (typeof options.onMessage !== "function") throw new UsageError("onMessage must be a function.");
  if (![undefined, "received", "displayed", false].includes(options.marker)) {
    throw new UsageError('marker must be "received", "displayed" or false.');
  }
  return options;
}

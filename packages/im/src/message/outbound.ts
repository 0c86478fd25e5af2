import {
  type Connection,
  ConnectionError,
  type Element,
  Jid,
  NS,
  QueueFullError,
  type SendOptions,
  xml,
} from "@anyxmpp/core";
import { checkOpen } from "../util/state.js";
import { abortReason, onAbort, Wait } from "../util/wait.js";
import { ChatQueues } from "./chat-queues.js";
import { copyOf, Draft } from "./draft.js";
import type { Outbox, PathRooms } from "./host.js";
import { persist } from "./inbox.js";
import type { Encryption, ImMessageOptions } from "./message.js";
import type { MessageStage, OutgoingMessage } from "./stage.js";

/** Adds a feature's elements to a message. Only an `ImConnection` gives the `context`. */
export type ComposeHook = (message: Element, context?: Pick<OutgoingMessage, "chat" | "answers">) => void;

type Options = SendOptions & Pick<ImMessageOptions, "encrypt" | "answers">;
type Transmit = (element: Element, options: SendOptions) => Promise<string>;

interface OutboundParts {
  readonly rooms: PathRooms | undefined;
  /** Whether anyone wants `sent` called. */
  readonly isWatched: boolean;
}

/** The way out: address, compose, stages, outbox. With no stage to wait for, it makes no promise of its own. */
export class Outbound {
  hooks: readonly ComposeHook[] = [];
  readonly outbox: Outbox;
  readonly #connection: Connection;
  readonly #parts: OutboundParts;
  readonly #sent: (element: Element, encryption: Encryption | undefined) => void;
  readonly #queues: ChatQueues;
  #stages: readonly MessageStage[] = [];
  /** Aborts when the connection stops, and with it the sends that wait for a stage. */
  #online = new AbortController();

  constructor(
    connection: Connection,
    outbox: Outbox,
    parts: OutboundParts,
    sent: (element: Element, encryption: Encryption | undefined) => void,
  ) {
    this.outbox = outbox;
    this.#connection = connection;
    this.#parts = parts;
    this.#sent = sent;
    this.#queues = new ChatQueues({ chat: 50_000, total: 100_000 }, (error) => connection.reportError(error));
    connection.on("offline", (cause) => {
      const text = "The connection closed while the message waited for a stage. It was not sent.";
      this.#online.abort(new ConnectionError("closed", text, { cause }));
      this.#online = new AbortController();
    });
  }

  /** The stage that sees incoming messages first, such as decryption, sees outgoing ones last. */
  setStages(stages: readonly MessageStage[]): void {
    this.#stages = stages.filter((stage) => stage.outgoing).reverse();
  }

  /** Whether messages are waiting for a stage. */
  get isBusy(): boolean {
    return this.#queues.isBusy();
  }

  idle(chat?: Jid): Promise<void> {
    return this.#queues.idle(chat?.bare.key);
  }

  /** Sends to a contact, a joined room or an occupant of one. */
  sendMessage(options: ImMessageOptions): Promise<string> {
    const { rooms } = this.#parts;
    const to = rooms && (options?.to instanceof Jid ? options.to : Jid.tryParse(options?.to));
    const room = to && rooms.find(to);
    if (room && to.isBare && options.type === undefined) return room.send(options);
    const asked = room && !to.isBare && options.answers?.chat.key === to.key && options.answers;
    // The answer to a private message is for its author, whoever has that nick by now.
    if (asked && "room" in asked) return asked.reply(options);
    if (asked && !asked.isOwn && asked.source !== "carbon")
      return room.message(asked.element, asked.from, asked.identity).reply(options);
    if (!room && this.#isPlain(options ?? {})) return this.outbox.sendMessage(options);
    return this.send(options, this.outbox.send);
  }

  /** Sends a stanza that the program built, and leaves it unchanged. */
  sendElement(element: Element, options: SendOptions = {}): Promise<string> {
    if (this.#isPlain({}) || element?.attrs?.type === "error" || !element?.is?.("message"))
      return this.outbox.send(element, options);
    return this.#submit(() => copyOf(element), options, this.outbox.send);
  }

  /** Takes a message whose address is settled through the rest of the way, and then to `transmit`. */
  send(options: ImMessageOptions, transmit: Transmit): Promise<string> {
    const build = () => {
      const element = this.outbox.build(
        options instanceof Object ? ({ ...options, encrypt: undefined } as ImMessageOptions) : options,
      );
      if (options.originId !== undefined) element.c("origin-id", { xmlns: NS.sid, id: options.originId });
      return element;
    };
    return this.#submit(build, options, transmit);
  }

  #isPlain({ encrypt, answers }: Options): boolean {
    if (encrypt !== undefined || answers?.encryption) return false;
    return this.#stages.length === 0 && this.hooks.length === 0 && !this.#parts.isWatched && !this.isBusy;
  }

  /** Like every send, it never throws. */
  #submit(build: () => Element, options: Options, transmit: Transmit): Promise<string> {
    try {
      const element = build();
      const chat = this.#address(element);
      for (const hook of this.hooks) hook(element, { chat, answers: options.answers });
      const draft = new Draft(element, chat, options);
      if (this.#stages.length === 0 && !this.isBusy) return this.#transmit(draft, element, options, transmit);
      checkOpen(this.#connection);
      return this.#connection.track(this.#enqueue(draft, options, transmit));
    } catch (error) {
      return this.#connection.track(Promise.reject(error));
    }
  }

  /** Gives the stanza its ids and an occupant's mark, and returns its chat. */
  #address(element: Element): Jid {
    const { attrs } = element;
    const to = Jid.tryParse(attrs.to) ?? this.#connection.jid.bare;
    const isOccupant = !to.isBare && attrs.type !== "groupchat" && this.#parts.rooms?.find(to) !== undefined;
    if (isOccupant && !element.getChild("x", NS.mucUser)) element.append(xml("x", NS.mucUser));
    const origin = element.getChild("origin-id", NS.sid);
    const id = this.#connection.nextId();
    if (!origin && attrs.type !== "error") element.c("origin-id", { xmlns: NS.sid, id });
    attrs.id ??= id;
    return element.getChild("x", NS.mucUser) ? to : to.bare;
  }

  #enqueue(draft: Draft, options: Options, transmit: Transmit): Promise<string> {
    const { signal } = options;
    const written = draft.element;
    const outcome = new Wait<string>({ signal });
    const finish = () =>
      this.#transmit(draft, written, options, transmit).then(outcome.resolve, outcome.reject);
    const online = this.#online.signal;
    const job = () => {
      try {
        for (const stop of [signal, online]) if (stop?.aborted) throw abortReason(stop);
        const pending = draft.pass(this.#stages, finish);
        return pending?.catch(outcome.reject).finally(onAbort(online, (error) => draft.cancel(error)));
      } catch (error) {
        return void outcome.reject(error);
      }
    };
    // Stages work on a copy, as the children are the caller's.
    draft.element = copyOf(written);
    if (!this.#queues.add(draft.chat.bare.key, job, written))
      outcome.reject(
        new QueueFullError(`Too many messages to ${draft.chat} wait for the stages. Await them first.`),
      );
    return outcome.promise;
  }

  #transmit(draft: Draft, written: Element, options: Options, transmit: Transmit): Promise<string> {
    const changes = draft.finish();
    if (changes.length > 0) persist(this.#connection, changes);
    const { encrypt: _, answers: __, ...sendOptions } = options;
    const sent = transmit(draft.element, sendOptions);
    if (!this.#parts.isWatched) return sent;
    // A send that the outbox refuses outright is no message.
    let isRefused = false;
    sent.catch(() => {
      isRefused = true;
    });
    queueMicrotask(() => isRefused || this.#sent(written, draft.encryption));
    return this.#connection.track(sent);
  }
}

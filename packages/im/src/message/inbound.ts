import type { Element, Jid, StoreChange } from "@anyxmpp/core";
import { ChatQueues } from "./chat-queues.js";
import { kindOf } from "./children.js";
import type { PathHost, PathRooms, View } from "./host.js";
import { type Arrival, type Identity, identify, peerOf } from "./identify.js";
import { Inbox, persist } from "./inbox.js";
import { Message } from "./message.js";
import type { StoredMessage } from "./records.js";
import { isCopy, type Novelty, noveltyOf } from "./repeats.js";
import { type IncomingMessage, type MessageStage, ProcessingError, StageRun } from "./stage.js";

/** Opens a carbon or an archive result. Returns whether the stanza was one, and is dealt with. */
export type Envelope = (wrapper: Element, from: Jid) => boolean;

/** Gets each message that has passed the stages, with the view of its source. */
export type Deliver = (message: Message, view: View, novelty: Novelty) => void;

/** A message between its arrival and its delivery. */
interface Transit {
  readonly message: Message;
  readonly deliver: () => void;
  readonly passed: string[];
  /** Whether the store may take it. Copies are not ours to keep. */
  readonly isStorable: boolean;
  /** Its place in the store. */
  key?: string | undefined;
  /** Lets the server know that we have it. */
  releaseAck?: (() => void) | undefined;
  isDropped?: boolean;
}

/** The way in: unwrap, identify, once only, stages, deliver. With no stage to wait for, it makes no promise. */
export class Inbound {
  /** By the namespace of the wrapper. */
  readonly envelopes = new Map<string, Envelope>();
  /** Their stored messages may be waiting for a room to be joined. */
  readonly inboxes = new Set<Inbox>();
  rooms: PathRooms | undefined;
  /** Whether the subscription to every message has listeners. */
  isWatched = false;
  readonly #host: PathHost;
  readonly #deliver: Deliver;
  readonly #queues: ChatQueues;
  #stages: readonly MessageStage[] = [];
  #inbox: Inbox | undefined;

  constructor(host: PathHost, deliver: Deliver) {
    this.#host = host;
    this.#deliver = deliver;
    this.#queues = new ChatQueues({ chat: 25_000, total: 50_000 }, (error) =>
      host.connection.reportError(error),
    );
  }

  setStages(stages: readonly MessageStage[]): void {
    const { connection, storesMessages } = this.#host;
    this.#stages = stages.filter((stage) => stage.incoming);
    if (this.#inbox || !storesMessages || this.#stages.length === 0) return;
    const inbox = new Inbox(connection, "staged", (stored, key) => this.#resume(stored, key));
    this.#inbox = inbox;
    this.inboxes.add(inbox);
    connection.on("connect", () => inbox.open());
    if (connection.state !== "offline") inbox.open();
  }

  /** Takes each message stanza. Returns whether it was other than a direct message. */
  receive(stanza: Element, from: Jid): boolean {
    const { type } = stanza.attrs;
    if (this.envelopes.size > 0 && type !== "error" && type !== "groupchat") {
      const { children } = stanza;
      for (let i = 0; i < children.length; i++) {
        const child = children[i] as Element | string;
        if (typeof child !== "string" && this.envelopes.get(kindOf(child))?.(child, from)) return true;
      }
    }
    if (this.rooms?.receive(stanza, from)) return true;
    const host = this.#host;
    host.announce(stanza);
    const message = new Message(host.connection, stanza, from);
    if (type === "error") host.view(message);
    else this.accept(message, host.view);
    return false;
  }

  /** The identity of a message that did not come live from a room, but may belong to one. */
  identify(element: Element, from: Jid, arrival: Arrival): Identity {
    const self = this.#host.connection.jid;
    const room = this.rooms?.find(peerOf(self, element, from));
    return identify(self, element, from, { room, ...arrival }, Date.now());
  }

  /** Takes an identified message the rest of the way. */
  accept(message: Message, view: View): void {
    const novelty = noveltyOf(this.#host, message, this.isWatched);
    if (novelty === "repeat") return;
    if (this.#stages.length === 0 && !this.#queues.isBusy()) this.#deliver(message, view, novelty);
    else this.#enqueue(this.#transit(message, view, novelty));
  }

  /** Like `accept`, for a room's message that can be identified only when its turn comes. */
  acceptLater(room: Jid, stanza: Element, view: View, identified: () => Message): void {
    const releaseAck = this.#host.holdAck();
    const job = () => {
      const message = identified();
      const novelty = noveltyOf(this.#host, message, this.isWatched);
      return novelty === "repeat"
        ? void releaseAck()
        : this.#advance({ ...this.#transit(message, view, novelty), releaseAck });
    };
    if (this.#queues.add(room.key, job, stanza)) return;
    releaseAck();
    this.#host.connection.reportError(overloaded(identified()));
  }

  /** Runs `job` between the messages of a contact or a room. Later ones wait for a promise that it returns. */
  inTurn(chat: Jid, job: () => Promise<unknown> | undefined): void {
    this.#queues.add(chat.bare.key, job);
  }

  /** Resolves when no message of that contact or room, or of any, is waiting. */
  idle(chat?: Jid): Promise<void> {
    return this.#queues.idle(chat?.bare.key);
  }

  /** Takes messages that a program asked an archive for through the stages, and gives those that pass. */
  async open<Asked extends Message>(messages: Asked[]): Promise<Asked[]> {
    if (this.#stages.length === 0) return messages;
    const opened: Asked[] = [];
    for (const message of messages)
      await this.#advance({ message, deliver: () => opened.push(message), passed: [], isStorable: false });
    return opened;
  }

  /** The message of a record, with its view, unless its room is not joined. */
  revive({ element, from, identity, encryption, inRoom }: StoredMessage): [Message, View] | undefined {
    const room = inRoom ? this.rooms?.find(from) : undefined;
    if (inRoom && !room) return undefined;
    const message =
      room?.message(element, from, identity) ?? new Message(this.#host.connection, element, from, identity);
    message.rewrite(element, encryption);
    return [message, room?.view ?? this.#host.view];
  }

  #transit(message: Message, view: View, novelty: Novelty): Transit {
    const deliver = () => this.#deliver(message, view, novelty);
    return { message, deliver, passed: [], isStorable: !isCopy(message.source) };
  }

  #resume(stored: StoredMessage, key: string): boolean {
    const [message, view] = this.revive(stored) ?? [];
    if (message && view)
      this.#enqueue({ ...this.#transit(message, view, "new"), passed: [...(stored.passed ?? [])], key });
    return message !== undefined;
  }

  #enqueue(transit: Transit): void {
    const { chat, element } = transit.message;
    const add = () => {
      if (!this.#queues.add(chat.bare.key, () => this.#advance(transit), element))
        this.#end(transit, overloaded(transit.message));
    };
    if (this.#queues.isBusy(chat.bare.key) || this.#inbox?.isOpen === false) this.#secure(transit);
    if (this.#inbox) this.#inbox.whenOpen(add);
    else add();
  }

  #advance(transit: Transit): Promise<unknown> | undefined {
    try {
      for (const stage of this.#stages) {
        if (transit.isDropped || transit.passed.includes(stage.name)) continue;
        const run = new StageRun(stage, transit.message.chat, transit.message);
        const pending = run.start(() => stage.incoming?.(this.#contextOf(transit, stage, run)));
        const pass = () => transit.passed.push(stage.name);
        if (!pending) pass();
        else {
          this.#secure(transit);
          return pending.then(
            () => pass() && this.#advance(transit),
            (error) => this.#end(transit, error),
          );
        }
      }
    } catch (error) {
      return void this.#end(transit, error);
    }
    if (!transit.isDropped) transit.deliver();
    return void this.#end(transit);
  }

  #contextOf(transit: Transit, stage: MessageStage, run: StageRun): IncomingMessage {
    const { message } = transit;
    return {
      message,
      get signal() {
        return run.signal;
      },
      replace: (element, { encryption = message.encryption, changes = [] } = {}) => {
        if (run.isOver || transit.isDropped) return;
        message.rewrite(element, encryption);
        transit.passed.push(stage.name);
        if (changes.length > 0 || transit.key !== undefined) this.#secure(transit, changes);
      },
      drop: ({ changes = [] } = {}) => {
        if (run.isOver) return;
        transit.isDropped = true;
        if (changes.length > 0) persist(this.#host.connection, changes);
        this.#end(transit);
      },
    };
  }

  /** Makes sure that a crash cannot lose a message that has to wait: the store has it, or else the server still does. */
  #secure(transit: Transit, changes?: readonly StoreChange[]): void {
    if (transit.isDropped || (transit.key !== undefined && !changes)) return;
    if (this.#inbox && transit.isStorable) {
      transit.key ??= this.#inbox.newKey();
      this.#inbox.save(transit.key, transit.message, { passed: transit.passed }, changes);
      transit.releaseAck?.();
      transit.releaseAck = undefined;
    } else {
      transit.releaseAck ??= this.#host.holdAck();
      if (changes?.length) persist(this.#host.connection, changes);
    }
  }

  #end(transit: Transit, error?: unknown): void {
    if (error) this.#host.connection.reportError(error);
    if (transit.key !== undefined) this.#inbox?.remove(transit.key);
    transit.releaseAck?.();
    transit.key = undefined;
    transit.releaseAck = undefined;
  }
}

export function overloaded(received: Message): ProcessingError {
  const text = `A message from ${received.chat} was dropped, as too many are waiting.`;
  return new ProcessingError("overloaded", text, { received });
}

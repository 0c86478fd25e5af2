import { defineExtension, Jid, type JidLike, UsageError } from "@anyxmpp/core";
import { carbons } from "../extensions/carbons.js";
import { chatStates } from "../extensions/conversation/chat-states.js";
import { checkMessage } from "../extensions/conversation/sending.js";
import { disco } from "../extensions/disco/disco.js";
import { NS_CORRECT, NS_REACTIONS, NS_REPLY, NS_RETRACT } from "../extensions/namespaces.js";
import type { Room } from "../extensions/rooms/room.js";
import { rooms } from "../extensions/rooms/rooms.js";
import { ImConnection } from "../im-connection.js";
import { overloaded } from "../message/inbound.js";
import type { Message } from "../message/message.js";
import { messages } from "../message/messages.js";
import { Archives } from "./archives.js";
import { Chat } from "./chat.js";
import { ChatList } from "./list.js";
import { EventReader, NS_MARKERS, timingOf } from "./read.js";
import { ReadPositions } from "./read-positions.js";
import { Sends } from "./sends.js";
import type { ChatSummary } from "./snapshots.js";
import type { RowChange } from "./storage/groups.js";
import type { ChatLog } from "./storage/log.js";
import { ChatLogs } from "./storage/logs.js";
import { Subscribers } from "./subscribers.js";
import { ChatView } from "./view.js";

/** With this many chats, a stranger cannot start another. */
const MAX_CHATS = 10_000;

/** An account's conversations, each with a timeline that is kept in the store. */
export class Chats {
  readonly #im: ImConnection;
  readonly #logs: ChatLogs;
  readonly #reader: EventReader;
  readonly #archives: Archives;
  readonly #sends: Sends;
  readonly #positions: ReadPositions;
  readonly #list: ChatList;
  readonly #subscribers: Subscribers;
  readonly #opened = new Map<string, { readonly chat: Chat; readonly view: ChatView }>();

  /** @internal */
  constructor(im: ImConnection) {
    if (!(im instanceof ImConnection)) throw new UsageError("chats() needs an ImConnection.");
    this.#im = im;
    this.#list = new ChatList(im);
    this.#subscribers = new Subscribers(im);
    this.#reader = new EventReader(() => im.nextId());
    this.#logs = new ChatLogs(
      im,
      (log, rows) => this.#refresh(log, rows) && this.#subscribers.notify(),
      () =>
        Array.from(this.#logs, (log) => this.#refresh(log, [])).includes(true) && this.#subscribers.notify(),
    );
    this.#archives = new Archives(im, this.#logs, this.#reader, (message) => this.#admits(message));
    this.#sends = new Sends(im, this.#logs);
    this.#positions = new ReadPositions(im, this.#logs);
    carbons(im);
    disco(im).addFeature(NS_CORRECT, NS_RETRACT, NS_REACTIONS, NS_REPLY, NS_MARKERS);
    const receive = (message: Message) => this.#receive(message);
    messages(im).on("message", receive).on("notification", receive);
    this.#watchTyping();
    this.#watchSessions();
    im.flushes.add(() => this.#logs.idle());
    im.track(this.#logs.load());
  }

  /** Calls `listener` after each change of the list, and returns the function that undoes it. It needs no `this`. */
  readonly subscribe = (listener: () => unknown): (() => void) => this.#subscribers.add(listener);

  /** Gives `list`. It needs no `this`. */
  readonly getSnapshot = (): readonly ChatSummary[] => this.list;

  /** The chats, with the latest activity first. It is the same frozen array until one of them changes. */
  get list(): readonly ChatSummary[] {
    return this.#list.snapshot;
  }

  /** Resolves when `list` has the stored chats. It needs no link. */
  ready(): Promise<void> {
    return this.#im.track(async () => {
      await this.#logs.load();
      await this.#logs.idle();
    });
  }

  /** The chat with a contact, a room or an occupant, as the same object each time. It starts to load its latest messages. */
  open(jid: JidLike): Chat {
    const address = Jid.parseLenient(jid);
    const isOccupant = rooms(this.#im).get(address) ?? this.#logs.find(address.bare)?.summary.joinedMs;
    const log = this.#logs.find(address) ?? this.#logs.get(isOccupant ? address : address.bare);
    let opened = this.#opened.get(log.jid.key);
    if (!opened) {
      const view = new ChatView(this.#im, log, this.#archives);
      const chat = new Chat({ im: this.#im, log, view, sends: this.#sends, positions: this.#positions });
      opened = { chat, view };
      this.#opened.set(log.jid.key, opened);
    }
    if (!opened.view.isOpen) opened.chat.ready();
    return opened.chat;
  }

  /** Shows that a message came which no stage could read, such as one of OMEMO's `undecryptable` event. It has no `text`. */
  addUnreadable(message: Message): Promise<void> {
    return this.#im.track(async () => {
      const events = this.#reader.readUnreadable(checkMessage(message));
      if (this.#admits(message)) await this.#logs.accept(message.chat, { events, timing: timingOf(message) });
    });
  }

  #viewOf(jid: Jid): ChatView | undefined {
    return this.#opened.get(jid.key)?.view;
  }

  /** Returns whether the list has changed. */
  #refresh(log: ChatLog, rows: readonly RowChange[] | undefined): boolean {
    const isChanged = this.#list.update(log);
    this.#viewOf(log.jid)?.apply(rows);
    this.#sends.watch(log);
    return isChanged;
  }

  #receive(message: Message): Promise<void> | undefined {
    const { chat, source, isOwn, author } = message;
    const events = message.type === "error" ? [] : this.#reader.read(message, source !== "roomHistory");
    if (events.length === 0 || !this.#admits(message)) return undefined;
    if (!isOwn && message.text) this.#viewOf(chat)?.typing.stop(author.nick);
    return this.#logs.accept(chat, { events, timing: timingOf(message) }, this.#archives.pass(message));
  }

  #admits(message: Message): boolean {
    const { chat, isOwn, type } = message;
    if (this.#logs.size < MAX_CHATS || this.#logs.find(chat) || isOwn || type === "groupchat") return true;
    if (this.#im.roster.get(chat)?.isOnRoster) return true;
    this.#im.reportError(overloaded(message));
    return false;
  }

  #watchTyping(): void {
    chatStates(this.#im).on("state", ({ message, state }) => {
      const view = this.#viewOf(message.chat);
      if (state === "composing" && view?.isOpen) view.typing.start(message);
      else view?.typing.stop(message.author.nick);
    });
    this.#im.on("presenceUpdate", ({ jid, current }) => current || this.#viewOf(jid.bare)?.typing.stop());
  }

  #watchSessions(): void {
    const im = this.#im;
    const begin = () => {
      this.#archives.follow();
      im.track(this.#positions.exchange());
    };
    const end = () => {
      this.#archives.unfollow();
      for (const { view } of this.#opened.values()) view.typing.clear();
    };
    im.on("streamReady", begin).on("sessionEnd", end).on("offline", end);
    rooms(im).on("joined", (room) => this.#watchRoom(room));
    if (im.isConnected) begin();
    for (const room of rooms(im))
      if (room.state === "joined" || room.state === "rejoining") this.#watchRoom(room);
  }

  #watchRoom(room: Room): void {
    const onOut = () => {
      this.#reader.endVisits(room);
      this.#archives.unfollow(room);
      this.#viewOf(room.jid)?.typing.clear();
    };
    const onIn = () => void this.#archives.follow(room);
    room.on("rejoining", onOut).on("left", onOut).on("rejoined", onIn);
    room.on("occupantLeave", ({ occupant }) => this.#viewOf(room.jid)?.typing.stop(occupant.nick));
    // Until now it passed for a contact, whose history is in our own archive.
    const asRoom = { joinedMs: Date.now(), oldest: undefined, isComplete: undefined };
    this.#im.track(this.#logs.get(room.jid).update({ note: ({ joinedMs }) => (joinedMs ? {} : asRoom) }));
    this.#viewOf(room.jid)?.retryArchive();
    if (room.state === "joined") onIn();
  }
}

/** The chats of a connection. Call it before `connect()`. */
export const chats = /* @__PURE__ */ defineExtension((im: ImConnection) => new Chats(im));

import type { Connection } from "@anyxmpp/core";
import type { Archives } from "./archives.js";
import type { ChatSnapshot } from "./snapshots.js";
import type { RowChange } from "./storage/groups.js";
import type { ChatLog } from "./storage/log.js";
import { bisect } from "./storage/pages.js";
import { Subscribers } from "./subscribers.js";
import { Timeline } from "./timeline.js";
import { Typing } from "./typing.js";

/** The fewest messages that one step back reads from the store. */
const PAGE = 30;

/** What a chat shows: its snapshots, and the loading of its messages. */
export class ChatView {
  readonly typing = new Typing(() => this.publish());
  timeline: Timeline;
  readonly #subscribers: Subscribers;
  readonly #connection: Connection;
  readonly #log: ChatLog;
  readonly #archives: Archives;
  #snapshot: ChatSnapshot | undefined;
  #published: ChatSnapshot | undefined;
  /** Absent while the chat is closed. */
  #opened: Promise<void> | undefined;
  #loading: Promise<number> | undefined;
  #hasArchive = true;

  constructor(connection: Connection, log: ChatLog, archives: Archives) {
    this.#connection = connection;
    this.#log = log;
    this.#archives = archives;
    this.#subscribers = new Subscribers(connection);
    this.timeline = new Timeline(connection);
  }

  /** The same object until one of its fields changes. */
  get snapshot(): ChatSnapshot {
    const { unread, isComplete } = this.#log.summary;
    const { messages, start } = this.timeline;
    const hasOlder = start > 0 || (this.#hasArchive && !isComplete);
    const now = { messages, unread, typing: this.typing.authors, hasOlder };
    const last = this.#snapshot;
    if (last && (Object.keys(now) as (keyof ChatSnapshot)[]).every((field) => now[field] === last[field]))
      return last;
    this.#snapshot = Object.freeze(now);
    return now;
  }

  get isOpen(): boolean {
    return this.#opened !== undefined;
  }

  subscribe(listener: () => unknown): () => void {
    if (this.#subscribers.size === 0) this.#published = this.snapshot;
    return this.#subscribers.add(listener);
  }

  /** Resolves when the latest stored messages are loaded. */
  open(): Promise<void> {
    this.#opened ??= this.#readStored().catch((error) => {
      this.#opened = undefined;
      throw error;
    });
    return this.#opened;
  }

  close(): void {
    this.#opened = undefined;
    this.#loading = undefined;
    this.#reset(Number.POSITIVE_INFINITY);
    this.typing.clear();
  }

  /** With no `rows`, the chat was cleared. */
  apply(rows: readonly RowChange[] | undefined): void {
    if (rows) this.timeline.apply(rows, this.#log.summary.seenAt);
    else this.#reset(this.isOpen ? 0 : Number.POSITIVE_INFINITY);
    this.publish();
  }

  /** Calls made meanwhile share one load. */
  loadOlder(signal: AbortSignal | undefined): Promise<number> {
    const loading: Promise<number> =
      this.#loading ??
      this.#load(signal).finally(() => {
        if (this.#loading === loading) this.#loading = undefined;
      });
    this.#loading = loading;
    return loading;
  }

  /** What the archive refused may be another's now, as when the address has turned out to be a room. */
  retryArchive(): void {
    this.#hasArchive = true;
    this.publish();
  }

  publish(): void {
    if (this.#subscribers.size === 0) this.#snapshot = this.#published = undefined;
    else if (this.snapshot !== this.#published) {
      this.#published = this.snapshot;
      this.#subscribers.notify();
    }
  }

  #reset(start: number): void {
    this.timeline = new Timeline(this.#connection);
    this.timeline.start = start;
    this.publish();
  }

  async #load(signal: AbortSignal | undefined): Promise<number> {
    const { timeline } = this;
    const firstAt = () => timeline.rows[0]?.at ?? Number.POSITIVE_INFINITY;
    const shownFrom = firstAt();
    await this.open();
    const first = firstAt();
    // A page of the archive may hold only reactions, or messages that we have.
    while (timeline === this.timeline && firstAt() >= first) {
      if (timeline.start > 0) await this.#readStored();
      else if (this.#log.summary.isComplete) break;
      else {
        const outcome = await this.#archives.older(this.#log, signal);
        this.#hasArchive = outcome !== "none";
        if (outcome !== "page") break;
      }
    }
    this.publish();
    return bisect(timeline.rows, ({ at }) => at >= shownFrom);
  }

  #readStored(): Promise<void> {
    const { timeline } = this;
    return this.#log.read(
      () => timeline.start,
      PAGE,
      (rows, start) => {
        timeline.prepend(rows, start, this.#log.summary.seenAt);
        this.publish();
      },
    );
  }
}

import { BoundedMap } from "../../util/bounded-map.js";
import { hasCondition } from "../request.js";
import type { Cursor, Position } from "./cursor.js";
import type { ArchiveOptions } from "./elements.js";
import type { ArchivedMessage } from "./message.js";
import type { Pager } from "./pager.js";
import type { Watch } from "./watch.js";

const MAX_RECENT = 10_000;
const MAX_ID_LENGTH = 256;

/** Options for reading on from a cursor. `after` overrides the cursor, and `start` applies if there is none. */
export interface CatchUpOptions extends ArchiveOptions {
  /** Names the cursor, so that several readers of one archive each have their own. Default `default`. */
  cursor?: string | undefined;
}

type Messages = AsyncGenerator<ArchivedMessage, void, undefined>;

/**
 * Reads an archive on from a cursor. Live messages only prompt another read, so all come in the
 * archive's one order, and there is no seam between old and new to leave a gap or a repeat.
 */
export class CatchUp {
  readonly #pager: Pager;
  readonly #cursor: Cursor;
  readonly #options: CatchUpOptions;
  readonly #recent = new BoundedMap<string, true>(MAX_RECENT);
  #position: Position | undefined;

  constructor(pager: Pager, cursor: Cursor, options: CatchUpOptions) {
    this.#pager = pager;
    this.#cursor = cursor;
    this.#options = options;
  }

  /** With a watch, it goes on until the connection is offline. */
  async *run(watch: Watch | undefined): Messages {
    const { after, signal } = this.#options;
    this.#position = after === undefined ? await this.#cursor.read() : { id: after };
    for (let live: ArchivedMessage[] | undefined = []; live; live = await watch?.next(signal)) {
      for await (const message of this.#readOn()) {
        watch?.forget(message.archiveId);
        // A generator cannot tell a break from a throw, so neither counts as having handled the message.
        if (this.#isNew(message)) yield message;
        this.#position = { id: message.archiveId, stampMs: message.stamp?.getTime() };
        await this.#cursor.write(this.#position);
      }
      // A server may number a message before it stores it, and so file it behind our cursor.
      for (const message of live) if (this.#isNew(message)) yield message;
    }
  }

  async *#readOn(): Messages {
    const { room, pageSize, signal, timeoutMs, start } = this.#options;
    const query = { room, pageSize, signal, timeoutMs };
    try {
      yield* this.#pager.read(this.#position ? { ...query, after: this.#position.id } : { ...query, start });
    } catch (error) {
      const stampMs = this.#position?.stampMs;
      if (!hasCondition(error, "item-not-found") || stampMs === undefined) throw error;
      yield* this.#pager.read({ ...query, start: new Date(stampMs) });
    }
  }

  /** A sender who lost their session may have sent it twice, and the archive keeps both. */
  #isNew({ archiveId, originId, from, type, body = "" }: ArchivedMessage): boolean {
    const sender = type === "groupchat" ? from : from.bare;
    const key =
      originId && originId.length <= MAX_ID_LENGTH
        ? `${sender}\n${originId}\n${body.length} ${body.slice(0, MAX_ID_LENGTH)}`
        : archiveId;
    if (this.#recent.has(key)) return false;
    this.#recent.set(key, true);
    return true;
  }
}

import { type Connection, parseRecord, UsageError } from "@anyxmpp/core";
import { BoundedMap } from "../util/bounded-map.js";

const VERSION = 1;
const EMPTY = "{}";

/** One chat's state, while handlers are using it. */
export interface OpenSession {
  data: object;
  /** Writes the data if it has changed. */
  save(): Promise<void>;
  /** Saves, and ends this use. */
  close(): Promise<void>;
}

/** The `ctx.session` of each chat. Only those in use are in memory, unless there is no store to keep the others. */
export class Sessions {
  readonly #connection: Connection;
  readonly #open = new Map<string, { session: Promise<OpenSession>; users: number }>();
  readonly #unstored = new BoundedMap<string, object>(100_000);

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Handlers that overlap in one chat, around a question, share one object. */
  open(chat: string, isLasting: boolean): Promise<OpenSession> {
    const entry = this.#open.get(chat) ?? { session: this.#load(chat, isLasting), users: 0 };
    this.#open.set(chat, entry);
    entry.users++;
    return entry.session.catch((error) => {
      this.#open.delete(chat);
      throw error;
    });
  }

  async #load(chat: string, isLasting: boolean): Promise<OpenSession> {
    const connection = this.#connection;
    const store = isLasting ? connection.store : undefined;
    const key = `bot/${connection.jid.bare}/session/${encodeURIComponent(chat)}/`;
    const value = store && (await store.read(key)).get(key);
    const record =
      value && parseRecord<{ data: object }>(key, value, VERSION, ({ data }) => data instanceof Object);
    let saved = record ? JSON.stringify(record.data) : EMPTY;
    const session: OpenSession = {
      data: record ? record.data : (this.#unstored.get(chat) ?? {}),
      save: async () => {
        if (!store) return this.#remember(chat, session.data);
        const json = jsonOf(session.data);
        if (json === saved) return;
        saved = json;
        const record = json === EMPTY ? undefined : `{"v":${VERSION},"data":${json}}`;
        await connection.persist([[key, record]]).catch((error) => {
          saved = "";
          throw error;
        });
      },
      close: () =>
        session.save().finally(() => {
          const entry = this.#open.get(chat);
          if (entry && --entry.users === 0) this.#open.delete(chat);
        }),
    };
    return session;
  }

  #remember(chat: string, data: object): void {
    if (Object.keys(data).length > 0) this.#unstored.set(chat, data);
    else this.#unstored.delete(chat);
  }
}

function jsonOf(data: object): string {
  let cause: unknown;
  try {
    const json = JSON.stringify(data);
    // Anything else would be a record that cannot be read back.
    if (/^[{[]/.test(json)) return json;
  } catch (error) {
    cause = error;
  }
  throw new UsageError(
    "ctx.session was not saved. It must be an object that JSON can hold, with no BigInt and no cycle.",
    { cause },
  );
}

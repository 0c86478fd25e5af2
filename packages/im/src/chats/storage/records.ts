import {
  type Connection,
  type Jid,
  MemoryStore,
  parseRecord,
  type StoreChange,
  StoreError,
} from "@anyxmpp/core";

const VERSION = 1;

type Check<T> = (record: { readonly [Field in keyof T]?: unknown }) => boolean;

/** One part of a key. It ends in a slash, so that reading one key finds no longer one. */
export const segment = (name: Jid | string | number): string =>
  `${String(name).replace(/[%/]/g, encodeURIComponent)}/`;

export const isObject = (value: unknown): value is Record<string, unknown> => value instanceof Object;

/** One account's chat records: in the connection's store, or else in memory. Keys are relative to the account. */
export class Records {
  readonly #connection: Connection;
  readonly #memory = new MemoryStore();
  readonly #prefix: string;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#prefix = `chats/${connection.jid.bare}/`;
  }

  /** A damaged record is reported and left out. A newer one throws, so that nothing overwrites it. */
  async list<T>(prefix: string, isValid: Check<T>): Promise<Map<string, T>> {
    const records = new Map<string, T>();
    for (const [key, value] of await this.#read(prefix)) {
      try {
        const { v: _, ...record } = parseRecord<T & { v: number }>(key, value, VERSION, isValid);
        records.set(key.slice(this.#prefix.length), record as T);
      } catch (error) {
        if (!(error instanceof StoreError && error.condition === "damaged")) throw error;
        this.#connection.reportError(error);
      }
    }
    return records;
  }

  async get<T>(key: string, isValid: Check<T>): Promise<T | undefined> {
    return (await this.list(key, isValid)).get(key);
  }

  async keys(prefix: string): Promise<string[]> {
    return [...(await this.#read(prefix)).keys()].map((key) => key.slice(this.#prefix.length));
  }

  /** Writes all or none. The server hears of no stanza that we got since, until this is durable. */
  write(changes: Iterable<RecordChange>): Promise<void> {
    const encoded = Array.from(
      changes,
      ([key, record]): StoreChange => [
        this.#prefix + key,
        record && JSON.stringify({ v: VERSION, ...record }),
      ],
    );
    return this.#connection.store ? this.#connection.persist(encoded) : this.#memory.write(encoded);
  }

  #read(prefix: string): Promise<Map<string, string>> {
    return (this.#connection.store ?? this.#memory).read(this.#prefix + prefix);
  }
}

/** A key with its new record, or with nothing to delete it. */
export type RecordChange = readonly [key: string, record: object | undefined];

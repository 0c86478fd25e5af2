import { type Jid, parseRecord, type Store } from "@anyxmpp/core";

const VERSION = 1;

/** The last message that was handled. Its time is the fallback for when the archive has dropped it. */
export interface Position {
  readonly id: string;
  readonly stampMs?: number | undefined;
}

/** One reader's place in one archive, in a store. */
export class Cursor {
  readonly key: string;
  readonly #store: Store;

  constructor(store: Store, account: Jid, archive: Jid, name: string) {
    this.key = `history/${account.bare}/${archive}/${name}`;
    this.#store = store;
  }

  async read(): Promise<Position | undefined> {
    const value = (await this.#store.read(this.key)).get(this.key);
    if (value === undefined) return undefined;
    return parseRecord<Position>(
      this.key,
      value,
      VERSION,
      ({ id, stampMs = 0 }) => typeof id === "string" && id !== "" && typeof stampMs === "number",
    );
  }

  write({ id, stampMs }: Position): Promise<void> {
    return this.#store.write([[this.key, JSON.stringify({ v: VERSION, id, stampMs })]]);
  }
}

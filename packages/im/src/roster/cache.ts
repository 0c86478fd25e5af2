import { Jid, parseRecord, type Store, type StoreChange } from "@anyxmpp/core";
import { isSubscription, type RosterItem } from "./item.js";

const VERSION = 1;

type ItemRecord = Omit<RosterItem, "jid"> & { jid: string };

/** The roster in a store: one record for each item, so that a push costs the same on any roster. */
export class RosterCache {
  readonly #store: Store;
  readonly #prefix: string;

  constructor(store: Store, account: Jid) {
    this.#store = store;
    this.#prefix = `roster/${account.bare}/`;
  }

  async read(): Promise<{ version: string | undefined; items: RosterItem[] }> {
    let version: string | undefined;
    const items: RosterItem[] = [];
    const unfolded: StoreChange[] = [];
    for (const [key, value] of await this.#store.read(this.#prefix)) {
      if (key === `${this.#prefix}version`) {
        version = parseRecord<{ ver: string }>(key, value, VERSION, ({ ver }) => typeof ver === "string").ver;
      } else {
        const { jid, name, groups, subscription, pending } = parseRecord<ItemRecord>(
          key,
          value,
          VERSION,
          isItemRecord,
        );
        const item = { jid: Jid.parseLenient(jid), name, groups, subscription, pending };
        items.push(item);
        if (key !== this.#key(item)) unfolded.push([key, undefined]);
      }
    }
    if (unfolded.length === 0) return { version, items };
    // An item stored under an unfolded address may double another. Without a version, the server sends its own list.
    await this.#store.write([...unfolded, ...this.#changes(undefined, items)]);
    return { version: undefined, items };
  }

  /** Stores changed items together with the roster version that they lead to. */
  write(version: string | undefined, items: readonly RosterItem[]): Promise<void> {
    return this.#store.write(this.#changes(version, items));
  }

  #key({ jid }: RosterItem): string {
    return `${this.#prefix}item/${jid.key}`;
  }

  #changes(version: string | undefined, items: readonly RosterItem[]): StoreChange[] {
    const changes = items.map((item): StoreChange => {
      const value = item.subscription === "remove" ? undefined : JSON.stringify({ v: VERSION, ...item });
      return [this.#key(item), value];
    });
    const versionRecord = version === undefined ? undefined : JSON.stringify({ v: VERSION, ver: version });
    return [...changes, [`${this.#prefix}version`, versionRecord]];
  }
}

function isItemRecord({ jid, groups, subscription }: { [Field in keyof ItemRecord]?: unknown }): boolean {
  return (
    typeof jid === "string" && !!Jid.tryParse(jid) && Array.isArray(groups) && isSubscription(subscription)
  );
}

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
        items.push({ jid: Jid.tryParse(jid) as Jid, name, groups, subscription, pending });
      }
    }
    return { version, items };
  }

  /** Stores changed items together with the roster version that they lead to. */
  write(version: string | undefined, items: readonly RosterItem[]): Promise<void> {
    const changes = items.map((item): StoreChange => {
      const value = item.subscription === "remove" ? undefined : JSON.stringify({ v: VERSION, ...item });
      return [`${this.#prefix}item/${item.jid}`, value];
    });
    const versionRecord = version === undefined ? undefined : JSON.stringify({ v: VERSION, ver: version });
    return this.#store.write([...changes, [`${this.#prefix}version`, versionRecord]]);
  }
}

function isItemRecord({
  jid,
  groups,
  subscription,
}: {
  jid?: unknown;
  groups?: unknown;
  subscription?: unknown;
}): boolean {
  return (
    typeof jid === "string" && !!Jid.tryParse(jid) && Array.isArray(groups) && isSubscription(subscription)
  );
}

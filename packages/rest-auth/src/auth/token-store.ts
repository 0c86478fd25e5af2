import { parseRecord, type Store, type StoreChange } from "@anyxmpp/core";

const VERSION = 1;

/** What lets an account sign in without its password. */
interface SavedToken {
  profileId: string;
  authToken: string;
}

/** Keeps one account's auth token. The key holds the service's URL, so a token never goes to another. */
export class TokenStore {
  readonly #store: Store | undefined;
  readonly #baseUrl: string;
  #key: string;
  #value: string | undefined;

  constructor(store: Store | undefined, baseUrl: string, email: string) {
    this.#store = store;
    this.#baseUrl = baseUrl;
    this.#key = this.#keyOf(email);
  }

  async load(): Promise<SavedToken | undefined> {
    this.#value = (await this.#store?.read(this.#key))?.get(this.#key);
    if (this.#value === undefined) return undefined;
    return parseRecord<SavedToken>(
      this.#key,
      this.#value,
      VERSION,
      ({ profileId, authToken }) =>
        typeof profileId === "string" && typeof authToken === "string" && !!authToken,
    );
  }

  /** Writes only what changed. A new email address moves the record in one step. */
  async save(email: string, { profileId, authToken }: SavedToken): Promise<void> {
    const key = this.#keyOf(email);
    const value = JSON.stringify({ v: VERSION, profileId, authToken });
    if (key === this.#key && value === this.#value) return;
    const changes: StoreChange[] = key === this.#key ? [] : [[this.#key, undefined]];
    await this.#store?.write([...changes, [key, value]]);
    this.#key = key;
    this.#value = value;
  }

  async erase(): Promise<void> {
    await this.#store?.write([[this.#key, undefined]]);
    this.#value = undefined;
  }

  #keyOf(email: string): string {
    return `rest-auth/${JSON.stringify([this.#baseUrl, email.toLowerCase()])}`;
  }
}

import { parseRecord, type Store, type StoreChange, StoreError } from "@anyxmpp/core";
import { primitives } from "#primitives";
import { concat, fromBase64, fromUtf8, toBase64, toUtf8 } from "../crypto/bytes.js";

const VERSION = 1;
const SALT_BYTES = 16;
const NONCE_BYTES = SALT_BYTES + 12;

type Unchecked<T> = { readonly [Field in keyof T]?: unknown };

/** One account's OMEMO records: read once, changed in memory, and handed out as changes for the store. */
export class Records {
  readonly #prefix: string;
  readonly #sealingKey: Uint8Array | undefined;
  /** What the store held, until its owner has read it. */
  readonly #found = new Map<string, string>();
  readonly #changed = new Map<string, object | undefined>();

  private constructor(prefix: string, sealingKey: Uint8Array | undefined) {
    this.#prefix = prefix;
    this.#sealingKey = sealingKey;
  }

  static async open(store: Store, account: string, sealingKey: Uint8Array | undefined): Promise<Records> {
    const records = new Records(`omemo/${account}/`, sealingKey);
    records.#load(await store.read(records.#prefix));
    return records;
  }

  /** The records of one kind, by the rest of their names. Each can be read once. */
  read<T>(kind: string, isValid: (record: Unchecked<T>) => boolean): Map<string, T> {
    const records = new Map<string, T>();
    for (const [name, text] of this.#found) {
      if (!name.startsWith(kind)) continue;
      records.set(name.slice(kind.length), parseRecord<T>(this.#prefix + name, text, VERSION, isValid));
      this.#found.delete(name);
    }
    return records;
  }

  /** Sets or deletes a record. It is written as it is when the changes are taken. */
  set(name: string, record: object | undefined): void {
    this.#changed.set(name, record);
  }

  /** All that changed since the last call. The caller must hand it to the store at once, to keep the order. */
  takeChanges(): StoreChange[] {
    const changes: StoreChange[] = [];
    this.#changed.forEach((record, name) => {
      const key = this.#prefix + name;
      changes.push([key, record && this.#seal(key, JSON.stringify(Object.assign({ v: VERSION }, record)))]);
    });
    this.#changed.clear();
    return changes;
  }

  #load(stored: Map<string, string>): void {
    const parsed = [...stored].map(([key, text]) => ({
      key,
      text,
      record: parseRecord<{ sealed?: unknown }>(key, text, VERSION, () => true),
    }));
    const isSealed = parsed.some(({ record }) => record.sealed !== undefined);
    for (const { key, text, record } of parsed) {
      const name = key.slice(this.#prefix.length);
      // All or none are sealed, so that nobody without the key can add a record.
      this.#found.set(name, isSealed ? this.#unseal(key, record.sealed) : text);
      if (this.#sealingKey && !isSealed) this.set(name, record);
    }
  }

  /** Each record has a key of its own, since a busy ratchet would use up one key's random nonces. */
  #cipherFor(sealingKey: Uint8Array, nonce: Uint8Array): [key: Uint8Array, iv: Uint8Array] {
    return [
      primitives.hmac(sealingKey, nonce.subarray(0, SALT_BYTES)),
      nonce.subarray(SALT_BYTES, NONCE_BYTES),
    ];
  }

  #seal(key: string, text: string): string {
    if (!this.#sealingKey) return text;
    const nonce = primitives.randomBytes(NONCE_BYTES);
    const sealed = primitives.encryptGcm(
      ...this.#cipherFor(this.#sealingKey, nonce),
      toUtf8(text),
      toUtf8(key),
    );
    return JSON.stringify({ v: VERSION, sealed: toBase64(concat(nonce, sealed)) });
  }

  #unseal(key: string, sealed: unknown): string {
    if (!this.#sealingKey)
      throw new StoreError("locked", "The stored OMEMO keys are sealed. Give omemo() their sealingKey.");
    try {
      const bytes = fromBase64(sealed as string);
      return fromUtf8(
        primitives.decryptGcm(
          ...this.#cipherFor(this.#sealingKey, bytes),
          bytes.subarray(NONCE_BYTES),
          toUtf8(key),
        ),
      );
    } catch {
      throw new StoreError(
        "locked",
        `The sealingKey does not open the stored record "${key}". It is another key, or the record was altered.`,
      );
    }
  }
}

/** Whether it is 32 bytes in base64. */
export const isKey = (value: unknown): boolean =>
  typeof value === "string" && /^[A-Za-z\d+/]{43}=$/.test(value);

export const isListOf = <T>(value: unknown, isValid: (item: Unchecked<T>) => boolean): boolean =>
  Array.isArray(value) && value.every((item) => item !== null && isValid(item));

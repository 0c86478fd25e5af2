import { primitives } from "#primitives";
import { oldestOf, setBounded } from "../bounded.js";
import { concat, toBase64, toUtf8 } from "../crypto/bytes.js";
import type { Payload } from "../protocol/version.js";
import type { Records } from "./records.js";

/** However little plaintext is kept, so many messages are known again when they are repeated or referred to. */
const MIN_MESSAGES = 1000;
const MAX_AVERAGE_LENGTH = 8192;
const MAX_ECHOES = 10_000;
export const MAX_ID_LENGTH = 256;

/** A message that we decrypted or sent. Its key is gone, so a second copy can be read only from here. */
export interface KeptMessage {
  readonly chat: string;
  readonly account: string;
  readonly deviceId: number;
  readonly hex: string;
  readonly plaintext: string | undefined;
  /** What a correction, a reply or a reaction may call it. */
  readonly ids: readonly string[];
  readonly stanzaId: string | undefined;
  /** It has come as news for this device, be it live, held offline or recovered, so it cannot do so again. */
  readonly wasLive: boolean;
  readonly wasCarbon?: boolean | undefined;
  readonly isRetracted?: boolean;
}

type Entry = KeptMessage & { readonly order: number };

const NOTHING = /* @__PURE__ */ new Uint8Array();

export function digestOf(chat: string, { ciphertext = NOTHING, iv = NOTHING }: Payload): string {
  return toBase64(primitives.sha256(concat(toUtf8(`${chat}\n${iv.length}\n`), iv, ciphertext))).slice(0, 24);
}

/** The latest encrypted messages, by the digest of their payload. */
export class KeptMessages {
  readonly #records: Records;
  readonly #limit: number;
  readonly #entries = new Map<string, Entry>();
  /** The lengths of the plaintexts that entries still have, oldest first. */
  readonly #lengths = new Map<string, number>();
  /** What we sent to rooms, until it comes back, however few messages are kept. */
  readonly #echoes = new Map<string, KeptMessage>();
  #length = 0;
  #order = 0;

  constructor(records: Records, limit: number) {
    this.#records = records;
    this.#limit = limit;
    const stored = records.read<Entry>(
      "message/",
      ({ account, hex, ids, order }) =>
        typeof account === "string" &&
        typeof hex === "string" &&
        Array.isArray(ids) &&
        Number.isInteger(order),
    );
    for (const [digest, entry] of [...stored].sort(([, a], [, b]) => a.order - b.order)) {
      this.#order = entry.order;
      this.#hold(digest, entry);
    }
  }

  get(digest: string): KeptMessage | undefined {
    return this.#echoes.get(digest) ?? this.#entries.get(digest);
  }

  /** Whether `id` names an encrypted message of that chat. */
  has(chat: string, id: string): boolean {
    for (const entry of this.#entries.values())
      if (entry.chat === chat && entry.ids.includes(id)) return true;
    return false;
  }

  set(digest: string, message: KeptMessage): void {
    const ids = message.ids.filter((id) => id.length <= MAX_ID_LENGTH);
    const entry = Object.assign({}, message, { ids, order: ++this.#order });
    this.#echoes.delete(digest);
    this.#records.set(`message/${digest}`, entry);
    this.#hold(digest, entry);
  }

  /** Erases the plaintext of what an account has retracted. */
  retract(chat: string, account: string, id: string): void {
    for (const [digest, entry] of [...this.#entries]) {
      if (entry.chat !== chat || entry.account !== account || !entry.ids.includes(id)) continue;
      this.set(digest, { ...entry, plaintext: undefined, isRetracted: true });
    }
  }

  expectEcho(digest: string, message: KeptMessage): void {
    setBounded(this.#echoes, digest, message, MAX_ECHOES);
  }

  #hold(digest: string, entry: Entry): void {
    this.#release(digest);
    this.#entries.set(digest, entry);
    if (entry.plaintext !== undefined) {
      this.#lengths.set(digest, entry.plaintext.length);
      this.#length += entry.plaintext.length;
    }
    while (this.#entries.size > Math.max(this.#limit, MIN_MESSAGES)) {
      const oldest = oldestOf(this.#entries);
      this.#release(oldest);
      this.#records.set(`message/${oldest}`, undefined);
    }
    while (this.#lengths.size > this.#limit || this.#length > this.#limit * MAX_AVERAGE_LENGTH) {
      const oldest = oldestOf(this.#lengths);
      const rest = { ...(this.#entries.get(oldest) as Entry), plaintext: undefined };
      this.#releasePlaintext(oldest);
      this.#entries.set(oldest, rest);
      this.#records.set(`message/${oldest}`, rest);
    }
  }

  #release(digest: string): void {
    if (this.#entries.delete(digest)) this.#releasePlaintext(digest);
  }

  #releasePlaintext(digest: string): void {
    this.#length -= this.#lengths.get(digest) ?? 0;
    this.#lengths.delete(digest);
  }
}

import { primitives } from "#primitives";
import { fromBase64, randomBelow, toBase64 } from "../crypto/bytes.js";
import { hexOf, IdentityKey } from "../crypto/identity.js";
import type { KeyPair } from "../crypto/primitives.js";
import { fail } from "../errors.js";
import type { KeyExchange, PublicPreKey } from "../protocol/version.js";
import { isKey, isListOf, type Records } from "./records.js";

const MAX_ID = 2 ** 31 - 1;
const PREKEYS = 100;
const MAX_USED_PREKEYS = 500;
/** While we are away, several senders may pick one prekey. */
const MAX_USES = 64;
export const ROTATION_MS = 7 * 24 * 3600_000;
/** The current one and four more, for first messages that waited a month. */
const SIGNED_PREKEYS = 5;

interface SignedPreKey extends KeyPair {
  readonly id: number;
  readonly createdMs: number;
}

interface DeviceRecord {
  readonly id: number;
  readonly seed: string;
  /** Newest first. */
  signedPreKeys: SignedPreKey[];
  /** Ids only go up, so that none is used twice. */
  lastPreKeyId: number;
}

interface PreKey extends KeyPair {
  /** Set once a session began with it, with the digests of those key exchanges. */
  readonly used?: { readonly sinceMs: number; readonly by: readonly string[] };
}

const isPair = (pair: { secret?: unknown; public?: unknown }) => isKey(pair.secret) && isKey(pair.public);

/** This device: its id, its identity key, and the prekeys from which others start sessions. Both versions share them. */
export class OwnDevice {
  readonly identity: IdentityKey;
  readonly hex: string;
  readonly #records: Records;
  readonly #record: DeviceRecord;
  readonly #preKeys = new Map<number, PreKey>();

  constructor(records: Records) {
    const stored = records.read<DeviceRecord>(
      "device",
      ({ id, seed, signedPreKeys, lastPreKeyId }) =>
        Number.isInteger(id) &&
        isKey(seed) &&
        isListOf<KeyPair>(signedPreKeys, isPair) &&
        Number.isInteger(lastPreKeyId),
    );
    this.#records = records;
    this.#record = stored.get("") ?? {
      id: 1 + randomBelow(MAX_ID),
      seed: toBase64(primitives.randomBytes(32)),
      signedPreKeys: [],
      lastPreKeyId: 0,
    };
    for (const [id, preKey] of records.read<PreKey>("prekey/", isPair)) this.#preKeys.set(Number(id), preKey);
    this.identity = new IdentityKey(fromBase64(this.#record.seed));
    this.hex = hexOf(this.identity.pair.public);
    this.rotate();
    this.#refill();
  }

  get id(): number {
    return this.#record.id;
  }

  get signedPreKey(): PublicPreKey {
    return this.#record.signedPreKeys[0] as SignedPreKey;
  }

  /** Those that nobody has used. */
  get preKeys(): PublicPreKey[] {
    return [...this.#preKeys].flatMap(([id, key]) => (key.used ? [] : { id, public: key.public }));
  }

  /** Replaces the signed prekey if it is a week old, and returns whether it did. */
  rotate(): boolean {
    const { signedPreKeys } = this.#record;
    const [current] = signedPreKeys;
    if (current && Math.abs(Date.now() - current.createdMs) < ROTATION_MS) return false;
    const next = { id: (current?.id ?? 0) + 1, ...primitives.generateKeyPair(), createdMs: Date.now() };
    this.#record.signedPreKeys = [next, ...signedPreKeys].slice(0, SIGNED_PREKEYS);
    this.#records.set("device", this.#record);
    return true;
  }

  keysFor({ signedPreKeyId, preKeyId }: KeyExchange): [signedPreKey: KeyPair, preKey: KeyPair] {
    const signed = this.#record.signedPreKeys.find(({ id }) => id === signedPreKeyId);
    const preKey = this.#preKeys.get(preKeyId);
    return signed && preKey && (preKey.used?.by.length ?? 0) < MAX_USES
      ? [signed, preKey]
      : fail("unknown-prekey");
  }

  hasAccepted(preKeyId: number, digest: string): boolean {
    return this.#preKeys.get(preKeyId)?.used?.by.includes(digest) ?? false;
  }

  /** Takes a prekey out of the bundle. Its secret stays for a while, for others who picked it too. */
  use(preKeyId: number, digest: string): void {
    const preKey = this.#preKeys.get(preKeyId) as PreKey;
    const { sinceMs = Date.now(), by = [] } = preKey.used ?? {};
    this.#set(preKeyId, { ...preKey, used: { sinceMs, by: [...by, digest] } });
    this.#refill();
    if (this.#preKeys.size <= PREKEYS + MAX_USED_PREKEYS) return;
    const usedMs = ([, key]: [number, PreKey]) => key.used?.sinceMs ?? Infinity;
    this.#set([...this.#preKeys].reduce((a, b) => (usedMs(b) < usedMs(a) ? b : a))[0], undefined);
  }

  /** Deletes the prekeys that were first used at least that long ago. */
  deleteUsed(ageMs: number): void {
    for (const [id, { used }] of this.#preKeys)
      if (used && Date.now() - used.sinceMs >= ageMs) this.#set(id, undefined);
  }

  #refill(): void {
    for (let count = this.preKeys.length; count < PREKEYS; count++) {
      this.#record.lastPreKeyId = (this.#record.lastPreKeyId % MAX_ID) + 1;
      this.#set(this.#record.lastPreKeyId, primitives.generateKeyPair());
      this.#records.set("device", this.#record);
    }
  }

  #set(id: number, preKey: PreKey | undefined): void {
    if (preKey) this.#preKeys.set(id, preKey);
    else this.#preKeys.delete(id);
    this.#records.set(`prekey/${id}`, preKey);
  }
}

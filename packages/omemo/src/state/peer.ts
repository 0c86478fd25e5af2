import type { EncryptionPolicy, Trust } from "../options.js";
import { MAX_DEVICES } from "../protocol/elements.js";
import type { Session } from "../protocol/session.js";
import type { OmemoVersion } from "../protocol/version.js";
import type { Records } from "./records.js";

const MAX_KNOWN_KEYS = 2 * MAX_DEVICES;
/** Older sessions still decrypt what was under way, or what crossed a key exchange of ours. */
const SESSIONS_PER_DEVICE = 4;
const MAX_WEIGHT = 1000;

export type DeviceLists = Partial<Record<OmemoVersion, readonly number[]>>;

/** An identity key that came with a device id, and the trust that it got by itself. */
export interface KnownKey {
  readonly id: number;
  readonly hex: string;
  readonly trust: "trusted" | "undecided";
}

export interface PeerRecord {
  keys: readonly KnownKey[];
  /** The program's own decisions, by key. */
  decisions: Readonly<Record<string, Trust>>;
  lists?: DeviceLists;
  /** One of its keys has been verified, which ends blind trust for good. */
  wasVerified?: boolean;
  /** We have encrypted a message for it. */
  isContact?: boolean;
  policy?: EncryptionPolicy | undefined;
  /** The other side's latest message in this chat was encrypted. */
  writesEncrypted?: boolean;
}

/** About the space that sessions take, in sessions without skipped keys. */
const weightOf = (sessions: readonly Session[] = []) =>
  sessions.reduce((sum, { ratchet }) => sum + 1 + (ratchet.skipped.length >> 3), 0);

export const isTrusted = (trust: Trust | undefined): boolean => trust === "verified" || trust === "trusted";

/** What we know of one address: an account's devices and our sessions with them, and its chat's policy. */
export class Peer {
  readonly address: string;
  readonly #records: Records;
  readonly #record: PeerRecord;
  readonly #onWeight: (change: number) => void;
  /** By version and device id, least recently used first. In each list, the first is for sending. */
  readonly #sessions = new Map<string, readonly Session[]>();
  #weight = 0;

  constructor(records: Records, address: string, record: PeerRecord, onWeight: (change: number) => void) {
    this.address = address;
    this.#records = records;
    this.#record = record;
    this.#onWeight = onWeight;
  }

  get record(): Readonly<PeerRecord> {
    return this.#record;
  }

  update(changes: Partial<PeerRecord>): void {
    this.#records.set(`peer/${this.address}`, Object.assign(this.#record, changes));
  }

  /** Absent if that key never came with that id. */
  trustOf(id: number, hex: string): Trust | undefined {
    const known = this.#record.keys.find((key) => key.id === id && key.hex === hex);
    return known && (this.#record.decisions[hex] ?? known.trust);
  }

  decide(hex: string, trust: Trust): void {
    const { decisions, wasVerified } = this.#record;
    this.update({
      decisions: { ...decisions, [hex]: trust },
      wasVerified: wasVerified || trust === "verified",
    });
  }

  /** Notes a new key. One that takes over a known id is never trusted blindly, since no honest client does that. */
  addKey(id: number, hex: string, isBlind: boolean): { isKeyChange: boolean } {
    const { keys, wasVerified } = this.#record;
    const isKeyChange = keys.some((key) => key.id === id);
    const trust = isBlind && !wasVerified && !isKeyChange ? "trusted" : "undecided";
    this.update({ keys: [...this.#withRoom(keys), { id, hex, trust }] });
    return { isKeyChange };
  }

  sessions(version: OmemoVersion, id: number): readonly Session[] {
    return this.#sessions.get(`${version}/${id}`) ?? [];
  }

  setSessions(version: OmemoVersion, id: number, sessions: readonly Session[]): void {
    this.#write(`${version}/${id}`, sessions.slice(0, SESSIONS_PER_DEVICE));
    for (const name of this.#sessions.keys()) {
      if (this.#weight <= MAX_WEIGHT) break;
      this.#write(name, undefined);
    }
  }

  /** Puts sessions in memory, as when they were read from the store. */
  hold(name: string, sessions: readonly Session[] | undefined): void {
    const change = weightOf(sessions) - weightOf(this.#sessions.get(name));
    this.#sessions.delete(name);
    if (sessions) this.#sessions.set(name, sessions);
    this.#weight += change;
    this.#onWeight(change);
  }

  deleteSessions(): void {
    for (const name of [...this.#sessions.keys()]) this.#write(name, undefined);
  }

  #write(name: string, sessions: readonly Session[] | undefined): void {
    this.hold(name, sessions);
    this.#records.set(`session/${name}/${this.address}`, sessions && { sessions });
  }

  /** At the limit, the oldest key goes: of a device that is no longer listed, if there is one. */
  #withRoom(keys: readonly KnownKey[]): readonly KnownKey[] {
    if (keys.length < MAX_KNOWN_KEYS) return keys;
    const listed = Object.values(this.#record.lists ?? {}).flat();
    const gone = keys.find(({ id }) => !listed.includes(id)) ?? (keys[0] as KnownKey);
    for (const name of [...this.#sessions.keys()])
      if (name.endsWith(`/${gone.id}`)) this.#write(name, undefined);
    return keys.filter((key) => key !== gone);
  }
}

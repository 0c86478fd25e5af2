import { POLICIES } from "../options.js";
import type { Session } from "../protocol/session.js";
import { type KnownKey, Peer, type PeerRecord } from "./peer.js";
import { isKey, isListOf, type Records } from "./records.js";

/** A peer weighs 1, and so does each of its sessions. */
const MAX_WEIGHT = 50_000;

const isPeerRecord = ({ keys, decisions, policy }: { [Field in keyof PeerRecord]?: unknown }) =>
  isListOf<KnownKey>(keys, ({ id, hex }) => Number.isInteger(id) && typeof hex === "string") &&
  decisions instanceof Object &&
  (policy === undefined || POLICIES.some((known) => known === policy));

const isSessionsRecord = ({ sessions }: { sessions?: unknown }) =>
  isListOf<Session>(sessions, (session) => {
    const { identity, exchange, ratchet } = session as Partial<Session>;
    return (
      isKey(identity?.key) &&
      isKey(exchange?.ephemeralKey) &&
      isKey(ratchet?.rootKey) &&
      Array.isArray(ratchet?.skipped)
    );
  });

/** Every address that we know something of, within one bound for all. */
export class Peers {
  readonly #records: Records;
  readonly #maxWeight: number;
  /** Least recently used first. */
  readonly #peers = new Map<string, Peer>();
  #weight = 0;

  constructor(records: Records, maxWeight = MAX_WEIGHT) {
    this.#records = records;
    this.#maxWeight = maxWeight;
    for (const [address, record] of records.read<PeerRecord>("peer/", isPeerRecord))
      this.#add(address, record);
    for (const [name, { sessions }] of records.read<{ sessions: Session[] }>("session/", isSessionsRecord)) {
      const [version, id, address = ""] = name.split("/");
      (this.find(address) ?? this.#add(address)).hold(`${version}/${id}`, sessions);
    }
  }

  find(address: string): Peer | undefined {
    return this.#peers.get(address);
  }

  /** Finds or adds a peer. */
  get(address: string): Peer {
    const peer = this.#peers.get(address) ?? this.#add(address);
    this.#peers.delete(address);
    this.#peers.set(address, peer);
    return peer;
  }

  /** Forgets the least recently used, strangers first, until the bound holds. The program's decisions stay. */
  trim(): void {
    if (this.#weight <= this.#maxWeight) return;
    const peers = [...this.#peers.values()];
    // The newest strangers are spared too, or a full store could never get to know anyone.
    const strangers = peers
      .slice(0, -Math.ceil(this.#maxWeight / 100))
      .filter(({ record }) => !record.isContact);
    for (const peer of new Set([...strangers, ...peers])) {
      // Some way below the bound, so that the next messages need not do this again.
      if (this.#weight <= 0.99 * this.#maxWeight) return;
      this.#forget(peer);
    }
  }

  #forget(peer: Peer): void {
    peer.deleteSessions();
    if (peer.record.policy || Object.keys(peer.record.decisions).length > 0) return;
    this.#peers.delete(peer.address);
    this.#records.set(`peer/${peer.address}`, undefined);
    this.#weight--;
  }

  #add(address: string, record: PeerRecord = { keys: [], decisions: {} }): Peer {
    const peer = new Peer(this.#records, address, record, (change) => {
      this.#weight += change;
    });
    this.#peers.set(address, peer);
    this.#weight++;
    return peer;
  }
}

import { ConnectionError, type Jid, type Store, type StoreChange } from "@anyxmpp/core";
import { fingerprintOf } from "../crypto/identity.js";
import type { Settings, Trust } from "../options.js";
import type { Version } from "../protocol/version.js";
import { KeptMessages } from "./kept-messages.js";
import { OwnDevice } from "./own-device.js";
import { Peers } from "./peers.js";
import { Records } from "./records.js";

/** One of an account's OMEMO clients. */
export interface OmemoDevice {
  readonly id: number;
  /** Its identity key, as eight groups of eight hex digits. */
  readonly fingerprint: string;
  readonly trust: Trust;
}

/** A device whose key we see for the first time. */
export interface NewDevice extends OmemoDevice {
  /** Its account. */
  readonly jid: Jid;
  /** Another key had this id before, which no honest client does. */
  readonly isKeyChange: boolean;
}

/** All that one account's OMEMO device knows. It is whole in memory, so that every step on it is synchronous. */
export class State {
  readonly account: Jid;
  readonly settings: Settings;
  readonly versions: readonly Version[];
  readonly own: OwnDevice;
  readonly peers: Peers;
  readonly kept: KeptMessages;
  readonly #records: Records;
  readonly #onDevice: (device: NewDevice) => void;
  #isClosed = false;

  private constructor(
    records: Records,
    account: Jid,
    settings: Settings,
    onDevice: (device: NewDevice) => void,
  ) {
    this.account = account;
    this.settings = settings;
    this.versions = settings.versions;
    this.own = new OwnDevice(records);
    this.peers = new Peers(records);
    this.kept = new KeptMessages(records, settings.keepMessages);
    this.#records = records;
    this.#onDevice = onDevice;
  }

  /** Reads the store, or makes a new device. Either may leave changes to take. */
  static async open(
    store: Store,
    account: Jid,
    settings: Settings,
    onDevice: (device: NewDevice) => void,
  ): Promise<State> {
    return new State(
      await Records.open(store, account.key, settings.sealingKey),
      account,
      settings,
      onDevice,
    );
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  isThisDevice(account: Jid, id: number): boolean {
    return id === this.own.id && account.key === this.account.key;
  }

  /** The trust of a key that came with a device id. If that is news, it is noted and announced. */
  learn(jid: Jid, id: number, hex: string): Trust {
    const peer = this.peers.get(jid.key);
    const known = peer.trustOf(id, hex);
    if (known) return known;
    const { isKeyChange } = peer.addKey(id, hex, this.settings.isBlind);
    const trust = peer.trustOf(id, hex) as Trust;
    this.#onDevice({ jid, id, fingerprint: fingerprintOf(hex), trust, isKeyChange });
    return trust;
  }

  /** What the store lacks. Hand it over at once. */
  takeChanges(): StoreChange[] {
    if (this.#isClosed) return [];
    this.peers.trim();
    return this.#records.takeChanges();
  }

  /** Gives the last changes. Another process may take the store over now, so this copy must never step a ratchet again. */
  close(): StoreChange[] {
    const changes = this.takeChanges();
    this.#isClosed = true;
    return changes;
  }

  checkOpen(): void {
    if (this.#isClosed)
      throw new ConnectionError("closed", "The connection closed before the message was encrypted.");
  }
}

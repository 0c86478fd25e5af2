import type { Jid } from "@anyxmpp/core";
import type { ImConnection } from "@anyxmpp/im";
import { setBounded } from "../bounded.js";
import type { Address } from "../cipher/encrypt.js";
import { hexOf } from "../crypto/identity.js";
import type { Bundle } from "../protocol/version.js";
import type { DeviceLists } from "../state/peer.js";
import type { State } from "../state/state.js";
import { fetchBundle, fetchDevices } from "./lookups.js";

const MAX_ACCOUNTS = 10_000;
/** The age at which we ask again for a list whose changes are pushed to us, in case that has stopped. */
const PUSHED_AGE_MS = 600_000;
/** How long a send waits for a newer list than the one that we have. */
const REFRESH_TIMEOUT_MS = 5000;
const RETRY_BUNDLE_MS = 60_000;

/** What we know of an account's lists in this session. */
interface Freshness {
  readonly isPushed: boolean;
  fetching?: Promise<void> | undefined;
  fetchedMs?: number;
  /** When each bundle turned out to be of no use. */
  readonly failedMs: Map<string, number>;
}

/** Other devices, as their accounts publish them. */
export class Directory {
  readonly #im: ImConnection;
  readonly #state: State;
  readonly #accounts = new Map<string, Freshness>();
  readonly #surveys = new Map<string, Promise<void>>();

  constructor(im: ImConnection, state: State) {
    this.#im = im;
    this.#state = state;
  }

  /** An account's devices by the lists that we have, each with its versions, newest first. It leaves out this device. */
  listed(account: Jid): Address[][] {
    const state = this.#state;
    const lists = state.peers.find(account.key)?.record.lists ?? {};
    const devices = new Map<number, Address[]>();
    for (const version of state.versions) {
      for (const deviceId of lists[version.name] ?? []) {
        if (!state.isThisDevice(account, deviceId))
          devices.set(deviceId, [...(devices.get(deviceId) ?? []), { account, deviceId, version }]);
      }
    }
    return [...devices.values()];
  }

  /** Makes the next use fetch the account's lists and bundles again. `isPushed` says that its server told us of a change. */
  invalidate(account: Jid, isPushed = false): void {
    const before = this.#accounts.get(account.key);
    setBounded(
      this.#accounts,
      account.key,
      { isPushed: isPushed || !!before?.isPushed, failedMs: new Map() },
      MAX_ACCOUNTS,
    );
  }

  /** Changes may be missed between two sessions. */
  sessionEnded(): void {
    this.#accounts.clear();
  }

  /** Fetches an account's lists if ours may be out of date. It rejects only if that fails and we have none. */
  refresh(account: Jid, maxAgeMs: number): Promise<void> | undefined {
    const freshness = this.#freshnessOf(account);
    const hasLists = this.#state.peers.find(account.key)?.record.lists !== undefined;
    const ageMs = performance.now() - (freshness.fetchedMs ?? -Infinity);
    // With the link down, the lists that we have let a message reach the outbox.
    if (hasLists && (!this.#im.isConnected || ageMs < (freshness.isPushed ? PUSHED_AGE_MS : maxAgeMs)))
      return undefined;
    freshness.fetching ??= this.#fetchLists(account, hasLists ? REFRESH_TIMEOUT_MS : undefined)
      .catch((error) => (hasLists ? undefined : Promise.reject(error)))
      .finally(() => {
        freshness.fetching = undefined;
        freshness.fetchedMs = performance.now();
      });
    return freshness.fetching;
  }

  /** Fetches a bundle, and learns its key. */
  async bundle(address: Address): Promise<Bundle | undefined> {
    const bundle = await fetchBundle(this.#im, address);
    if (bundle) this.#state.learn(address.account, address.deviceId, hexOf(bundle.identity.key));
    return bundle;
  }

  /** Whether its bundle was lately of no use. Lists keep devices that are long gone, and each send should not wait for them. */
  hasFailed({ account, deviceId, version }: Address): boolean {
    const failedMs = this.#accounts.get(account.key)?.failedMs.get(`${version.name}/${deviceId}`);
    return (
      failedMs !== undefined && (!this.#im.isConnected || performance.now() - failedMs < RETRY_BUNDLE_MS)
    );
  }

  noteFailure({ account, deviceId, version }: Address): void {
    setBounded(this.#freshnessOf(account).failedMs, `${version.name}/${deviceId}`, performance.now(), 256);
  }

  /** Learns the key of each listed device that we have none for. Calls for one account share the work. */
  survey(account: Jid): Promise<void> {
    const survey =
      this.#surveys.get(account.key) ??
      this.#survey(account).finally(() => this.#surveys.delete(account.key));
    this.#surveys.set(account.key, survey);
    return survey;
  }

  async #survey(account: Jid): Promise<void> {
    await this.refresh(account, 0);
    if (!this.#im.isConnected) return;
    const known = this.#state.peers.find(account.key)?.record.keys ?? [];
    const learn = async (versions: Address[]) => {
      for (const address of versions)
        if (known.some(({ id }) => id === address.deviceId) || (await this.bundle(address))) return;
    };
    await Promise.all(this.listed(account).map(learn));
  }

  #freshnessOf(account: Jid): Freshness {
    if (!this.#accounts.has(account.key)) this.invalidate(account);
    return this.#accounts.get(account.key) as Freshness;
  }

  async #fetchLists(account: Jid, timeoutMs: number | undefined): Promise<void> {
    const fetched = this.#state.versions.map(async (version) => [
      version.name,
      [...(await fetchDevices(this.#im, account, version, timeoutMs)).keys()],
    ]);
    const lists: DeviceLists = Object.fromEntries(await Promise.all(fetched));
    const peer = this.#state.peers.get(account.key);
    if (JSON.stringify(lists) !== JSON.stringify(peer.record.lists)) peer.update({ lists });
  }
}

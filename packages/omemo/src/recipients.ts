import type { Jid } from "@anyxmpp/core";
import { type Address, startSession, type Target, trustedSession } from "./cipher/encrypt.js";
import { hexOf } from "./crypto/identity.js";
import { EncryptionError } from "./errors.js";
import type { Directory } from "./pep/directory.js";
import type { Session } from "./protocol/session.js";
import { isTrusted } from "./state/peer.js";
import type { State } from "./state/state.js";

/** A list that is not pushed to us serves for one burst of messages, and for longer the more lists a chat needs. */
const maxAgeFor = (accounts: number) => Math.min(20 * accounts ** 2, 300_000);

const nameOf = ({ account, deviceId }: Address) => `${deviceId}/${account.key}`;

/** The devices that one message is for: those of some accounts, and our own others. */
export class Recipients {
  readonly #state: State;
  readonly #directory: Directory;
  readonly #others: readonly Jid[];
  readonly #accounts: readonly Jid[];
  readonly #started = new Map<string, Target>();

  constructor(state: State, directory: Directory, accounts: readonly Jid[]) {
    this.#state = state;
    this.#directory = directory;
    this.#others = accounts.filter(({ key }) => key !== state.account.key);
    this.#accounts = [...this.#others, state.account];
  }

  async fetchLists(): Promise<void> {
    const maxAgeMs = maxAgeFor(Math.max(1, this.#others.length));
    await Promise.all(
      this.#accounts.map((account) =>
        this.#directory.refresh(account, maxAgeMs)?.catch(lookupFailed(account)),
      ),
    );
  }

  /** Whether someone has no device, and never had. A list that has vanished may have been taken away to get plaintext. */
  get includesNonUser(): boolean {
    return this.#others.some(
      (account) =>
        this.#directory.listed(account).length === 0 &&
        !this.#state.peers.find(account.key)?.record.keys.length,
    );
  }

  /** Starts a session with each device that has none. */
  async fetchBundles(): Promise<void> {
    const devices = this.#accounts.flatMap((account) => this.#directory.listed(account));
    await Promise.all(devices.map((versions) => this.#reach(versions, false)));
  }

  /** New sessions with an account's trusted devices, whether they have one or not. */
  async startAnew(account: Jid): Promise<Target[]> {
    await this.fetchLists();
    await Promise.all(this.#directory.listed(account).map((versions) => this.#reach(versions, true)));
    return [...this.#started.values()];
  }

  /** The sessions to encrypt in, by the trust of this moment. Throws if an account has none. */
  targets(): Target[] {
    return this.#accounts.flatMap((account) => {
      const devices = this.#directory.listed(account);
      const targets = devices.flatMap((versions) => this.#targetAmong(versions) ?? []);
      if (targets.length === 0 && account !== this.#state.account)
        throw this.#whyNot(account, devices.flat());
      return targets;
    });
  }

  async #reach(versions: readonly Address[], anew: boolean): Promise<void> {
    for (const address of versions) {
      if (!anew && trustedSession(this.#state, address)) return;
      if (this.#directory.hasFailed(address)) continue;
      const bundle = await this.#directory.bundle(address).catch(lookupFailed(address.account));
      const session = bundle && startSession(this.#state, address, bundle);
      if (session && this.#trusts(address, session))
        return void this.#started.set(nameOf(address), { ...address, session });
      this.#directory.noteFailure(address);
    }
  }

  #targetAmong(versions: readonly Address[]): Target | undefined {
    for (const address of versions) {
      // Another chat may have begun a session while we fetched the bundle.
      const session = trustedSession(this.#state, address);
      if (session) return { ...address, session };
      const started = this.#started.get(nameOf(address));
      if (started?.version === address.version && this.#trusts(address, started.session)) return started;
    }
    return undefined;
  }

  #trusts({ account, deviceId }: Address, { identity }: Session): boolean {
    return isTrusted(this.#state.peers.find(account.key)?.trustOf(deviceId, hexOf(identity.key)));
  }

  #whyNot(account: Jid, devices: readonly Address[]): EncryptionError {
    if (devices.length === 0)
      return new EncryptionError("no-devices", account, "they publish no OMEMO device.");
    const peer = this.#state.peers.get(account.key);
    const isHeldBack = peer.record.keys.some(
      ({ id, hex }) => devices.some(({ deviceId }) => deviceId === id) && !isTrusted(peer.trustOf(id, hex)),
    );
    return isHeldBack
      ? new EncryptionError(
          "no-trusted-device",
          account,
          "none of their devices is trusted. See devices() and setTrust().",
        )
      : new EncryptionError("no-usable-device", account, "none of their devices publishes valid keys.");
  }
}

const lookupFailed = (account: Jid) => (cause: unknown) => {
  const reason = cause instanceof Error ? ` ${cause.message}` : "";
  throw new EncryptionError("lookup-failed", account, `their keys could not be fetched.${reason}`, cause);
};

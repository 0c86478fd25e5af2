import { ConnectionError, Emitter, Jid, type JidLike, UsageError } from "@anyxmpp/core";
import { formatXmppUri, ImConnection, type Message, parseXmppUri } from "@anyxmpp/im";
import { attach } from "./attach.js";
import { fingerprintOf, readFingerprint } from "./crypto/identity.js";
import type { Device } from "./device.js";
import type { DecryptionError } from "./errors.js";
import { Loader } from "./loader.js";
import {
  type EncryptionPolicy,
  type OmemoOptions,
  oneOf,
  POLICIES,
  resolveOptions,
  TRUST_LEVELS,
  type Trust,
} from "./options.js";
import { policyOf } from "./outgoing.js";
import { Recipients } from "./recipients.js";
import type { NewDevice, OmemoDevice } from "./state/state.js";

const URI_PARAMETER = "omemo-sid-";

/** An encrypted message that we cannot read. */
export interface Undecryptable {
  /** As it arrived. Its body, if it has one, is only a stand-in. */
  readonly message: Message;
  readonly error: DecryptionError;
}

/** The events of {@link Omemo}, with their listeners' arguments. */
export interface OmemoEvents {
  /** We see a device's key for the first time. It may be a device of our own account. */
  device: [device: NewDevice];
  /** If nobody listens, the connection's `error` gets the error. */
  undecryptable: [event: Undecryptable];
}

/** End-to-end encryption with OMEMO (XEP-0384). */
export class Omemo extends Emitter<OmemoEvents> {
  readonly #im: ImConnection;
  readonly #loader: Loader;

  /** @internal */
  constructor(im: ImConnection, options: OmemoOptions | undefined) {
    super((error) => im.reportError(error));
    if (!(im instanceof ImConnection))
      throw new UsageError("omemo() takes an ImConnection, such as bot.connection.");
    if (!im.store)
      throw new UsageError('omemo() needs the store option for its keys, such as new FileStore("state.db").');
    const settings = resolveOptions(options);
    // Later, so that a listener never runs in the middle of a ratchet's step.
    const loader = new Loader(im, im.store, settings, (device) =>
      queueMicrotask(() => this.emit("device", device)),
    );
    this.#im = im;
    this.#loader = loader;
    attach(im, loader, settings, (message, error) => {
      if (!this.emit("undecryptable", { message, error })) im.reportError(error);
    });
    im.on("offline", () => this.endIterators());
  }

  /** Resolves when this device is published, so that others can write to it. Before `connect()`, it waits for that. */
  ready(): Promise<void> {
    return this.#im.track(async () => {
      await whenOnline(this.#im);
      await this.#loader.use((device) => device.publish());
    });
  }

  /** This device. `uri` is for a QR code, which other clients scan to verify it. */
  ownDevice(): Promise<OmemoDevice & { readonly uri: string }> {
    return this.#with(({ state: { account, own } }) => {
      const uri = formatXmppUri({ jid: account, parameters: { [URI_PARAMETER + own.id]: own.hex } });
      // Clients write these links with no action before the first parameter.
      return {
        id: own.id,
        fingerprint: fingerprintOf(own.hex),
        trust: "verified",
        uri: uri.replace("?;", "?"),
      };
    });
  }

  /** The devices that an account lists and has valid keys for. While the link is down, those that we last saw. */
  devices(jid: JidLike): Promise<OmemoDevice[]> {
    return this.#with(async ({ state, directory }) => {
      const account = Jid.parseLenient(jid).bare;
      directory.invalidate(account);
      if (this.#im.state !== "offline") await directory.survey(account);
      const peer = state.peers.get(account.key);
      const listed = directory.listed(account).map(([first]) => first?.deviceId);
      const keys = peer.record.keys.filter(({ id }) => listed.includes(id));
      const others = keys.map(({ id, hex }) => ({
        id,
        fingerprint: fingerprintOf(hex),
        trust: peer.trustOf(id, hex) as Trust,
      }));
      if (account.key !== state.account.key) return others;
      return [{ id: state.own.id, fingerprint: fingerprintOf(state.own.hex), trust: "verified" }, ...others];
    });
  }

  /** Decides on one of an account's keys, seen yet or not. From the first `verified` on, its new devices are `undecided`. */
  setTrust(jid: JidLike, fingerprint: string, trust: Trust): Promise<void> {
    return this.#with((device) =>
      decide(device, Jid.parseLenient(jid).bare, [fingerprint], oneOf("trust", trust, TRUST_LEVELS)),
    );
  }

  /** Verifies the fingerprints in the `xmpp:` URI of a QR code, and resolves with their account. */
  verifyUri(uri: string): Promise<Jid> {
    return this.#with((device) => {
      const { jid, parameters } = parseXmppUri(uri);
      const fingerprints = Object.entries(parameters).flatMap(([name, value]) =>
        name.startsWith(URI_PARAMETER) ? value : [],
      );
      if (!jid || fingerprints.length === 0) throw new UsageError("The URI holds no OMEMO fingerprint.");
      decide(device, jid.bare, fingerprints, "verified");
      return jid.bare;
    });
  }

  /** The policy that holds for a contact or a room. */
  getPolicy(chat: JidLike): Promise<EncryptionPolicy> {
    return this.#with(({ state }) => policyOf(state, Jid.parseLenient(chat).bare));
  }

  /** Gives a contact or a room a policy of its own, which is stored. `undefined` takes it away. */
  setPolicy(chat: JidLike, policy: EncryptionPolicy | undefined): Promise<void> {
    return this.#with(({ state }) => {
      const checked = policy === undefined ? policy : oneOf("policy", policy, POLICIES);
      state.peers.get(Jid.parseLenient(chat).bare.key).update({ policy: checked });
    });
  }

  /** Starts a new session with each trusted device of an account. It mends what a restored backup has broken. */
  resetSessions(jid: JidLike): Promise<void> {
    return this.#with(async (device) => {
      const account = Jid.parseLenient(jid).bare;
      device.directory.invalidate(account);
      const targets = await new Recipients(device.state, device.directory, [account]).startAnew(account);
      await Promise.all(targets.map((target) => device.sendEmpty(target)));
    });
  }

  /** Takes another device of our account off its lists, so that nobody encrypts for it any more. */
  removeDevice(id: number): Promise<void> {
    return this.#with(async ({ state, publisher, directory }) => {
      if (!Number.isInteger(id) || id === state.own.id)
        throw new UsageError("removeDevice() takes the id of another device, as devices() gives it.");
      await publisher.remove(id);
      directory.invalidate(state.account);
    });
  }

  /** Resolves when `work` is done, and its changes are stored. */
  #with<T>(work: (device: Device) => T | Promise<T>): Promise<T> {
    return this.#im.track<T>(async () =>
      this.#loader.use(async (device) => {
        const result = await work(device);
        await device.save();
        return result;
      }),
    );
  }
}

function decide(
  { state, directory }: Device,
  account: Jid,
  fingerprints: readonly string[],
  trust: Trust,
): void {
  for (const hex of fingerprints.map(readFingerprint)) state.peers.get(account.key).decide(hex, trust);
  directory.invalidate(account);
}

async function whenOnline(im: ImConnection): Promise<void> {
  if (im.isConnected) return;
  const over = new AbortController();
  const { signal } = over;
  const stopped = im
    .waitFor("offline", { signal })
    .then((error) =>
      Promise.reject(error ?? new ConnectionError("closed", "The connection closed before OMEMO was ready.")),
    );
  await Promise.race([
    im.waitFor("sessionReady", { signal }),
    im.waitFor("sessionResumed", { signal }),
    stopped,
  ]).finally(() => over.abort());
}

const instances = new WeakMap<ImConnection, Omemo>();

/** OMEMO on a connection, which needs the `store` option. Call it before `connect()`. Only the first call takes options. */
export function omemo(im: ImConnection, options?: OmemoOptions): Omemo {
  const known = instances.get(im);
  if (known && options !== undefined)
    throw new UsageError("Only the first call of omemo() on a connection takes options.");
  if (known) return known;
  const created = new Omemo(im, options);
  instances.set(im, created);
  return created;
}

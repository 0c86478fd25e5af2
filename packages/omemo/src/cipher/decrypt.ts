import { hexOf } from "../crypto/identity.js";
import { DecryptionError, fail } from "../errors.js";
import type { Trust } from "../options.js";
import { acceptSession, isUnconfirmed, type Session, sessionDecrypt } from "../protocol/session.js";
import type { DeviceKey, Encrypted, ReceivedKeyExchange } from "../protocol/version.js";
import type { State } from "../state/state.js";
import type { Address } from "./encrypt.js";

/** From this index on, a chain is due for a step (XEP-0384 §6). */
const HEARTBEAT_INDEX = 53;
/** A key exchange that arrives this soon after ours went out has probably crossed it. */
const CROSSING_MS = 60_000;

/** An authentic message. Nothing has changed until `commit` is called. */
export interface Decrypted {
  /** Absent for an empty message. */
  readonly plaintext: Uint8Array | undefined;
  readonly hex: string;
  readonly session: Session;
  readonly usesPreKey: boolean;
  /** The sender waits for any message in this session: to end its key exchange, or to step its ratchet. */
  readonly needsAnswer: boolean;
  commit(): Trust;
}

/** Throws a {@link DecryptionError}, and nothing else. */
export function decrypt(state: State, sender: Address, encrypted: Encrypted): Decrypted {
  if (encrypted.keys.length === 0) fail("not-for-this-device");
  return firstThatWorks(encrypted.keys, (key) => decryptKey(state, sender, encrypted, key));
}

/** If none works, it throws the most telling failure. */
function firstThatWorks<Item, Result>(items: readonly Item[], attempt: (item: Item) => Result): Result {
  let failure: DecryptionError | undefined;
  for (const item of items) {
    try {
      return attempt(item);
    } catch (thrown) {
      // The primitives throw errors of their own on a bad point, tag or padding.
      const error = thrown instanceof DecryptionError ? thrown : new DecryptionError("not-authentic");
      if (!failure || failure.condition === "not-authentic" || error.condition === "key-used")
        failure = error;
    }
  }
  throw failure ?? new DecryptionError("no-session");
}

function decryptKey(state: State, sender: Address, encrypted: Encrypted, key: DeviceKey): Decrypted {
  const { account, deviceId, version } = sender;
  const exchange = key.isKeyExchange ? version.readKeyExchange(key.data) : undefined;
  const message = version.readMessage(exchange?.message ?? key.data);
  const known = state.peers.find(account.key)?.sessions(version.name, deviceId) ?? [];
  const fitting = exchange ? known.filter((session) => beganWith(session, exchange)) : known;
  const accepted = exchange && fitting.length === 0 ? accept(state, sender, exchange) : undefined;

  return firstThatWorks(accepted ? [accepted.session] : fitting, (before) => {
    const [session, secret] = sessionDecrypt(version, state.own.identity, before, message);
    const hex = hexOf(session.identity.key);
    return {
      plaintext: version.decryptPayload(encrypted, secret),
      hex,
      session,
      usesPreKey: accepted !== undefined,
      needsAnswer: !session.ratchet.sending && (key.isKeyExchange || message.index >= HEARTBEAT_INDEX),
      commit() {
        const trust = state.learn(account, deviceId, hex);
        const others = known.filter((other) => other !== before);
        // Some clients keep one session, and have by now replaced theirs with ours.
        const keepsOurs = key.isKeyExchange && others[0] !== undefined && isCrossing(others[0]);
        others.splice(keepsOurs ? 1 : 0, 0, session);
        state.peers.get(account.key).setSessions(version.name, deviceId, others);
        if (accepted) state.own.use(session.exchange.preKeyId, accepted.digest);
        return trust;
      },
    };
  });
}

const isCrossing = (session: Session) =>
  isUnconfirmed(session) && Date.now() - session.startedMs < CROSSING_MS;

const beganWith = ({ exchange, identity, isInitiator }: Session, received: ReceivedKeyExchange) =>
  !isInitiator &&
  exchange.ephemeralKey === received.ephemeralKey &&
  identity.encoded === received.identity.encoded;

function accept(
  { own }: State,
  { version }: Address,
  exchange: ReceivedKeyExchange,
): ReturnType<typeof acceptSession> {
  const accepted = acceptSession(version, own.identity, exchange, ...own.keysFor(exchange));
  return own.hasAccepted(exchange.preKeyId, accepted.digest) ? fail("key-used") : accepted;
}

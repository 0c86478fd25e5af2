import { primitives } from "#primitives";
import { concat, fromBase64, toBase64, toUtf8 } from "../crypto/bytes.js";
import type { IdentityKey } from "../crypto/identity.js";
import type { KeyPair } from "../crypto/primitives.js";
import { ZERO_SALT } from "./cbc-hmac.js";
import { type Ratchet, ratchetDecrypt, ratchetEncrypt, startRatchet } from "./ratchet.js";
import type {
  Bundle,
  DeviceKey,
  Encoding,
  KeyExchange,
  PublicIdentity,
  ReceivedKeyExchange,
  ReceivedRatchetMessage,
} from "./version.js";

/** A ratchet with one device, and the key exchange (X3DH) that began it, as they are stored. */
export interface Session {
  readonly identity: PublicIdentity;
  readonly exchange: KeyExchange;
  readonly isInitiator: boolean;
  readonly startedMs: number;
  readonly ratchet: Ratchet;
}

/** We began it and have had no answer, so each message repeats the key exchange. */
export const isUnconfirmed = ({ isInitiator, ratchet }: Session): boolean =>
  isInitiator && !ratchet.receiving;

function sharedSecret({ info }: Encoding, agreements: readonly (readonly [KeyPair, string])[]): Uint8Array {
  const outputs = agreements.map(([own, theirs]) => primitives.agree(own, theirs));
  return primitives.hkdf(concat(new Uint8Array(32).fill(0xff), ...outputs), ZERO_SALT, info.x3dh, 32);
}

export function initiateSession(
  encoding: Encoding,
  own: IdentityKey,
  { identity, signedPreKey, preKey }: Bundle,
): Session {
  const ephemeral = primitives.generateKeyPair();
  const secret = sharedSecret(encoding, [
    [own.pair, signedPreKey.public],
    [ephemeral, identity.key],
    [ephemeral, signedPreKey.public],
    [ephemeral, preKey.public],
  ]);
  const exchange = { preKeyId: preKey.id, signedPreKeyId: signedPreKey.id, ephemeralKey: ephemeral.public };
  return {
    identity,
    exchange,
    isInitiator: true,
    startedMs: Date.now(),
    ratchet: startRatchet(secret, signedPreKey.public),
  };
}

/**
 * `digest` tells a replayed exchange from a new one. The ephemeral key cannot, since no MAC covers it,
 * and several encodings of it give the same secret.
 */
export function acceptSession(
  encoding: Encoding,
  own: IdentityKey,
  { identity, ephemeralKey, preKeyId, signedPreKeyId }: ReceivedKeyExchange,
  signedPreKey: KeyPair,
  preKey: KeyPair,
): { session: Session; digest: string } {
  const secret = sharedSecret(encoding, [
    [signedPreKey, identity.key],
    [own.pair, ephemeralKey],
    [signedPreKey, ephemeralKey],
    [preKey, ephemeralKey],
  ]);
  const exchange = { preKeyId, signedPreKeyId, ephemeralKey };
  return {
    session: {
      identity,
      exchange,
      isInitiator: false,
      startedMs: Date.now(),
      ratchet: startRatchet(secret, "", signedPreKey),
    },
    digest: toBase64(primitives.hmac(secret, toUtf8("anyxmpp key exchange")).subarray(0, 12)),
  };
}

export function sessionEncrypt(
  encoding: Encoding,
  own: IdentityKey,
  session: Session,
  secret: Uint8Array,
): [Session, DeviceKey] {
  const [ratchet, message] = ratchetEncrypt(encoding, session.ratchet, secret, {
    sender: encoding.encodeIdentity(own),
    recipient: fromBase64(session.identity.encoded),
    senderInitiated: session.isInitiator,
  });
  const isKeyExchange = isUnconfirmed(session);
  const data = isKeyExchange ? encoding.writeKeyExchange(session.exchange, own, message) : message;
  return [
    { ...session, ratchet },
    { data, isKeyExchange },
  ];
}

export function sessionDecrypt(
  encoding: Encoding,
  own: IdentityKey,
  session: Session,
  message: ReceivedRatchetMessage,
): [Session, secret: Uint8Array] {
  const [ratchet, secret] = ratchetDecrypt(encoding, session.ratchet, message, {
    sender: fromBase64(session.identity.encoded),
    recipient: encoding.encodeIdentity(own),
    senderInitiated: !session.isInitiator,
  });
  return [{ ...session, ratchet }, secret];
}

import { primitives } from "#primitives";
import { concat, fromBase64, toBase64 } from "../crypto/bytes.js";
import { fail } from "../errors.js";
import { Fields, writeFields } from "./protobuf.js";
import type { Encoding, Parties, PublicIdentity } from "./version.js";

/** Signal's protocol version 3, as both the message's and the highest that we know. */
const VERSION_BYTE = 0x33;
const KEY_TYPE = 5;
const MAC_BYTES = 8;
const KEY_BYTES = 16;

export const encodeKey = (key: string): Uint8Array => concat(Uint8Array.of(KEY_TYPE), fromBase64(key));

export const decodeKey = (bytes: Uint8Array): string =>
  bytes.length === 33 && bytes[0] === KEY_TYPE ? toBase64(bytes.subarray(1)) : fail("malformed");

/** X25519 ignores the top bit, so with it set one key would have two fingerprints. */
export const decodeIdentity = (bytes: Uint8Array): PublicIdentity =>
  (bytes[32] ?? 0) < 0x80 ? { encoded: toBase64(bytes), key: decodeKey(bytes) } : fail("malformed");

const withVersion = (fields: Uint8Array) => concat(Uint8Array.of(VERSION_BYTE), fields);
const fieldsOf = (data: Uint8Array) =>
  (data[0] ?? 0) >> 4 === 3 ? new Fields(data.subarray(1)) : fail("malformed");

const macOf = (macKey: Uint8Array, { sender, recipient }: Parties, data: Uint8Array) =>
  primitives.hmac(macKey, concat(sender, recipient, data)).subarray(0, MAC_BYTES);

/** The bytes of OMEMO 0.3, which are those of Signal's protocol, with AES-128-GCM for the payload. */
export const legacyEncoding: Encoding = {
  info: { x3dh: "WhisperText", root: "WhisperRatchet", message: "WhisperMessageKeys" },
  encodeIdentity: (identity) => encodeKey(identity.pair.public),

  writeMessage({ ratchetKey, index, previousLength, ciphertext }, macKey, parties) {
    const data = withVersion(writeFields(encodeKey(ratchetKey), index, previousLength, ciphertext));
    return concat(data, macOf(macKey, parties, data));
  },

  readMessage(whole) {
    const data = whole.subarray(0, -MAC_BYTES);
    const fields = fieldsOf(data);
    return {
      ratchetKey: decodeKey(fields.bytes(1)),
      index: fields.uint32(2),
      // libsignal gives the previous chain's last index, and others its length.
      previousLength: fields.uint32(3, 0) + 1,
      ciphertext: fields.bytes(4),
      isAuthentic: (macKey, parties) =>
        primitives.equal(macOf(macKey, parties, data), whole.subarray(-MAC_BYTES)),
    };
  },

  writeKeyExchange({ preKeyId, signedPreKeyId, ephemeralKey }, identity, message) {
    const unusedRegistrationId = 0;
    const keys = [encodeKey(ephemeralKey), encodeKey(identity.pair.public)];
    return withVersion(writeFields(preKeyId, ...keys, message, unusedRegistrationId, signedPreKeyId));
  },

  readKeyExchange(data) {
    const fields = fieldsOf(data);
    return {
      preKeyId: fields.uint32(1),
      ephemeralKey: decodeKey(fields.bytes(2)),
      identity: decodeIdentity(fields.bytes(3)),
      message: fields.bytes(4),
      signedPreKeyId: fields.uint32(6),
    };
  },

  encryptPayload(plaintext) {
    const random = primitives.randomBytes(KEY_BYTES + 12);
    const [key, iv] = [random.subarray(0, KEY_BYTES), random.subarray(KEY_BYTES)];
    const sealed = primitives.encryptGcm(key, iv, plaintext ?? new Uint8Array());
    return {
      ciphertext: plaintext && sealed.subarray(0, -16),
      iv,
      secret: concat(key, sealed.subarray(-16)),
    };
  },

  decryptPayload({ ciphertext, iv }, secret) {
    if (!ciphertext) return undefined;
    if (!iv || (iv.length !== 12 && iv.length !== 16) || (secret.length !== 16 && secret.length !== 32))
      fail("malformed");
    // Old senders append the tag to the payload, and send the key alone.
    return primitives.decryptGcm(
      secret.subarray(0, KEY_BYTES),
      iv,
      concat(ciphertext, secret.subarray(KEY_BYTES)),
    );
  },
};

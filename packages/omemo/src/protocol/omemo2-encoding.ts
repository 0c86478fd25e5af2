import { primitives } from "#primitives";
import { concat, fromBase64, toBase64 } from "../crypto/bytes.js";
import { toMontgomery } from "../crypto/identity.js";
import { fail } from "../errors.js";
import { deriveKeys } from "./cbc-hmac.js";
import { Fields, writeFields } from "./protobuf.js";
import type { Encoding, Parties, PublicIdentity } from "./version.js";

const MAC_BYTES = 16;
const KEY_BYTES = 32;
const PAYLOAD_INFO = "OMEMO Payload";

export const decodeIdentity = (bytes: Uint8Array): PublicIdentity => ({
  encoded: toBase64(bytes),
  key: toMontgomery(bytes),
});

const tagOf = (macKey: Uint8Array, data: Uint8Array) => primitives.hmac(macKey, data).subarray(0, MAC_BYTES);

const macOf = (macKey: Uint8Array, { sender, recipient, senderInitiated }: Parties, data: Uint8Array) =>
  tagOf(macKey, senderInitiated ? concat(sender, recipient, data) : concat(recipient, sender, data));

/** The bytes of `urn:xmpp:omemo:2` (XEP-0384 §4). */
export const omemo2Encoding: Encoding = {
  info: { x3dh: "OMEMO X3DH", root: "OMEMO Root Chain", message: "OMEMO Message Key Material" },
  encodeIdentity: (identity) => identity.edwards,

  writeMessage({ ratchetKey, index, previousLength, ciphertext }, macKey, parties) {
    const data = writeFields(index, previousLength, fromBase64(ratchetKey), ciphertext);
    return writeFields(macOf(macKey, parties, data), data);
  },

  readMessage(whole) {
    const outer = new Fields(whole);
    const [mac, data] = [outer.bytes(1, MAC_BYTES), outer.bytes(2)];
    const fields = new Fields(data);
    return {
      index: fields.uint32(1, 0),
      previousLength: fields.uint32(2, 0),
      ratchetKey: toBase64(fields.bytes(3, KEY_BYTES)),
      ciphertext: fields.bytes(4),
      isAuthentic: (macKey, parties) => primitives.equal(macOf(macKey, parties, data), mac),
    };
  },

  writeKeyExchange: ({ preKeyId, signedPreKeyId, ephemeralKey }, identity, message) =>
    writeFields(preKeyId, signedPreKeyId, identity.edwards, fromBase64(ephemeralKey), message),

  readKeyExchange(data) {
    const fields = new Fields(data);
    return {
      preKeyId: fields.uint32(1),
      signedPreKeyId: fields.uint32(2),
      identity: decodeIdentity(fields.bytes(3, KEY_BYTES)),
      ephemeralKey: toBase64(fields.bytes(4, KEY_BYTES)),
      message: fields.bytes(5),
    };
  },

  encryptPayload(plaintext) {
    if (!plaintext) return { ciphertext: undefined, secret: new Uint8Array(KEY_BYTES) };
    const secret = primitives.randomBytes(KEY_BYTES);
    const { key, macKey, iv } = deriveKeys(secret, PAYLOAD_INFO);
    const ciphertext = primitives.encryptCbc(key, iv, plaintext);
    return { ciphertext, secret: concat(secret, tagOf(macKey, ciphertext)) };
  },

  decryptPayload({ ciphertext }, secret) {
    // A secret with a tag but no payload is a message whose payload was taken out on the way.
    if (secret.length !== KEY_BYTES + (ciphertext ? MAC_BYTES : 0)) fail("not-authentic");
    if (!ciphertext) return undefined;
    const { key, macKey, iv } = deriveKeys(secret.subarray(0, KEY_BYTES), PAYLOAD_INFO);
    if (!primitives.equal(tagOf(macKey, ciphertext), secret.subarray(KEY_BYTES))) fail("not-authentic");
    return primitives.decryptCbc(key, iv, ciphertext);
  },
};

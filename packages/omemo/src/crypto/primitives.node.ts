import {
  type CipherGCMTypes,
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
  randomBytes,
  randomInt,
  timingSafeEqual,
  verify,
} from "node:crypto";
import type { KeyPair, Primitives } from "./primitives.js";

const TAG_BYTES = 16;
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const JWK = { publicKeyEncoding: { format: "jwk" }, privateKeyEncoding: { format: "jwk" } };
/** Importing a secret key costs as much as using it. */
const imported = new WeakMap<KeyPair, KeyObject>();

const recode = (text: string, to: "base64" | "base64url") => Buffer.from(text, "base64").toString(to);
const bufferOf = (bytes: Uint8Array) => (Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes));
const toBase64 = (bytes: Uint8Array) => bufferOf(bytes).toString("base64");
const gcmFor = (key: Uint8Array) => `aes-${key.length * 8}-gcm` as CipherGCMTypes;

/** JWK is the format that Node reads fastest, by five times. */
const jwk = (crv: string, publicKey: string) => ({ kty: "OKP", crv, x: recode(publicKey, "base64url") });

function secretKeyOf(pair: KeyPair): KeyObject {
  let key = imported.get(pair);
  if (!key) {
    const d = recode(pair.secret, "base64url");
    key = createPrivateKey({ format: "jwk", key: { ...jwk("X25519", pair.public), d } });
    imported.set(pair, key);
  }
  return key;
}

export const primitives: Primitives = {
  randomBytes,
  randomBelow: (limit) => randomInt(limit),
  // Buffers come from a pool. An ArrayBuffer for each small value would cost more than the cipher.
  allocate: (length) => Buffer.allocUnsafe(length),
  toUtf8: (text) => Buffer.from(text),
  fromUtf8: (bytes) => decoder.decode(bytes),
  toHex: (bytes) => bufferOf(bytes).toString("hex"),
  toBase64,
  fromBase64: (text) => Buffer.from(text, "base64"),
  equal: (a, b) => a.length === b.length && timingSafeEqual(a, b),
  sha256: (data) => createHash("sha256").update(data).digest(),
  hmac: (key, data) => createHmac("sha256", key).update(data).digest(),
  hkdf: (input, salt, info, length) => Buffer.from(hkdfSync("sha256", input, salt, info, length)),

  encryptCbc(key, iv, plaintext) {
    const cipher = createCipheriv("aes-256-cbc", key, iv);
    return Buffer.concat([cipher.update(plaintext), cipher.final()]);
  },

  decryptCbc(key, iv, ciphertext) {
    const cipher = createDecipheriv("aes-256-cbc", key, iv);
    return Buffer.concat([cipher.update(ciphertext), cipher.final()]);
  },

  encryptGcm(key, iv, plaintext, associated) {
    const cipher = createCipheriv(gcmFor(key), key, iv);
    if (associated) cipher.setAAD(associated);
    return Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  },

  decryptGcm(key, iv, ciphertext, associated) {
    const cipher = createDecipheriv(gcmFor(key), key, iv, { authTagLength: TAG_BYTES });
    if (associated) cipher.setAAD(associated);
    cipher.setAuthTag(ciphertext.subarray(-TAG_BYTES));
    return Buffer.concat([cipher.update(ciphertext.subarray(0, -TAG_BYTES)), cipher.final()]);
  },

  generateKeyPair() {
    // Node's types lack this encoding. Exporting the key afterwards instead can deadlock with the garbage collector.
    const { d, x } = generateKeyPairSync("x25519", JWK as object).privateKey as unknown as {
      d: string;
      x: string;
    };
    return { secret: recode(d, "base64"), public: recode(x, "base64") };
  },

  agree(own, theirs) {
    const publicKey = createPublicKey({ format: "jwk", key: jwk("X25519", theirs) });
    return diffieHellman({ privateKey: secretKeyOf(own), publicKey });
  },

  verifyEd25519: (key, message, signature) =>
    verify(null, message, createPublicKey({ format: "jwk", key: jwk("Ed25519", toBase64(key)) }), signature),
};

import {
  type Cipher,
  type CipherGCMTypes,
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  createPrivateKey,
  createPublicKey,
  type Decipher,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
  randomBytes,
  randomInt,
  timingSafeEqual,
  verify,
} from "node:crypto";
import { setBounded } from "../bounded.js";
import type { KeyPair, Primitives } from "./primitives.js";

const TAG_BYTES = 16;
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const JWK = { publicKeyEncoding: { format: "jwk" }, privateKeyEncoding: { format: "jwk" } };
/** Importing a secret key costs as much as using it. */
const imported = new WeakMap<KeyPair, KeyObject>();

/** A ratchet key of the peer's serves twice: for its messages, and for our answer. */
const importedPublic = new Map<string, KeyObject>();
const MAX_IMPORTED_PUBLIC = 256;
const RANDOM_BATCH_BYTES = 1024;
let unusedRandom: Uint8Array = new Uint8Array();

/** Node gives each result an ArrayBuffer of its own, which costs more than the work. A string goes into the pool. */
const pooled = (binary: string) => Buffer.from(binary, "binary");
const runCipher = (cipher: Cipher | Decipher, input: Uint8Array) =>
  pooled(cipher.update(input, undefined, "binary") + cipher.final("binary"));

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

function publicKeyOf(text: string): KeyObject {
  const key = importedPublic.get(text) ?? createPublicKey({ format: "jwk", key: jwk("X25519", text) });
  setBounded(importedPublic, text, key, MAX_IMPORTED_PUBLIC);
  return key;
}

export const primitives: Primitives = {
  // A call costs the same for a batch. What is handed out is wiped from it, so that no used key lingers there.
  randomBytes(length) {
    if (unusedRandom.length < length) unusedRandom = randomBytes(Math.max(length, RANDOM_BATCH_BYTES));
    const bytes = Buffer.from(unusedRandom.subarray(0, length));
    unusedRandom = unusedRandom.fill(0, 0, length).subarray(length);
    return bytes;
  },
  randomBelow: (limit) => randomInt(limit),
  // Buffers come from a pool. An ArrayBuffer for each small value would cost more than the cipher.
  allocate: (length) => Buffer.allocUnsafe(length),
  toUtf8: (text) => Buffer.from(text),
  fromUtf8: (bytes) => decoder.decode(bytes),
  toHex: (bytes) => bufferOf(bytes).toString("hex"),
  toBase64,
  fromBase64: (text) => Buffer.from(text, "base64"),
  equal: (a, b) => a.length === b.length && timingSafeEqual(a, b),
  sha256: (data) => pooled(createHash("sha256").update(data).digest("binary")),
  hmac: (key, data) => pooled(createHmac("sha256", key).update(data).digest("binary")),
  hkdf: (input, salt, info, length) => Buffer.from(hkdfSync("sha256", input, salt, info, length)),
  encryptCbc: (key, iv, plaintext) => runCipher(createCipheriv("aes-256-cbc", key, iv), plaintext),
  decryptCbc: (key, iv, ciphertext) => runCipher(createDecipheriv("aes-256-cbc", key, iv), ciphertext),

  encryptGcm(key, iv, plaintext, associated) {
    const cipher = createCipheriv(gcmFor(key), key, iv);
    if (associated) cipher.setAAD(associated);
    return Buffer.concat([runCipher(cipher, plaintext), cipher.getAuthTag()]);
  },

  decryptGcm(key, iv, ciphertext, associated) {
    const cipher = createDecipheriv(gcmFor(key), key, iv, { authTagLength: TAG_BYTES });
    if (associated) cipher.setAAD(associated);
    cipher.setAuthTag(ciphertext.subarray(-TAG_BYTES));
    return runCipher(cipher, ciphertext.subarray(0, -TAG_BYTES));
  },

  generateKeyPair() {
    // Node's types lack this encoding. Exporting the key afterwards instead can deadlock with the garbage collector.
    const { d, x } = generateKeyPairSync("x25519", JWK as object).privateKey as unknown as {
      d: string;
      x: string;
    };
    return { secret: recode(d, "base64"), public: recode(x, "base64") };
  },

  agree: (own, theirs) => diffieHellman({ privateKey: secretKeyOf(own), publicKey: publicKeyOf(theirs) }),

  verifyEd25519: (key, message, signature) =>
    verify(null, message, createPublicKey({ format: "jwk", key: jwk("Ed25519", toBase64(key)) }), signature),
};

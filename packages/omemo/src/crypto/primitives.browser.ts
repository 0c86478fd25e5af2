import { cbc, gcm } from "@noble/ciphers/aes.js";
import { equalBytes } from "@noble/ciphers/utils.js";
import { ed25519, x25519 } from "@noble/curves/ed25519.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Primitives } from "./primitives.js";

function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary);
}

const fromBase64 = (text: string) => Uint8Array.from(atob(text), (char) => char.charCodeAt(0));

/** Web Crypto is asynchronous, so noble stands in for it. */
export const primitives: Primitives = {
  randomBytes,
  // The limits in use are so small, or so near 2³¹, that the bias does not matter.
  randomBelow: (limit) => new DataView(randomBytes(4).buffer).getUint32(0) % limit,
  allocate: (length) => new Uint8Array(length),
  toUtf8: utf8ToBytes,
  // React Native has no TextDecoder, and this is as strict.
  fromUtf8: (bytes) => decodeURIComponent(bytesToHex(bytes).replace(/../g, "%$&")),
  toHex: bytesToHex,
  toBase64,
  fromBase64,
  equal: equalBytes,
  sha256: (data) => sha256(data),
  hmac: (key, data) => hmac(sha256, key, data),
  hkdf: (input, salt, info, length) => hkdf(sha256, input, salt, info, length),
  encryptCbc: (key, iv, plaintext) => cbc(key, iv).encrypt(plaintext),
  decryptCbc: (key, iv, ciphertext) => cbc(key, iv).decrypt(ciphertext),
  encryptGcm: (key, iv, plaintext, associated) => gcm(key, iv, associated).encrypt(plaintext),
  decryptGcm: (key, iv, ciphertext, associated) => gcm(key, iv, associated).decrypt(ciphertext),
  agree: (own, theirs) => x25519.getSharedSecret(fromBase64(own.secret), fromBase64(theirs)),
  verifyEd25519: (key, message, signature) => ed25519.verify(signature, message, key, { zip215: false }),

  generateKeyPair() {
    const secret = randomBytes(32);
    return { secret: toBase64(secret), public: toBase64(x25519.getPublicKey(secret)) };
  },
};

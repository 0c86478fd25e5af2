import { UsageError } from "../errors.js";
import type { Bytes } from "../util/bytes.js";

export const HASH_BYTES = { "SHA-1": 20, "SHA-256": 32, "SHA-512": 64 };

export type HashName = keyof typeof HASH_BYTES;

/** The platform's native hashing. */
export interface Hashes {
  digest(hash: HashName, data: Bytes): Bytes | Promise<Bytes>;
  hmac(hash: HashName, key: Bytes, data: Bytes): Bytes | Promise<Bytes>;
  pbkdf2(hash: HashName, password: Bytes, salt: Bytes, iterations: number): Promise<Bytes>;
}

function subtle(): SubtleCrypto {
  if (crypto.subtle) return crypto.subtle;
  throw new UsageError("This login needs Web Crypto. Serve the page over HTTPS or from localhost.");
}

export const webHashes: Hashes = {
  digest: async (hash, data) => new Uint8Array(await subtle().digest(hash, data)),
  async hmac(hash, secret, data) {
    const key = await subtle().importKey("raw", secret, { name: "HMAC", hash }, false, ["sign"]);
    return new Uint8Array(await subtle().sign("HMAC", key, data));
  },
  async pbkdf2(hash, password, salt, iterations) {
    const key = await subtle().importKey("raw", password, "PBKDF2", false, ["deriveBits"]);
    return new Uint8Array(
      await subtle().deriveBits({ name: "PBKDF2", hash, salt, iterations }, key, HASH_BYTES[hash] * 8),
    );
  },
};

/** An X25519 key pair, in base64. */
export interface KeyPair {
  readonly secret: string;
  readonly public: string;
}

/**
 * What the platform supplies. All of it is synchronous, so that a ratchet's step and its record cannot
 * be parted by another message. Whatever decrypts or agrees on a key throws if its input is invalid.
 */
export interface Primitives {
  randomBytes(length: number): Uint8Array;
  /** From 0 to `limit` − 1. */
  randomBelow(limit: number): number;
  sha256(data: Uint8Array): Uint8Array;
  hmac(key: Uint8Array, data: Uint8Array): Uint8Array;
  hkdf(input: Uint8Array, salt: Uint8Array, info: string, length: number): Uint8Array;
  encryptCbc(key: Uint8Array, iv: Uint8Array, plaintext: Uint8Array): Uint8Array;
  decryptCbc(key: Uint8Array, iv: Uint8Array, ciphertext: Uint8Array): Uint8Array;
  /** The tag, of 16 bytes, ends the ciphertext. */
  encryptGcm(key: Uint8Array, iv: Uint8Array, plaintext: Uint8Array, associated?: Uint8Array): Uint8Array;
  decryptGcm(key: Uint8Array, iv: Uint8Array, ciphertext: Uint8Array, associated?: Uint8Array): Uint8Array;
  generateKeyPair(): KeyPair;
  agree(own: KeyPair, theirs: string): Uint8Array;
  verifyEd25519(key: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean;
  /** Takes the same time wherever the two differ. */
  equal(a: Uint8Array, b: Uint8Array): boolean;
  /** Its bytes may be any until they are written. */
  allocate(length: number): Uint8Array;
  toUtf8(text: string): Uint8Array;
  fromUtf8(bytes: Uint8Array): string;
  toHex(bytes: Uint8Array): string;
  toBase64(bytes: Uint8Array): string;
  /** For text that is known to be base64. */
  fromBase64(text: string): Uint8Array;
}

import { UsageError } from "@anyxmpp/core";
import { ed25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE, numberToBytesLE } from "@noble/curves/utils.js";
import { primitives } from "#primitives";
import { fromBase64, toBase64, toHex } from "./bytes.js";
import type { KeyPair } from "./primitives.js";

const SIGN_BIT = 0x80;

/** A device's lasting key, which signs as Ed25519 and agrees on secrets as X25519. */
export class IdentityKey {
  /** The public key in its Ed25519 form. */
  readonly edwards: Uint8Array;
  readonly pair: KeyPair;
  readonly #seed: Uint8Array;

  constructor(seed: Uint8Array) {
    this.#seed = seed;
    this.edwards = ed25519.getPublicKey(seed);
    this.pair = {
      secret: toBase64(ed25519.utils.toMontgomerySecret(seed)),
      public: toMontgomery(this.edwards),
    };
  }

  sign(message: Uint8Array): Uint8Array {
    return ed25519.sign(message, this.#seed);
  }

  /** Signs for one who has only the X25519 key. The sign bit, which that form lacks, rides in the signature's spare bit. */
  signForMontgomery(message: Uint8Array): Uint8Array {
    const signature = this.sign(message);
    signature[63] = (signature[63] as number) | ((this.edwards[31] as number) & SIGN_BIT);
    return signature;
  }
}

/**
 * The X25519 form of an Ed25519 public key, in base64: u = (1 + y) / (1 − y) (RFC 7748 §4.1). It may throw.
 * noble's own conversion also recovers x, at four times the cost, and X25519 is safe for any u.
 */
export function toMontgomery(edwards: Uint8Array): string {
  const { Fp } = ed25519.Point;
  const y = Fp.create(BigInt.asUintN(255, bytesToNumberLE(edwards)));
  return toBase64(numberToBytesLE(Fp.div(Fp.add(1n, y), Fp.sub(1n, y)), 32));
}

/** Checks what {@link IdentityKey.signForMontgomery} and libsignal make. It may throw on a key that is no point. */
export function verifyByMontgomery(key: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  const { Fp } = ed25519.Point;
  const u = bytesToNumberLE(key);
  if (!Fp.isValid(u)) return false;
  // RFC 7748 §4.1: y = (u − 1) / (u + 1).
  const edwards = numberToBytesLE(Fp.div(Fp.sub(u, 1n), Fp.add(u, 1n)), 32);
  const plain = Uint8Array.from(signature);
  edwards[31] = (edwards[31] as number) | ((plain[63] as number) & SIGN_BIT);
  plain[63] = (plain[63] as number) & ~SIGN_BIT;
  return primitives.verifyEd25519(edwards, message, plain);
}

/** An X25519 identity key as 64 hex digits, which is how trust refers to it. */
export const hexOf = (key: string): string => toHex(fromBase64(key));

/** Those digits in eight groups, as people compare them. */
export const fingerprintOf = (hex: string): string => hex.replace(/.{8}(?!$)/g, "$& ");

/** Reads a fingerprint as clients show it: in any case and grouping, and with or without the key's type. */
export function readFingerprint(text: string): string {
  const [, hex] =
    /^(?:05)?([\da-f]{64})$/.exec(
      String(text)
        .replace(/[\s:-]/g, "")
        .toLowerCase(),
    ) ?? [];
  if (!hex) throw new UsageError("A fingerprint has 64 hex digits, as devices() gives it.");
  return hex;
}

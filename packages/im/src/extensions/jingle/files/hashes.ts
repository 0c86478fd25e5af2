import { type Element, xml } from "@anyxmpp/core";
import { blake2b } from "@noble/hashes/blake2";
import { sha1 } from "@noble/hashes/legacy";
import { sha256, sha512 } from "@noble/hashes/sha2";
import { sha3_256, sha3_512 } from "@noble/hashes/sha3";
import { bytesToHex } from "@noble/hashes/utils";
import { fromBase64, toBase64 } from "../../../util/bytes.js";

const NS_HASHES = "urn:xmpp:hashes:2";

export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** By preference. SHA-1 still shows damage, and older clients have nothing else. */
const HASHERS = {
  "sha-256": () => sha256.create(),
  "sha-512": () => sha512.create(),
  "blake2b-512": () => blake2b.create(),
  "blake2b-256": () => blake2b.create({ dkLen: 32 }),
  "sha3-256": () => sha3_256.create(),
  "sha3-512": () => sha3_512.create(),
  "sha-1": () => sha1.create(),
};

export type Algorithm = keyof typeof HASHERS;
export const DEFAULT_ALGORITHM = "sha-256";

const algorithms = () => Object.keys(HASHERS) as Algorithm[];

export const createHasher = (algorithm: Algorithm): Hasher => HASHERS[algorithm]();

/** XEP-0300 §5. */
export function hashFeatures(): string[] {
  const names = algorithms().map((name) => name.replace(/^blake2b-/, "id-blake2b"));
  return [NS_HASHES, ...names.map((name) => `urn:xmpp:hash-function-text-names:${name}`)];
}

export const hashUsedElement = (algo: Algorithm): Element => xml("hash-used", { xmlns: NS_HASHES, algo });

export const hashElement = (algo: Algorithm, digest: Uint8Array): Element =>
  xml("hash", { xmlns: NS_HASHES, algo }, toBase64(digest));

/** The best algorithm for which a `<file/>` gives a hash, or promises one. */
export function readAlgorithm(file: Element): Algorithm | undefined {
  const named = [...file.getChildren("hash", NS_HASHES), ...file.getChildren("hash-used", NS_HASHES)];
  return algorithms().find((algorithm) => named.some(({ attrs }) => attrs.algo === algorithm));
}

/** A `<file/>`'s hash in base64, if it has one of that algorithm. */
export function readHash(file: Element | undefined, algorithm: Algorithm): string | undefined {
  const hash = file?.getChildren("hash", NS_HASHES).find(({ attrs }) => attrs.algo === algorithm);
  return hash?.text().trim() || undefined;
}

export function isHashOf(claimed: string, digest: Uint8Array): boolean {
  const bytes = fromBase64(claimed) ?? new Uint8Array();
  // Libervia encodes the hexadecimal form.
  const hex =
    bytes.length === digest.length ? bytesToHex(bytes) : new TextDecoder().decode(bytes).toLowerCase();
  return hex === bytesToHex(digest);
}

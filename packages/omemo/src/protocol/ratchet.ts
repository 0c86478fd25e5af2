import { primitives } from "#primitives";
import { fromBase64, toBase64 } from "../crypto/bytes.js";
import type { KeyPair } from "../crypto/primitives.js";
import { fail } from "../errors.js";
import { deriveKeys } from "./cbc-hmac.js";
import type { Encoding, Parties, ReceivedRatchetMessage } from "./version.js";

/** The most keys that one message may skip, and that one session keeps. */
export const MAX_SKIPPED = 1000;
/** A skipped key is dropped when the peer's ratchet has stepped this often since. */
const MAX_SKIPPED_AGE = 20;
const MESSAGE_KEY = /* @__PURE__ */ Uint8Array.of(1);
const CHAIN_KEY = /* @__PURE__ */ Uint8Array.of(2);

interface Chain {
  readonly key: string;
  /** The index of its next message. */
  readonly length: number;
}

type SkippedKey = readonly [ratchetKey: string, index: number, messageKey: string, step: number];

/**
 * The state of a Double Ratchet, as it is stored. A step returns a new one, so a failed step changes nothing.
 * Each is made with all its fields, since a copy that adds one is several times slower.
 */
export interface Ratchet {
  readonly rootKey: string;
  /** Absent between the peer's step and our next message, which makes a new pair. */
  readonly own?: KeyPair | undefined;
  readonly theirs: string;
  readonly sending?: Chain | undefined;
  readonly receiving?: Chain | undefined;
  readonly previousLength: number;
  /** How often the peer's ratchet has stepped. */
  readonly step: number;
  readonly skipped: readonly SkippedKey[];
}

/** The initiator starts from the responder's signed prekey, and the responder from that key's pair. */
export function startRatchet(secret: Uint8Array, theirs: string, own?: KeyPair): Ratchet {
  return {
    rootKey: toBase64(secret),
    own,
    theirs,
    sending: undefined,
    receiving: undefined,
    previousLength: 0,
    step: 0,
    skipped: [],
  };
}

function stepRoot(
  { info }: Encoding,
  rootKey: string,
  own: KeyPair,
  theirs: string,
): [rootKey: string, Chain] {
  const output = primitives.hkdf(primitives.agree(own, theirs), fromBase64(rootKey), info.root, 64);
  return [toBase64(output.subarray(0, 32)), { key: toBase64(output.subarray(32)), length: 0 }];
}

function stepChain({ key, length }: Chain): [messageKey: Uint8Array, Chain] {
  const bytes = fromBase64(key);
  return [
    primitives.hmac(bytes, MESSAGE_KEY),
    { key: toBase64(primitives.hmac(bytes, CHAIN_KEY)), length: length + 1 },
  ];
}

export function ratchetEncrypt(
  encoding: Encoding,
  ratchet: Ratchet,
  plaintext: Uint8Array,
  parties: Parties,
): [Ratchet, message: Uint8Array] {
  const own = ratchet.own ?? primitives.generateKeyPair();
  const [rootKey, chain] = ratchet.sending
    ? [ratchet.rootKey, ratchet.sending]
    : stepRoot(encoding, ratchet.rootKey, own, ratchet.theirs);
  const [messageKey, sending] = stepChain(chain);
  const { key, macKey, iv } = deriveKeys(messageKey, encoding.info.message);
  const message = {
    ratchetKey: own.public,
    index: chain.length,
    previousLength: ratchet.previousLength,
    ciphertext: primitives.encryptCbc(key, iv, plaintext),
  };
  return [{ ...ratchet, rootKey, own, sending }, encoding.writeMessage(message, macKey, parties)];
}

export function ratchetDecrypt(
  encoding: Encoding,
  ratchet: Ratchet,
  message: ReceivedRatchetMessage,
  parties: Parties,
): [Ratchet, plaintext: Uint8Array] {
  const [next, messageKey] = takeKey(encoding, ratchet, message);
  const { key, macKey, iv } = deriveKeys(messageKey, encoding.info.message);
  if (!message.isAuthentic(macKey, parties)) fail("not-authentic");
  return [next, primitives.decryptCbc(key, iv, message.ciphertext)];
}

function takeKey(
  encoding: Encoding,
  before: Ratchet,
  message: ReceivedRatchetMessage,
): [Ratchet, Uint8Array] {
  const { ratchetKey, index } = message;
  const kept = before.skipped.find((key) => key[1] === index && key[0] === ratchetKey);
  if (kept)
    return [{ ...before, skipped: before.skipped.filter((key) => key !== kept) }, fromBase64(kept[2])];
  const isCurrent = before.receiving !== undefined && before.theirs === ratchetKey;
  const length = isCurrent ? before.receiving.length : 0;
  if (index < length) fail("key-used");
  if (index - length > MAX_SKIPPED) fail("too-many-skipped");
  const ratchet = skipTo(isCurrent ? before : stepReceiving(encoding, before, message), index);
  const [messageKey, receiving] = stepChain(ratchet.receiving as Chain);
  return [{ ...ratchet, receiving }, messageKey];
}

function stepReceiving(encoding: Encoding, before: Ratchet, message: ReceivedRatchetMessage): Ratchet {
  // The peer steps only in answer to a key of ours.
  const own = before.own ?? fail("not-authentic");
  const [rootKey, receiving] = stepRoot(encoding, before.rootKey, own, message.ratchetKey);
  // Refusing a longer gap would end the session for good, so what lies beyond the limit is given up.
  const { skipped } = skipTo(
    before,
    Math.min(message.previousLength, (before.receiving?.length ?? 0) + MAX_SKIPPED),
  );
  const step = before.step + 1;
  return {
    rootKey,
    own: undefined,
    theirs: message.ratchetKey,
    sending: undefined,
    receiving,
    previousLength: before.sending?.length ?? 0,
    step,
    skipped: skipped.filter((key) => step - key[3] < MAX_SKIPPED_AGE),
  };
}

function skipTo(ratchet: Ratchet, index: number): Ratchet {
  let { receiving } = ratchet;
  if (!receiving || receiving.length >= index) return ratchet;
  const skipped = [...ratchet.skipped];
  while (receiving.length < index) {
    const [messageKey, next]: [Uint8Array, Chain] = stepChain(receiving);
    skipped.push([ratchet.theirs, receiving.length, toBase64(messageKey), ratchet.step]);
    receiving = next;
  }
  return { ...ratchet, receiving, skipped: skipped.slice(-MAX_SKIPPED) };
}

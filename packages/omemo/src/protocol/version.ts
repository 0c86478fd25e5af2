import type { Element } from "@anyxmpp/core";
import type { IdentityKey } from "../crypto/identity.js";

/** A version of OMEMO: the one in `eu.siacs.conversations.axolotl`, or the one in `urn:xmpp:omemo:2`. */
export type OmemoVersion = "legacy" | "omemo2";

/** A public identity key, in base64. */
export interface PublicIdentity {
  /** As the version writes it. */
  readonly encoded: string;
  /** Its X25519 form, which is the same in both versions. */
  readonly key: string;
}

/** The identity keys of a session's two ends, as the version writes them. */
export interface Parties {
  readonly sender: Uint8Array;
  readonly recipient: Uint8Array;
  readonly senderInitiated: boolean;
}

/** One message of the Double Ratchet. */
export interface RatchetMessage {
  readonly ratchetKey: string;
  readonly index: number;
  /** How many messages the sender's previous chain had, at most. */
  readonly previousLength: number;
  readonly ciphertext: Uint8Array;
}

export interface ReceivedRatchetMessage extends RatchetMessage {
  isAuthentic(macKey: Uint8Array, parties: Parties): boolean;
}

/** What the recipient needs for X3DH, besides the sender's identity. */
export interface KeyExchange {
  readonly preKeyId: number;
  readonly signedPreKeyId: number;
  readonly ephemeralKey: string;
}

export interface ReceivedKeyExchange extends KeyExchange {
  readonly identity: PublicIdentity;
  readonly message: Uint8Array;
}

export interface Payload {
  /** Absent in an empty message. */
  readonly ciphertext: Uint8Array | undefined;
  /** Only in the legacy version. */
  readonly iv?: Uint8Array | undefined;
}

/** The ratchet's message to one device. */
export interface DeviceKey {
  readonly data: Uint8Array;
  readonly isKeyExchange: boolean;
}

export interface AddressedKey extends DeviceKey {
  readonly account: string;
  readonly deviceId: number;
}

/** An `<encrypted/>` element, as one device reads it. */
export interface Encrypted extends Payload {
  readonly senderId: number;
  /** The legacy version names no account, so several may be for our id. */
  readonly keys: readonly DeviceKey[];
}

export interface PublicPreKey {
  readonly id: number;
  readonly public: string;
}

/** A bundle whose signature is good, with one of its prekeys, picked at random. */
export interface Bundle {
  readonly identity: PublicIdentity;
  readonly signedPreKey: PublicPreKey;
  readonly preKey: PublicPreKey;
}

/** How a version turns keys and messages into bytes. Its readers throw on bad input. */
export interface Encoding {
  readonly info: { readonly x3dh: string; readonly root: string; readonly message: string };
  encodeIdentity(identity: IdentityKey): Uint8Array;
  writeMessage(message: RatchetMessage, macKey: Uint8Array, parties: Parties): Uint8Array;
  readMessage(data: Uint8Array): ReceivedRatchetMessage;
  writeKeyExchange(exchange: KeyExchange, identity: IdentityKey, message: Uint8Array): Uint8Array;
  readKeyExchange(data: Uint8Array): ReceivedKeyExchange;
  /** `secret` is what the ratchet carries to each device. */
  encryptPayload(plaintext: Uint8Array | undefined): Payload & { readonly secret: Uint8Array };
  decryptPayload(payload: Payload, secret: Uint8Array): Uint8Array | undefined;
}

/** All that differs between the two versions. Its readers throw on bad input. */
export interface Version extends Encoding {
  readonly name: OmemoVersion;
  readonly xmlns: string;
  readonly devicesNode: string;
  /** The name of the device list's element. */
  readonly devicesName: string;
  /** Where a device's bundle is. With no `id`, the node is the device's own. */
  bundleItem(deviceId: number): { readonly node: string; readonly id?: string };
  writeBundle(identity: IdentityKey, signedPreKey: PublicPreKey, preKeys: readonly PublicPreKey[]): Element;
  readBundle(bundle: Element): Bundle;
  writeEncrypted(senderId: number, keys: readonly AddressedKey[], payload: Payload): Element;
  readEncrypted(encrypted: Element, accountKey: string, deviceId: number): Encrypted;
}

import type { Element, Jid } from "@anyxmpp/core";
import { hexOf } from "../crypto/identity.js";
import { initiateSession, type Session, sessionEncrypt } from "../protocol/session.js";
import type { AddressedKey, Bundle, Payload, Version } from "../protocol/version.js";
import { isTrusted } from "../state/peer.js";
import type { State } from "../state/state.js";

/** A device in one version. */
export interface Address {
  readonly account: Jid;
  readonly deviceId: number;
  readonly version: Version;
}

/** A device, and the session to write to it in, which may be new. */
export interface Target extends Address {
  readonly session: Session;
}

/** The session to send in: the latest with a key that we trust. */
export function trustedSession(state: State, { account, deviceId, version }: Address): Session | undefined {
  const peer = state.peers.find(account.key);
  return peer
    ?.sessions(version.name, deviceId)
    .find(({ identity }) => isTrusted(peer.trustOf(deviceId, hexOf(identity.key))));
}

/** A session from a bundle, or nothing if its keys agree on no secret. It is stored when it first encrypts. */
export function startSession(state: State, { version }: Address, bundle: Bundle): Session | undefined {
  try {
    return initiateSession(version, state.own.identity, bundle);
  } catch {
    return undefined;
  }
}

/** Encrypts for devices of one version, and steps their ratchets. With no plaintext, it makes an empty message. */
export function encrypt(
  state: State,
  version: Version,
  targets: readonly Target[],
  plaintext: Uint8Array | undefined,
): { element: Element; payload: Payload } {
  state.checkOpen();
  const payload = version.encryptPayload(plaintext);
  const keys = targets.map(({ account, deviceId, session }): AddressedKey => {
    const [stepped, { data, isKeyExchange }] = sessionEncrypt(
      version,
      state.own.identity,
      session,
      payload.secret,
    );
    const peer = state.peers.get(account.key);
    const before = peer.sessions(version.name, deviceId);
    const after = before.includes(session)
      ? before.map((one) => (one === session ? stepped : one))
      : [stepped, ...before];
    peer.setSessions(version.name, deviceId, after);
    if (plaintext && !peer.record.isContact) peer.update({ isContact: true });
    return { data, isKeyExchange, account: account.key, deviceId };
  });
  return { element: version.writeEncrypted(state.own.id, keys, payload), payload };
}

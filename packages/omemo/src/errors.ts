import { type Jid, XmppError } from "@anyxmpp/core";

/** Why a message could not be encrypted. */
export type EncryptionCondition =
  | "no-devices"
  | "no-trusted-device"
  | "no-usable-device"
  | "lookup-failed"
  | "anonymous-room"
  | "too-many-members"
  | "cannot-hide"
  | "encryption-required";

/** A message should be encrypted and cannot be, so nothing of it was sent. */
export class EncryptionError extends XmppError {
  override name = "EncryptionError";
  declare readonly condition: EncryptionCondition;
  /** The person, or the room, that it could not be encrypted for. */
  readonly jid: Jid;

  /** @internal */
  constructor(condition: EncryptionCondition, jid: Jid, reason: string, cause?: unknown) {
    const message = `The message cannot be encrypted for ${jid}, so it was not sent: ${reason}`;
    super(condition, message, cause === undefined ? {} : { cause });
    this.jid = jid;
  }
}

const REASONS: Record<DecryptionCondition, string> = {
  "not-for-this-device": "the sender did not encrypt it for this device",
  "no-session": "this device has no session with the sender's",
  "unknown-prekey": "it starts a session with a prekey that this device no longer has",
  "key-used": "its key is gone, since it was decrypted before or came too late",
  "too-many-skipped": "too many messages before it are missing",
  "not-authentic": "it was altered, or the session is broken, which resetSessions() mends",
  misaddressed: "it was written by or for someone else than the stanza says",
  "unknown-sender": "the room does not say which account wrote it",
  distrusted: "the sender's device is distrusted",
  malformed: "it is malformed",
};

/** Why a message could not be decrypted. */
export type DecryptionCondition =
  | "not-for-this-device"
  | "no-session"
  | "unknown-prekey"
  | "key-used"
  | "too-many-skipped"
  | "not-authentic"
  | "misaddressed"
  | "unknown-sender"
  | "distrusted"
  | "malformed";

/** An encrypted message cannot be read. */
export class DecryptionError extends XmppError {
  override name = "DecryptionError";
  declare readonly condition: DecryptionCondition;

  /** @internal */
  constructor(condition: DecryptionCondition, sender?: Jid) {
    super(
      condition,
      `A message${sender ? ` from ${sender}` : ""} cannot be decrypted: ${REASONS[condition]}.`,
    );
  }
}

export function fail(condition: DecryptionCondition): never {
  throw new DecryptionError(condition);
}

import { UsageError } from "@anyxmpp/core";
import { VERSIONS } from "./protocol/versions.js";

/**
 * When to encrypt. `in-kind` follows the other side, `prefer` encrypts for whoever can decrypt, and
 * `require` sends no content in clear.
 */
export type EncryptionPolicy = "in-kind" | "prefer" | "require";

/** How far we trust a device's key. Messages are encrypted for `verified` and `trusted` devices only. */
export type Trust = "verified" | "trusted" | "undecided" | "distrusted";

/** Options of `omemo()`. */
export interface OmemoOptions {
  /** For each chat that has no policy of its own. Default `in-kind`. */
  policy?: EncryptionPolicy | undefined;
  /** `blind`, the default, trusts an account's new devices until you verify one. `manual` leaves each `undecided`. */
  trust?: "blind" | "manual" | undefined;
  /** 32 secret bytes, under which OMEMO's records are encrypted in the store. */
  sealingKey?: Uint8Array | undefined;
  /** For how many messages the plaintext is stored, so that an archive's copies can be read. Default 1,000. */
  keepMessages?: number | undefined;
  /**
   * Lets a test stand in for a client that has one version.
   * @internal
   */
  versions?: readonly string[] | undefined;
}

export const POLICIES = ["in-kind", "prefer", "require"] as const;
export const TRUST_LEVELS = ["verified", "trusted", "undecided", "distrusted"] as const;

export function oneOf<T extends string>(name: string, value: T, allowed: readonly T[]): T {
  if (allowed.includes(value)) return value;
  throw new UsageError(`${name} must be one of ${allowed.map((choice) => `"${choice}"`).join(", ")}.`);
}

export type Settings = ReturnType<typeof resolveOptions>;

export function resolveOptions(options: OmemoOptions = {}) {
  if (!(options instanceof Object))
    throw new UsageError('The options of omemo() are an object, such as { policy: "require" }.');
  const { policy = "in-kind", trust = "blind", sealingKey, keepMessages = 1000, versions, ...rest } = options;
  // A misspelt option would quietly leave messages or keys unprotected.
  const [unknown] = Object.keys(rest);
  if (unknown)
    throw new UsageError(
      `omemo() has no option "${unknown}". It has policy, trust, sealingKey and keepMessages.`,
    );
  if (sealingKey !== undefined && !(sealingKey instanceof Uint8Array && sealingKey.length === 32))
    throw new UsageError(
      "sealingKey must be 32 bytes in a Uint8Array. Derive them from a password with scrypt or the like.",
    );
  if (!Number.isSafeInteger(keepMessages) || keepMessages < 0)
    throw new UsageError("keepMessages must be a whole number, 0 or more.");
  return {
    policy: oneOf("policy", policy, POLICIES),
    isBlind: oneOf("trust", trust, ["blind", "manual"]) === "blind",
    sealingKey: sealingKey && Uint8Array.from(sealingKey),
    keepMessages,
    versions: VERSIONS.filter(({ name }) => versions?.includes(name) ?? true),
  };
}

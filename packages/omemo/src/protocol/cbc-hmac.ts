import { primitives } from "#primitives";

export const ZERO_SALT = /* @__PURE__ */ new Uint8Array(32);

/** Stretches one secret into what AES-256-CBC with HMAC-SHA-256 needs. */
export function deriveKeys(
  secret: Uint8Array,
  info: string,
): { key: Uint8Array; macKey: Uint8Array; iv: Uint8Array } {
  const material = primitives.hkdf(secret, ZERO_SALT, info, 80);
  return { key: material.subarray(0, 32), macKey: material.subarray(32, 64), iv: material.subarray(64) };
}

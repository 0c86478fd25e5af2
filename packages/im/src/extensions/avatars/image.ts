import { sha1 } from "@noble/hashes/legacy";
import { bytesToHex } from "@noble/hashes/utils";
import type { VCard } from "../vcard/card.js";
import { type Avatar, isImageType } from "./elements.js";

const SIGNATURES: readonly [contentType: string, start: RegExp][] = [
  ["image/png", /^\x89PNG/],
  ["image/jpeg", /^\xff\xd8\xff/],
  ["image/gif", /^GIF8/],
  ["image/webp", /^RIFF.{4}WEBP/s],
];

export const hashOf = (data: Uint8Array): string => bytesToHex(sha1(data));

/** A card's photo. The type that it states is only a hint (XEP-0153). */
export function photoOf(card: VCard | undefined): Avatar | undefined {
  const { data, type = "" } = card?.photo ?? {};
  if (!data?.length) return undefined;
  const { contentType = type, width, height } = inspectImage(data);
  return isImageType(contentType)
    ? { id: hashOf(data), contentType, size: data.length, width, height, data }
    : undefined;
}

/** What an image's first bytes tell: its type and, of a PNG, its dimensions. */
export function inspectImage(data: Uint8Array): {
  contentType?: string | undefined;
  width?: number;
  height?: number;
} {
  const start = String.fromCharCode(...data.subarray(0, 12));
  const [contentType] = SIGNATURES.find(([, signature]) => signature.test(start)) ?? [];
  if (contentType !== "image/png" || data.length < 24) return { contentType };
  const header = new DataView(data.buffer, data.byteOffset);
  return { contentType, width: header.getUint32(16), height: header.getUint32(20) };
}

import { type Element, xml } from "@anyxmpp/core";

export const NS_DATA = "urn:xmpp:avatar:data";
export const NS_METADATA = "urn:xmpp:avatar:metadata";
export const NS_UPDATE = "vcard-temp:x:update";

/** What an account or a room says of its avatar. */
export interface AvatarInfo {
  /** The SHA-1 of the image, in hex. Cache by it. */
  readonly id: string;
  /** Always an `image/` type. It is `image/*` where only the hash was announced. */
  readonly contentType: string;
  /** In bytes. */
  readonly size: number | undefined;
  readonly width: number | undefined;
  readonly height: number | undefined;
}

/** An avatar whose bytes match its id. */
export interface Avatar extends AvatarInfo {
  readonly data: Uint8Array;
}

export function metadataElement(info: AvatarInfo | undefined): Element {
  if (!info) return xml("metadata", NS_METADATA);
  const { id, contentType, size, width, height } = info;
  return xml("metadata", NS_METADATA, xml("info", { id, type: contentType, bytes: size, width, height }));
}

/** The variant that is in the data node. One at a URL is passed over: fetching it would tell its host our address. */
export function readMetadata(metadata: Element | undefined): AvatarInfo | undefined {
  for (const { attrs } of metadata?.getChildren("info", NS_METADATA) ?? []) {
    const { id = "", type = "", url } = attrs;
    if (url !== undefined || !isHash(id) || !isImageType(type)) continue;
    return {
      id,
      contentType: type,
      size: count(attrs.bytes),
      width: count(attrs.width),
      height: count(attrs.height),
    };
  }
  return undefined;
}

/** The hash in a presence (XEP-0153): `""` for no avatar, and nothing if the presence does not say. */
export function readUpdate(presence: Element): string | undefined {
  const hash = presence.getChild("x", NS_UPDATE)?.getChildText("photo")?.trim().toLowerCase();
  return hash === "" || (hash && isHash(hash)) ? hash : undefined;
}

export function isHash(text: string): boolean {
  return /^[\da-f]{40}$/i.test(text);
}

export function isImageType(type: string): boolean {
  return /^image\/[\w.+-]+$/.test(type);
}

function count(text = ""): number | undefined {
  return /^\d{1,10}$/.test(text) ? Number(text) : undefined;
}

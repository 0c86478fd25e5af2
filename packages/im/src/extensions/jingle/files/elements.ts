import { type Element, xml } from "@anyxmpp/core";
import { safeFileName } from "../../../util/file-name.js";
import type { ContentId, Reason } from "../session/elements.js";
import { readInteger } from "../transport.js";
import { DEFAULT_ALGORITHM, hashElement, hashUsedElement } from "./hashes.js";

export const NS_FILE_TRANSFER = "urn:xmpp:jingle:apps:file-transfer:5";
const NS_ERRORS = "urn:xmpp:jingle:apps:file-transfer:errors:0";

/** What a `<file/>` says. */
export interface FileDescription {
  readonly name: string;
  readonly size: number | undefined;
  readonly contentType: string;
  readonly description: string | undefined;
}

/** The hash follows the data, so that the source is read only once. */
export function descriptionElement({ name, size, contentType, description }: FileDescription): Element {
  const file = xml(
    "file",
    {},
    xml("name", {}, name),
    xml("size", {}, size),
    xml("media-type", {}, contentType),
    description && xml("desc", {}, description),
    hashUsedElement(DEFAULT_ALGORITHM),
  );
  return xml("description", NS_FILE_TRANSFER, file);
}

export const fileIn = (parent: Element | undefined): Element | undefined =>
  parent?.getChild("file", NS_FILE_TRANSFER);

/** Returns nothing if the size is no size. */
export function readFile(file: Element): FileDescription | undefined {
  const sizeText = file.getChildText("size", NS_FILE_TRANSFER);
  const size = readInteger(sizeText, 0, Number.MAX_SAFE_INTEGER);
  if (sizeText !== null && size === undefined) return undefined;
  const mediaType = /^\s*([\w.+-]{1,127}\/[\w.+-]{1,127})\s*(;|$)/.exec(
    file.getChildText("media-type") ?? "",
  );
  return {
    name: safeFileName(file.getChildText("name", NS_FILE_TRANSFER) ?? ""),
    size,
    contentType: mediaType?.[1] ?? "application/octet-stream",
    description: file.getChildText("desc", NS_FILE_TRANSFER) || undefined,
  };
}

/** Whether a `<file/>` has a `<range/>` that leaves something out. */
export function isPartial(file: Element | undefined, size: number | undefined): boolean {
  const { offset = "0", length } = file?.getChild("range")?.attrs ?? {};
  return Number(offset) !== 0 || (length !== undefined && Number(length) !== size);
}

/** The description for our answer. It has no `<range/>`, which would claim that we can resume. */
export function acceptedDescription(file: Element): Element {
  const copies = file
    .getChildElements()
    .filter((child) =>
      ["name", "size", "media-type", "date", "desc", "hash", "hash-used"].includes(child.getName()),
    )
    .map((child) => xml(child.getName(), { xmlns: child.getNS(), algo: child.attrs.algo }, child.text()));
  return xml("description", NS_FILE_TRANSFER, xml("file", {}, copies));
}

export function checksumElement({ creator, name }: ContentId, digest: Uint8Array): Element {
  const file = xml("file", {}, hashElement(DEFAULT_ALGORITHM, digest));
  return xml("checksum", { xmlns: NS_FILE_TRANSFER, creator, name }, file);
}

export function receivedElement({ creator, name }: ContentId): Element {
  return xml("received", { xmlns: NS_FILE_TRANSFER, creator, name });
}

export const tooLarge = (): Reason => ({
  condition: "media-error",
  detail: xml("file-too-large", NS_ERRORS),
});

export const notAvailable = (): Reason => ({
  condition: "failed-application",
  detail: xml("file-not-available", NS_ERRORS),
});

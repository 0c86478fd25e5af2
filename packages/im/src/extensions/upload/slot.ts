import { type Element, xml } from "@anyxmpp/core";
import { UploadError } from "./error.js";
import type { Source } from "./source.js";

export const NS_UPLOAD = "urn:xmpp:http:upload:0";

/** Where to put one file, and where others then get it. */
export interface Slot {
  readonly putUrl: URL;
  readonly getUrl: URL;
  readonly headers: readonly [name: string, value: string][];
}

const FORWARDED = /^(authorization|cookie|expires)$/i;
const LINE_BREAKS = /[\r\n\u0085\u2028\u2029]/g;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export function slotRequest({ name, size, contentType }: Source): Element {
  return xml("request", { xmlns: NS_UPLOAD, filename: name, size, "content-type": contentType });
}

export function readSlot(result: Element): Slot {
  const slot = result.getChild("slot", NS_UPLOAD);
  const put = slot?.getChild("put", NS_UPLOAD);
  return {
    putUrl: readUrl(put),
    getUrl: readUrl(slot?.getChild("get", NS_UPLOAD)),
    headers: (put?.getChildren("header", NS_UPLOAD) ?? []).flatMap(readHeader),
  };
}

/** The limit in a `<file-too-large/>` refusal, if the error is one. */
export function readTooLarge(stanza: Element | undefined): { maxBytes: number | undefined } | undefined {
  const refusal = stanza?.getChild("error")?.getChild("file-too-large", NS_UPLOAD);
  return refusal && { maxBytes: readLimit(refusal.getChildText("max-file-size")) };
}

export function readLimit(text: string | null | undefined): number | undefined {
  return /^\s*[1-9]\d{0,14}\s*$/.test(text ?? "") ? Number(text) : undefined;
}

function readHeader(header: Element): [string, string][] {
  const name = (header.attrs.name ?? "").replace(LINE_BREAKS, "");
  if (!FORWARDED.test(name)) return [];
  const value = header.getText().replace(LINE_BREAKS, "");
  if (!HEADER_VALUE.test(value)) throw badSlot(`its ${name} header has a character that HTTP cannot carry`);
  return [[name, value]];
}

// A URL is a secret, so errors do not quote it.
function readUrl(element: Element | undefined): URL {
  let url: URL;
  try {
    url = new URL(element?.attrs.url ?? "");
  } catch {
    throw badSlot("a URL is missing or malformed");
  }
  if (url.username || url.password) throw badSlot("a URL holds credentials");
  if (url.protocol === "https:" || (url.protocol === "http:" && LOOPBACK.test(url.hostname))) return url;
  throw badSlot("a URL is not https:, and plain HTTP is used only on loopback");
}

function badSlot(reason: string): UploadError {
  return new UploadError(
    "bad-slot",
    `The upload service's slot cannot be used: ${reason}. Tell its operator.`,
  );
}

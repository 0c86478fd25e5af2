import type { Element } from "@anyxmpp/core";
import { readLinks } from "./link.js";

/** A file that a message links to. All of it is the sender's word. */
export interface Attachment {
  readonly url: string;
  /** The last part of the URL's path, with no folder and no control character. */
  readonly name: string;
  readonly description: string | undefined;
}

const MAX_ATTACHMENTS = 64;

/** The files of a message (XEP-0066). OMEMO sends an encrypted file as a body that is one link (XEP-0454). */
export function attachmentsOf(message: Element, body = ""): Attachment[] {
  const links = readLinks(message).slice(0, MAX_ATTACHMENTS);
  const [, encrypted] = /^(aesgcm:\/\/\S+#[\da-f]+)(?:\ndata:\S+)?$/i.exec(body) ?? [];
  if (encrypted && links.length === 0) links.push({ url: encrypted });
  return links.map(({ url, description }) => ({ url, name: nameIn(url), description }));
}

function nameIn(url: string): string {
  let path = url.split(/[?#]/, 1)[0] as string;
  try {
    path = decodeURIComponent(path);
  } catch {
    // It keeps its escapes.
  }
  const name = (path.split(/[/\\]/).at(-1) as string).replace(/[\p{Cc}\p{Bidi_C}]/gu, "");
  return /^\.*$/.test(name) ? "file" : name;
}

import type { Connection, Element, Resolver } from "@anyxmpp/core";
import { safeFileName } from "../util/file-name.js";
import { download } from "./download/download.js";
import type { DownloadOptions } from "./download/options.js";
import { readLinks } from "./link.js";

/** A file that a message links to. All of it is the sender's word. */
export interface Attachment {
  readonly url: string;
  /** The last part of the URL's path, made safe as the name of a file. */
  readonly name: string;
  readonly description: string | undefined;
  /** Fetches it, within limits, and decrypts it if need be. That shows our network address to its host. */
  download(options?: DownloadOptions): Promise<Uint8Array<ArrayBuffer>>;
}

const resolvers = new WeakMap<Connection, Resolver | undefined>();

/** Downloads look hosts up as their connection does. */
export function noteResolver(connection: Connection, resolver: Resolver | undefined): void {
  resolvers.set(connection, resolver);
}

export const resolverOf = (connection: Connection): Resolver | undefined => resolvers.get(connection);

const MAX_ATTACHMENTS = 64;

/** The files of a message (XEP-0066). OMEMO sends an encrypted file as a body that is one link (XEP-0454). */
export function attachmentsOf(message: Element, body = "", connection?: Connection): Attachment[] {
  const links = readLinks(message).slice(0, MAX_ATTACHMENTS);
  const [, encrypted] = /^(aesgcm:\/\/\S+#[\da-f]+)(?:\ndata:\S+)?$/i.exec(body) ?? [];
  if (encrypted && links.length === 0) links.push({ url: encrypted });
  const resolver = connection && resolverOf(connection);
  return links.map(({ url, description }) => ({
    url,
    name: nameIn(url),
    description,
    download: (options) => download(url, { ...options, resolver: options?.resolver ?? resolver }),
  }));
}

function nameIn(url: string): string {
  let path = url.split(/[?#]/, 1)[0] as string;
  try {
    path = decodeURIComponent(path);
  } catch {
    // It keeps its escapes.
  }
  return safeFileName(path);
}

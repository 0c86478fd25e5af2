import { type Resolver, XmppError } from "@anyxmpp/core";

/** Options for downloading an attachment. */
export interface DownloadOptions {
  /** Default 25 MiB. */
  maxBytes?: number | undefined;
  /** For the whole download. Default 60,000, and 0 for ever. */
  timeoutMs?: number | undefined;
  /** Lets the link lead to loopback and private addresses: any, or those of the listed host names. Default false. */
  allowPrivate?: boolean | readonly string[] | undefined;
  /** Default: the connection's. Only `resolveHost` is used, and not in a browser. */
  resolver?: Partial<Resolver> | undefined;
  /** The PEM certificates of the authorities to trust, in place of the usual ones. Not in a browser. */
  ca?: string | readonly string[] | undefined;
  signal?: AbortSignal | undefined;
}

/** An attachment could not be downloaded. Its message names the host, and never the link, which may hold a key. */
export class DownloadError extends XmppError {
  override name = "DownloadError";
}

/** One request, with no redirect followed. */
export type Get = (
  url: URL,
  options: DownloadOptions & { signal: AbortSignal; checkAddress(address: string): void },
) => Promise<{ status: number; header(name: string): string | undefined; body: AsyncIterable<Uint8Array> }>;

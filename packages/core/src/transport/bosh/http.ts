import type { TlsDetails } from "../transport.js";

export const CONTENT_TYPE = "text/xml; charset=utf-8";

/** One response may hold many stanzas, so this is well above the limit for one. */
export function maxResponseBytes({ stanzaBytes }: { readonly stanzaBytes: number }): number {
  return Math.max(64 << 20, 2 * stanzaBytes);
}

export interface HttpResponse {
  readonly status: number;
  /** Absent if there are more than `maxResponseBytes`. */
  readonly bytes: Uint8Array | undefined;
}

/** What BOSH needs of a platform's HTTP. It follows no redirect. */
export interface HttpClient {
  post(body: string, signal: AbortSignal): Promise<HttpResponse>;
  tlsDetails?(): TlsDetails | undefined;
  close?(): void;
}

import { type Connection, type Jid, type Resolver, UsageError } from "@anyxmpp/core";
import { resolverOf } from "../../../message/attachments.js";
import { DEFAULT_TIMEOUT_MS, duration } from "../../../util/wait.js";
import type { Policy } from "../negotiation.js";

/** How long a person may take to answer an offer. */
export const ANSWER_TIMEOUT_MS = 300_000;

/** What both sending and accepting take. */
export interface FileTransferOptions {
  /** The only transport to use. Default: SOCKS5 if it works, and else in-band. */
  transport?: "socks5" | "in-band" | undefined;
  /**
   * Which of the addresses that the peer names we may connect to, which shows ours to whoever is there.
   * Default `"own-proxy"`: none but our own server's proxy. `"any"` includes loopback and private networks.
   */
  connectTo?: "own-proxy" | "public" | "any" | undefined;
  /** Default: the connection's. Only `resolveHost` is used. */
  resolver?: Partial<Resolver> | undefined;
  /** How long to wait for the peer at any one step. Default 60,000, and 0 for ever. */
  timeoutMs?: number | undefined;
  /** Aborts at any step, and tells the peer. */
  signal?: AbortSignal | undefined;
}

/** Options for sending a file directly. */
export interface OfferFileOptions extends FileTransferOptions {
  /** Required, except for a `File`. */
  name?: string | undefined;
  /** In bytes. Required for a stream. */
  size?: number | undefined;
  /** Default: the `Blob`'s, or else `application/octet-stream`. */
  contentType?: string | undefined;
  description?: string | undefined;
  /** A file is refused if a message in its place would be encrypted. `false` sends it, unless the policy is `"require"`. */
  encrypt?: false | undefined;
  /** How long the recipient has to accept, and at the end to confirm. Default 300,000, and 0 for ever. */
  answerTimeoutMs?: number | undefined;
  /** `sentBytes` equals `totalBytes` only once the recipient has confirmed the file. */
  onProgress?: ((progress: { sentBytes: number; totalBytes: number }) => void) | undefined;
}

/** Options for accepting an offer. */
export interface AcceptFileOptions extends FileTransferOptions {
  /** Default 25 MiB for `accept`, and 1 GiB for `acceptInto`. */
  maxBytes?: number | undefined;
  /** Refuses a file that comes with no hash that we can check. Default false. */
  requireHash?: boolean | undefined;
  /** `totalBytes` is absent if the offer had no size. */
  onProgress?: ((progress: { receivedBytes: number; totalBytes: number | undefined }) => void) | undefined;
}

/** A file that has arrived whole. */
export interface TransferredFile {
  /** The device at the other end. */
  readonly peer: Jid;
  readonly name: string;
  readonly size: number;
  readonly contentType: string;
  /** As we computed it. `algorithm` is a name such as `sha-256`, and `value` is hexadecimal. */
  readonly hash: { readonly algorithm: string; readonly value: string };
  readonly transport: "socks5" | "in-band";
}

/** A file that we have received. */
export interface ReceivedFile extends TransferredFile {
  /** Whether the sender gave a hash. If it gave a wrong one, the transfer has failed. */
  readonly verified: boolean;
}

export interface Settings extends Policy {
  readonly timeoutMs: number;
  readonly signal: AbortSignal | undefined;
}

export function settingsOf(connection: Connection, options: FileTransferOptions): Settings {
  const { transport, connectTo = "own-proxy", resolver = resolverOf(connection), signal } = options;
  if (![undefined, "socks5", "in-band"].includes(transport))
    throw new UsageError('transport must be "socks5" or "in-band".');
  if (!["own-proxy", "public", "any"].includes(connectTo))
    throw new UsageError('connectTo must be "own-proxy", "public" or "any".');
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    throw new UsageError("signal must be an AbortSignal.");
  const timeoutMs = duration("timeoutMs", options.timeoutMs, DEFAULT_TIMEOUT_MS);
  return { transport, connectTo, resolver, timeoutMs, signal };
}

import { XmppError, type XmppErrorOptions } from "@anyxmpp/core";

/** A file could not be sent or received directly. */
export class FileTransferError extends XmppError {
  override name = "FileTransferError";

  /** @internal */
  constructor(
    condition:
      | "no-recipient"
      | "declined"
      | "cancelled"
      | "gone"
      | "file-too-large"
      | "size-mismatch"
      | "hash-mismatch"
      | "no-hash"
      | "transport-failed"
      | "source-failed"
      | "destination-failed"
      | "peer-failed",
    message: string,
    options?: XmppErrorOptions,
  ) {
    super(condition, message, options);
  }
}

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown);

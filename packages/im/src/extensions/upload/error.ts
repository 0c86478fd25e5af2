import { XmppError, type XmppErrorOptions } from "@anyxmpp/core";

/** A file could not be uploaded. */
export class UploadError extends XmppError {
  override name = "UploadError";
  /** The HTTP status, for `upload-refused`. */
  readonly status: number | undefined;
  /** The service's limit, for `file-too-large`. */
  readonly maxBytes: number | undefined;

  /** @internal */
  constructor(
    condition: "no-service" | "file-too-large" | "bad-slot" | "upload-refused" | "upload-failed",
    message: string,
    options: XmppErrorOptions & { status?: number; maxBytes?: number | undefined } = {},
  ) {
    super(condition, message, options);
    this.status = options.status;
    this.maxBytes = options.maxBytes;
  }
}

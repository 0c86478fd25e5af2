import { AbortError, type Jid, TimeoutError, type XmppError } from "@anyxmpp/core";
import type { Reason } from "../session/elements.js";
import type { Ending } from "../session/session.js";
import { tooLarge } from "./elements.js";
import { FileTransferError } from "./error.js";

/** What the peer is told of our failure. Never its message, which may name a path of ours. */
export function reasonFor(error: XmppError): Reason {
  if (error instanceof AbortError) return { condition: "cancel" };
  if (error instanceof TimeoutError) return { condition: "timeout" };
  switch (error.condition) {
    case "file-too-large":
      return tooLarge();
    case "hash-mismatch":
      return { condition: "media-error", text: "The hash does not match." };
    case "size-mismatch":
      return { condition: "media-error", text: "The size does not match." };
    case "no-hash":
      return { condition: "security-error", text: "A hash is required." };
    case "transport-failed":
      return { condition: "failed-transport" };
    default:
      return { condition: "failed-application" };
  }
}

/** What the program is told when a session ends before its file is through. */
export function errorFor({ by, condition, text, detail }: Ending, peer: Jid): XmppError {
  const error = (ours: ConstructorParameters<typeof FileTransferError>[0], message: string) =>
    new FileTransferError(ours, text ? `${message} It said: ${text.slice(0, 200)}` : message, { text });
  if (by === "link") return error("gone", `The transfer with ${peer} ended, because it or we went offline.`);
  if (by === "us" && condition === "timeout") return new TimeoutError(`The offer of ${peer} has expired.`);
  if (by === "us") return error("cancelled", `We have ended the transfer with ${peer}.`);
  if (detail?.is("file-too-large")) return error("file-too-large", `The file is too large for ${peer}.`);
  switch (condition) {
    case "decline":
    case "busy":
      return error("declined", `${peer} declined the file.`);
    case "cancel":
    case "success":
      return error("cancelled", `${peer} cancelled the transfer.`);
    case "connectivity-error":
    case "failed-transport":
    case "unsupported-transports":
      return error("transport-failed", `${peer} found no way to carry the file (${condition}).`);
    default:
      return error("peer-failed", `${peer} ended the transfer (${condition}).`);
  }
}

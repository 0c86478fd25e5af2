import { StreamError, type XmppError } from "../errors.js";

/** The stream errors that a stanza of ours can cause. */
const CAUSED_BY_STANZA = new Set([
  "bad-format",
  "bad-namespace-prefix",
  "improper-addressing",
  "invalid-from",
  "invalid-xml",
  "not-well-formed",
  "policy-violation",
  "restricted-xml",
  "unsupported-stanza-type",
]);

/** A proxy also closes over a frame that was coming to us, and none refuses one as small as this. */
const MIN_REFUSED_FRAME_BYTES = 1024;

/** The least size of a stanza of ours that may have ended a link for `reason`. Infinite if none can have. */
export function suspectBytes(reason: XmppError): number {
  if (reason.condition === "frame-too-large") return MIN_REFUSED_FRAME_BYTES;
  if (!(reason instanceof StreamError) || !CAUSED_BY_STANZA.has(reason.condition)) return Infinity;
  // ejabberd also says `policy-violation` when it has sent more than we have acknowledged.
  return reason.text?.includes("unacked") ? Infinity : 0;
}

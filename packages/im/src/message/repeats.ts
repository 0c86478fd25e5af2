import type { PathHost } from "./host.js";
import type { MessageSource } from "./identify.js";
import type { Message } from "./message.js";
import { stanzaIdOf } from "./stamps.js";

/** `seen` means that the subscription to every message has had it, but the events of its source are still owed it. */
export type Novelty = "new" | "seen" | "repeat";

/** Whether a message from that source was meant for another device, or for those who were in a room before us. */
export function isCopy(source: MessageSource | undefined): boolean {
  return source === "carbon" || source === "roomHistory";
}

/**
 * Asks the connection's one repeat filter, which has already checked the origin-id of what came unwrapped.
 * Every key includes the sender, so that a forged id can only hide the forger's own message.
 */
export function noveltyOf(host: PathHost, message: Message, isWatched: boolean): Novelty {
  const { element, from, knownSource: source } = message;
  const isPublic = element.attrs.type === "groupchat";
  const sender = isPublic ? from.key : from.bare.key;
  const stanzaId =
    source === "archive"
      ? message.stanzaId
      : stanzaIdOf(element, (isPublic ? from : host.connection.jid).bare);
  if (!isCopy(source)) {
    const isKnown = stanzaId !== undefined && !host.firstSight(sender, stanzaId);
    if ((source === "archive" && host.isRepeat(element)) || isKnown) return "repeat";
    if (!isWatched) return "new";
  }
  // A copy must not hide the message itself, which comes to us if its device has gone. So copies have keys of their own.
  const { originId, id, body = "" } = message;
  const key = originId === undefined ? (stanzaId ?? (id && `${id} ${body}`)) : `${originId} ${body}`;
  if (!key || host.firstSight(`seen ${message.chat.isBare ? sender : from.key}`, key)) return "new";
  // Some clients use an id again, so alone it marks only a replay as seen.
  if (source !== "roomHistory" && (originId ?? stanzaId) === undefined) return "new";
  return source === "carbon" ? "repeat" : "seen";
}

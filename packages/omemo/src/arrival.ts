import type { Message, Room } from "@anyxmpp/im";
import { type KeptMessage, MAX_ID_LENGTH } from "./state/kept-messages.js";
import type { State } from "./state/state.js";

// What the way in which a message arrived says of it, and of its chat.

export const isFromArchive = ({ source }: Message): boolean =>
  source === "archive" || source === "roomHistory";

/** The program or a room's join asked for it. A message that is recovered from an archive is news, like a live one. */
export const isLookedUp = (message: Message): boolean =>
  message.source === "roomHistory" || "archiveId" in message;

export const isNews = (message: Message): boolean => !isLookedUp(message) && message.source !== "carbon";
export const stanzaIdOf = ({ stanzaId }: Message): string | undefined => stanzaId?.slice(0, MAX_ID_LENGTH);

/** A known message is news once, also after its carbon, which a bot does not act on. An archive has it under one id. */
export function isReplay(message: Message, stanzaId: string | undefined, kept: KeptMessage): boolean {
  if (isLookedUp(message)) return (kept.stanzaId ?? stanzaId) !== stanzaId;
  return kept.wasLive || (message.source === "carbon" && kept.wasCarbon === true);
}

export const isEncrypted = ({ versions }: State, { element }: Message): boolean =>
  versions.some(({ xmlns }) => element.getChild("encrypted", xmlns));

/** Notes whether the other side writes encrypted, which sends that answer no message follow. Returns whether that is news. */
export function noteEncryption(state: State, message: Message, writesEncrypted: boolean): boolean {
  const { key } = message.chat;
  if ((state.peers.find(key)?.record.writesEncrypted ?? false) === writesEncrypted || message.isOwn)
    return false;
  // An encrypted conversation is not ended by an old message, a stand-in for a payload, or the room's own notice.
  const isNotice = message.type === "groupchat" && message.from.isBare;
  if (!writesEncrypted && (isFromArchive(message) || !message.text || isNotice)) return false;
  state.peers.get(key).update({ writesEncrypted });
  return true;
}

/** One that we cannot read was encrypted all the same. In an open room, though, anyone could thus make our sends fail. */
export function noteUndecryptable(state: State, message: Message, room: Room | undefined): void {
  const counts = message.type !== "groupchat" || room?.features.has("muc_membersonly");
  if (counts && !isLookedUp(message)) noteEncryption(state, message, true);
}

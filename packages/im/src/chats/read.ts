import { Jid } from "@anyxmpp/core";
import { reactionsIn } from "../extensions/conversation/reactions.js";
import { retractedId, tombstoneIn } from "../extensions/conversation/retractions.js";
import { NS_CORRECT, NS_REPLY } from "../extensions/namespaces.js";
import { moderatedOf } from "../extensions/rooms/moderation.js";
import type { Occupant } from "../extensions/rooms/occupant.js";
import { type Room, RoomMessage } from "../extensions/rooms/room.js";
import type { Message } from "../message/message.js";
import { type ChatEvent, type Content, SELF, type Sender, type Step, type Timed } from "./merge/events.js";
import type { Arrivals } from "./merge/placement.js";

export const NS_MARKERS = "urn:xmpp:chat-markers:0";
export const NS_RECEIPTS = "urn:xmpp:receipts";

/** Ids become keys in the store. */
const MAX_ID_LENGTH = 256;
/** How far ahead of our clock an archive's may be. */
const MAX_SKEW_MS = 24 * 3_600_000;

export const usableId = (id: string | undefined): string | undefined =>
  id && id.length <= MAX_ID_LENGTH ? id : undefined;

export const timed = (timeMs = Date.now()): Timed => ({ at: timeMs * 1000, timeMs });

export const stepEvent = (target: string, step: Step): ChatEvent => ({
  type: "step",
  ...timed(),
  target,
  step,
});

export function timingOf({ source, delay }: Message): Arrivals["timing"] {
  return source === "live" || (source === "carbon" && !delay) ? "live" : "stamped";
}

/** Turns messages into what they mean for a timeline. */
export class EventReader {
  readonly #visits = new WeakMap<Room, WeakMap<Occupant, string>>();
  readonly #newId: () => string;

  constructor(newId: () => string) {
    this.#newId = newId;
  }

  /** Whoever was in the room may have left while we were out, and another may have the nick. */
  endVisits(room: Room): void {
    this.#visits.delete(room);
  }

  read(message: Message, isNews: boolean): ChatEvent[] {
    const { element, isOwn, encryption } = message;
    const time = timeOf(message);
    const idIn = (name: string, xmlns: string) => element.getChild(name, xmlns)?.attrs.id;
    const aimed = (id: string | undefined, make: (aim: Timed & { target: string }) => ChatEvent) =>
      id && usableId(id) ? [make({ ...time, target: id })] : [];

    const moderated = moderatedOf(message);
    if (moderated)
      return aimed(moderated.id, (aim) => ({
        type: "moderation",
        ...aim,
        by: moderated.by,
        reason: moderated.reason,
      }));
    const retracted = retractedId(element);
    if (retracted !== undefined) {
      const sender = this.#senderOf(message);
      return aimed(retracted, (aim) => ({
        type: "retraction",
        ...aim,
        sender,
        isEncrypted: encryption && true,
      }));
    }
    const reactions = reactionsIn(element);
    if (reactions) {
      const sender = this.#senderOf(message);
      return aimed(reactions.id, (aim) => ({ type: "reactions", ...aim, sender, emojis: reactions.emojis }));
    }
    const receipt = isOwn ? undefined : (idIn("received", NS_RECEIPTS) ?? idIn("received", NS_MARKERS));
    // In a room's history, our nick does not prove that it was we who read.
    const marker = isOwn && !isSurelyOwn(message) ? undefined : idIn("displayed", NS_MARKERS);
    return [
      ...this.#postOf(message, contentOf(message), isNews),
      ...aimed(receipt, (aim) => ({ type: "step", ...aim, step: "delivered" })),
      ...aimed(marker, (aim) => ({ type: "displayed", ...aim, isOwn: isOwn || undefined })),
    ];
  }

  /** Nothing outside the ciphertext is believed, so it changes no other message. */
  readUnreadable(message: Message): ChatEvent[] {
    const isNews = message.source !== "archive" && message.source !== "roomHistory";
    return this.#postOf(message, {}, isNews).map((event) => ({ ...event, replaces: undefined }));
  }

  #postOf(message: Message, content: Content | undefined, isNews: boolean): ChatEvent[] {
    const time = timeOf(message);
    const { element, source } = message;
    const isReplay = source === "archive" || source === "roomHistory";
    const tombstone = isReplay && !content ? tombstoneIn(element) : undefined;
    if (!content && !tombstone) return [];
    const [stanzaId, originId] = [usableId(message.stanzaId), usableId(message.originId)];
    const replaces = usableId(element.getChild("replace", NS_CORRECT)?.attrs.id);
    const inRoom = message.type === "groupchat";
    // With no id at all, a room's history could not be told from what we have.
    const id =
      usableId(message.id) ?? ((stanzaId ?? originId) ? undefined : `~${hashOf(content?.text ?? "")}`);
    const events: ChatEvent[] = [
      {
        type: "post",
        ...time,
        sender: this.#senderOf(message),
        stanzaIds: stanzaId === undefined ? [] : [stanzaId],
        originId,
        id,
        replaces,
        content,
        encryption: message.encryption,
        inRoom: inRoom || undefined,
        replayedMs: isReplay ? Date.now() : undefined,
        isNews: isNews || undefined,
        isMarkable: element.getChild("markable", NS_MARKERS) && true,
        isTombstone: tombstone && true,
      },
    ];
    if (tombstone?.moderated && inRoom && stanzaId) {
      const by = Jid.tryParse(tombstone.moderated.attrs.by)?.resource;
      events.push({ type: "moderation", ...time, target: stanzaId, by, reason: tombstone.reason });
    }
    const own = originId ?? id;
    // The path shows our direct messages when they enter the outbox.
    if (own && message.isOwn && source === "live" && !inRoom && !replaces)
      events.push(stepEvent(own, "queued"));
    return events;
  }

  #senderOf(message: Message): Sender {
    const { account, occupantId, nick } = message.author;
    return {
      account: account?.key,
      occupantId: usableId(occupantId),
      visit: isSurelyOwn(message) ? SELF : this.#visitOf(message),
      nick,
      isOwn: message.isOwn || undefined,
    };
  }

  #visitOf(message: Message): string | undefined {
    if (!(message instanceof RoomMessage) || !message.occupant) return undefined;
    const { room, occupant } = message;
    const visits = this.#visits.get(room) ?? new WeakMap();
    if (!visits.has(occupant)) this.#visits.set(room, visits.set(occupant, this.#newId()));
    return visits.get(occupant);
  }
}

function timeOf({ time }: Message): Timed {
  return timed(Math.max(1, Math.min(time.getTime(), Date.now() + MAX_SKEW_MS)));
}

function isSurelyOwn({ isOwn, source, author }: Message): boolean {
  return isOwn && (source === "live" || (author.account ?? author.occupantId) !== undefined);
}

/** A body that we cannot read, such as the stand-in of an encrypted message, gives content with no text. */
function contentOf({ body, text, attachments, element }: Message): Content | undefined {
  const links = attachments.map(({ url, description }) => ({ url, description }));
  if (!body && links.length === 0) return undefined;
  const replyTo = usableId(element.getChild("reply", NS_REPLY)?.attrs.id);
  return { text: text || undefined, links: links.length > 0 ? links : undefined, replyTo };
}

/** Short enough to tell next to nothing of a text that is later retracted. */
function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 31 + text.charCodeAt(index)) % 65_521;
  return hash;
}

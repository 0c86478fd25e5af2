import { type Element, Jid, NS } from "@anyxmpp/core";
import { childOf } from "./children.js";
import { type Delay, delaysOf, isDelayed, isFromOwnServer } from "./delay.js";
import { stanzaIdOf } from "./stamps.js";

const NS_OCCUPANT_ID = "urn:xmpp:occupant-id:0";

/** How a message reached us. `offline` means that our server held it while we were away. */
export type MessageSource = "live" | "offline" | "carbon" | "archive" | "roomHistory";

/** Who wrote a message, as far as anyone whom we trust says so. */
export interface Author {
  /** Their bare address. In a room, only if a trusted service vouches for it. */
  readonly account?: Jid | undefined;
  /** Their name in a room when they wrote. It proves nothing, since a nick can change hands. */
  readonly nick?: string | undefined;
  /** Their lasting id in a room (XEP-0421), if the room vouches for it. */
  readonly occupantId?: string | undefined;
}

/** What is decided about a message once, on arrival. */
export interface Identity {
  readonly chat: Jid;
  readonly author: Author;
  readonly isOwn: boolean;
  readonly source: MessageSource;
  readonly stanzaId: string | undefined;
  readonly timeMs: number;
}

export interface KnownOccupant {
  readonly realJid: Jid | undefined;
  readonly id: string | undefined;
}

/** What a room that we joined can tell about its messages. */
export interface KnownRoom {
  readonly jid: Jid;
  /** Our address in it. */
  readonly address: Jid;
  /** Whether we believe what it says of accounts. */
  readonly isTrusted: boolean;
  readonly features: ReadonlySet<string>;
  readonly me: KnownOccupant | undefined;
  occupantWithId(id: string): KnownOccupant | undefined;
}

/** What we know of a message apart from its own words. */
export interface Arrival {
  /** Default: `live`, or `offline` if our server stamped it. */
  readonly source?: MessageSource | undefined;
  /** The joined room that it came through, or went to. */
  readonly room?: KnownRoom | undefined;
  /** Who held the nick, if the list of occupants was current for this message. */
  readonly occupant?: KnownOccupant | undefined;
  /** Whether it came from the nick that we had then. Default: from the one that we have now. */
  readonly hadOurNick?: boolean;
  /** Its entry in an archive. */
  readonly entry?: { readonly archive: Jid; readonly archiveId: string; readonly stamp: Date | undefined };
}

/** The one place that says which chat a message belongs to, and who wrote it. */
export function identify(self: Jid, message: Element, from: Jid, arrival: Arrival, nowMs: number): Identity {
  const { room, entry } = arrival;
  const isPublic = message.attrs.type === "groupchat";
  const isSent = from.bare.key === self.bare.key;
  const peer = peerOf(self, message, from);
  const isPrivate = !isPublic && !peer.isBare && (room ?? childOf(message, "x", NS.mucUser)) !== undefined;
  const held = arrival.source !== "live" && isDelayed(message) ? holdOf(message, self, arrival) : undefined;
  const source = arrival.source ?? (held ? "offline" : "live");
  const isThroughRoom = !isSent && (isPublic || isPrivate || room !== undefined);
  const author = isThroughRoom ? occupantAuthor(message, from, arrival) : { account: from.bare };
  return {
    chat: isPrivate ? peer : (room?.jid ?? peer.bare),
    author,
    isOwn:
      isSent ||
      (room !== undefined &&
        isOurs(author, self, room, source, arrival.hadOurNick ?? from.key === room.address.key)),
    source,
    stanzaId: isPublic
      ? roomIdOf(message, from, arrival)
      : (entry?.archiveId ?? stanzaIdOf(message, self.bare)),
    timeMs: entry?.stamp?.getTime() ?? Math.min(held?.stamp?.getTime() ?? nowMs, nowMs),
  };
}

/** The one delay that we believe. */
function holdOf(message: Element, self: Jid, { source }: Arrival): Delay | undefined {
  return delaysOf(message).find((delay) => source === "roomHistory" || isFromOwnServer(delay, self));
}

/** The other party: the sender, or the recipient of what our own account sent. */
export function peerOf(self: Jid, message: Element, from: Jid): Jid {
  const to = from.bare.key === self.bare.key ? Jid.tryParse(message.attrs.to) : undefined;
  return to && to.bare.key !== self.bare.key ? to : from;
}

/** A room that does not know these ids passes on whatever an occupant wrote. */
export function occupantIdOf(stanza: Element, features: ReadonlySet<string>): string | undefined {
  return features.has(NS_OCCUPANT_ID) ? childOf(stanza, "occupant-id", NS_OCCUPANT_ID)?.attrs.id : undefined;
}

/** The occupant who wrote a message. An occupant id outranks a nick. */
export function occupantOf<Occupant extends KnownOccupant>(
  message: Element,
  room: { readonly features: ReadonlySet<string>; occupantWithId(id: string): Occupant | undefined },
  holder: Occupant | undefined,
): Occupant | undefined {
  const id = occupantIdOf(message, room.features);
  return id === undefined || (holder && (holder.id ?? id) === id) ? holder : room.occupantWithId(id);
}

function occupantAuthor(message: Element, from: Jid, { room, occupant: holder, entry }: Arrival): Author {
  const nick = from.resource;
  if (!room || nick === undefined) return { nick };
  const occupant = occupantOf(message, room, holder);
  const account =
    occupant?.realJid ?? (entry?.archive.key === from.bare.key ? archivedAccount(message) : undefined);
  return {
    account: room.isTrusted ? account?.bare : undefined,
    nick,
    occupantId: occupantIdOf(message, room.features) ?? occupant?.id,
  };
}

/** A room's archive names the author to those who may know, and removes what the author wrote there (XEP-0313 §6.1.2). */
function archivedAccount(message: Element): Jid | undefined {
  const items = message.getChildren("x", NS.mucUser).flatMap((x) => x.getChildren("item"));
  return items.length === 1 ? Jid.tryParse(items[0]?.attrs.jid) : undefined;
}

function isOurs(
  { account, occupantId }: Author,
  self: Jid,
  room: KnownRoom,
  source: MessageSource,
  hasOurNick: boolean,
): boolean {
  if (source === "live" && !hasOurNick) return false;
  if (occupantId !== undefined && room.me?.id !== undefined) return occupantId === room.me.id;
  return account ? account.key === self.bare.key : hasOurNick;
}

function roomIdOf(message: Element, from: Jid, { room, entry }: Arrival): string | undefined {
  if (entry?.archive.key === from.bare.key) return entry.archiveId;
  const givesIds = room?.features.has(NS.sid) || room?.features.has("urn:xmpp:mam:2");
  return givesIds ? stanzaIdOf(message, from.bare) : undefined;
}

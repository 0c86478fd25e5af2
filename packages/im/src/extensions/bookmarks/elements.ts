import { type Element, Jid, xml } from "@anyxmpp/core";
import { sha1 } from "@noble/hashes/legacy";
import { bytesToHex } from "@noble/hashes/utils";
import type { PubsubItem } from "../pubsub/elements.js";

export const NS_BOOKMARKS = "urn:xmpp:bookmarks:1";
/** Marks an item as the copy of an entry in the old list, with a digest of the fields that were copied. */
const NS_COPY = "urn:anyxmpp:bookmark-copy:1";

/** A room that the account remembers. */
export interface Bookmark {
  readonly room: Jid;
  readonly name: string | undefined;
  /** Every device of the account should be in the room. */
  readonly autoJoin: boolean;
  readonly nick: string | undefined;
  readonly password: string | undefined;
  /** What other programs keep with it. */
  readonly extensions: readonly Element[];
}

type Fields = Omit<Bookmark, "room" | "extensions">;

/** Both formats write these alike. */
export function readFields(conference: Element): Fields {
  const { name, autojoin } = conference.attrs;
  return {
    name,
    autoJoin: autojoin === "true" || autojoin === "1",
    nick: conference.getChildText("nick") || undefined,
    password: conference.getChildText("password") || undefined,
  };
}

function digest({ name, autoJoin, nick, password }: Fields): string {
  return bytesToHex(sha1(JSON.stringify([name, autoJoin, nick, password])));
}

export function readBookmark({ id, payload }: Pick<PubsubItem, "id" | "payload">): Bookmark | undefined {
  const room = Jid.tryParse(id)?.bare;
  if (room?.local === undefined || !payload?.is("conference", NS_BOOKMARKS)) return undefined;
  const extensions = payload.getChild("extensions")?.getChildElements() ?? [];
  return {
    room,
    ...readFields(payload),
    extensions: extensions.filter((child) => !child.is("copy", NS_COPY)),
  };
}

export function isUnchangedCopy({ payload }: PubsubItem): boolean {
  return (
    !!payload &&
    payload.getChild("extensions")?.getChild("copy", NS_COPY)?.attrs.of === digest(readFields(payload))
  );
}

export function bookmarkElement(bookmark: Bookmark, isCopy = false): Element {
  const { name, autoJoin, nick, password, extensions } = bookmark;
  const mark = isCopy && xml("copy", { xmlns: NS_COPY, of: digest(bookmark) });
  return xml(
    "conference",
    { xmlns: NS_BOOKMARKS, name, autojoin: autoJoin },
    nick !== undefined && xml("nick", {}, nick),
    password !== undefined && xml("password", {}, password),
    (mark || extensions.length > 0) && xml("extensions", {}, extensions, mark),
  );
}

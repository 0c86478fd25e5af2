import { type Element, Jid, xml } from "@anyxmpp/core";
import type { PubsubItem } from "../pubsub/elements.js";

export const NS_BOOKMARKS = "urn:xmpp:bookmarks:1";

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

export function readBookmark({ id, payload }: Pick<PubsubItem, "id" | "payload">): Bookmark | undefined {
  const room = Jid.tryParse(id)?.bare;
  if (room?.local === undefined || !payload?.is("conference", NS_BOOKMARKS)) return undefined;
  const { name, autojoin } = payload.attrs;
  return {
    room,
    name,
    autoJoin: autojoin === "true" || autojoin === "1",
    nick: payload.getChildText("nick") || undefined,
    password: payload.getChildText("password") || undefined,
    extensions: payload.getChild("extensions")?.getChildElements() ?? [],
  };
}

export function bookmarkElement({ name, autoJoin, nick, password, extensions }: Bookmark): Element {
  return xml(
    "conference",
    { xmlns: NS_BOOKMARKS, name, autojoin: autoJoin },
    nick !== undefined && xml("nick", {}, nick),
    password !== undefined && xml("password", {}, password),
    extensions.length > 0 && xml("extensions", {}, extensions),
  );
}

import { type Element, Jid, xml } from "@anyxmpp/core";
import { type Bookmark, readFields } from "./elements.js";

/** The list of XEP-0048, which is one element. */
export const NS_LEGACY = "storage:bookmarks";

function roomOf(child: Element): Jid | undefined {
  const room = child.is("conference", NS_LEGACY) ? Jid.tryParse(child.attrs.jid)?.bare : undefined;
  return room?.local === undefined ? undefined : room;
}

export function readLegacy(list: Element): Bookmark[] {
  return list.getChildElements().flatMap((child) => {
    const room = roomOf(child);
    return room ? { room, ...readFields(child), extensions: [] } : [];
  });
}

/** The list with one room's entry changed or removed. Whatever else other clients keep in it stays. */
export function updatedLegacy(list: Element, room: Jid, bookmark: Bookmark | undefined): Element {
  const children = list.getChildElements();
  const before = children.findLast((child) => roomOf(child)?.key === room.key);
  const others = children.filter((child) => roomOf(child)?.key !== room.key);
  if (!bookmark) return xml("storage", NS_LEGACY, others);
  const { name, autoJoin, nick, password } = bookmark;
  const entry = xml(
    "conference",
    { jid: room, ...before?.attrs, name, autojoin: autoJoin },
    nick !== undefined && xml("nick", {}, nick),
    password !== undefined && xml("password", {}, password),
    before?.getChildElements().filter((child) => !child.is("nick") && !child.is("password")),
  );
  return xml("storage", NS_LEGACY, others, entry);
}

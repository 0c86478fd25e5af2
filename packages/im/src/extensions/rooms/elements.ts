import { type Element, Jid, NS, UsageError, xml } from "@anyxmpp/core";
import { writeTime } from "../../message/stamps.js";
import { isField } from "../../message/texts.js";
import type { Affiliation, Departure, HistoryLimits, Role } from "./types.js";

export const ROLES: readonly Role[] = ["moderator", "participant", "visitor", "none"];
export const AFFILIATIONS: readonly Affiliation[] = ["owner", "admin", "member", "outcast", "none"];

/** Status codes (XEP-0045 §15.6). */
export const STATUS = {
  configChanged: "104",
  showsAddresses: "172",
  self: "110",
  created: "201",
  renamed: "303",
} as const;

// 333 comes first, as some servers send 307 with it.
const DEPARTURES = [
  ["333", "error"],
  ["301", "banned"],
  ["307", "kicked"],
  ["321", "notMember"],
  ["322", "notMember"],
  ["332", "shutdown"],
] as const;

/** What the room says of an occupant, in a presence or in a list. */
export interface Item {
  readonly role: Role;
  readonly affiliation: Affiliation;
  readonly realJid: Jid | undefined;
  readonly nick: string | undefined;
  readonly reason: string | undefined;
}

export function readItem(item: Element | undefined): Item {
  return {
    role: ROLES.find((role) => role === item?.attrs.role) ?? "none",
    affiliation: AFFILIATIONS.find((name) => name === item?.attrs.affiliation) ?? "none",
    realJid: Jid.tryParse(item?.attrs.jid),
    nick: item?.attrs.nick,
    reason: item?.getChildText("reason") || undefined,
  };
}

export function itemOf(stanza: Element): Item {
  return readItem(stanza.getChild("x", NS.mucUser)?.getChild("item"));
}

export function hasStatus(stanza: Element, code: string): boolean {
  const statuses = stanza.getChild("x", NS.mucUser)?.getChildren("status");
  return statuses?.some((status) => status.attrs.code === code) ?? false;
}

/** A change that bears on privacy has a code of its own, which may come without the general one. */
export function isConfigChange(message: Element): boolean {
  return [STATUS.configChanged, "170", "171", STATUS.showsAddresses, "173", "174"].some((code) =>
    hasStatus(message, code),
  );
}

export function readDeparture(presence: Element): Departure {
  const x = presence.getChild("x", NS.mucUser);
  const destroy = x?.getChild("destroy");
  const cause = DEPARTURES.find(([code]) => hasStatus(presence, code))?.[1] ?? "left";
  return {
    cause: destroy ? "destroyed" : cause,
    reason:
      (destroy ?? x?.getChild("item"))?.getChildText("reason") ||
      presence.getChildText("status") ||
      undefined,
    actor: x?.getChild("item")?.getChild("actor")?.attrs.nick,
    alternate: Jid.tryParse(destroy?.attrs.jid),
  };
}

function hasField(message: Element, name: string): boolean {
  return message.children.some((child) => isField(message, child, name));
}

export function isSubjectChange(message: Element): boolean {
  return hasField(message, "subject") && !hasField(message, "body") && !hasField(message, "thread");
}

export function joinElement(
  password: string | undefined,
  history: HistoryLimits | false | undefined,
): Element {
  const limits = history === false ? { maxStanzas: 0, maxChars: 0 } : history;
  const { maxStanzas, maxChars, seconds, since } = limits ?? {};
  if ([maxStanzas, maxChars, seconds].some((n) => n !== undefined && !(Number.isSafeInteger(n) && n >= 0)))
    throw new UsageError("history's maxStanzas, maxChars and seconds must be whole numbers from 0 up.");
  const attrs = {
    maxstanzas: maxStanzas,
    maxchars: maxChars,
    seconds,
    since: writeTime("history.since", since),
  };
  return xml(
    "x",
    NS.muc,
    password !== undefined && xml("password", {}, password),
    limits && xml("history", attrs),
  );
}

export function roomAddress(address: string | Jid): Jid {
  const jid = Jid.parseLenient(address);
  if (jid.local === undefined) throw new UsageError(`"${jid}" is not a room. Write it as room@service.`);
  return jid.bare;
}

export function addressIn(room: Jid, nick: unknown): Jid {
  if (typeof nick === "string" && nick.trim() !== "") return Jid.parseLenient(`${room}/${nick}`);
  throw new UsageError("A nick must be a string that is not blank.");
}

/** The new address, if this unavailable presence is a change of nick. */
export function renamedTo(from: Jid, presence: Element): Jid | undefined {
  const nick = hasStatus(presence, STATUS.renamed) ? itemOf(presence).nick : undefined;
  return nick ? Jid.tryParse(`${from.bare}/${nick}`) : undefined;
}

import { type Element, type Jid, NS, UsageError, xml } from "@anyxmpp/core";
import { NS_OWNER } from "./config.js";
import { AFFILIATIONS, ROLES, readItem } from "./elements.js";
import type { Affiliation } from "./types.js";

const NS_ADMIN = `${NS.muc}#admin`;

/** An entry of a room's list of owners, admins, members or outcasts. */
export interface RoomMember {
  readonly jid: Jid;
  readonly affiliation: Affiliation;
  readonly nick: string | undefined;
  readonly reason: string | undefined;
}

function oneOf(name: string, value: string, allowed: readonly string[]): string {
  if (allowed.includes(value)) return value;
  throw new UsageError(`${name} must be one of ${allowed.join(", ")}.`);
}

const reasonElement = (reason: string | undefined) => reason && xml("reason", {}, reason);

export function roleQuery(nick: string | undefined, role: string, reason: string | undefined): Element {
  return xml(
    "query",
    NS_ADMIN,
    xml("item", { nick, role: oneOf("role", role, ROLES) }, reasonElement(reason)),
  );
}

export function affiliationQuery(affiliation: string, jid?: Jid, reason?: string): Element {
  const attrs = { jid, affiliation: oneOf("affiliation", affiliation, AFFILIATIONS) };
  return xml("query", NS_ADMIN, xml("item", attrs, reasonElement(reason)));
}

export function destroyQuery(alternate: Jid | undefined, reason: string | undefined): Element {
  return xml("query", NS_OWNER, xml("destroy", { jid: alternate }, reasonElement(reason)));
}

export function readMembers(query: Element): RoomMember[] {
  return query.getChildren("item").flatMap((item) => {
    const { realJid: jid, affiliation, nick, reason } = readItem(item);
    return jid ? [{ jid, affiliation, nick, reason }] : [];
  });
}

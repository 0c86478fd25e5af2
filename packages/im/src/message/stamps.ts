import { type Element, Jid, NS, UsageError } from "@anyxmpp/core";

/** The id that the archive of `by` gave the message (XEP-0359). */
export function stanzaIdOf(message: Element, by: Jid): string | undefined {
  const { children } = message;
  for (let i = 0; i < children.length; i++) {
    const child = children[i] as Element | string;
    if (typeof child === "string" || child.name !== "stanza-id" || child.attrs.xmlns !== NS.sid) continue;
    if (Jid.tryParse(child.attrs.by)?.key === by.key) return child.attrs.id;
  }
  return undefined;
}

export function writeTime(name: string, time: Date | undefined): string | undefined {
  if (time === undefined) return undefined;
  if (time instanceof Date && !Number.isNaN(time.getTime())) return time.toISOString();
  throw new UsageError(`${name} must be a valid Date.`);
}

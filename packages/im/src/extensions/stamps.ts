import { type Element, type Jid, NS, UsageError } from "@anyxmpp/core";

/** Who held the message on its way, with `undefined` for a holder that gives no address. */
export function holdersOf(message: Element): (string | undefined)[] {
  const holders: (string | undefined)[] = [];
  for (const child of message.children) {
    if (typeof child === "string") continue;
    if (child.is("delay", NS.delay) || child.is("x", "jabber:x:delay")) holders.push(child.attrs.from);
  }
  return holders;
}

/** The id that the archive of `by` gave the message (XEP-0359). */
export function stanzaIdOf(message: Element, by: Jid): string | undefined {
  return message.getChildren("stanza-id", NS.sid).find(({ attrs }) => by.equals(attrs.by))?.attrs.id;
}

export function writeTime(name: string, time: Date | undefined): string | undefined {
  if (time === undefined) return undefined;
  if (time instanceof Date && !Number.isNaN(time.getTime())) return time.toISOString();
  throw new UsageError(`${name} must be a valid Date.`);
}

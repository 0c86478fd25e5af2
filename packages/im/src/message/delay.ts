import { type Element, Jid, NS } from "@anyxmpp/core";

/** Says that a stanza was held on its way (XEP-0203, or the older XEP-0091). */
export interface Delay {
  /** When it was first sent. Absent if the stamp is malformed. */
  readonly stamp: Date | undefined;
  /** Who held it. */
  readonly from: Jid | undefined;
  readonly reason: string | undefined;
}

const STAMP = /^(\d{4})-?(\d\d)-?(\d\d)T(\d\d:\d\d:\d\d(?:\.\d+)?)(Z|[+-]\d\d:\d\d)?$/;

/** Reads an XEP-0082 time, or the older form without dashes, which is UTC. */
export function parseStamp(text: string | null | undefined): Date | undefined {
  const [, year, month, day, time, zone = "Z"] = STAMP.exec(text ?? "") ?? [];
  const date = new Date(`${year}-${month}-${day}T${time}${zone}`);
  return year === undefined || Number.isNaN(date.getTime()) ? undefined : date;
}

export function delayOf(stanza: Element): Delay | undefined {
  const delay = stanza.getChild("delay", NS.delay) ?? stanza.getChild("x", "jabber:x:delay");
  if (!delay) return undefined;
  return {
    stamp: parseStamp(delay.attrs.stamp),
    from: Jid.tryParse(delay.attrs.from),
    reason: delay.getText() || undefined,
  };
}

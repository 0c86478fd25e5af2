import { type Element, Jid, NS } from "@anyxmpp/core";
import { childOf } from "./children.js";

/** Says that a stanza was held on its way (XEP-0203, or the older XEP-0091). */
export interface Delay {
  /** When it was first sent. Absent if the stamp is malformed. */
  readonly stamp: Date | undefined;
  /** Who held it. */
  readonly from: Jid | undefined;
  readonly reason: string | undefined;
}

const NS_OLD_DELAY = "jabber:x:delay";
const USUAL_STAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/;
const STAMP = /^(\d{4})-?(\d\d)-?(\d\d)[T ](\d\d):?(\d\d):?(\d\d(?:[.,]\d+)?)(?:Z|([+-]\d\d):?(\d\d)?)?$/i;

/** Reads an XEP-0082 time, or another spelling that ISO 8601 allows. With no zone it is UTC. */
export function parseStamp(text: string | null | undefined): Date | undefined {
  return text && USUAL_STAMP.test(text) ? validDate(text) : readStamp(text);
}

function readStamp(text: string | null | undefined): Date | undefined {
  const [, year, month, day, hour, minute, second = "", zone = "+00", zoneMinute = "00"] =
    STAMP.exec(text?.trim() ?? "") ?? [];
  const time = `${hour}:${minute}:${second.replace(",", ".")}${zone}:${zoneMinute}`;
  return year === undefined ? undefined : validDate(`${year}-${month}-${day}T${time}`);
}

function validDate(text: string): Date | undefined {
  const date = new Date(text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

export function isDelayed(stanza: Element): boolean {
  return (childOf(stanza, "delay", NS.delay) ?? childOf(stanza, "x", NS_OLD_DELAY)) !== undefined;
}

/** One for each party that says it held the stanza. The sender can write any of them. */
export function delaysOf(stanza: Element): Delay[] {
  const delays: Delay[] = [];
  for (const child of stanza.children) {
    if (typeof child === "string" || !(child.is("delay", NS.delay) || child.is("x", NS_OLD_DELAY))) continue;
    const { stamp, from } = child.attrs;
    const delay = {
      stamp: parseStamp(stamp),
      from: Jid.tryParse(from),
      reason: child.getText() || undefined,
    };
    delays.push(delay);
  }
  return delays;
}

export function delayOf(stanza: Element): Delay | undefined {
  return isDelayed(stanza) ? delaysOf(stanza)[0] : undefined;
}

/** Whether the delay names the server of `self` as the holder. */
export function isFromOwnServer({ from }: Delay, self: Jid): boolean {
  return (
    from?.isBare === true &&
    (from.local === undefined ? from.domain === self.domain : from.key === self.bare.key)
  );
}

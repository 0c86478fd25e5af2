import { type Element, Jid, xml } from "@anyxmpp/core";
import { delayOf } from "../message/delay.js";
import { detach } from "../util/detach.js";

export const NS_MAM = "urn:xmpp:mam:2";
const MAX_ID_LENGTH = 1024;
const NS_RSM = "http://jabber.org/protocol/rsm";

/** One page of an archive (XEP-0313, XEP-0059). An empty `before` asks for the last one. */
export interface PageQuery {
  readonly with?: string | undefined;
  readonly start?: string | undefined;
  readonly end?: string | undefined;
  readonly after?: string | undefined;
  readonly before?: string | undefined;
  readonly max: number;
}

/** A message in an archive. */
export interface Entry {
  readonly element: Element;
  readonly from: Jid;
  readonly archive: Jid;
  readonly archiveId: string;
  readonly stamp: Date | undefined;
}

/** Where a message stands in its sender's order. Only those of anyxmpp have a series. */
export interface Place {
  readonly series: string | undefined;
  readonly number: number;
}

export function queryElement(queryId: string, { max, after, before, ...filters }: PageQuery): Element {
  const fields = Object.entries({ FORM_TYPE: NS_MAM, ...filters }).map(
    ([name, value], index) =>
      value !== undefined &&
      xml("field", { var: name, type: index === 0 ? "hidden" : undefined }, xml("value", {}, value)),
  );
  const limits = Object.entries({ max, after, before }).map(
    ([name, value]) => value !== undefined && xml(name, {}, String(value)),
  );
  return xml(
    "query",
    { xmlns: NS_MAM, queryid: queryId },
    xml("x", { xmlns: "jabber:x:data", type: "submit" }, fields),
    xml("set", NS_RSM, limits),
  );
}

export function readFin(reply: Element): { complete: boolean; first?: string; last?: string } {
  const fin = reply.getChild("fin", NS_MAM);
  const set = fin?.getChild("set", NS_RSM);
  return {
    complete: fin?.attrs.complete === "true" || fin?.attrs.complete === "1",
    first: set?.getChildText("first") || undefined,
    last: set?.getChildText("last") || undefined,
  };
}

/** The `<message/>` that a carbon or an archive result wraps (XEP-0297). */
export function unwrap(wrapper: Element): { forwarded: Element; message: Element } | undefined {
  const forwarded = wrapper.getChild("forwarded", "urn:xmpp:forward:0");
  const message = forwarded?.getChild("message");
  return forwarded && message && { forwarded, message };
}

/** A copy of an id that does not keep its whole stanza in memory, unless the id is too long to be real. */
export function keepableId(id: string | undefined): string | undefined {
  return id && id.length <= MAX_ID_LENGTH ? detach(id) : undefined;
}

/** Reads a `<result/>` from `archive`, which is that of the account `own` or a room's. */
export function readEntry(result: Element, archive: Jid, own: Jid): Entry | undefined {
  const { forwarded, message: element } = unwrap(result) ?? {};
  const from = Jid.tryParse(element?.attrs.from ?? String(archive));
  const archiveId = keepableId(result.attrs.id);
  if (!forwarded || !element || !from || !archiveId) return undefined;
  // A room speaks for its occupants alone.
  if (archive.key !== own.bare.key && archive.key !== from.bare.key) return undefined;
  return { element, from, archive, archiveId, stamp: delayOf(forwarded)?.stamp };
}

export function placeOf(message: Element): Place & { readonly previous: number } {
  const { id, n, prev } = message.getChild("order", "urn:anyxmpp:order:0")?.attrs ?? {};
  return { series: keepableId(id), number: Number(n), previous: Number(prev ?? Number(n) - 1) };
}

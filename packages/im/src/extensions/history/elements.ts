import { type Element, Jid, type JidLike, type RequestOptions, xml } from "@anyxmpp/core";
import { writeTime } from "../../message/stamps.js";
import { DataForm } from "../forms/form.js";
import { NS_MAM } from "../namespaces.js";

const NS_RSM = "http://jabber.org/protocol/rsm";

/** What every read of an archive takes. `timeoutMs` is for each page. */
export interface ArchiveOptions extends RequestOptions {
  /** Read this room's archive. Default: our account's. */
  room?: JidLike | undefined;
  /** Only messages after the one with this `archiveId`. */
  after?: string | undefined;
  /** Only messages from this time on. */
  start?: Date | undefined;
  /** How many messages to ask for at a time. Default 100. */
  pageSize?: number | undefined;
}

/** A search of an archive. */
export interface HistoryQuery extends ArchiveOptions {
  /** Only messages to or from this address. */
  with?: JidLike | undefined;
  /** Only messages up to this time. */
  end?: Date | undefined;
  /** Go back in time, from the newest message or from `before`. */
  newestFirst?: boolean | undefined;
  /** Only messages before the one with this `archiveId`. It implies `newestFirst`. */
  before?: string | undefined;
  /** Stop after this many. */
  limit?: number | undefined;
}

/** An empty `before` asks for the last page (XEP-0059 §2.5). */
export function queryElement(queryId: string, query: HistoryQuery, max: number): Element {
  const { after, before } = query;
  const form = DataForm.submission(NS_MAM, {
    with: query.with === undefined ? undefined : String(Jid.parse(query.with)),
    start: writeTime("start", query.start),
    end: writeTime("end", query.end),
  });
  const set = xml(
    "set",
    NS_RSM,
    xml("max", {}, String(max)),
    after !== undefined && xml("after", {}, after),
    before !== undefined && xml("before", {}, before),
  );
  return xml("query", { xmlns: NS_MAM, queryid: queryId }, form.toElement(), set);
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

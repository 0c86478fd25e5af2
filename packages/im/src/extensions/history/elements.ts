import { Jid, type JidLike, type RequestOptions } from "@anyxmpp/core";
import { writeTime } from "../../message/stamps.js";
import type { PageQuery } from "../../recovery/elements.js";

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

export function pageOf(query: HistoryQuery, max: number): PageQuery {
  const { after, before } = query;
  const peer = query.with === undefined ? undefined : String(Jid.parseLenient(query.with));
  return {
    with: peer,
    start: writeTime("start", query.start),
    end: writeTime("end", query.end),
    after,
    before,
    max,
  };
}

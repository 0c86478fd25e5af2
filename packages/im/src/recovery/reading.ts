import { ProtocolError, StanzaError } from "@anyxmpp/core";
import type { Entry, PageQuery } from "./elements.js";
import type { TrackHost } from "./types.js";

const PAGE_SIZE = 100;
/** An archive that never ends must not keep us reading. */
const MAX_PAGES = 5000;

/** What to read of an archive. */
export interface Range {
  readonly archive: Entry["archive"];
  readonly with?: string | undefined;
  /** As a position's. */
  readonly after: string | undefined;
  /** When `after` was the latest entry, by our own clock. */
  readonly sinceMs: number;
}

/** Gets each entry. For one that is too old, it returns whether that is a loss. */
export type Take = (entry: Entry, isTooOld: boolean) => boolean;

/** Reads a range to the archive's end. Resolves with what may have been missed: old entries, or dropped ones. */
export async function readRange(
  { archives, maxAgeMs }: TrackHost,
  range: Range,
  take: Take,
  signal: AbortSignal,
): Promise<"nothing" | "old" | "dropped"> {
  const { archive, after, sinceMs } = range;
  const oldestMs = Date.now() - maxAgeMs;
  const limitMs = sinceMs < oldestMs ? await archives.serverTime(oldestMs, signal) : 0;
  const fromTime = async () => ({ start: iso(limitMs || (await archives.serverTime(sinceMs, signal))) });
  let edge: Omit<PageQuery, "max"> = after === undefined ? await fromTime() : { after: after || undefined };
  let missed: "nothing" | "old" | "dropped" = after === undefined && limitMs ? "old" : "nothing";
  for (let count = 0; count < MAX_PAGES; count++) {
    let lastId: string | undefined;
    let skips = false;
    const takeEntry = (entry: Entry) => {
      const isTooOld = (entry.stamp?.getTime() ?? limitMs) < limitMs;
      const isLoss = take(entry, isTooOld);
      skips = isTooOld && (skips || isLoss);
      if (isLoss) missed = "old";
      lastId = entry.archiveId;
    };
    try {
      const query = { ...edge, with: range.with, max: PAGE_SIZE };
      const { complete, last = lastId } = await archives.page(archive, query, takeEntry, signal);
      if (complete || last === undefined) return missed;
      if (last === edge.after) break;
      edge = skips ? await fromTime() : { after: last };
    } catch (error) {
      // The archive has dropped that entry, and perhaps later ones.
      if (!(error instanceof StanzaError && error.condition === "item-not-found" && edge.after)) throw error;
      missed = "dropped";
      edge = await fromTime();
    }
  }
  throw new ProtocolError("bad-reply", `The archive of ${archive} does not end.`);
}

const iso = (timeMs: number) => new Date(timeMs).toISOString();

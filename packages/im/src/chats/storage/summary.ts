import { Jid } from "@anyxmpp/core";
import type { Timed } from "../merge/events.js";
import type { Row } from "../merge/row.js";
import type { RowChange } from "./groups.js";
import { isRow, type Pages } from "./pages.js";

/** All that is kept in memory of a chat that is not open. */
export interface Summary {
  readonly jid: string;
  /** When we first joined it, if it is a room. */
  readonly joinedMs?: number | undefined;
  readonly lastRow?: Row | undefined;
  readonly lastEvent?: Timed | undefined;
  readonly unread: number;
  /** The position up to which we have read. */
  readonly readAt: number;
  /** The position up to which someone else has read. */
  readonly seenAt: number;
  /** The archive's id of the last read position that our devices shared. */
  readonly sharedId?: string | undefined;
  /** The message that we have read up to, until our other devices have been told. */
  readonly unshared?: { readonly id: string; readonly at: number } | undefined;
  /** Our sends whose outcome we have not heard. */
  readonly unsettled?: readonly { readonly id: string; readonly isQueued: boolean }[] | undefined;
  /** The oldest entry that `loadOlder()` has read from the archive. */
  readonly oldest?: { readonly archiveId: string; readonly at?: number | undefined } | undefined;
  /** The archive has nothing older. */
  readonly isComplete?: true | undefined;
}

export const emptySummary = (jid: Jid): Summary => ({ jid: String(jid), unread: 0, readAt: 0, seenAt: 0 });

export function isSummary(summary: { readonly [Field in keyof Summary]?: unknown }): boolean {
  const { jid, lastRow, unread, readAt, seenAt, unsettled = [] } = summary;
  const hasNumbers = [unread, readAt, seenAt].every((value) => typeof value === "number");
  const hasJid = typeof jid === "string" && Jid.tryParse(jid) !== undefined;
  return hasJid && hasNumbers && Array.isArray(unsettled) && (lastRow === undefined || isRow(lastRow));
}

/** What precedes this device's first sight of a chat counts as read, unless another device says how far we read. */
export function isUnread(row: Row | undefined, readAt: number): boolean {
  if (!row?.content || row.sender.isOwn) return false;
  return row.at > readAt && (readAt > 0 || row.isNews === true);
}

/** The summary after some rows have changed. `pages` has those changes already. */
export async function summarize(
  summary: Summary,
  { rows, ...marks }: { rows: readonly RowChange[]; readAt: number; seenAt: number },
  pages: Pages,
): Promise<Summary> {
  const readAt = Math.max(summary.readAt, marks.readAt);
  const count = (some: readonly (Row | undefined)[]) => some.filter((row) => isUnread(row, readAt)).length;
  const lastRow = rows.length > 0 ? (await pages.before(Infinity, 1)).rows.at(-1) : summary.lastRow;
  let unread = summary.unread + count(rows.map(([, after]) => after)) - count(rows.map(([before]) => before));
  if (readAt >= (lastRow?.at ?? 0)) unread = 0;
  else if (readAt > summary.readAt) unread = count((await pages.before(Infinity, Infinity, readAt)).rows);

  const unsettled = new Map(summary.unsettled?.map((send) => [send.id, send]));
  for (const [before] of rows) if (before?.step) unsettled.delete(before.key);
  for (const [, after] of rows)
    if (after?.step === "sending" || after?.step === "queued")
      unsettled.set(after.key, { id: after.key, isQueued: after.step === "queued" });
  return {
    ...summary,
    lastRow,
    unread: Math.max(0, unread),
    readAt,
    seenAt: Math.max(summary.seenAt, marks.seenAt),
    unsettled: unsettled.size > 0 ? [...unsettled.values()] : undefined,
  };
}

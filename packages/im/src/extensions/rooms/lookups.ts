import { type Connection, type Jid, NS, xml } from "@anyxmpp/core";
import { pager } from "../history/pager.js";
import { request } from "../request.js";
import type { RoomOutbox } from "./outbox.js";

const SEARCH = { newestFirst: true, limit: 5000, timeoutMs: 10_000 };

/** Refills `features` with what the room announces. Without an answer they stay as they are. */
export async function loadFeatures(connection: Connection, room: Jid, features: Set<string>): Promise<void> {
  const query = await request(connection, "get", room, xml("query", NS.discoInfo)).catch(() => undefined);
  if (!query) return;
  features.clear();
  for (const { attrs } of query.getChildren("feature")) if (attrs.var) features.add(attrs.var);
}

/** Looks in the room's archive for the messages whose echo was lost with a session. */
export async function confirmOrphans(
  connection: Connection,
  room: Jid,
  outbox: RoomOutbox,
  isOwn: (from: Jid) => boolean,
): Promise<void> {
  try {
    for await (const { from, element } of pager(connection).read({ ...SEARCH, room })) {
      if (isOwn(from) && outbox.echoed(element) && !outbox.hasOrphans) return;
    }
  } catch {
    // They stay unconfirmed, and their senders are told so.
  }
}

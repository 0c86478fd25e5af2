import { type Connection, type Jid, type RequestOptions, StanzaError, TimeoutError } from "@anyxmpp/core";
import type { Roster } from "../../../roster/roster.js";
import { disco } from "../../disco/disco.js";
import { NS_FILE_TRANSFER } from "./elements.js";
import { FileTransferError } from "./error.js";

/** The device to offer a file to: the one that is named, or else the contact's first that takes files. */
export async function findRecipient(connection: Connection, to: Jid, options: RequestOptions) {
  const presences = to.isBare ? (connection as { roster?: Roster }).roster?.get(to)?.presences : undefined;
  const ranked = [...(presences ?? [])].sort((a, b) => b.priority - a.priority).map(({ jid }) => jid);
  // A component or gateway has no devices, and takes files at its own address.
  const devices = ranked.length > 0 ? ranked.filter((jid) => !jid.equals(connection.jid)) : [to];
  let cause: unknown;
  for (const jid of devices) {
    try {
      const { features } = await disco(connection).capabilities(jid, options);
      if (features.includes(NS_FILE_TRANSFER)) return { jid, features };
    } catch (error) {
      if (!(error instanceof StanzaError || error instanceof TimeoutError)) throw error;
      cause = error;
    }
  }
  const message = to.isBare
    ? `${to} has no device that we can see and that takes files directly. Name one by its full address.`
    : `${to} is offline, or does not take files directly.`;
  throw new FileTransferError("no-recipient", message, { cause });
}

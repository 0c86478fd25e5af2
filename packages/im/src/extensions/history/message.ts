import type { Connection, Element, Jid } from "@anyxmpp/core";
import { messages } from "../../message/messages.js";
import { ForwardedMessage } from "../forwarded.js";

/** A message from an archive. In a room's, each is `received`, and `from.resource` is the nick. */
export class ArchivedMessage extends ForwardedMessage {
  /** Our bare address, or the room's. */
  readonly archive: Jid;
  /** Its place in that archive, for `after` and `before`. It means nothing to another. */
  readonly archiveId: string;
  /** When the archive got it. */
  readonly stamp: Date | undefined;

  /** @internal */
  constructor(
    connection: Connection,
    element: Element,
    from: Jid,
    entry: Pick<ArchivedMessage, "archive" | "archiveId" | "stamp">,
  ) {
    super(
      connection,
      element,
      from,
      messages(connection).inbound.identify(element, from, { source: "archive", entry }),
    );
    this.archive = entry.archive;
    this.archiveId = entry.archiveId;
    this.stamp = entry.stamp;
  }

  override toJSON(): object {
    const { archive, archiveId, stamp } = this;
    return { ...super.toJSON(), archive, archiveId, stamp };
  }
}

import { UsageError } from "@anyxmpp/core";
import type { Message } from "../../message/message.js";

/** The room's id, where the message's source vouches for one. */
function roomIdOf(message: Message): string | undefined {
  return message.type === "groupchat" ? message.stanzaId : undefined;
}

/** The id by which events name a message: the room's own id for it, else its origin-id, else its id. */
export function referenceId(message: Message): string | undefined {
  return roomIdOf(message) ?? message.originId ?? message.id;
}

/** Occupants choose their own ids and can copy each other's, so replies and reactions need the room's. */
export function sharedId(message: Message): string {
  if (message.type !== "groupchat") return checkId(referenceId(message));
  const id = roomIdOf(message);
  if (id) return id;
  throw new UsageError("The room gave that message no id to refer to. Turn the room's archive on.");
}

export function checkId(id: string | undefined): string {
  if (typeof id === "string" && id) return id;
  throw new UsageError(
    "The message has no id to refer to. For one of your own, pass what its send resolved with.",
  );
}

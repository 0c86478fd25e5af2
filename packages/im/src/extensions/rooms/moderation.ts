import {
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type RequestOptions,
  StanzaError,
  UsageError,
  xml,
} from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import type { Message } from "../../message/message.js";
import { messages } from "../../message/messages.js";
import { sharedId } from "../conversation/reference.js";
import { checkMessage } from "../conversation/sending.js";
import { disco } from "../disco/disco.js";
import { NS_RETRACT } from "../namespaces.js";
import { rooms } from "./rooms.js";

const NS_MODERATE = "urn:xmpp:message-moderate:1";
// The earlier version, which servers still run.
const NS_OLD_MODERATE = "urn:xmpp:message-moderate:0";
const NS_OLD_RETRACT = "urn:xmpp:message-retract:0";
const NS_FASTEN = "urn:xmpp:fasten:0";

/** A moderator has removed a message from a room. */
export interface Moderated {
  readonly room: Jid;
  /** The removed message's `stanzaId`. */
  readonly id: string;
  /** The moderator's nick, if the room tells. */
  readonly by: string | undefined;
  readonly reason: string | undefined;
}

/** The removal that a message announces. Only the room itself can announce one. */
export function moderatedOf({ from, type, element }: Message): Moderated | undefined {
  if (type !== "groupchat" || !from.isBare) return undefined;
  const current = element.getChild("retract", NS_RETRACT);
  const old = element.getChild("apply-to", NS_FASTEN);
  const moderated =
    current?.getChild("moderated", NS_MODERATE) ?? old?.getChild("moderated", NS_OLD_MODERATE);
  const id = moderated?.parent?.attrs.id;
  if (!moderated || !id) return undefined;
  const reason = moderated.parent?.getChildText("reason") || moderated.getChildText("reason") || undefined;
  return { room: from, id, by: Jid.tryParse(moderated.attrs.by)?.resource, reason };
}

/** Moderated message retraction (XEP-0425). */
export class Moderation extends Emitter<{ moderated: [moderated: Moderated] }> {
  readonly #connection: ImConnection;

  /** @internal */
  constructor(connection: ImConnection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    rooms(connection);
    connection.on("offline", () => this.endIterators());
    messages(connection).onElement(NS_RETRACT, (message) => this.#read(message));
    // A room may announce it in both versions at once.
    messages(connection).onElement(
      NS_FASTEN,
      (message) => message.element.getChild("retract", NS_RETRACT) ?? this.#read(message),
    );
  }

  /** Removes anyone's message from a room that we moderate. */
  moderate(message: Message, options: RequestOptions & { reason?: string } = {}): Promise<void> {
    const connection = this.#connection;
    return connection.track(async () => {
      if (checkMessage(message).type !== "groupchat")
        throw new UsageError("Only a message to a whole room can be moderated.");
      const { signal, timeoutMs } = options;
      const [to, id] = [message.chat, sharedId(message)];
      const { features } = await disco(connection).info(to, { signal, timeoutMs });
      await connection.sendIq({
        type: "set",
        to,
        payload: requestFor(id, options.reason, to, features),
        signal,
        timeoutMs,
      });
    });
  }

  /** The removal that `message` announces, also for one from a room's archive. */
  of(message: Message): Moderated | undefined {
    return moderatedOf(message);
  }

  #read(message: Message): void {
    const moderated = moderatedOf(message);
    if (moderated) this.emit("moderated", moderated);
  }
}

function requestFor(id: string, text: string | undefined, room: Jid, features: readonly string[]): Element {
  const reason = text && xml("reason", {}, text);
  if (features.includes(NS_MODERATE))
    return xml("moderate", { xmlns: NS_MODERATE, id }, xml("retract", NS_RETRACT), reason);
  if (features.includes(NS_OLD_MODERATE))
    return xml(
      "apply-to",
      { xmlns: NS_FASTEN, id },
      xml("moderate", NS_OLD_MODERATE, xml("retract", NS_OLD_RETRACT), reason),
    );
  throw new StanzaError("feature-not-implemented", {
    message: `${room} does not offer moderation of messages.`,
  });
}

/** Message moderation on a connection. */
export const moderation = /* @__PURE__ */ defineExtension(
  (connection: ImConnection) => new Moderation(connection),
);

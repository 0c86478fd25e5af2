import { defineExtension, Emitter, Jid, NS, type RequestOptions, type SendOptions } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { messages } from "../../message/messages.js";
import { DataForm } from "../forms/form.js";
import { type Room, RoomMessage } from "./room.js";
import { rooms } from "./rooms.js";

const REQUEST = `${NS.muc}#request`;

/** A visitor asks the moderators for the right to speak. To decline, ignore it. */
export interface VoiceRequest {
  readonly room: Room;
  readonly nick: string;
  /** Their account, if a room that we trust names it. */
  readonly account: Jid | undefined;
  /** Makes them a participant. Rejects with `occupant-gone` if they have left. */
  grant(options?: RequestOptions): Promise<void>;
}

/** Requests for voice in moderated rooms (XEP-0045 §7.13 and §8.6). */
export class Voice extends Emitter<{ request: [request: VoiceRequest] }> {
  readonly #connection: ImConnection;

  /** @internal */
  constructor(connection: ImConnection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    rooms(connection);
    connection.on("offline", () => this.endIterators());
    messages(connection).onElement(NS.dataForm, (message, element) => {
      // Any occupant can send a form, but only the room can send it from its own address.
      if (message instanceof RoomMessage && message.from.isBare)
        this.#read(message.room, DataForm.parse(element));
    });
  }

  /** Resolves when our server has the request. If it is granted, `room.me.role` changes, with an `occupantUpdate`. */
  request(room: Room, { signal }: SendOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      const children = DataForm.submission(REQUEST, { "muc#role": "participant" }).toElement();
      await this.#connection.sendMessage({ to: room?.jid, type: "normal", children, encrypt: false, signal });
    });
  }

  #read(room: Room, form: DataForm): void {
    const occupant = form.formType === REQUEST && room.occupants.get(form.get("muc#roomnick") ?? "");
    if (!occupant) return;
    const account = room.isTrusted ? Jid.tryParse(form.get("muc#jid"))?.bare : undefined;
    this.emit("request", {
      room,
      nick: occupant.nick,
      account,
      grant: (options) => room.setRole(occupant, "participant", options),
    });
  }
}

/** Voice requests on a connection. */
export const voice = /* @__PURE__ */ defineExtension((connection: ImConnection) => new Voice(connection));

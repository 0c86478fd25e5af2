import { type Connection, type Element, Jid, StanzaError } from "@anyxmpp/core";
import { BoundedMap } from "../../util/bounded-map.js";
import type { Emit } from "../../util/emit.js";
import { inBackground } from "../background.js";
import { disco } from "../disco/disco.js";
import { isInJoinedRoom } from "../joined-room.js";
import { pubsub } from "../pubsub/pubsub.js";
import { type AvatarInfo, isHash, NS_METADATA, readMetadata, readUpdate } from "./elements.js";

const NS_MUC = "http://jabber.org/protocol/muc";
const MAX_ADDRESSES = 10_000;
/** XEP-0486's field, and the one that Prosody had before it. */
const HASH_FIELDS = ["muc#roominfo_avatarhash", "{http://modules.prosody.im/mod_vcard_muc}avatar#sha1"];

export interface AvatarEvents {
  /** The avatar of a contact or of our own account: on each new session, and when it changes. No `info` means none. */
  avatar: [event: { readonly from: Jid; readonly info: AvatarInfo | undefined }];
  /** Likewise for a room that we are in, or for an occupant, whose `from` has the nick. */
  roomAvatar: [event: { readonly from: Jid; readonly info: AvatarInfo | undefined }];
}

/**
 * We ask only a room that is `joining` or `joined` at our own request, so a stranger cannot make us send anything.
 * An `announcing` one sends its hash in a presence, as on ejabberd, and has none in its description.
 */
type RoomState = "seen" | "joining" | "joined" | "announcing";

const hasStatus = (x: Element | undefined, code: string) =>
  x?.getChildren("status").some(({ attrs }) => attrs.code === code);

/** Hears of others' avatars: from PEP, from the hash in a presence, and from a room's description. */
export class Announcements {
  readonly #connection: Connection;
  readonly #emit: Emit<AvatarEvents>;
  /** Each address's last hash, or `pep` for an account that uses PEP, which then has the say. */
  readonly #hashes = new BoundedMap<string, string>(MAX_ADDRESSES);
  readonly #rooms = new BoundedMap<string, RoomState>(MAX_ADDRESSES);

  constructor(connection: Connection, emit: Emit<AvatarEvents>) {
    this.#connection = connection;
    this.#emit = emit;
    pubsub(connection).notify(NS_METADATA);
    pubsub(connection).on("item", ({ node, service, payload }) => {
      if (node !== NS_METADATA) return;
      this.#hashes.set(service.key, "pep");
      emit("avatar", { from: service, info: readMetadata(payload) });
    });
    connection.beforeSend("presence", (presence) => {
      const room = presence.getChild("x", NS_MUC) && Jid.tryParse(presence.attrs.to)?.bare;
      if (room) this.#rooms.set(room.key, "joining");
    });
    // Rooms take their stanzas over, so no later event has them.
    connection.on("stanza", (stanza) => {
      if (stanza.name === "presence") this.#onPresence(stanza);
      else if (stanza.attrs.type === "groupchat") this.#onRoomMessage(stanza);
    });
    connection.on("sessionEnd", () => this.#hashes.clear());
  }

  isRoom(jid: Jid): boolean {
    return this.#rooms.has(jid.key) || isInJoinedRoom(this.#connection, jid);
  }

  #onPresence(presence: Element): void {
    const from = Jid.tryParse(presence.attrs.from);
    if (!from) return;
    const { type } = presence.attrs;
    const user = presence.getChild("x", `${NS_MUC}#user`);
    // The next holder of the nick is someone else.
    if (user && type === "unavailable") this.#hashes.delete(from.key);
    if (type !== undefined) return;
    if (user && !this.#rooms.has(from.bare.key))
      this.#rooms.set(from.bare.key, isInJoinedRoom(this.#connection, from) ? "joined" : "seen");
    if (hasStatus(user, "110") && this.#rooms.get(from.bare.key) === "joining") this.#askRoom(from.bare);
    const hash = readUpdate(presence);
    if (hash === undefined) return;
    const isInRoom = this.isRoom(from.bare);
    if (isInRoom && from.isBare) this.#rooms.set(from.key, "announcing");
    this.#heard(isInRoom ? from : from.bare, hash);
  }

  #onRoomMessage(message: Element): void {
    const from = Jid.tryParse(message.attrs.from);
    if (!from?.isBare || this.#rooms.get(from.key) !== "joined") return;
    if (hasStatus(message.getChild("x", `${NS_MUC}#user`), "104")) this.#askRoom(from);
  }

  #askRoom(room: Jid): void {
    this.#rooms.set(room.key, "joined");
    const ask = async () => {
      const { forms } = await disco(this.#connection).info(room);
      const hash = forms.flatMap((form) => HASH_FIELDS.flatMap((name) => form.getAll(name))).find(isHash);
      if (this.#rooms.get(room.key) === "joined") this.#heard(room, hash?.toLowerCase() ?? "");
    };
    inBackground(
      this.#connection,
      ask().catch((error) => error instanceof StanzaError || Promise.reject(error)),
    );
  }

  #heard(from: Jid, id: string): void {
    const before = this.#hashes.get(from.key) ?? "";
    if (id === before || before === "pep") return;
    this.#hashes.set(from.key, id);
    const info = id
      ? { id, contentType: "image/*", size: undefined, width: undefined, height: undefined }
      : undefined;
    this.#emit(this.isRoom(from.bare) ? "roomAvatar" : "avatar", { from, info });
  }
}

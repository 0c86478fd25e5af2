import {
  type Connection,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  ProtocolError,
  type RequestOptions,
  StanzaError,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { fromBase64, toBase64 } from "../../util/bytes.js";
import { accountInfo } from "../account-info.js";
import type { PubsubItemsOptions } from "../pubsub/options.js";
import { pubsub } from "../pubsub/pubsub.js";
import { hasCondition, ignoreMissing } from "../request.js";
import { vcard } from "../vcard/vcard.js";
import { Announcements, type AvatarEvents } from "./announcements.js";
import {
  type Avatar,
  type AvatarInfo,
  isImageType,
  metadataElement,
  NS_DATA,
  NS_METADATA,
  readMetadata,
} from "./elements.js";
import { hashOf, inspectImage, photoOf } from "./image.js";
import { OwnPhoto } from "./own-photo.js";

export type { Avatar };

/** The type of a PNG, JPEG, GIF or WebP, and the dimensions of a PNG, are read from the image. */
export interface AvatarOptions extends RequestOptions {
  contentType?: string | undefined;
  width?: number | undefined;
  height?: number | undefined;
  /** Let anyone fetch it, such as the occupants of our rooms, and not only our contacts. Default false. */
  open?: boolean | undefined;
  /** Set the avatar of this room, which we must own, instead of ours. */
  room?: JidLike | undefined;
}

/** Avatars of accounts, occupants and rooms, in PEP (XEP-0084) or in vCards (XEP-0153, XEP-0398, XEP-0486). */
export class Avatars extends Emitter<AvatarEvents> {
  readonly #connection: Connection;
  readonly #announcements: Announcements;
  readonly #ownPhoto: OwnPhoto;

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    this.#announcements = new Announcements(connection, this.emit.bind(this));
    this.#ownPhoto = new OwnPhoto(connection);
    connection.on("offline", () => this.endIterators());
  }

  /** Sets our avatar. A small, square PNG is what every client shows. */
  publish(image: Uint8Array | Blob, options: AvatarOptions = {}): Promise<AvatarInfo> {
    return this.#connection.track(async () => {
      const data = image instanceof Blob ? new Uint8Array(await image.arrayBuffer()) : image;
      if (!(data instanceof Uint8Array)) throw new UsageError("An avatar must be a Uint8Array or a Blob.");
      const found = inspectImage(data);
      const { contentType = found.contentType ?? "", width = found.width, height = found.height } = options;
      if (!isImageType(contentType)) {
        throw new UsageError(
          "That is no PNG, JPEG, GIF or WebP. For another kind of image, set contentType.",
        );
      }
      const info = { id: hashOf(data), contentType, size: data.length, width, height };
      await this.#store({ ...info, data }, options);
      return info;
    });
  }

  /** Says that we have no avatar, or that `room` has none. */
  clear(options: RequestOptions & { room?: JidLike | undefined } = {}): Promise<void> {
    return this.#connection.track(() => this.#store(undefined, options));
  }

  /** Fetches the avatar of an account, an occupant or a room, if it has one. The `info` of an event saves a request. */
  get(
    jid: JidLike,
    options: RequestOptions & { info?: AvatarInfo | undefined } = {},
  ): Promise<Avatar | undefined> {
    return this.#connection.track(async () => {
      const address = Jid.parseLenient(jid);
      const { info, signal, timeoutMs } = options;
      const isInRoom = this.#announcements.isRoom(address.bare);
      let refusal: unknown;
      try {
        const found = isInRoom
          ? "absent"
          : await this.#fromPep(info, { service: address.bare, signal, timeoutMs });
        if (found !== "absent") return found;
      } catch (error) {
        if (!(error instanceof StanzaError)) throw error;
        if (hasCondition(error, "forbidden", "not-authorized", "not-allowed")) refusal = error;
      }
      const photo = photoOf(
        await vcard(this.#connection).get(address, { occupant: isInRoom, signal, timeoutMs }),
      );
      if (!photo && refusal) throw refusal;
      return !info || photo?.id === info.id.toLowerCase() ? photo : undefined;
    });
  }

  async #store(avatar: Avatar | undefined, { room, open, signal, timeoutMs }: AvatarOptions): Promise<void> {
    const request = { signal, timeoutMs };
    const photo = avatar && { type: avatar.contentType, data: avatar.data };
    if (room !== undefined) return vcard(this.#connection).update({ photo }, { ...request, room });
    const { hasPep } = await accountInfo(this.#connection, request);
    if (hasPep) {
      const item = {
        ...request,
        id: avatar?.id,
        ...(open && { options: { access_model: "open" }, reconfigure: true }),
      };
      // The data goes first, so that it is there when contacts hear of it.
      if (avatar)
        await pubsub(this.#connection).publish(NS_DATA, xml("data", NS_DATA, toBase64(avatar.data)), item);
      await pubsub(this.#connection).publish(NS_METADATA, metadataElement(avatar), item);
    }
    await this.#ownPhoto.store(photo, request).catch((error) => {
      if (!hasPep || !hasCondition(error, "service-unavailable", "feature-not-implemented")) throw error;
    });
  }

  /** Resolves with nothing if the account says that it has no avatar, and with `absent` if its vCard may have one. */
  async #fromPep(
    announced: AvatarInfo | undefined,
    at: PubsubItemsOptions,
  ): Promise<Avatar | "absent" | undefined> {
    const metadata = announced ? undefined : await this.#payload(NS_METADATA, { ...at, max: 1 });
    if (metadata?.getChildElements().length === 0) return undefined;
    const info = announced ?? readMetadata(metadata);
    const payload = info && (await this.#payload(NS_DATA, { ...at, ids: [info.id] }));
    if (!info || !payload) return "absent";
    const data = fromBase64(payload.getText());
    if (!data || hashOf(data) !== info.id.toLowerCase())
      throw new ProtocolError("bad-avatar", `The avatar of ${at.service} does not match its hash.`);
    return {
      ...info,
      ...(info.contentType === "image/*" && photoOf({ photo: { data } })),
      size: data.length,
      data,
    };
  }

  async #payload(node: string, options: PubsubItemsOptions): Promise<Element | undefined> {
    const items = await pubsub(this.#connection).items(node, options).catch(ignoreMissing);
    return items?.[0]?.payload;
  }
}

/** Avatars on a connection. */
export const avatars = /* @__PURE__ */ defineExtension((connection: Connection) => new Avatars(connection));

import {
  type Connection,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  ProtocolError,
  type RequestOptions,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { sha1 } from "@noble/hashes/legacy";
import { bytesToHex } from "@noble/hashes/utils";
import { fromBase64, toBase64 } from "../../util/bytes.js";
import type { PubsubItemsOptions } from "../pubsub/options.js";
import { pubsub } from "../pubsub/pubsub.js";
import { ignoreMissing } from "../request.js";
import {
  type AvatarInfo,
  isImageType,
  metadataElement,
  NS_DATA,
  NS_METADATA,
  readMetadata,
} from "./elements.js";
import { inspectImage } from "./image.js";

/** An avatar whose bytes match its id. */
export interface Avatar extends AvatarInfo {
  readonly data: Uint8Array;
}

/** The type of a PNG, JPEG, GIF or WebP, and the dimensions of a PNG, are read from the image. */
export interface AvatarOptions extends RequestOptions {
  contentType?: string | undefined;
  width?: number | undefined;
  height?: number | undefined;
}

interface AvatarEvents {
  /** The avatar of a contact or of our own account: on each new session, and when it changes. No `info` means none. */
  avatar: [event: { readonly from: Jid; readonly info: AvatarInfo | undefined }];
}

/** User avatars (XEP-0084). */
export class Avatars extends Emitter<AvatarEvents> {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    pubsub(connection).notify(NS_METADATA);
    pubsub(connection).on("item", ({ node, service, payload }) => {
      if (node === NS_METADATA) this.emit("avatar", { from: service, info: readMetadata(payload) });
    });
    connection.on("offline", () => this.endIterators());
  }

  /** Sets our avatar. A small, square PNG is what every client shows. */
  publish(image: Uint8Array | Blob, options: AvatarOptions = {}): Promise<AvatarInfo> {
    return this.#connection.track(async () => {
      const data = image instanceof Blob ? new Uint8Array(await image.arrayBuffer()) : image;
      if (!(data instanceof Uint8Array)) throw new UsageError("An avatar must be a Uint8Array or a Blob.");
      const found = inspectImage(data);
      const {
        contentType = found.contentType ?? "",
        width = found.width,
        height = found.height,
        signal,
        timeoutMs,
      } = options;
      if (!isImageType(contentType)) {
        throw new UsageError(
          "That is no PNG, JPEG, GIF or WebP. For another kind of image, set contentType.",
        );
      }
      const info = { id: bytesToHex(sha1(data)), contentType, size: data.length, width, height };
      const item = { id: info.id, signal, timeoutMs };
      // The data goes first, so that it is there when contacts hear of it.
      await pubsub(this.#connection).publish(NS_DATA, xml("data", NS_DATA, toBase64(data)), item);
      await pubsub(this.#connection).publish(NS_METADATA, metadataElement(info), item);
      return info;
    });
  }

  /** Says that we have no avatar. */
  clear({ signal, timeoutMs }: RequestOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      await pubsub(this.#connection).publish(NS_METADATA, metadataElement(undefined), { signal, timeoutMs });
    });
  }

  /** Fetches an account's avatar, if it has one. With the `info` of an event, it takes one request fewer. */
  get(
    jid: JidLike,
    options: RequestOptions & { info?: AvatarInfo | undefined } = {},
  ): Promise<Avatar | undefined> {
    return this.#connection.track(async () => {
      const at = { service: Jid.parse(jid).bare, signal: options.signal, timeoutMs: options.timeoutMs };
      const info = options.info ?? readMetadata(await this.#payload(NS_METADATA, { ...at, max: 1 }));
      const payload = info && (await this.#payload(NS_DATA, { ...at, ids: [info.id] }));
      if (!info || !payload) return undefined;
      const data = fromBase64(payload.getText());
      if (data && bytesToHex(sha1(data)) === info.id.toLowerCase())
        return { ...info, size: data.length, data };
      throw new ProtocolError("bad-avatar", `The avatar of ${at.service} does not match its hash.`);
    });
  }

  async #payload(node: string, options: PubsubItemsOptions): Promise<Element | undefined> {
    const items = await pubsub(this.#connection).items(node, options).catch(ignoreMissing);
    return items?.[0]?.payload;
  }
}

/** Avatars on a connection. */
export const avatars = /* @__PURE__ */ defineExtension((connection: Connection) => new Avatars(connection));

import { UsageError } from "@anyxmpp/core";
import * as v from "valibot";
import type { Session } from "../auth/session.js";
import { pathSegment } from "../http/routes.js";
import { compact, Id, readReply, Text } from "../http/schema.js";
import type { RestCallOptions } from "../options.js";
import { type Crop, jpegSize, thumbCoords } from "./jpeg.js";
import type { MeApi, SavedPhoto } from "./me.js";

/** A photo that the service has taken. */
export interface UploadedPhoto {
  mediaHash: string;
  /** `pending` while a profile photo waits for the moderators, whose verdict is a system message. */
  action?: string;
}

const CDN_PATHS = {
  chat: "grindr/chat",
  profile: "images/profile/1024x1024",
  thumbnail: "images/thumb/320x320",
};

const UploadReply = v.object({ mediaHash: Id, action: Text });

/** The account's photos. They are sent as given, so remove metadata such as a GPS position first. */
export class PhotosApi {
  readonly #session: Session;
  readonly #me: MeApi;
  readonly #cdnUrl: string;

  /** @internal */
  constructor(session: Session, me: MeApi, cdnUrl: string) {
    this.#session = session;
    this.#me = me;
    this.#cdnUrl = cdnUrl;
  }

  /** Uploads a JPEG to send in chat. */
  async uploadChat(photo: Uint8Array | ArrayBuffer, options?: RestCallOptions): Promise<UploadedPhoto> {
    const jpeg = copyOf(photo);
    jpegSize(jpeg);
    return this.#upload(jpeg, { type: "chat" }, options);
  }

  /** Replaces the profile photo. `crop` is its thumbnail, by default the largest centred square. */
  async uploadProfile(
    photo: Uint8Array | ArrayBuffer,
    options?: RestCallOptions & { crop?: Crop },
  ): Promise<UploadedPhoto> {
    const jpeg = copyOf(photo);
    return this.#upload(
      jpeg,
      { type: "profile", thumbCoords: thumbCoords(jpegSize(jpeg), options?.crop) },
      options,
    );
  }

  /** The saved chat photos. */
  async listSaved(options?: RestCallOptions): Promise<SavedPhoto[]> {
    return (await this.#me.preferences(options)).chatPix;
  }

  /** Adds an uploaded photo to the saved chat photos. */
  save(mediaHash: string, options?: RestCallOptions): Promise<void> {
    return this.#session.command({ route: "savePhoto", id: mediaHash, signal: options?.signal });
  }

  unsave(mediaHash: string, options?: RestCallOptions): Promise<void> {
    return this.#session.command({ route: "unsavePhoto", id: mediaHash, signal: options?.signal });
  }

  /** Where the CDN serves a photo. It makes no request. */
  url(mediaHash: string, kind: "chat" | "profile" | "thumbnail"): string {
    if (!Object.hasOwn(CDN_PATHS, kind))
      throw new UsageError('kind must be "chat", "profile" or "thumbnail".');
    return `${this.#cdnUrl}/${CDN_PATHS[kind]}/${pathSegment(mediaHash)}`;
  }

  async #upload(
    jpeg: Uint8Array<ArrayBuffer>,
    query: Record<string, string>,
    options: RestCallOptions | undefined,
  ): Promise<UploadedPhoto> {
    const reply = await this.#session.send({ route: "uploadPhoto", query, jpeg, signal: options?.signal });
    return compact(readReply(UploadReply, reply));
  }
}

/** A copy, so that the bytes sent are the bytes checked. */
function copyOf(photo: unknown): Uint8Array<ArrayBuffer> {
  if (photo instanceof Uint8Array) return new Uint8Array(photo);
  if (photo instanceof ArrayBuffer) return new Uint8Array(photo.slice(0));
  throw new UsageError("The photo must be the bytes of a JPEG, as a Uint8Array or an ArrayBuffer.");
}

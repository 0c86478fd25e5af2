import { createHash } from "node:crypto";
import { type Call, Refusal, type Routes } from "../call.js";
import type { RestReply } from "../types.js";

/** Walks the segments of a JPEG to its frame header. */
function measure(body: Uint8Array): { width: number; height: number } {
  const bytes = Buffer.from(body);
  if (bytes.toString("hex", 0, 2) === "ffd8") {
    for (let at = 2; at + 9 <= bytes.length; at += 2 + bytes.readUInt16BE(at + 2)) {
      if (/^ffc[0-35-79abd-f]$/.test(bytes.toString("hex", at, at + 2))) {
        return { height: bytes.readUInt16BE(at + 5), width: bytes.readUInt16BE(at + 7) };
      }
    }
  }
  throw new Refusal(400, "Not a JPEG");
}

function checkThumbnail(coordinates: string, size: { width: number; height: number }): void {
  if (!/^\d+(,\d+){3}$/.test(coordinates)) throw new Refusal(400, "thumbCoords must be four integers");
  const [right = 0, top = 0, bottom = 0, left = 0] = coordinates.split(",").map(Number);
  if (right <= left || right - left !== bottom - top || right > size.width || bottom > size.height) {
    throw new Refusal(400, "thumbCoords must be a square inside the photo");
  }
}

function photo({ state, parameter }: Call): RestReply {
  const body = state.photos.get(parameter);
  if (!body) throw new Refusal(404, "No such photo");
  return { headers: { "content-type": "image/jpeg" }, body };
}

export const uploadRoutes: Routes = {
  "POST /v3/me/pics": ({ me, state, query, request: { headers, body } }) => {
    const type = query.get("type");
    if (type !== "chat" && type !== "profile") throw new Refusal(400, "type must be chat or profile");
    if (headers["content-type"] !== "image/jpeg") throw new Refusal(415, "Expected image/jpeg");
    if (body.length > state.settings.maxPhotoBytes) throw new Refusal(413, "The photo is too large");
    const size = measure(body);
    if (type === "profile") checkThumbnail(query.get("thumbCoords") ?? "", size);
    const mediaHash = createHash("sha1").update(body).digest("hex");
    state.photos.set(mediaHash, body);
    if (type === "chat") return { body: { mediaHash } };
    me.profileImageMediaHash = mediaHash;
    return { body: { action: "pending", mediaHash } };
  },
};

export const savedPhotoRoutes: Routes = {
  "POST /v3/me/prefs/chat-pix/*": (call) => {
    const me = call.meWithoutPayload();
    photo(call);
    me.savedPhotos.set(call.parameter, Date.now());
    return { body: { mediaHash: call.parameter } };
  },
  "DELETE /v3/me/prefs/chat-pix/*": (call) => void call.meWithoutPayload().savedPhotos.delete(call.parameter),
};

export const cdnRoutes: Routes = {
  "GET /images/profile/1024x1024/*": photo,
  "GET /images/thumb/320x320/*": photo,
  "GET /grindr/chat/*": photo,
};

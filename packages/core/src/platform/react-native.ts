import { hmac } from "@noble/hashes/hmac";
import { sha1 } from "@noble/hashes/legacy";
import { pbkdf2Async } from "@noble/hashes/pbkdf2";
import { sha256, sha512 } from "@noble/hashes/sha2";
import { headersFor } from "../transport/headers.js";
import { openWebSocket } from "../transport/websocket.web.js";
import { HASH_BYTES } from "./hashes.js";
import type { Platform } from "./platform.js";
import { web } from "./web.js";

const HASHES = { "SHA-1": sha1, "SHA-256": sha256, "SHA-512": sha512 };

type NativeWebSocket = new (url: string, protocol: string, options: { headers: object }) => WebSocket;

export const platform: Platform = {
  ...web,
  webSocket(endpoint, settings, handler, signal) {
    const headers = headersFor(endpoint, settings.websocket.headers);
    const create = (url: string) => new (WebSocket as NativeWebSocket)(url, "xmpp", { headers });
    return openWebSocket(create, endpoint, handler, signal);
  },
  // There is no Web Crypto.
  hashes: {
    digest: (hash, data) => new Uint8Array(HASHES[hash](data)),
    hmac: (hash, key, data) => new Uint8Array(hmac(HASHES[hash], key, data)),
    pbkdf2: async (hash, password, salt, c) =>
      new Uint8Array(await pbkdf2Async(HASHES[hash], password, salt, { c, dkLen: HASH_BYTES[hash] })),
  },
};

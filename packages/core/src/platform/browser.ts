import { lookUpHostMeta } from "../transport/host-meta.js";
import { openWebSocket } from "../transport/websocket.browser.js";
import { utf8Length } from "../util/text.js";
import { StreamParser } from "../xml/parser.js";
import { webHashes } from "./hashes.js";
import type { Platform } from "./platform.js";

// RFC 3454 tables C.1.2 and B.1.
const SPACES = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u3000]/g;
const MAPPED_TO_NOTHING = /\u034f|[\u180b-\u180d\ufe00-\ufe0f]|\u200d|[\u00ad\u1806\u200c\u2060\ufeff]/g;

export const platform: Platform = {
  discover: ({ host }, _settings, signal) => lookUpHostMeta(host, signal),
  connect: (endpoint, _settings, handler, signal) => openWebSocket(endpoint, handler, signal),
  Parser: StreamParser,
  hashes: webHashes,
  // Only the mappings, which decide the hash. The tables of prohibited characters weigh 550 KB,
  // and the server refuses such a password anyway.
  saslprep: async (text) => text.replace(SPACES, " ").replace(MAPPED_TO_NOTHING, "").normalize("NFKC"),
  defer: (callback) => queueMicrotask(callback),
  byteLength: utf8Length,
};

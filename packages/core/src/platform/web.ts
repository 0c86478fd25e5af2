import { UsageError } from "../errors.js";
import { openBosh } from "../transport/bosh/open.web.js";
import { lookUpHostMeta } from "../transport/host-meta.js";
import { utf8Length } from "../util/text.js";
import { StreamParser } from "../xml/parser.js";
import type { Platform } from "./platform.js";

// RFC 3454 tables C.1.2 and B.1.
const SPACES = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u3000]/g;
const MAPPED_TO_NOTHING = /\u034f|[\u180b-\u180d\ufe00-\ufe0f]|\u200d|[\u00ad\u1806\u200c\u2060\ufeff]/g;

/** The parts that need only `fetch` and the language, for every platform but Node. */
export const web: Omit<Platform, "webSocket" | "hashes"> = {
  discover: ({ host }, _settings, signal) => lookUpHostMeta(host, signal),
  async tcp() {
    throw new UsageError(
      "A browser or an app can only use WebSocket or BOSH. Set service to a wss:// or https:// URL.",
    );
  },
  // Not loaded on first need, as that would make a bundle of one file into several.
  bosh: openBosh,
  Parser: StreamParser,
  // Only the mappings, which decide the hash. The tables of prohibited characters weigh 550 KB,
  // and the server refuses such a password anyway.
  saslprep: async (text) => text.replace(SPACES, " ").replace(MAPPED_TO_NOTHING, "").normalize("NFKC"),
  defer: (callback) => queueMicrotask(callback),
  byteLength: utf8Length,
};

import { createHash, createHmac, pbkdf2 } from "node:crypto";
import dns from "node:dns/promises";
import { promisify } from "node:util";
import { isIpAddress } from "../transport/endpoint.js";
import { lookUpSrv } from "../transport/srv.js";
import { TcpTransport } from "../transport/tcp.js";
import { onAbort } from "../util/async.js";
import { ByteParser } from "../xml/byte-parser.js";
import { HASH_BYTES, type HashName } from "./hashes.js";
import type { Platform } from "./platform.js";

/** Deno knows `sha512`, but not `SHA-512`. */
const nameOf = (hash: HashName) => hash.replace("SHA-", "sha");

export const platform: Platform = {
  async discover(fallback, { resolver }, signal) {
    const { host } = fallback;
    if (isIpAddress(host)) return [fallback];
    if (resolver) return lookUpSrv(host, resolver, Math.random, fallback);
    // A resolver of our own can be cancelled, and gives up in time for the fall-back to be tried.
    const own = new dns.Resolver({ timeout: 3000, tries: 2 });
    // Not a named import: `setServers` replaces this function.
    own.setServers(dns.getServers());
    const unwatch = onAbort(signal, () => own.cancel());
    return lookUpSrv(host, own, Math.random, fallback).finally(unwatch);
  },
  tcp: TcpTransport.open,
  // Loaded on first need, with `ws` and `node:http` behind them.
  webSocket: async (...args) => (await import("../transport/websocket.node.js")).openWebSocket(...args),
  bosh: async (...args) => (await import("../transport/bosh/open.node.js")).openBosh(...args),
  Parser: ByteParser,
  // Web Crypto would send each of these small hashes to a thread and back.
  hashes: {
    digest: (hash, data) => createHash(nameOf(hash)).update(data).digest(),
    hmac: (hash, key, data) => createHmac(nameOf(hash), key).update(data).digest(),
    pbkdf2: (hash, password, salt, iterations) =>
      promisify(pbkdf2)(password, salt, iterations, HASH_BYTES[hash], nameOf(hash)),
  },
  async saslprep(text) {
    // Loaded on demand: its tables take milliseconds to unpack, and ASCII needs none of them.
    const { saslprep } = (await import("@mongodb-js/saslprep")).default;
    return saslprep(text, { allowUnassigned: true });
  },
  defer: (callback) => process.nextTick(callback),
  byteLength: (text) => Buffer.byteLength(text),
};

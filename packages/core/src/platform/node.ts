import { createHash, createHmac, pbkdf2 } from "node:crypto";
import { getServers } from "node:dns";
import { Resolver } from "node:dns/promises";
import { promisify } from "node:util";
import { HASH_BYTES } from "../auth/hashes.js";
import { asciiDomain } from "../jid/prepare.js";
import { isIpAddress, unbracket } from "../transport/endpoint.js";
import { lookUpSrv } from "../transport/srv.js";
import { TcpTransport } from "../transport/tcp.js";
import { openWebSocket } from "../transport/websocket.node.js";
import { onAbort } from "../util/async.js";
import type { Platform } from "./platform.js";

export const platform: Platform = {
  async discover({ domain, resolver }, signal) {
    const host = unbracket(asciiDomain(domain));
    if (isIpAddress(host)) return [{ protocol: "xmpp", host, port: 5222 }];
    if (resolver) return lookUpSrv(host, resolver);
    // A resolver of our own can be cancelled, and gives up in time for the fall-back to be tried.
    const dns = new Resolver({ timeout: 3000, tries: 2 });
    dns.setServers(getServers());
    const unwatch = onAbort(signal, () => dns.cancel());
    return lookUpSrv(host, dns).finally(unwatch);
  },
  connect: (endpoint, ...rest) =>
    endpoint.url ? openWebSocket(endpoint, ...rest) : TcpTransport.open(endpoint, ...rest),
  // Web Crypto would send each of these small hashes to a thread and back.
  hashes: {
    digest: (hash, data) => createHash(hash).update(data).digest(),
    hmac: (hash, key, text) => createHmac(hash, key).update(text).digest(),
    pbkdf2: (hash, password, salt, iterations) =>
      promisify(pbkdf2)(password, salt, iterations, HASH_BYTES[hash], hash),
  },
  async saslprep(text) {
    // Loaded on demand: its tables take milliseconds to unpack, and ASCII needs none of them.
    const { saslprep } = (await import("@mongodb-js/saslprep")).default;
    return saslprep(text, { allowUnassigned: true });
  },
  defer: (callback) => process.nextTick(callback),
  byteLength: (text) => Buffer.byteLength(text),
};

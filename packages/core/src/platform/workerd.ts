import { TimeoutError } from "../errors.js";
import { httpRefusal } from "../transport/failures.js";
import { headersFor } from "../transport/headers.js";
import { lookUpHostMeta } from "../transport/host-meta.js";
import { openTcp } from "../transport/tcp.workerd.js";
import { openWebSocket } from "../transport/websocket.web.js";
import { withDeadline } from "../util/async.js";
import { webHashes } from "./hashes.js";
import type { Platform } from "./platform.js";
import { web } from "./web.js";

/** A domain with no web server must leave time for its own port. */
const HOST_META_MS = 5000;

export const platform: Platform = {
  ...web,
  // There is no SRV lookup, so the domain itself comes after what host-meta names.
  async discover(fallback, _settings, signal) {
    if (fallback.isForeign) return [fallback];
    const timeout = () => new TimeoutError("host-meta did not answer.");
    const lookUp = withDeadline(signal, HOST_META_MS, timeout, (within) =>
      lookUpHostMeta(fallback.host, within),
    );
    return [...(await lookUp.catch(() => [])), fallback];
  },
  tcp: openTcp,
  webSocket(endpoint, settings, handler, signal) {
    // Unlike the constructor, `fetch` takes headers.
    const create = async (url: string) => {
      const own = headersFor(endpoint, settings.websocket.headers);
      const headers = { ...own, upgrade: "websocket", "sec-websocket-protocol": "xmpp" };
      const response = await fetch(url.replace("ws", "http"), { headers, signal, redirect: "manual" });
      const { webSocket } = response as { webSocket?: WebSocket & { accept(): void } };
      if (!webSocket) throw httpRefusal(endpoint, response.status, "websocket");
      webSocket.accept();
      return webSocket;
    };
    return openWebSocket(create, endpoint, handler, signal);
  },
  hashes: webHashes,
};

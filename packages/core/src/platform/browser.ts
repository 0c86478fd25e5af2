import { openWebSocket } from "../transport/websocket.web.js";
import { webHashes } from "./hashes.js";
import type { Platform } from "./platform.js";
import { web } from "./web.js";

export const platform: Platform = {
  ...web,
  webSocket: (endpoint, _settings, handler, signal) =>
    openWebSocket((url) => new WebSocket(url, "xmpp"), endpoint, handler, signal),
  hashes: webHashes,
};

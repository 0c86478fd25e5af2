import { UsageError } from "../errors.js";
import { abortable, ignore } from "../util/async.js";
import { unreachable, webSocketClosed } from "./failures.js";
import type { Endpoint, Transport, TransportHandler } from "./transport.js";

const DRAIN_POLL_MS = 10;

/** XMPP over the platform's WebSocket (RFC 7395). The browser checks the certificate, against the URL's host. */
export async function openWebSocket(
  endpoint: Endpoint,
  handler: TransportHandler,
  signal: AbortSignal,
): Promise<Transport> {
  if (!endpoint.url) throw new UsageError("A browser can only use WebSocket. Set service to a wss:// URL.");
  let ws: WebSocket;
  try {
    ws = new WebSocket(endpoint.url, "xmpp");
  } catch (error) {
    throw unreachable(endpoint, error);
  }
  ws.binaryType = "arraybuffer";
  ws.onmessage = ({ data }) =>
    handler.onData([typeof data === "string" ? data : new TextDecoder().decode(data)]);
  const opened = new Promise((resolve, reject) => {
    ws.onopen = resolve;
    ws.onclose = () =>
      reject(unreachable(endpoint, "the WebSocket did not open, or its certificate is not trusted"));
  });
  await abortable(opened, signal).catch((error) => {
    ws.close();
    throw error;
  });
  ws.onclose = ({ code, reason }) => handler.onClosed(webSocketClosed(endpoint, code, reason));

  // The platform has no event for a drained buffer, and no way to stop reading.
  const whenDrained = (written: () => void) => {
    if (ws.readyState !== ws.OPEN) return;
    if (ws.bufferedAmount === 0) written();
    else setTimeout(whenDrained, DRAIN_POLL_MS, written);
  };
  return {
    framed: true,
    secure: endpoint.protocol === "wss",
    write(elements, written) {
      if (ws.readyState !== ws.OPEN) return;
      for (const text of elements) ws.send(text);
      if (written) setTimeout(whenDrained, 0, written);
    },
    pause: ignore,
    resume: ignore,
    end: () => ws.close(),
    destroy: () => ws.close(),
  };
}

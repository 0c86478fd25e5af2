import { XmppError } from "../errors.js";
import { abortable, ignore } from "../util/async.js";
import { decodeUtf8 } from "../util/bytes.js";
import { notUtf8 } from "../xml/references.js";
import { hasTls } from "./endpoint.js";
import { unreachable, webSocketClosed } from "./failures.js";
import type { Endpoint, Transport, TransportHandler } from "./transport.js";

const OPEN = 1;
const DRAIN_POLL_MS = 10;

/** XMPP over the platform's WebSocket (RFC 7395). The platform checks the certificate, against the URL's host. */
export async function openWebSocket(
  create: (url: string) => WebSocket | Promise<WebSocket>,
  endpoint: Endpoint,
  handler: TransportHandler,
  signal: AbortSignal,
): Promise<Transport> {
  let ws: WebSocket;
  try {
    ws = await create(endpoint.url ?? "");
  } catch (error) {
    throw error instanceof XmppError ? error : unreachable(endpoint, error);
  }
  ws.binaryType = "arraybuffer";
  ws.addEventListener("message", ({ data }) => {
    const text = typeof data === "string" ? data : decodeUtf8(new Uint8Array(data));
    if (text === undefined) handler.onMalformed(notUtf8());
    else handler.onData([text]);
  });
  const close = () => {
    if (ws.readyState <= OPEN) ws.close(1000);
  };
  const opened = new Promise<unknown>((resolve, reject) => {
    const failed = () =>
      reject(unreachable(endpoint, "the WebSocket did not open, or its certificate is not trusted"));
    if (ws.readyState === OPEN) resolve(undefined);
    ws.addEventListener("open", resolve);
    ws.addEventListener("error", failed);
    ws.addEventListener("close", failed);
  });
  await abortable(opened, signal).catch((error) => {
    close();
    throw error;
  });
  ws.addEventListener("close", ({ code = 1006, reason = "" }) =>
    handler.onClosed(webSocketClosed(endpoint, code, reason)),
  );
  // Not every platform follows an error with `close`.
  ws.addEventListener("error", () =>
    setTimeout(() => handler.onClosed(webSocketClosed(endpoint, 1006, "")), 0),
  );

  // There is no event for a drained buffer, and no way to stop reading. Only browsers have `bufferedAmount`.
  const whenDrained = (written: () => void) => {
    if (ws.readyState !== OPEN) return;
    if (ws.bufferedAmount) setTimeout(whenDrained, DRAIN_POLL_MS, written);
    else written();
  };
  return {
    framed: true,
    secure: hasTls(endpoint),
    write(elements, written) {
      if (ws.readyState !== OPEN) return;
      for (const text of elements) ws.send(text);
      if (written) setTimeout(whenDrained, 0, written);
    },
    pause: ignore,
    resume: ignore,
    end: close,
    destroy: close,
  };
}

import type { Socket } from "node:net";
import { WebSocket } from "ws";
import { UsageError, XmppError } from "../errors.js";
import { ignore } from "../util/async.js";
import { fatalStanzaBytes } from "../xml/parser.js";
import { notUtf8, tooLarge } from "../xml/references.js";
import { linger, whenEmitted } from "./dial.js";
import { hasTls } from "./endpoint.js";
import { httpRefusal, linkLost, unreachable, webSocketClosed } from "./failures.js";
import { headersFor } from "./headers.js";
import { dialUrl, exportChannelBinding, tlsDetailsOf } from "./tls.js";
import type { Endpoint, Transport, TransportHandler, TransportSettings } from "./transport.js";

/** XMPP over WebSocket (RFC 7395), on the same sockets and TLS checks as TCP. */
export async function openWebSocket(
  endpoint: Endpoint,
  settings: TransportSettings,
  handler: TransportHandler,
  signal: AbortSignal,
): Promise<Transport> {
  const socket = await dialUrl(endpoint, settings, signal);
  const maxPayload = fatalStanzaBytes(settings.limits.stanzaBytes);
  let refusal: XmppError | undefined;
  let ws: WebSocket;
  try {
    ws = new WebSocket(endpoint.url ?? "", "xmpp", {
      createConnection: () => socket as Socket,
      headers: headersFor(endpoint, settings.websocket.headers),
      perMessageDeflate: false,
      maxPayload,
    }).on("error", ignore);
  } catch {
    socket.destroy();
    // The cause would quote the URL, which may hold a token.
    throw new UsageError("service is not a valid URL.");
  }
  ws.on("unexpected-response", (_, { statusCode = 0 }) => {
    refusal = httpRefusal(endpoint, statusCode, "websocket");
    ws.terminate();
  });
  ws.on("message", (data) => handler.onData([data as Buffer]));
  try {
    await whenEmitted(ws, "open", signal);
  } catch (error) {
    ws.terminate();
    socket.destroy();
    throw refusal ?? (error instanceof XmppError ? error : unreachable(endpoint, error));
  }
  ws.on("close", (code, reason) => handler.onClosed(webSocketClosed(endpoint, code, reason.toString())));
  ws.on("error", (cause: Error & { code?: string }) => {
    if (cause.code === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH") {
      handler.onMalformed(tooLarge(maxPayload));
    } else if (cause.code === "WS_ERR_INVALID_UTF8") {
      handler.onMalformed(notUtf8());
    } else handler.onClosed(linkLost(endpoint, cause));
  });
  return {
    framed: true,
    secure: hasTls(endpoint),
    write(elements, written) {
      if (ws.readyState !== ws.OPEN) return;
      const done = written && ((error?: Error) => error || written());
      socket.cork();
      for (const [index, text] of elements.entries())
        ws.send(text, index === elements.length - 1 ? done : undefined);
      socket.uncork();
    },
    channelBinding: () => exportChannelBinding(socket),
    tlsDetails: () => tlsDetailsOf(socket),
    pause: () => ws.pause(),
    resume: () => ws.resume(),
    end() {
      // `ws.close()` would leave a 30 s timer, and this is the same frame: close, masked with zeros, code 1000.
      if (ws.readyState === ws.OPEN) socket.end(Buffer.from([0x88, 0x82, 0, 0, 0, 0, 0x03, 0xe8]));
      linger(socket);
    },
    destroy: () => ws.terminate(),
  };
}

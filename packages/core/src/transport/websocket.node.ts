import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { XmppError } from "../errors.js";
import { ignore } from "../util/async.js";
import { fatalStanzaBytes } from "../xml/parser.js";
import { notUtf8, tooLarge } from "../xml/references.js";
import { dial, linger, whenEmitted } from "./dial.js";
import { linkLost, unreachable } from "./endpoint.js";
import { exportChannelBinding, secure, tlsDetailsOf } from "./tls.js";
import type { Endpoint, Transport, TransportHandler, TransportSettings } from "./transport.js";

/** XMPP over WebSocket (RFC 7395), on the same sockets and TLS checks as TCP. */
export async function openWebSocket(
  endpoint: Endpoint,
  settings: TransportSettings,
  handler: TransportHandler,
  signal: AbortSignal,
): Promise<Transport> {
  // Loaded on demand: most Node users never need it.
  const { WebSocket } = await import("ws");
  const isSecure = endpoint.protocol === "wss";
  const plain = await dial(endpoint, settings, signal);
  const socket: Duplex = isSecure ? await secure(plain, endpoint, settings, signal) : plain;
  const maxPayload = fatalStanzaBytes(settings.limits.stanzaBytes);
  const ws = new WebSocket(endpoint.url ?? "", "xmpp", {
    createConnection: () => socket as Socket,
    perMessageDeflate: false,
    maxPayload,
  }).on("error", ignore);
  ws.on("message", (data) => handler.onData([data.toString()]));
  try {
    await whenEmitted(ws, "open", signal);
  } catch (error) {
    ws.terminate();
    socket.destroy();
    throw error instanceof XmppError ? error : unreachable(endpoint, error);
  }
  ws.on("close", () => handler.onClosed(linkLost(endpoint)));
  ws.on("error", (cause: Error & { code?: string }) => {
    if (cause.code === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH") {
      handler.onMalformed(tooLarge(maxPayload));
    } else if (cause.code === "WS_ERR_INVALID_UTF8") {
      handler.onMalformed(notUtf8());
    } else handler.onClosed(linkLost(endpoint, cause));
  });
  return {
    framed: true,
    secure: isSecure,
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

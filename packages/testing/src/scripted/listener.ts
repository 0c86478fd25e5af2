import { createServer as createHttpServer } from "node:http";
import { createServer, type Socket } from "node:net";
import { createSecureContext, createServer as createTlsServer, type TlsOptions } from "node:tls";
import { WebSocketServer } from "ws";
import type { TransportName } from "../server/account.js";
import { listen } from "../server/ports.js";
import { socketWire, type Wire, webSocketWire } from "./wire.js";

/** Listens on a free loopback port, and hands over each connection once it can carry XML. */
export async function listenForWires(
  transport: TransportName,
  tlsOptions: TlsOptions,
  onWire: (wire: Wire) => void,
): Promise<{ port: number; close(): Promise<void> }> {
  // A reset needs the TCP socket beneath TLS, and the client's port identifies it.
  const sockets = new Map<number | undefined, Socket>();
  const beneath = (socket: Socket) => sockets.get(socket.remotePort) ?? socket;
  const upgradeOptions = { ...tlsOptions, secureContext: createSecureContext(tlsOptions) };

  const http = createHttpServer((_, response) => response.writeHead(426).end());
  const webSockets = new WebSocketServer({
    server: http,
    handleProtocols: (offered) => offered.has("xmpp") && "xmpp",
  });
  webSockets.on("connection", (webSocket, { socket }) =>
    onWire(webSocketWire(webSocket, socket, beneath(socket))),
  );

  const accept = (socket: Socket) => {
    if (transport === "websocket" || transport === "plainWebsocket") http.emit("connection", socket);
    else onWire(socketWire(socket, beneath(socket), upgradeOptions));
  };
  const direct = transport === "tls" || transport === "websocket";
  const server = direct ? createTlsServer(tlsOptions, accept) : createServer(accept);
  server.prependListener("connection", (socket: Socket) => {
    const key = socket.remotePort ?? -sockets.size;
    sockets.set(key, socket.setNoDelay());
    socket.on("close", () => sockets.get(key) === socket && sockets.delete(key));
  });

  return {
    port: await listen(server),
    async close() {
      for (const socket of sockets.values()) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

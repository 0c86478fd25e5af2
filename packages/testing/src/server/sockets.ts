import type { Socket } from "node:net";

/** Resolves when the socket has closed, with or without an error. */
export function whenClosed(socket: Socket): Promise<void> {
  return new Promise((resolve) => socket.once("close", () => resolve()));
}

/** Ends a TCP connection with RST. */
export function resetSocket(socket: Socket): void {
  socket.on("error", () => {});
  // Node cannot reset a socket that is still connecting or is shutting down.
  if (socket.destroyed || socket.connecting || socket.writableEnded) socket.destroy();
  else socket.resetAndDestroy();
}

import { Socket } from "node:net";
import { Duplex } from "node:stream";
import { UsageError, XmppError } from "../errors.js";
import { abortable, ignore } from "../util/async.js";
import { unreachable } from "./failures.js";
import { connectToAny } from "./race.js";
import type { Endpoint, TransportSettings } from "./transport.js";

/** Opens the byte stream under a transport: TCP, or the caller's own socket. */
export async function dial(
  endpoint: Endpoint,
  settings: TransportSettings,
  signal: AbortSignal,
): Promise<Duplex> {
  const { host, port } = endpoint;
  const opening = (async () => {
    const socket = settings.socket
      ? await settings.socket({ host, port, signal })
      : await connectToAny(endpoint, settings.resolver, signal);
    if (!(socket instanceof Duplex))
      throw new UsageError("socket must return a Node duplex stream, such as a net.Socket.");
    return socket.on("error", ignore);
  })();
  try {
    const socket = await abortable(opening, signal);
    if (socket.destroyed) throw socket.errored ?? new Error("the socket is closed");
    if (socket instanceof Socket) {
      if (socket.connecting) await whenEmitted(socket, "connect", signal);
      socket.setNoDelay(settings.noDelay);
      if (settings.keepAliveMs > 0) socket.setKeepAlive(true, settings.keepAliveMs);
    }
    return socket;
  } catch (error) {
    opening.then((socket) => socket.destroy(), ignore);
    throw error instanceof XmppError ? error : unreachable(endpoint, error);
  }
}

/** Waits for `event`, and fails if the socket fails or closes first. */
export function whenEmitted(socket: NodeJS.EventEmitter, event: string, signal: AbortSignal): Promise<void> {
  let stop = ignore;
  const emitted = new Promise<void>((resolve, reject) => {
    const closed = () => reject(new Error("the server closed the connection"));
    socket.on(event, resolve).on("error", reject).on("close", closed);
    stop = () => socket.off(event, resolve).off("error", reject).off("close", closed);
  });
  return abortable(emitted, signal).finally(stop);
}

const LINGER_MS = 1000;

/** Lets the last bytes leave. Closing at once, with input unread, would reset the link and could drop them. */
export function linger(socket: Duplex): void {
  if (socket.destroyed) return;
  if (socket instanceof Socket) socket.unref();
  const timer = setTimeout(() => socket.destroy(), LINGER_MS).unref();
  socket.once("close", () => clearTimeout(timer)).resume();
}

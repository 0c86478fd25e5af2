import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { connect, createServer } from "node:net";
import { basename, dirname } from "node:path";
import { ignore } from "../../util/async.js";

// A listening socket beside the lock. Every container that mounts the folder can reach it, and the
// kernel closes it when its process dies, so it tells what a process id cannot.

/** A longer address is silently cut. */
const MAX_ADDRESS_BYTES = 100;

/** Returns the function that stops listening, or nothing if the volume takes no sockets. */
export async function listenAt(path: string): Promise<(() => void) | undefined> {
  const { address, free } = addressOf(path);
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    // In a cluster, the socket would otherwise belong to the primary process.
    await once(server.listen({ path: address, exclusive: true }), "listening");
  } catch {
    return void free();
  }
  server.on("error", ignore);
  return () => {
    server.close();
    free();
  };
}

/** Whether a process listens at `path`, or nothing if there is no socket that we may ask. */
export async function isListening(path: string): Promise<boolean | undefined> {
  const { address, free } = addressOf(path);
  const socket = connect({ path: address });
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ECONNREFUSED") return false;
    return code === "EAGAIN" ? true : undefined;
  } finally {
    socket.destroy();
    free();
  }
}

function addressOf(path: string): { address: string; free(): void } {
  if (Buffer.byteLength(path) <= MAX_ADDRESS_BYTES) return { address: path, free: ignore };
  const folder = openSync(dirname(path), "r");
  return { address: `/proc/self/fd/${folder}/${basename(path)}`, free: () => closeSync(folder) };
}

import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { connect, isIP, type LookupFunction } from "node:net";
import type { ConnectTcp, TcpOptions } from "./tcp.js";

const NEXT_ADDRESS_MS = 2000;

async function addressesOf(host: string, { resolver, allows }: TcpOptions) {
  const found = isIP(host)
    ? [host]
    : await (resolver?.resolveHost?.(host) ??
        lookup(host, { all: true }).then((all) => all.map(({ address }) => address)));
  return found.filter(allows).map((address) => ({ address, family: isIP(address) }));
}

/** Connects to the very addresses that were checked, so a second lookup cannot give others. */
export const connectTcp: ConnectTcp | undefined = async ({ host, port }, options) => {
  const { signal } = options;
  const addresses = await addressesOf(host, options);
  if (addresses.length === 0) throw new Error(`${host} has no address that may be used.`);
  signal.throwIfAborted();
  const checked: LookupFunction = (_host, _options, done) => process.nextTick(done, null, addresses);
  const socket = connect({
    host,
    port,
    lookup: checked,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: NEXT_ADDRESS_MS,
  });
  signal.addEventListener("abort", () => socket.destroy());
  // Reads and writes report it.
  socket.on("error", () => {});
  await once(socket, "connect", { signal });
  const chunks: AsyncIterator<Uint8Array, undefined> = socket[Symbol.asyncIterator]();
  return {
    writeBytes: 64 << 10,
    read: async () => (await chunks.next()).value,
    write: (bytes) =>
      new Promise((resolve, reject) => {
        // Without a turn of the event loop, a fast reader would let one file hold up the whole process.
        socket.write(bytes, (error) => (error ? reject(error) : setImmediate(resolve)));
      }),
    end: () => void socket.end(),
  };
};

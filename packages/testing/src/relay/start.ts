import { EventEmitter, once } from "node:events";
import { connect, createServer } from "node:net";
import { TestServerError } from "../errors.js";
import { LOOPBACK, listen } from "../server/ports.js";
import { resetSocket } from "../server/sockets.js";
import { checkFragment, checkOffsets, createLink } from "./link.js";
import type { CutOffsets, Relay, RelayLink, RelayOptions } from "./types.js";

const SOCKET_OPTIONS = { allowHalfOpen: true, noDelay: true };

function parseTarget(service: string): URL {
  const url = URL.canParse(service) ? new URL(service) : undefined;
  if (url?.port) return url;
  throw new TestServerError(
    `The relay needs a URL with a port, such as xmpp://127.0.0.1:5222; got "${service}".`,
  );
}

/** Starts a relay that can reset, stall, fragment and cut the connections to a service URL. */
export async function startRelay(targetService: string, options: RelayOptions = {}): Promise<Relay> {
  const url = parseTarget(targetService);
  const target = { host: url.hostname.replace(/^\[|\]$/g, ""), port: Number(url.port), ...SOCKET_OPTIONS };
  const links = new Set<RelayLink>();
  const arrivals = new EventEmitter().setMaxListeners(0);
  const failures: unknown[] = [];
  let connections = 0;
  let refused = false;
  let fragmentBytes = Number.POSITIVE_INFINITY;
  let nextCut: CutOffsets | undefined;

  const server = createServer(SOCKET_OPTIONS, (client) => {
    if (refused) return resetSocket(client);
    const link = createLink(connections++, client, connect(target));
    links.add(link);
    link.closed.then(() => links.delete(link));
    link.fragment(fragmentBytes);
    if (nextCut) link.cutAfter(nextCut);
    nextCut = undefined;
    try {
      options.onConnection?.(link);
    } catch (error) {
      failures.push(error);
      link.reset();
    }
    arrivals.emit("link", link);
  });
  const port = await listen(server);
  url.host = `${LOOPBACK}:${port}`;

  const each = (action: (link: RelayLink) => void) => links.forEach(action);
  const reset = () => {
    each((link) => link.reset());
    links.clear();
  };
  const stop = async () => {
    reset();
    await new Promise((resolve) => server.close(resolve));
    if (failures.length > 0) throw failures.splice(0)[0];
  };

  return {
    service: url.href,
    port,
    get connections() {
      return connections;
    },
    reset,
    stall: () => each((link) => link.stall()),
    flow: () => each((link) => link.flow()),
    fragment(bytes) {
      checkFragment(bytes);
      fragmentBytes = bytes;
      each((link) => link.fragment(bytes));
    },
    cutAfter(offsets) {
      checkOffsets(offsets);
      if (links.size === 0) nextCut = offsets;
      each((link) => link.cutAfter(offsets));
    },
    refuse(refusing = true) {
      refused = refusing;
    },
    nextConnection: async ({ signal } = {}) => (await once(arrivals, "link", { signal }))[0],
    stop,
    [Symbol.asyncDispose]: stop,
  };
}

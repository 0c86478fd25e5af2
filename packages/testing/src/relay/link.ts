import type { Socket } from "node:net";
import { resetSocket, whenClosed } from "../server/sockets.js";
import { Lane } from "./lane.js";
import type { CutOffsets, RelayLink } from "./types.js";

function checkCount(name: string, bytes: number, least: number): void {
  if (bytes >= least && Math.floor(bytes) === bytes) return;
  throw new RangeError(`${name} must be a whole number of bytes, at least ${least}; got ${bytes}.`);
}

export function checkFragment(bytes: number): void {
  checkCount("The fragment size", bytes, 1);
}

export function checkOffsets({ toServer = 0, toClient = 0 }: CutOffsets): void {
  checkCount("toServer", toServer, 0);
  checkCount("toClient", toClient, 0);
}

/** Joins two sockets. */
export function createLink(index: number, client: Socket, server: Socket): RelayLink {
  const setStalled = (stalled: boolean) => {
    toServer.setStalled(stalled);
    toClient.setStalled(stalled);
  };
  const reset = () => {
    setStalled(true);
    resetSocket(client);
    resetSocket(server);
  };
  const toServer = new Lane(client, server, reset);
  const toClient = new Lane(server, client, reset);

  return {
    index,
    get bytes() {
      return { toServer: toServer.passed, toClient: toClient.passed };
    },
    closed: Promise.all([whenClosed(client), whenClosed(server)]).then(() => {}),
    reset,
    stall: () => setStalled(true),
    flow: () => setStalled(false),
    fragment(bytes) {
      checkFragment(bytes);
      toServer.fragmentBytes = toClient.fragmentBytes = bytes;
    },
    cutAfter(offsets) {
      checkOffsets(offsets);
      toServer.cutAfter(offsets.toServer ?? Number.POSITIVE_INFINITY);
      toClient.cutAfter(offsets.toClient ?? Number.POSITIVE_INFINITY);
    },
  };
}

import { lookup } from "node:dns/promises";
import { connect, isIP, type Socket } from "node:net";
import { abortable, deferred, ignore, type Timer } from "../util/async.js";
import type { Endpoint, Resolver } from "./transport.js";

/** How long one address has to itself (RFC 8305 §5). */
const HEAD_START_MS = 250;
const MAX_ADDRESSES = 16;

/**
 * Connects to whichever of a host's addresses answers first. Node's `autoSelectFamily` gives up on
 * an address when it starts the next, and so never reaches a server that is slow to answer.
 */
export async function connectToAny(
  { host, port }: Endpoint,
  resolver: Resolver | undefined,
  signal: AbortSignal,
): Promise<Socket> {
  const waiting = await abortable(addressesOf(host, resolver), signal);
  const dialling = new Set<Socket>();
  const winner = deferred<Socket>();
  let firstError: unknown;
  let timer: Timer | undefined;

  const dialNext = () => {
    clearTimeout(timer);
    const address = waiting.shift();
    if (address === undefined) {
      if (dialling.size === 0) winner.reject(firstError);
      return;
    }
    const socket = connect({ host: address, port }).on("error", ignore);
    const failed = (error: unknown) => {
      firstError ??= error;
      dialling.delete(socket);
      dialNext();
    };
    dialling.add(socket);
    socket.once("error", failed).once("connect", () => winner.resolve(socket.off("error", failed)));
    if (waiting.length > 0) timer = setTimeout(dialNext, HEAD_START_MS);
  };

  try {
    dialNext();
    const socket = await abortable(winner.promise, signal);
    dialling.delete(socket);
    return socket;
  } finally {
    clearTimeout(timer);
    waiting.length = 0;
    for (const loser of dialling) loser.destroy();
  }
}

/** The two families in turns, starting with the one that the resolver put first. */
async function addressesOf(host: string, resolver: Resolver | undefined): Promise<string[]> {
  if (isIP(host)) return [host];
  const all = resolver?.resolveHost
    ? await resolver.resolveHost(host)
    : (await lookup(host, { all: true })).map(({ address }) => address);
  const addresses = all.filter((address) => isIP(address));
  if (addresses[0] === undefined) throw new Error(`${host} has no address`);
  const family = isIP(addresses[0]);
  const others = addresses.filter((address) => isIP(address) !== family);
  const mixed = addresses
    .filter((address) => isIP(address) === family)
    .flatMap((address) => [address, ...others.splice(0, 1)]);
  return [...mixed, ...others].slice(0, MAX_ADDRESSES);
}

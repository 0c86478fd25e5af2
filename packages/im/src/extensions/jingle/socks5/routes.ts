import { isPublic } from "#http";
import type { Candidate, Streamhost } from "./elements.js";

/** Which of a peer's candidates we may dial. */
export type ConnectTo = "own-proxy" | "public" | "any";

const MAX_DIRECT = 4;
const MAX_PROXIES = 2;

/** A way to reach a candidate. */
export interface Route {
  readonly candidate: Candidate;
  readonly to: Streamhost;
  allows(address: string): boolean;
}

export const isProxy = ({ type }: Candidate): boolean => type === "proxy";

/** ejabberd's proxy gives its address with a resource, and some peers name it without. */
export const names = ({ jid }: Candidate, proxy: Streamhost | undefined): boolean =>
  proxy !== undefined && jid.equals(jid.isBare ? proxy.jid.bare : proxy.jid);

/** A route to our own proxy goes to the address that our server gave, whatever the candidate says. */
export const viaOwnProxy = (candidate: Candidate, proxy: Streamhost): Route => ({
  candidate,
  to: proxy,
  allows: () => true,
});

/** The peer's candidates that we may try, best first. They are few, so a peer cannot have us scan a network. */
export function routesTo(
  candidates: Candidate[],
  proxy: Streamhost | undefined,
  connectTo: ConnectTo,
): Route[] {
  const own = candidates.find((candidate) => isProxy(candidate) && names(candidate, proxy));
  const foreign = connectTo === "own-proxy" ? [] : candidates.filter((candidate) => !names(candidate, proxy));
  const allows = connectTo === "public" ? isPublic : () => true;
  const routes: Route[] = [
    ...foreign.filter((candidate) => !isProxy(candidate)).slice(0, MAX_DIRECT),
    ...foreign.filter(isProxy).slice(0, MAX_PROXIES),
  ].map((candidate) => ({ candidate, to: candidate, allows }));
  if (own && proxy) routes.push(viaOwnProxy(own, proxy));
  return routes.sort((a, b) => b.candidate.priority - a.candidate.priority);
}

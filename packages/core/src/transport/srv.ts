import { ConnectionError } from "../errors.js";
import type { Endpoint, Resolver, SrvRecord } from "./transport.js";

type Candidate = SrvRecord & { protocol: "xmpp" | "xmpps" };

const DNS_FAILURE = /^E(TIMEOUT|SERVFAIL|REFUSED|CONNREFUSED)$/;

/** A domain's servers in the order to try them: both service names mixed (XEP-0368 §3), else `fallback`. */
export async function lookUpSrv(
  domain: string,
  resolver: Resolver,
  random = Math.random,
  fallback: Endpoint = { protocol: "xmpp", host: domain, port: 5222 },
): Promise<Endpoint[]> {
  let hasFailed = false;
  const query = async (protocol: Candidate["protocol"]): Promise<Candidate[]> => {
    try {
      const records = await resolver.resolveSrv(`_${protocol}-client._tcp.${domain}`);
      return records.map((record) => ({ ...record, name: record.name.replace(/\.$/, ""), protocol }));
    } catch (error) {
      hasFailed ||= DNS_FAILURE.test(String((error as { code?: unknown } | undefined)?.code));
      // No answer counts as no record (RFC 6120 §3.2.1).
      return [];
    }
  };
  const [direct, starttls] = await Promise.all([query("xmpps"), query("xmpp")]);
  const candidates = [...direct, ...starttls].filter(({ name }) => name !== "");
  if (candidates.length > 0) {
    return inOrder(candidates, random).map(({ protocol, name, port }) => ({ protocol, host: name, port }));
  }
  if (direct.length === 0 && starttls.length === 0)
    return [hasFailed ? { ...fallback, isGuess: true } : fallback];
  throw new ConnectionError(
    "no-service",
    `The DNS of ${domain} says that it has no XMPP service (SRV target "."). Check the JID, or set service.`,
  );
}

/** By priority, then by a draw in proportion to weight (RFC 2782). */
function inOrder(candidates: Candidate[], random: () => number): Candidate[] {
  // Sorting by exponential variates is a weighted draw without replacement. Weight 0 keeps a tiny chance.
  const drawn = candidates.map((record) => ({
    record,
    key: -Math.log(1 - random()) / (record.weight || 0.001),
  }));
  return drawn
    .sort((a, b) => a.record.priority - b.record.priority || a.key - b.key)
    .map(({ record }) => record);
}

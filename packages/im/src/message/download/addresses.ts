import ipaddr from "ipaddr.js";

/** IPv6 is public only in 2000::/3, which also rules out most forms that wrap an IPv4 address. */
export function isPublic(address: string): boolean {
  const parsed = ipaddr.isValid(address) ? ipaddr.process(address) : undefined;
  return (
    parsed?.range() === "unicast" && (parsed.kind() === "ipv4" || parsed.match(ipaddr.parse("2000::"), 3))
  );
}

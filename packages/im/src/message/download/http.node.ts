import { lookup } from "node:dns/promises";
import { isIP, type LookupFunction } from "node:net";
import type { Get } from "./options.js";

export { isPublic } from "./addresses.js";

/** Connects to the very addresses that were checked, so a second lookup cannot give others. */
export const get: Get = async (url, { resolver, ca, signal, checkAddress }) => {
  const resolve = async (host: string) => {
    const addresses = await (resolver?.resolveHost?.(host) ??
      lookup(host, { all: true }).then((all) => all.map(({ address }) => address)));
    if (addresses.length === 0) throw new Error("It has no address.");
    addresses.forEach(checkAddress);
    return addresses.map((address) => ({ address, family: isIP(address) }));
  };
  const checkedLookup: LookupFunction = (host, { all }, done) => {
    resolve(host).then(
      (found) => (all ? done(null, found) : done(null, found[0]?.address ?? "", found[0]?.family)),
      (error) => done(error, ""),
    );
  };
  // With no shared agent, no request can inherit a socket that a laxer one opened.
  const options = {
    agent: false,
    lookup: checkedLookup,
    signal,
    ca: ca === undefined ? undefined : [ca].flat(),
  };
  // Loaded only now, since most programs download nothing.
  const client = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  return new Promise((answered, failed) => {
    client
      .get(url, options, (body) =>
        answered({ status: body.statusCode ?? 0, header: (name) => body.headers[name]?.toString(), body }),
      )
      .on("error", failed);
  });
};

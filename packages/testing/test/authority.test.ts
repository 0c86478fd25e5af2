import { createPrivateKey, X509Certificate } from "node:crypto";
import { afterEach, expect, test, vi } from "vitest";
import { createAuthority } from "../src/tls/authority.js";

afterEach(() => vi.useRealTimers());

test("OpenSSL reads every kind of name, and the signature holds", async () => {
  const authority = await createAuthority();
  const others = { srvNames: ["_xmpp-client.a.test"], xmppAddrs: ["a.test"] };
  const { cert, key } = await authority.server(["*.a.test", "bücher.test"], others);
  const [root, leaf] = [authority.ca, cert].map((pem) => new X509Certificate(pem));
  expect(leaf.subjectAltName.split(", ")).toEqual([
    "DNS:*.a.test",
    "DNS:xn--bcher-kva.test",
    "IP Address:127.0.0.1",
    "othername:SRVName:_xmpp-client.a.test",
    "othername:XmppAddr:a.test",
  ]);
  expect([root.ca, leaf.ca]).toEqual([true, false]);
  expect(leaf.checkIssued(root) && leaf.verify(root.publicKey)).toBe(true);
  expect(leaf.checkPrivateKey(createPrivateKey(key))).toBe(true);
});

test("writes lengths of one to three bytes", async () => {
  const authority = await createAuthority();
  for (const count of [1, 8, 16, 5000]) {
    const domains = Array.from({ length: count }, (_, index) => `host${index}.a.test`);
    const { cert } = await authority.server(domains);
    expect(new X509Certificate(cert).checkHost(domains.at(-1))).toBe(domains.at(-1));
  }
});

test("writes dates on both sides of 2050", async () => {
  vi.setSystemTime("2049-12-02T03:04:05Z");
  const { validFrom, validTo } = new X509Certificate((await createAuthority()).ca);
  expect([validFrom, validTo]).toEqual(["Dec  1 03:04:05 2049 GMT", "Mar  2 03:04:05 2050 GMT"]);
});

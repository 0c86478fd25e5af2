import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bytesOf, sha256, withFiles } from "../support/files.js";
import { useServer } from "../support/fixture.js";
import { usePeer } from "./support/peers.js";

const bytes = bytesOf(300_001);
const hash = sha256(bytes);

/** Has the peer send the file, and resolves with what each side says. */
async function receiveFrom(fixture, peer, peerOptions, options = {}) {
  const user = await withFiles(fixture);
  const receiving = user.files
    .waitFor("offer")
    .then((offer) => offer.accept({ requireHash: true, ...options }));
  const [ours, theirs] = await Promise.all([receiving, peer.send(bytes, { to: user.jid, ...peerOptions })]);
  expect([sha256(ours.data), ours.verified, user.errors]).toEqual([hash, true, []]);
  return { ...ours, theirs };
}

describe.each(["ejabberd", "prosody"])("on %s", (name) => {
  const fixture = useServer({}, name);

  describe("Libervia", () => {
    const peer = usePeer(fixture, "libervia.py");

    // It cannot read a hash in the form of XEP-0300, waits five seconds for another, and then keeps the file.
    test("takes files through our proxy, at its own port, and in-band", async () => {
      const user = await withFiles(fixture);
      const ways = { proxy: {}, direct: { connectTo: "any" }, band: { transport: "in-band" } };
      const sent = await Promise.all(
        Object.entries(ways).map(([name, way]) => user.files.send(peer.jid, bytes, { name, ...way })),
      );
      expect(sent.map(({ transport }) => transport)).toEqual(["socks5", "socks5", "in-band"]);
      for (const name of Object.keys(ways)) expect(sha256(await readFile(join(peer.home, name)))).toBe(hash);
    });

    test.each([
      ["through our proxy", { proxy: false }, {}, "socks5"],
      ["from its own port, if we allow that", { proxy: true }, { connectTo: "any" }, "socks5"],
      ["in-band, after we have refused its candidates", { proxy: true }, { transport: "in-band" }, "in-band"],
      ["in-band, after it has failed to activate its proxy", { proxy: true }, {}, "in-band"],
    ])("sends a file %s", async (_, peerOptions, options, transport) => {
      const received = await receiveFrom(fixture, peer, peerOptions, options);
      expect(received).toMatchObject({ name: "sent.bin", transport });
      expect(received.theirs.error).toBeUndefined();
    });
  });

  describe("slixmpp", () => {
    const peer = usePeer(fixture, "slixmpp_peer.py");

    test.each(["socks5", "in-band"])("takes a file over %s, and our hash is its own", async (transport) => {
      const user = await withFiles(fixture);
      const sending = user.files.send(peer.jid, bytes, { name: "a.bin", transport });
      expect(await Promise.all([sending, peer.next("finished")])).toMatchObject([
        { transport },
        { claimed: hash, computed: hash },
      ]);
    });

    test.each([
      ["socks5", "socks5"],
      ["in-band", "in-band"],
      ["messages", "in-band"],
    ])("sends a file over %s", async (way, transport) => {
      const received = await receiveFrom(fixture, peer, { transport: way });
      expect(received).toMatchObject({
        transport,
        hash: { algorithm: "sha-512" },
        theirs: { reason: "success" },
      });
    });
  });
});

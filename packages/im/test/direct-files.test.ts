import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { Component, xml } from "@anyxmpp/core";
import { directFiles, disco, FileTransferError } from "@anyxmpp/im";
import { startRelay } from "@anyxmpp/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { create as createOf } from "../../core/test/support/fixture.js";
import { safeFileName } from "../src/util/file-name.js";
import {
  bytesOf,
  FILES,
  HASHES,
  handPeer,
  IBB,
  JINGLE_IBB,
  JINGLE_S5B,
  listen,
  sha256,
  withFiles,
} from "./support/files.js";
import { befriend, caughtUp, create, failure, record, useServer } from "./support/fixture.js";
import { enter, newRoom } from "./support/rooms.js";

const fixture = useServer();
const pair = () => Promise.all([withFiles(fixture), withFiles(fixture)]);
const accepting = (user, options = {}) => user.files.waitFor("offer").then((offer) => offer.accept(options));
const conditions = async (...promises) =>
  (await Promise.all(promises.map(failure))).map(({ condition }) => condition);
const named = { name: "a.bin" };
const size = (bytes) => xml("size", {}, bytes);

async function scratchFolder() {
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-files-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

/** A source of `total` bytes that counts how many were taken. */
function counted(total) {
  const piece = bytesOf(1 << 16);
  const stream = Readable.from(
    (function* () {
      for (; stream.taken < total; stream.taken += piece.length) yield piece;
    })(),
    { objectMode: false },
  );
  return Object.assign(stream, { taken: 0 });
}

describe.each(["socks5", "in-band"])("over %s", (transport) => {
  test("a file arrives on disk whole, with its details, progress and a verified hash", async () => {
    const [alice, bob] = await pair();
    const bytes = bytesOf(200_001);
    const [sentSteps, receivedSteps] = [[], []];
    const path = join(await scratchFolder(), "got");
    const sending = alice.files.send(
      bob.jid,
      new File([bytes], "résumé <1>.pdf", { type: "application/pdf" }),
      {
        description: "As <b>promised</b>",
        transport: transport === "in-band" ? transport : undefined,
        onProgress: ({ sentBytes }) => sentSteps.push(sentBytes),
      },
    );
    const offer = await bob.files.waitFor("offer");
    expect(offer).toMatchObject({ name: "résumé _1_.pdf", size: 200_001, description: "As <b>promised</b>" });
    expect(String(offer.from)).toBe(String(alice.jid));
    const received = await offer.acceptInto(createWriteStream(path), {
      onProgress: ({ receivedBytes }) => receivedSteps.push(receivedBytes),
    });
    const file = {
      size: 200_001,
      contentType: "application/pdf",
      transport,
      hash: { algorithm: "sha-256", value: sha256(bytes) },
    };
    expect(received).toMatchObject({ ...file, verified: true });
    expect(await sending).toMatchObject(file);
    expect(sha256(await readFile(path))).toBe(sha256(bytes));
    for (const steps of [sentSteps, receivedSteps]) {
      expect(steps.length).toBeGreaterThan(3);
      expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
      expect([steps[0], steps.at(-1)]).toEqual([0, 200_001]);
    }
    expect(offer.signal.aborted).toBe(true);
    expect([...alice.errors, ...bob.errors]).toEqual([]);
  });

  test("a destination that takes nothing holds the source back, until the sender gives up", async () => {
    const [alice, bob] = await pair();
    const source = counted(1 << 30);
    const stop = new AbortController();
    const sending = alice.files.send(bob.jid, source, {
      ...named,
      size: 1 << 30,
      transport,
      signal: stop.signal,
    });
    const destination = new Writable({ write: () => destination.emit("reached") });
    const reached = new Promise((resolve) => destination.once("reached", resolve));
    const receiving = (await bob.files.waitFor("offer")).acceptInto(destination);
    const outcome = conditions(sending, receiving);
    await reached;
    for (let before = -1; before !== source.taken; ) {
      before = source.taken;
      for (let trip = 0; trip < 10; trip++) await caughtUp(alice, bob);
    }
    // Over SOCKS5 the sockets' buffers fill first.
    expect(source.taken).toBeLessThan(transport === "socks5" ? 100 << 20 : 1 << 20);
    stop.abort();
    expect(await outcome).toEqual(["aborted", "cancelled"]);
    expect([source.destroyed, destination.destroyed, destination.writableEnded]).toEqual([true, true, false]);
  });

  test("the recipient aborts midway, and the sender learns why", async () => {
    const [alice, bob] = await pair();
    const stop = new AbortController();
    const onProgress = ({ receivedBytes }) => receivedBytes > 0 && stop.abort();
    const receiving = accepting(bob, { maxBytes: Infinity, signal: stop.signal, onProgress });
    const sending = alice.files.send(bob.jid, counted(1 << 30), { ...named, size: 1 << 30, transport });
    expect(await conditions(sending, receiving)).toEqual(["cancelled", "aborted"]);
  });

  test("files cross in both directions at once", async () => {
    const [alice, bob] = await pair();
    const got = [];
    for (const user of [alice, bob]) user.files.on("offer", (offer) => got.push(offer.accept()));
    const sizes = [1, 16_384, 16_385, 70_000];
    await Promise.all(
      sizes.map((size, index) => {
        const [from, to] = index % 2 ? [alice, bob] : [bob, alice];
        return from.files.send(to.jid, bytesOf(size), { ...named, transport });
      }),
    );
    const hashes = (await Promise.all(got)).map(({ data }) => sha256(data));
    expect(hashes.sort()).toEqual(sizes.map((size) => sha256(bytesOf(size))).sort());
  });
});

describe("choosing the way", () => {
  test("falls back to in-band when the recipient will not use the proxy", async () => {
    const [alice, bob] = await pair();
    const receiving = accepting(bob, { transport: "in-band" });
    expect(await alice.files.send(bob.jid, bytesOf(9), named)).toMatchObject({ transport: "in-band" });
    expect(Buffer.from((await receiving).data)).toEqual(bytesOf(9));

    const strict = alice.files.send(bob.jid, bytesOf(9), { ...named, transport: "socks5" });
    expect(await conditions(strict, accepting(bob, { transport: "in-band" }))).toEqual([
      "transport-failed",
      "transport-failed",
    ]);
  });

  test("falls back to in-band when the proxy refuses to activate the stream", async () => {
    const [alice, bob] = await pair();
    alice.beforeSend("iq", (iq) => {
      if (iq.getChild("query")?.getChild("activate")) iq.getChild("query").attrs.sid = "another";
    });
    const receiving = accepting(bob);
    await alice.files.send(bob.jid, bytesOf(9), named);
    expect(await receiving).toMatchObject({ transport: "in-band", verified: true });
  });

  test("uses the recipient's proxy if the sender has none and allows that", async () => {
    const bob = await withFiles(fixture);
    const component = createOf(Component, fixture.server.component);
    const files = directFiles(component);
    await component.connect();
    for (const [connectTo, transport] of [
      ["any", "socks5"],
      [undefined, "in-band"],
    ]) {
      const receiving = accepting(bob);
      expect(await files.send(bob.jid, bytesOf(9), { ...named, connectTo })).toMatchObject({ transport });
      await receiving;
    }
    const receiving = accepting({ files });
    await bob.files.send(`inbox@${component.jid}`, bytesOf(9), named);
    expect(await receiving).toMatchObject({ size: 9, transport: "in-band" });
  });

  test("a bare address means the contact's device that takes files", async () => {
    const account = await fixture.account();
    const [alice, plain, able] = [await withFiles(fixture), create(account), create(account)];
    const files = directFiles(able);
    await plain.connect();
    await befriend(alice, plain);
    expect(await conditions(alice.files.send(account.jid, bytesOf(9), named))).toEqual(["no-recipient"]);
    await Promise.all([
      alice.waitFor("presenceUpdate", { filter: ({ jid }) => jid.equals(able.jid) }),
      able.connect(),
    ]);
    const receiving = accepting({ files });
    expect(String((await alice.files.send(account.jid, bytesOf(9), named)).peer)).toBe(String(able.jid));
    await receiving;
    expect(await conditions(alice.files.send(`${account.jid}/absent`, bytesOf(9), named))).toEqual([
      "no-recipient",
    ]);
    expect(disco(plain).own.features.filter((feature) => /jingle|ibb/.test(feature))).toEqual([]);
  });

  test("occupants of a room learn neither each other's account nor its server", async () => {
    const address = newRoom();
    const [{ im: alice }, { im: bob, room }] = [
      await enter(fixture, address, "a"),
      await enter(fixture, address, "b"),
    ];
    const [sender, files] = [alice, bob].map(directFiles);
    const seen = [];
    for (const user of [alice, bob])
      user.on("iqXml", (iq) => iq.getChild("jingle") && seen.push(String(iq.getChild("jingle"))));
    const receiving = accepting({ files });
    await sender.send(`${address}/b`, bytesOf(9), named);
    expect(await receiving).toMatchObject({ transport: "in-band", verified: true });
    expect(seen.join()).toContain(`initiator="${address}/a"`);
    expect(seen.join()).not.toMatch(/@localhost|proxy/);

    const outcome = conditions(sender.send(`${address}/b`, bytesOf(9), named));
    await files.waitFor("offer");
    await room.leave();
    expect(await outcome).toEqual(["gone"]);
  });

  test("an in-band transfer goes on after its link is cut, in blocks that fit the stanza limit", async () => {
    const account = await fixture.account();
    const relay = await startRelay(account.service);
    onTestFinished(() => relay.stop());
    const alice = await withFiles(fixture, {
      ...account,
      service: relay.service,
      limits: { stanzaBytes: 10_000 },
    });
    const bob = await withFiles(fixture);
    const resumed = record(alice, "sessionResumed");
    relay.cutAfter({ toServer: 50_000 });
    const receiving = accepting(bob);
    await alice.files.send(bob.jid, bytesOf(100_000), { ...named, transport: "in-band" });
    expect(sha256((await receiving).data)).toBe(sha256(bytesOf(100_000)));
    expect(resumed).toHaveLength(1);
  });
});

describe("consent and failure", () => {
  test("with no listener an offer is declined, and the stream stays unread", async () => {
    const [alice, bob] = await pair();
    const source = counted(1 << 16);
    const error = await failure(alice.files.send(bob.jid, source, { ...named, size: 1 << 16 }));
    expect(error).toBeInstanceOf(FileTransferError);
    expect([error.condition, source.taken, source.destroyed]).toEqual(["declined", 0, false]);
    bob.files.on("offer", (offer) => offer.decline("Not now"));
    expect(await failure(alice.files.send(bob.jid, bytesOf(1), named))).toMatchObject({ text: "Not now" });
  });

  test("a file over the limit is refused before any of it moves", async () => {
    const [alice, bob] = await pair();
    const source = counted(26 << 20);
    const outcome = conditions(
      accepting(bob),
      alice.files.send(bob.jid, source, { ...named, size: 26 << 20 }),
    );
    expect([await outcome, source.taken]).toEqual([["file-too-large", "file-too-large"], 0]);
  });

  test("an offer that nobody answers times out, and is withdrawn", async () => {
    const [alice, bob] = await pair();
    const offered = bob.files.waitFor("offer");
    const error = await failure(alice.files.send(bob.jid, bytesOf(1), { ...named, answerTimeoutMs: 20 }));
    expect(error.message).toMatch(/did not accept the file within 20 ms \(answerTimeoutMs\)/);
    await caughtUp(alice, bob);
    const offer = await offered;
    expect(offer.signal.aborted).toBe(true);
    expect((await failure(offer.accept())).message).toMatch(/ended the transfer \(timeout\)/);
  });

  test("a failing source or destination ends both sides, and the peer is not told our paths", async () => {
    const [alice, bob] = await pair();
    const path = join(await scratchFolder(), "no", "folder");
    const receiving = bob.files.waitFor("offer").then((offer) => offer.acceptInto(createWriteStream(path)));
    const [ours, theirs] = await Promise.all(
      [receiving, alice.files.send(bob.jid, bytesOf(9), named)].map(failure),
    );
    expect([ours.condition, ours.cause.code, theirs.condition]).toEqual([
      "destination-failed",
      "ENOENT",
      "peer-failed",
    ]);
    expect(theirs.message).not.toContain("folder");

    const broken = new ReadableStream({ pull: (controller) => controller.error(new Error("disk")) });
    const sending = alice.files.send(bob.jid, broken, { ...named, size: 9 });
    expect(await conditions(sending, accepting(bob))).toEqual(["source-failed", "peer-failed"]);
  });

  test("going offline ends a transfer on both sides", async () => {
    const [alice, bob] = await pair();
    await befriend(alice, bob);
    const sending = conditions(alice.files.send(bob.jid, bytesOf(1), named));
    const offer = await bob.files.waitFor("offer");
    await bob.disconnect();
    expect([await sending, offer.signal.reason.condition]).toEqual([["gone"], "gone"]);
  });

  test("wrong arguments are named", async () => {
    const [alice, bob] = await pair();
    for (const options of [
      { transport: "ibb" },
      { connectTo: true },
      { timeoutMs: -1 },
      { encrypt: true },
      { signal: 1 },
    ]) {
      const error = await failure(alice.files.send(bob.jid, bytesOf(1), { ...named, ...options }));
      expect([error.name, error.message]).toEqual([
        "UsageError",
        expect.stringContaining(Object.keys(options)[0]),
      ]);
    }
    const sending = alice.files.send(bob.jid, bytesOf(1), named);
    const offer = await bob.files.waitFor("offer");
    await expect(offer.acceptInto("a path")).rejects.toThrow(/createWriteStream/);
    await expect(offer.accept({ maxBytes: Number.NaN })).rejects.toThrow(/maxBytes/);
    await Promise.all([offer.accept(), sending, expect(offer.accept()).rejects.toThrow(/already/)]);
  });
});

describe("a peer that is steered by hand", () => {
  async function steered() {
    const bob = await withFiles(fixture);
    return [await handPeer(fixture, bob), bob];
  }
  const hash = (algo, value) => xml("hash", { xmlns: HASHES, algo }, value);
  const ABC = {
    "sha-1": "qZk+NkcGgWq6PiVxeFDCbJzQ2J0=",
    "sha-256": "ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0=",
    "sha3-256": "Ophdp0/iJbIEXBcta9OQvYVfCG4+nVJbRr/iRRFDFTI=",
    "sha3-512": createHash("sha3-512").update("abc").digest("base64"),
    "blake2b-512": createHash("blake2b512").update("abc").digest("base64"),
    "blake2b-256": "vd2BPGNCOXIxce8/7phXm5SWTjuxyz5CcmLIwGjVIxk=",
  };

  test("each known hash is checked, and a file with none is marked", async () => {
    const [peer] = await steered();
    for (const [algo, value] of [...Object.entries(ABC), ["md5", "kAFQmDzST7DWlj99KOF/cg=="]]) {
      peer.sid = algo;
      const receiving = (await peer.offer([size(3), hash(algo, value)])).accept();
      await peer.open();
      await peer.data(0, "abc");
      expect(await receiving).toMatchObject({
        verified: algo !== "md5",
        hash: { algorithm: algo === "md5" ? "sha-256" : algo },
      });
      expect(await peer.reason()).toEqual(["success"]);
    }
    expect(await conditions((await peer.offer(size(3))).accept({ requireHash: true }))).toEqual(["no-hash"]);
  });

  const promise = xml("hash-used", { xmlns: HASHES, algo: "sha-256" });
  const checksum = xml("checksum", FILES, xml("file", {}, hash("sha-256", ABC["sha-256"])));
  const success = xml("reason", {}, xml("success"));
  test.each([
    [
      "a wrong hash in the offer",
      [size(3), hash("sha-256", ABC["sha-256"])],
      (peer) => peer.data(0, "abd"),
      "hash-mismatch",
    ],
    [
      "a wrong hash afterwards",
      [size(3), promise],
      (peer) => peer.data(0, "abd").then(() => peer.act("session-info", checksum)),
      "hash-mismatch",
    ],
    [
      "a promised hash that never comes",
      [size(3), promise],
      (peer) => peer.data(0, "abc").then(() => peer.act("session-terminate", success)),
      "no-hash",
    ],
    ["too few bytes", size(3), (peer) => peer.data(0, "ab").then(peer.close), "size-mismatch"],
    ["too many bytes", size(3), (peer) => peer.data(0, "abcd"), "size-mismatch"],
    ["no size, and more than the limit", [], (peer) => peer.data(0, bytesOf(101)), "file-too-large"],
    [
      "no size, and a stream that is given up",
      [],
      (peer) => Promise.all([peer.close(), peer.act("session-terminate", xml("reason", {}, xml("cancel")))]),
      "cancelled",
    ],
    ["a lost block", size(3), (peer) => failure(peer.data(1, "abc")), "transport-failed"],
    [
      "a block that is not base64",
      size(3),
      (peer) => failure(peer.set(peer.block(0, "YW*j"))),
      "transport-failed",
    ],
    ["a block over the agreed size", [], (peer) => failure(peer.data(0, bytesOf(4097))), "transport-failed"],
    [
      "the removal of the content",
      size(3),
      (peer) => peer.act("content-remove", peer.content()),
      "cancelled",
    ],
  ])("%s fails the transfer, and the destination is aborted", async (_, file, misbehave, condition) => {
    const [peer] = await steered();
    const ends = [];
    const destination = new WritableStream({
      close: () => ends.push("close"),
      abort: () => ends.push("abort"),
    });
    const outcome = conditions((await peer.offer(file)).acceptInto(destination, { maxBytes: 100 }));
    await peer.open();
    await misbehave(peer);
    expect(await outcome).toEqual([condition]);
    await expect.poll(() => ends).toEqual(["abort"]);
  });

  test("a sender that falls silent times out", async () => {
    const [peer] = await steered();
    const error = await failure((await peer.offer(size(3))).accept({ timeoutMs: 50 }));
    expect([error.name, await peer.reason()]).toEqual(["TimeoutError", ["timeout"]]);
  });

  test("takes an empty file, and one of unknown size in messages whose sender ends the session at once", async () => {
    const [peer, bob] = await steered();
    const empty = (await peer.offer(size(0))).accept();
    await peer.open();
    expect(await empty).toMatchObject({ name: "file", size: 0 });

    const messages = record(bob, "messageXml");
    const receiving = (await peer.offer(hash("sha-256", ABC["sha-256"]))).accept();
    await peer.open();
    for (const [seq, text] of ["YQ==", "", "YmM="].entries())
      peer.user.sendMessage({ to: bob.jid, children: peer.block(seq, text) });
    await Promise.allSettled([peer.close(), peer.act("session-terminate", success)]);
    expect([await receiving, messages]).toMatchObject([{ size: 3, verified: true }, []]);
  });

  test("a sender that does not wait for answers cannot fill our memory", async () => {
    const [peer, bob] = await steered();
    const offer = await peer.offer([]);
    const outcome = conditions(offer.acceptInto(new Writable({ write() {} })));
    await peer.open();
    for (let seq = 0; seq < 1030; seq++)
      peer.user.sendMessage({ to: bob.jid, children: peer.block(seq, "YQ==") });
    await peer.next("close");
    offer.decline();
    expect(await outcome).toEqual(["cancelled"]);
  });

  test("before we accept, no stream opens, and nobody else can touch the session", async () => {
    const [peer, bob] = await steered();
    const other = await handPeer(fixture, bob);
    const offer = await peer.offer(size(3));
    const open = xml("open", { xmlns: IBB, sid: "s", "block-size": 4096 });
    expect(
      await conditions(peer.set(open), peer.act("session-accept"), other.act("session-terminate")),
    ).toEqual(["not-acceptable", "unexpected-request", "item-not-found"]);
    expect(peer.got).toEqual([]);
    const receiving = offer.accept();
    await peer.open();
    expect(await conditions(other.data(0, "bad"))).toEqual(["item-not-found"]);
    await peer.act("session-info");
    await peer.act("content-add", xml("content", { creator: "initiator", name: "second" }));
    expect((await peer.next("content-reject")).getChild("content").attrs.name).toBe("second");
    await peer.data(0, "abc");
    expect(Buffer.from((await receiving).data).toString()).toBe("abc");
  });

  test("what we cannot take is ended with its reason, and never reaches the program", async () => {
    const [peer, bob] = await steered();
    const offers = record(bob.files, "offer");
    const file = (...more) => peer.content(peer.description(), peer.inBand(), more);
    const request = Object.assign(file(), { attrs: { name: "file", senders: "responder" } });
    for (const [contents, reason] of [
      [
        peer.content(xml("description", "urn:xmpp:jingle:apps:rtp:1"), peer.inBand()),
        ["unsupported-applications"],
      ],
      [peer.content(peer.description(), xml("transport", "urn:example")), ["unsupported-transports"]],
      [peer.content(peer.description(size(-1)), peer.inBand()), ["incompatible-parameters"]],
      [
        peer.content(peer.description(xml("range", { offset: 5 })), peer.inBand()),
        ["incompatible-parameters"],
      ],
      [[file(), file()], ["incompatible-parameters"]],
      [file(xml("security", "urn:xmpp:jingle:jet:0")), ["security-error"]],
      [request, ["failed-application", "file-not-available"]],
    ]) {
      await peer.act("session-initiate", contents);
      expect(await peer.reason()).toEqual(reason);
    }
    expect(await conditions(peer.act("session-initiate"))).toEqual(["bad-request"]);
    expect(offers).toEqual([]);
  });

  test("an account can have 16 sessions, each of a bounded size", async () => {
    const [peer, bob] = await steered();
    const offers = [];
    for (let count = 0; count < 16; count++) {
      peer.sid = `s${count}`;
      offers.push(await peer.offer([]));
    }
    const large = () => peer.act("transport-info", peer.content("x".repeat(70_000)));
    await large();
    expect(await conditions(large())).toEqual(["policy-violation"]);
    // A sender's word that it has finished frees nothing while we still wait for its data.
    const last = failure(offers[15].accept());
    await peer.open();
    await peer.act("session-terminate", success);
    peer.sid = "more";
    const another = () => peer.act("session-initiate", peer.content(peer.description(), peer.inBand()));
    expect(await conditions(another())).toEqual(["resource-constraint"]);
    await (await handPeer(fixture, bob)).offer([]);
    offers[15].decline();
    await last;
    await another();
  });

  test("the addresses that a peer names are dialled only as far as the program allows", async () => {
    const [peer, bob] = await steered();
    const { port, sockets } = await listen();
    const looked = [];
    const resolver = { resolveHost: async (host) => looked.push(host) && ["127.0.0.1"] };
    const candidate = (cid, host, type, jid = peer.user.jid) =>
      xml("candidate", { cid, host, port, jid, type, priority: 1 });
    async function report(connectTo, candidates) {
      const offer = await peer.offer(
        [],
        xml("transport", { xmlns: JINGLE_S5B, sid: peer.user.nextId() }, candidates),
      );
      const outcome = failure(offer.accept({ connectTo, resolver }));
      const ours = (await peer.next("session-accept"))
        .getChild("content")
        .getChild("transport")
        .getChildren("candidate");
      const [said] = (await peer.next("transport-info"))
        .getChild("content")
        .getChild("transport")
        .getChildElements();
      offer.decline();
      await outcome;
      await caughtUp(bob, peer.user);
      return [said.name, ours.map(({ attrs }) => `${attrs.type} ${attrs.jid} ${attrs.port}`)];
    }
    const { domain } = fixture.server.proxy;
    const query = xml("query", "http://jabber.org/protocol/bytestreams");
    const listed = await bob.sendIq({ type: "get", to: domain, payload: query });
    const proxy = listed.getChild("query").getChild("streamhost").attrs.jid;
    const strangers = () => [
      candidate("a", "127.0.0.1", "direct"),
      candidate("b", "peer.test", "proxy", "proxy.test"),
    ];
    const none = ["candidate-error", [`proxy ${proxy} ${fixture.server.proxy.port}`]];

    expect([await report(undefined, strangers()), looked]).toEqual([none, []]);
    expect([await report("public", strangers()), looked]).toEqual([none, ["peer.test"]]);
    // It bears our proxy's name, with another address.
    expect(await report(undefined, candidate("c", "127.0.0.1", "proxy", domain))).toEqual([
      "candidate-used",
      [],
    ]);
    expect(sockets).toHaveLength(0);
    const many = Array.from({ length: 20 }, (_, index) => candidate(`c${index}`, "peer.test", "direct"));
    expect([await report("any", many), sockets.length]).toEqual([none, 4]);
  });

  test("as the sender we reveal only the proxy, take a replaced transport, and keep to a smaller block", async () => {
    const [peer, alice] = await steered();
    const sending = alice.files.send(peer.user.jid, bytesOf(250), named);
    const initiate = await peer.next("session-initiate");
    peer.sid = initiate.attrs.sid;
    const candidates = initiate.getChild("content").getChild("transport").getChildren("candidate");
    expect(candidates.map(({ attrs }) => attrs)).toMatchObject([
      { type: "proxy", port: String(fixture.server.proxy.port) },
    ]);
    await peer.act("transport-replace", peer.content(peer.inBand(100)));
    expect(
      (await peer.next("transport-accept")).getChild("content").getChild("transport", JINGLE_IBB),
    ).toBeDefined();
    await caughtUp(peer.user, alice);
    expect(peer.got).toEqual([]);
    await peer.act("session-accept", peer.content(peer.description(), peer.inBand(100)));
    await peer.next("close");
    const blocks = peer.got
      .filter(({ name }) => name === "data")
      .map((data) => Buffer.from(data.text(), "base64"));
    expect([blocks.length, Buffer.concat(blocks)]).toEqual([3, bytesOf(250)]);
    await peer.act("session-info", xml("received", FILES));
    expect([(await sending).transport, await peer.reason()]).toEqual(["in-band", ["success"]]);
  });

  test("a recipient's success before the data, or its wish for a part, is no success", async () => {
    const [peer, alice] = await steered();
    for (const [answer, condition] of [
      [() => peer.act("session-terminate", success), "cancelled"],
      [
        () =>
          peer.act(
            "session-accept",
            peer.content(peer.description(xml("range", { offset: 5 })), peer.inBand()),
          ),
        "peer-failed",
      ],
    ]) {
      const outcome = conditions(
        alice.files.send(peer.user.jid, bytesOf(9), { ...named, transport: "in-band" }),
      );
      peer.sid = (await peer.next("session-initiate")).attrs.sid;
      await answer();
      expect(await outcome).toEqual([condition]);
    }
  });

  test("the name and type in an offer are made safe", async () => {
    const [peer] = await steered();
    const offer = await peer.offer([xml("name", {}, "../../a.txt"), xml("media-type", {}, "a/b\r\nX: y")]);
    expect(offer).toMatchObject({ name: "a.txt", contentType: "application/octet-stream" });
  });
});

test.each([
  ["日本語 1.tar.gz", "日本語 1.tar.gz"],
  ["/a/b", "b"],
  ["..\\..\\b", "b"],
  ["..", "file"],
  ["a/", "file"],
  [" .npmrc", "npmrc"],
  [".\u202e.", "file"],
  ["a\u202egpj.exe", "agpj.exe"],
  ["a\u001b[2J\n", "a[2J"],
  ["C:a.txt:stream", "C_a.txt_stream"],
  ["NUL.txt", "_NUL.txt"],
  ["a.exe. ", "a.exe"],
  [`${"😀".repeat(100)}.png`, `${"😀".repeat(62)}.png`],
])("the file name %j becomes %j", (given, safe) => {
  expect(safeFileName(given)).toBe(safe);
});

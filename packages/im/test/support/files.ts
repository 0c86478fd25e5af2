import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { xml } from "@anyxmpp/core";
import { directFiles, disco } from "@anyxmpp/im";
import { onTestFinished } from "vitest";

export const JINGLE = "urn:xmpp:jingle:1";
export const FILES = "urn:xmpp:jingle:apps:file-transfer:5";
export const IBB = "http://jabber.org/protocol/ibb";
export const JINGLE_IBB = "urn:xmpp:jingle:transports:ibb:1";
export const JINGLE_S5B = "urn:xmpp:jingle:transports:s5b:1";
export const HASHES = "urn:xmpp:hashes:2";

/** Bytes that never repeat, and are the same in each run. */
export const bytesOf = (size) => createHash("shake128", { outputLength: size }).update("file").digest();
export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** A user who is online and takes part in direct transfers. */
export async function withFiles(fixture, options = {}) {
  const user = await fixture.user(options);
  const files = directFiles(user);
  await user.connect();
  return Object.assign(user, { files });
}

/** A peer that a test steers by hand. It acknowledges every Jingle and in-band request, and keeps them in `got`. */
export async function handPeer(fixture, other) {
  const user = await fixture.online();
  const got = [];
  disco(user).addFeature(FILES, JINGLE_IBB, JINGLE_S5B);
  for (const [name, xmlns] of [["jingle", JINGLE], ...["open", "data", "close"].map((name) => [name, IBB])])
    user.handleIq({ type: "set", name, xmlns }, ({ payload }) => void got.push(payload));
  const set = (payload) => user.sendIq({ type: "set", to: other.jid, payload });
  const peer = {
    user,
    got,
    sid: "s",
    set,
    act: (action, ...children) => set(xml("jingle", { xmlns: JINGLE, action, sid: peer.sid }, children)),
    content: (...children) =>
      xml("content", { creator: "initiator", name: "file", senders: "initiator" }, children),
    description: (...children) => xml("description", FILES, xml("file", {}, children)),
    inBand: (blockSize = 4096) =>
      xml("transport", { xmlns: JINGLE_IBB, sid: peer.sid, "block-size": blockSize }),
    /** Offers a file with these children, and resolves with the offer as `other` gets it. */
    async offer(children, transport = peer.inBand()) {
      const offered = other.files.waitFor("offer");
      await peer.act("session-initiate", peer.content(peer.description(children), transport));
      return offered;
    },
    /** The next request of that action or name. */
    async next(what) {
      for (;;) {
        const index = got.findIndex((payload) => (payload.attrs.action ?? payload.name) === what);
        if (index >= 0) return got.splice(index, 1)[0];
        await user.waitFor("iqXml");
      }
    },
    async open() {
      await peer.next("session-accept");
      await set(xml("open", { xmlns: IBB, sid: peer.sid, "block-size": 4096 }));
    },
    block: (seq, text) => xml("data", { xmlns: IBB, sid: peer.sid, seq }, text),
    data: (seq, bytes) => set(peer.block(seq, Buffer.from(bytes).toString("base64"))),
    close: () => set(xml("close", { xmlns: IBB, sid: peer.sid })),
    /** The names within the reason with which `other` ends the session. */
    async reason() {
      const children = (await peer.next("session-terminate")).getChild("reason").getChildElements();
      return children.map(({ name }) => name).filter((name) => name !== "text");
    },
  };
  return peer;
}

/** A loopback port that counts its connections, and lets `serve` have each. */
export async function listen(serve = (socket) => socket.destroy()) {
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on("error", () => {}));
    serve(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { port: server.address().port, sockets };
}

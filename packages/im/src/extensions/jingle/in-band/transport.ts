import { type Element, ProtocolError, xml } from "@anyxmpp/core";
import type { Session } from "../session/session.js";
import { readInteger, type Transport } from "../transport.js";
import { InBandStream } from "./stream.js";
import { inBandStreams } from "./streams.js";

export const NS_JINGLE_IBB = "urn:xmpp:jingle:transports:ibb:1";

const BLOCK_BYTES = 16 << 10;
const MAX_BLOCK_BYTES = 0xffff;
const ENVELOPE_BYTES = 1024;

const blockSizeOf = (transport: Element, most: number) =>
  Math.min(readInteger(transport.attrs["block-size"], 1, Infinity) ?? 4096, most);

/** The in-band transport method (XEP-0261): a new one of ours, or our answer to the one that the peer `offered`. */
export function inBandTransport({ peer, role }: Session, offered?: Element): Transport {
  const { connection } = peer;
  const fitsStanza = Math.max(1, Math.floor(((connection.maxStanzaBytes - ENVELOPE_BYTES) * 3) / 4));
  // Some initiators ignore a smaller size, so the responder takes what it is offered.
  const most = role === "initiator" ? Math.min(BLOCK_BYTES, fitsStanza) : MAX_BLOCK_BYTES;
  const blockSize = offered ? blockSizeOf(offered, most) : most;
  const sid = offered ? offered.attrs.sid : connection.nextId();
  const stream = new InBandStream(peer, sid ?? "", blockSize);
  const remove = sid && inBandStreams(connection).add(stream);
  if (!remove) throw new ProtocolError("bad-request", "The in-band stream has no id of its own.");
  return {
    name: "in-band",
    element: xml("transport", { xmlns: NS_JINGLE_IBB, sid, "block-size": blockSize }),
    async connect(remote) {
      await (role === "initiator" ? stream.open(blockSizeOf(remote, blockSize)) : stream.opened());
      return stream;
    },
    close() {
      stream.discard();
      remove();
    },
  };
}
